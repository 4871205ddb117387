/* What the presenting mode adds to a frame. */
#ifndef TUI_EXPLORER_PRESENTING_H
#define TUI_EXPLORER_PRESENTING_H

#include "tui/explorer/explorer.h"

/* Cuts a band off the top of `body` for the headline figures in large digits, if it is tall enough.
 */
void draw_large_figures(Explorer *explorer, Rect *body);

/* The last keys pressed, at the right end of `line`. */
void draw_key_echo(Explorer *explorer, Rect line);

/* Makes faint text plain, and plain text bold. */
void raise_contrast(Canvas *canvas);

#endif
