/* A list to pick from, over the view. Each item stands for a command. */
#ifndef TUI_EXPLORER_MENU_H
#define TUI_EXPLORER_MENU_H

#include "tui/views/view_table.h"

typedef struct {
    Text label, detail, command;
    Style style;
} MenuItem;

typedef struct Menu Menu;

struct Menu {
    bool open, stays_open;
    const char *title;
    void (*fill)(Explorer *explorer, Menu *menu);
    MenuItem *items;
    size_t count, capacity;
    int chosen, first, page;
};

/* `fill` adds the items; a menu that stays open is filled again after each pick. */
void menu_open(Explorer *explorer, const char *title, void (*fill)(Explorer *, Menu *),
               bool stays_open);
void menu_close(Menu *menu);
MenuItem *menu_add(Menu *menu);
void menu_draw(Menu *menu, Canvas *canvas, Rect area);

extern const Binding MENU_KEYS[];

#endif
