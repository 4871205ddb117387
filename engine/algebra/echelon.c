#include "engine/algebra/echelon.h"

#include "engine/base/alloc.h"

void echelon_init(Echelon *echelon, const Field *field, int dimension, int n)
{
    *echelon = (Echelon){field, matrix_zero(dimension, n)};
}

void echelon_clear(Echelon *echelon)
{
    matrix_clear(&echelon->rows);
}

/* Returns whether anything is left. A light word needs few rows, since the form is reduced. */
static bool reduce(const Echelon *echelon, const Symbol *word, Symbol *rest)
{
    int n = echelon->rows.cols;
    COPY(rest, word, n);
    for (int row = 0; row < echelon->rank; row++)
        if (word[echelon->pivots[row]])
            vector_add_scaled(echelon->field, rest, matrix_row(&echelon->rows, row),
                              echelon->field->neg[word[echelon->pivots[row]]], n);
    return vector_weight(rest, n) > 0;
}

bool echelon_spans(const Echelon *echelon, const Symbol *word)
{
    Symbol rest[MAX_LENGTH];
    return !reduce(echelon, word, rest);
}

void echelon_add(Echelon *echelon, const Symbol *word)
{
    const Field *field = echelon->field;
    int n = echelon->rows.cols;
    Symbol rest[MAX_LENGTH];
    if (echelon->rank == echelon->rows.rows || !reduce(echelon, word, rest))
        return;
    int pivot = vector_make_monic(field, rest, n);
    for (int row = 0; row < echelon->rank; row++) {
        Symbol *other = matrix_row(&echelon->rows, row);
        vector_add_scaled(field, other, rest, field->neg[other[pivot]], n);
    }
    COPY(matrix_row(&echelon->rows, echelon->rank), rest, n);
    echelon->pivots[echelon->rank++] = pivot;
}
