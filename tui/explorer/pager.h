/* Text that scrolls over the view: help, reports and explanations. */
#ifndef TUI_EXPLORER_PAGER_H
#define TUI_EXPLORER_PAGER_H

#include "tui/manual/markdown.h"
#include "tui/views/view_table.h"

typedef enum {
    PAGER_LINES, /* as they are; long ones scroll sideways */
    PAGER_PROSE, /* wrapped */
    PAGER_MARKDOWN,
} PagerKind;

typedef struct Pager Pager;

struct Pager {
    bool open;
    PagerKind kind;
    Text title, text;
    Text anchor; /* to scroll to once the text is laid out */
    Typeset typeset;
    int first_line, first_column, lines, page;
    int link;        /* the chosen one, or -1 */
    Pager *previous; /* the help page that led here */
};

/* Copies the strings. A help page keeps the one before it to go back to. */
void pager_open(Pager *pager, const char *title, const char *text, PagerKind kind);

/* The same without a copy: it takes over `text`. */
void pager_take(Pager *pager, const char *title, Text text, PagerKind kind);
void pager_close(Pager *pager);
void pager_draw(Pager *pager, Canvas *canvas, Rect area);

extern const Binding PAGER_KEYS[];

#endif
