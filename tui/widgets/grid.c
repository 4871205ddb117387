#include "tui/widgets/grid.h"

#include "engine/base/alloc.h"
#include "tui/widgets/large_digits.h"

void grid_move(GridCursor *cursor, int rows, int columns, Key key)
{
    int down = (key == K_DOWN) - (key == K_UP) +
               cursor->page * ((key == K_PAGE_DOWN) - (key == K_PAGE_UP));
    int right = (key == K_RIGHT) - (key == K_LEFT) + columns * ((key == K_END) - (key == K_HOME));
    cursor->row = CLAMP(cursor->row + down, 0, rows - 1);
    cursor->column = CLAMP(cursor->column + right, 0, columns - 1);
}

static int margin_for(const Matrix *matrix)
{
    return 3 + (matrix->rows > 9) + (matrix->rows > 99) + (matrix->rows > 999) +
           (matrix->rows > 9999) + (matrix->rows > 99999);
}

bool matrix_is_large(Rect rect, const MatrixPicture *picture)
{
    int width = rect.width - margin_for(picture->matrix);
    WordLayout layout =
        word_layout(picture->space, picture->field, picture->as_powers, width, 0, 0);
    return picture->may_grow && picture->matrix->rows * LARGE_ROWS < rect.height &&
           word_layout_enlarge(&layout, width);
}

void draw_matrix(Canvas *canvas, Rect rect, const MatrixPicture *picture, GridCursor *cursor)
{
    const Matrix *matrix = picture->matrix;
    bool large = matrix_is_large(rect, picture);
    int margin = margin_for(matrix), ruler_y = rect_take_top(&rect, 1).y;
    grid_move(cursor, matrix->rows, matrix->cols, 0);
    cursor->page = MAX(rect.height, 1);
    cursor->first_row = scroll_to(cursor->first_row, cursor->row, cursor->page, matrix->rows);
    WordLayout layout = word_layout(picture->space, picture->field, picture->as_powers,
                                    rect.width - margin, cursor->first_column, cursor->column);
    if (large)
        word_layout_enlarge(&layout, rect.width - margin);
    cursor->first_column = layout.first;
    draw_ruler(canvas, rect.x + margin, ruler_y, &layout,
               picture->with_cursor ? cursor->column : -1);
    for (int row = cursor->first_row, y = rect.y; row < matrix->rows && y < rect.y + rect.height;
         row++, y += word_rows(&layout)) {
        bool current = picture->with_cursor && row == cursor->row;
        canvas_printf(canvas, rect.x, y + large, current ? STYLE_BOLD : STYLE_FAINT, "%*d",
                      margin - 2, row + 1);
        draw_word(canvas, rect.x + margin, y, &layout, matrix_row(matrix, row),
                  current ? cursor->column : -1, NULL);
    }
    if (cursor->first_row > 0)
        canvas_put(canvas, rect.x + margin - 2, rect.y, U'↑', STYLE_KEY);
    if (cursor->first_row + rect.height < matrix->rows)
        canvas_put(canvas, rect.x + margin - 2, rect.y + rect.height - 1, U'↓', STYLE_KEY);
}
