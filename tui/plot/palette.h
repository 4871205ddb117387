/* The screen's colours, in the usual palette of 256. */
#ifndef TUI_PLOT_PALETTE_H
#define TUI_PLOT_PALETTE_H

#include "tui/plot/canvas.h"

/* The two colours of a style, before any reversal; -1 for the terminal's own. */
int palette_front(Style style);
int palette_back(Style style);

/* As 0xRRGGBB, for an index from 16 up. */
unsigned palette_rgb(int index);

/* The index from 16 up that is nearest to 0xRRGGBB. */
int palette_nearest(unsigned rgb);

#endif
