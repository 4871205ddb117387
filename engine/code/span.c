#include "engine/code/span.h"

#include "engine/base/alloc.h"

Matrix span_steps(const Field *field, const Matrix *rows)
{
    Matrix steps = matrix_zero(rows->rows * field->degree, rows->cols);
    for (int i = 0, at = 0; i < rows->rows; i++)
        for (int factor = 1; factor < field->q; factor *= field->p)
            vector_add_scaled(field, matrix_row(&steps, at++), matrix_row(rows, i), (Symbol)factor,
                              rows->cols);
    return steps;
}

void span_seek(const Field *field, const Matrix *steps, uint64_t index, Symbol *word)
{
    uint64_t p = (uint64_t)field->p;
    for (int i = 0; index; i++, index /= p)
        vector_add_scaled(field, word, matrix_row(steps, i), (Symbol)((index - index / p) % p),
                          steps->cols);
}

void span_advance(const Field *field, const Matrix *steps, uint64_t index, Symbol *word)
{
    int row = 0;
    if (field->p == 2)
        row = __builtin_ctzll(index);
    else
        for (; index % (uint64_t)field->p == 0; index /= (uint64_t)field->p)
            row++;
    vector_add_scaled(field, word, matrix_row(steps, row), 1, steps->cols);
}

Matrix span_list(const Field *field, const Matrix *rows)
{
    Matrix steps = span_steps(field, rows);
    Matrix words = matrix_zero((int)span_size(field->q, rows->rows), rows->cols);
    for (int i = 1; i < words.rows; i++) {
        COPY(matrix_row(&words, i), matrix_row(&words, i - 1), words.cols);
        span_advance(field, &steps, (uint64_t)i, matrix_row(&words, i));
    }
    matrix_clear(&steps);
    return words;
}

uint64_t span_size(int q, int k)
{
    uint64_t size = 1;
    while (k-- > 0)
        size *= (uint64_t)q;
    return size;
}
