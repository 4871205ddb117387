/* A burst is detected unless it is a codeword, and all bursts of length b are corrected unless a
 * codeword lies within two windows of b positions. Both ask which columns of H are dependent. */
#include "engine/structure/bursts.h"

#include <limits.h>

#include "engine/base/alloc.h"

/* A basis of the columns so far that prefers late ones, so that it spans every suffix of them too.
 */
typedef struct {
    const Field *field;
    Matrix rows;          /* row i is zero, or starts with a 1 at i */
    int born[MAX_LENGTH]; /* the earliest column that row i needs; -1 for a zero row */
} LateBasis;

/* Returns the latest column from which on the columns, with this one, are dependent; or -1. */
static int admit(LateBasis *basis, const Symbol *column, int born)
{
    int r = basis->rows.cols;
    Symbol rest[MAX_LENGTH], other[MAX_LENGTH];
    COPY(rest, column, r);
    for (int i = 0; i < r; i++) {
        if (!rest[i])
            continue;
        Symbol *row = matrix_row(&basis->rows, i);
        if (basis->born[i] < born) {
            int displaced = basis->born[i];
            vector_scale(basis->field, rest + i, basis->field->inv[rest[i]], r - i);
            COPY(other, row, r);
            COPY(row, rest, r);
            COPY(rest, other, r);
            basis->born[i] = born;
            if ((born = displaced) < 0)
                return -1;
        }
        vector_add_scaled(basis->field, rest + i, row + i, basis->field->neg[rest[i]], r - i);
    }
    return born;
}

/* The fewest consecutive columns after the window that are dependent together with it; 0 if it is
 * by itself, and INT_MAX if none are. */
static int shortest_dependence(const Field *field, const Matrix *columns, int start, int window)
{
    LateBasis basis = {field, matrix_zero(columns->cols, columns->cols)};
    for (int i = 0; i < columns->cols; i++)
        basis.born[i] = -1;
    int shortest = INT_MAX;
    for (int j = start; j < columns->rows && shortest > 0; j++) {
        int from = admit(&basis, matrix_row(columns, j), j < start + window ? INT_MAX : j);
        if (from >= 0)
            shortest = MIN(shortest, from == INT_MAX ? 0 : j - from + 1);
    }
    matrix_clear(&basis.rows);
    return shortest;
}

Bursts bursts_of(const Field *field, const Code *code, bool shifts, Task *task)
{
    if (code->k == 0 || code->k == code->n)
        return code->k ? (Bursts){0, 0} : (Bursts){code->n, code->n};
    Matrix columns = matrix_transpose(&code->check);
    int detected = shortest_dependence(field, &columns, 0, 0) - 1, most = detected / 2;
    for (int start = 0; start < (shifts ? 1 : code->n) && most > 0 && !task_cancelled(task);
         start++) {
        int sure = 0;
        for (int tried = most; sure < most; tried = (sure + most + 1) / 2) {
            if (shortest_dependence(field, &columns, start, tried) > tried)
                sure = tried;
            else
                most = tried - 1;
        }
    }
    matrix_clear(&columns);
    return (Bursts){detected, most};
}
