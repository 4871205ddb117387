/* The page that sweeps a parameter, and the field in focus, follow each other. */
#ifndef TUI_EXPLORER_SWEPT_FIELD_H
#define TUI_EXPLORER_SWEPT_FIELD_H

#include "tui/explorer/explorer.h"

bool is_sweep(const Page *page);

/* The page that sweeps the field in focus; and opening it, at that field's block. */
const Page *sweep_of_focus(const Explorer *explorer);
void sweep_the_focus(Explorer *explorer);

/* If a sweep is shown, moves the focus to what it sweeps. */
void focus_the_sweep(Explorer *explorer);

#endif
