/* The picture of a decoder's step. */
#ifndef TUI_WIDGETS_STEP_PICTURE_H
#define TUI_WIDGETS_STEP_PICTURE_H

#include "engine/decode/trace_picture.h"
#include "tui/widgets/words.h"

/* The lines that it takes when nothing is left out. */
int step_picture_height(const Canvas *canvas, int width, const Step *step, const WordLayout *words);

/* Its words line up with `words`, unless that would hide a note or all that is lit. Where `rect` is
 * too small, it shows the part around what is lit. Returns the lines that it took. */
int draw_step_picture(Canvas *canvas, Rect rect, const Step *step, const WordLayout *words);

#endif
