/* A list to pick from. Each item stands for a command. `Menu menu = {0}` is empty. */
#ifndef TUI_WIDGETS_MENU_H
#define TUI_WIDGETS_MENU_H

#include "tui/widgets/grid.h"

typedef struct {
    const char *group; /* its heading, which outlives it; or NULL */
    Text label, detail, command;
    Text alternative;  /* a second command, if it has one */
    int selected_word; /* if not 0, this word of the prompt is typed over */
    bool favoured;     /* a word of its label counts as much as the whole of another */
    bool opens_prompt; /* the command needs more words */
    Style style;
    int rank;
} MenuItem;

typedef struct {
    const char *title;
    bool filters;
    Text filter;
    MenuItem *items;
    size_t count, capacity;
    GridCursor cursor;
} Menu;

MenuItem *menu_add(Menu *menu);
void menu_empty(Menu *menu); /* keeps the title, the filter and the cursor */
void menu_close(Menu *menu);

/* Keeps the items that have every word of the filter, the best matches first. */
void menu_apply_filter(Menu *menu);

/* NULL if it is empty. */
const MenuItem *menu_chosen(const Menu *menu);

void menu_draw(Menu *menu, Canvas *canvas, Rect area);

#endif
