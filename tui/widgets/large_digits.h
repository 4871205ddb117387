/* Digits of 3 × 5 blocks, which a class can read from the back of the room. */
#ifndef TUI_WIDGETS_LARGE_DIGITS_H
#define TUI_WIDGETS_LARGE_DIGITS_H

#include "tui/plot/canvas.h"

/* A character takes this many columns with its gap, and either this many rows or, at full height,
 * the other. Only the full height can be drawn in ASCII. */
enum { LARGE_PITCH = 4, LARGE_ROWS = 3, FULL_LARGE_ROWS = 5 };

/* Digits and question marks; any other character is a gap. Each block is `stretch` columns wide.
 * Returns the x after them. */
int draw_large_digits(Canvas *canvas, int x, int y, int rows, int stretch, Style style,
                      const char *digits);

#endif
