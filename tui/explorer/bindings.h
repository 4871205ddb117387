/* Which keys are in force, and the key bar and key help that follow from that. */
#ifndef TUI_EXPLORER_BINDINGS_H
#define TUI_EXPLORER_BINDINGS_H

#include "tui/explorer/explorer.h"

/* Acts on a key, or says why it does nothing. */
void bindings_dispatch(Explorer *explorer, Key key);

/* The keys of the view or the open panel, and those that work everywhere. */
void draw_local_keys(Explorer *explorer, Rect rect);
void draw_global_keys(Explorer *explorer, Rect rect, bool presenting);

/* Markdown tables of all keys, for the manual. */
void bindings_list_all(Text *out);

#endif
