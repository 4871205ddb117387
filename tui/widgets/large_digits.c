#include "tui/widgets/large_digits.h"

#include "engine/base/ascii.h"

enum { FONT_COLUMNS = LARGE_PITCH - 1 };

/* One octal digit for each row of a character, from the top. */
static const uint16_t FONT[] = {075557, 026227, 071747, 071717, 055711,
                                074717, 074757, 071111, 075757, 075717};
static const uint16_t QUESTION_MARK = 071302;

static bool is_lit(char character, int row, int column)
{
    int shape = character == '?' ? QUESTION_MARK : is_digit(character) ? FONT[character - '0'] : 0;
    return row < FULL_LARGE_ROWS &&
           shape >> ((FULL_LARGE_ROWS - 1 - row) * FONT_COLUMNS + FONT_COLUMNS - 1 - column) & 1;
}

int draw_large_digits(Canvas *canvas, int x, int y, int rows, int stretch, Style style,
                      const char *digits)
{
    static const uint32_t halves[] = {' ', U'▀', U'▄', U'█'};
    for (; *digits; digits++, x += stretch * LARGE_PITCH) {
        for (int i = 0; i < rows * FONT_COLUMNS; i++) {
            int row = i / FONT_COLUMNS, column = i % FONT_COLUMNS,
                lit = rows < FULL_LARGE_ROWS ? is_lit(*digits, 2 * row, column) +
                                                   2 * is_lit(*digits, 2 * row + 1, column)
                                             : 3 * is_lit(*digits, row, column);
            canvas_fill(canvas, (Rect){x + stretch * column, y + row, stretch, 1}, halves[lit],
                        style);
        }
    }
    return x;
}
