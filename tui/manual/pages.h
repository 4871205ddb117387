/* The files of help/, compiled in by help/embed.sh. */
#ifndef TUI_MANUAL_PAGES_H
#define TUI_MANUAL_PAGES_H

typedef struct {
    const char *name; /* the path under help/ without ".md"; NULL ends the list */
    const char *text;
} Page;

extern const Page PAGES[];

#endif
