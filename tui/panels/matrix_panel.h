/* The code's generator or check matrix in a panel. */
#ifndef TUI_PANELS_MATRIX_PANEL_H
#define TUI_PANELS_MATRIX_PANEL_H

#include "tui/panels/context.h"

/* The matrix in one role: as the user gave it, if they did. */
typedef struct {
    Field *field;
    Matrix matrix; /* for a code that is not linear, its words */
    int alphabet;
} ShownMatrix;

/* On success the caller ends with shown_matrix_clear(). */
bool shown_matrix_open(Query *query, MatrixRole role, ShownMatrix *shown);
void shown_matrix_clear(ShownMatrix *shown);

/* The height of a panel of this width that shows it in large digits, or 0 if none would. */
int large_matrix_height(Context *context, int width, MatrixRole role);

/* Scrolls to the cell in `cursor`, and highlights it if `with_cursor`. */
void draw_matrix_panel(Context *context, Rect frame, MatrixRole role, GridCursor *cursor,
                       bool with_cursor);

#endif
