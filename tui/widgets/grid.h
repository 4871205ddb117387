/* A cursor in a grid that scrolls, and a matrix drawn as one. */
#ifndef TUI_WIDGETS_GRID_H
#define TUI_WIDGETS_GRID_H

#include "engine/algebra/matrix.h"
#include "tui/term/keys.h"
#include "tui/widgets/words.h"

/* All zero at first. Drawing keeps it in sight. */
typedef struct {
    int row, column;
    int first_row, first_column, page;
} GridCursor;

/* By an arrow key, Home, End, PgUp or PgDn; any other key only brings it within the grid. */
void grid_move(GridCursor *cursor, int rows, int columns, Key key);

typedef struct {
    const Matrix *matrix;
    const Space *space; /* of its columns */
    const Field *field;
    bool as_powers, with_cursor;
    bool may_grow; /* to large digits, if all of it then fits */
} MatrixPicture;

/* Whether it would be drawn in large digits. */
bool matrix_is_large(Rect rect, const MatrixPicture *picture);

void draw_matrix(Canvas *canvas, Rect rect, const MatrixPicture *picture, GridCursor *cursor);

#endif
