/* Screens in colour, as SVG. */
#ifndef TESTS_SCREENS_PHOTOGRAPH_H
#define TESTS_SCREENS_PHOTOGRAPH_H

#include "tui/plot/canvas.h"

/* Screens of one size, `across` to a row. */
void photograph(Text *svg, const Canvas *canvases, int count, int across, bool light);

#endif
