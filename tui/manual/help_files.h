/* The files of help/, compiled in by help/embed.sh. */
#ifndef TUI_MANUAL_HELP_FILES_H
#define TUI_MANUAL_HELP_FILES_H

typedef struct {
    const char *name; /* the path under help/ without ".md"; NULL ends the list */
    const char *text;
} HelpFile;

extern const HelpFile HELP_FILES[];

#endif
