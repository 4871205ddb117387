/* Lines of numbers that describe a matrix and are not part of it. */
#ifndef ENGINE_FORMATS_HEADERS_H
#define ENGINE_FORMATS_HEADERS_H

#include "engine/formats/sheet.h"

/* Whether the rows are digits run together, like 101 or 1000 011, rather than integers. */
bool sheet_has_digit_runs(const Sheet *sheet, size_t first_row);

/* The number of columns in a row. */
size_t sheet_width(const Sheet *sheet, size_t row, bool digit_runs);

/* Drops a size line, and the row and column numbers that a spreadsheet adds. `q` is the field in
 * force; a size line that names another changes it and sets *named. */
bool sheet_drop_headers(Sheet *sheet, int *q, bool *named);

/* Compares the matrix with a title like "47 84 matrix dimensions" or "[6, 3, 4] Linear Code",
 * and refuses a title that looks like a row with a slip in it. */
bool sheet_check_titles(const Sheet *sheet, int rows, int columns);

#endif
