/* The powers of α, with the zeros of a cyclic code and their longest run marked. */
#ifndef TUI_WIDGETS_ZEROS_H
#define TUI_WIDGETS_ZEROS_H

#include "engine/families/cyclic/cyclic_code.h"
#include "tui/plot/canvas.h"

enum { MAX_RING_PERIOD = 64 };

typedef struct {
    const Cyclotomy *cyclotomy;
    const int *powers;
    ZeroRun run; /* with step 1 */
    int chosen;  /* the factor whose coset is highlighted */
} ZerosPicture;

/* The lines that the row wants at this width. With fewer it shows the part around the run. */
int zeros_row_height(int period, int width);
void draw_zeros_row(Canvas *canvas, Rect rect, const ZerosPicture *picture);

/* For a period up to MAX_RING_PERIOD. */
void draw_zeros_ring(Canvas *canvas, Rect rect, const ZerosPicture *picture);

#endif
