/* Dense matrices over a finite field. `Matrix m = {0}` is valid and empty. A function that returns
 * a Matrix hands it to the caller, who releases it with matrix_clear(). */
#ifndef ENGINE_ALGEBRA_MATRIX_H
#define ENGINE_ALGEBRA_MATRIX_H

#include "engine/algebra/field.h"
#include "engine/base/random.h"

typedef struct {
    int rows, cols;
    Symbol *entries; /* row by row */
} Matrix;

static inline Symbol *matrix_row(const Matrix *matrix, int row)
{
    return matrix->entries + (size_t)row * (size_t)matrix->cols;
}

Matrix matrix_zero(int rows, int cols);
Matrix matrix_identity(int size);
Matrix matrix_copy(const Matrix *matrix);
Matrix matrix_transpose(const Matrix *matrix);
Matrix matrix_random(const Field *field, int rows, int cols, Random *random);
void matrix_clear(Matrix *matrix);

/* Releases `matrix` and puts `fresh` in its place. */
void matrix_replace(Matrix *matrix, Matrix fresh);

/* Replaces each entry by its conjugate, where q is a square. */
void matrix_conjugate(const Field *field, Matrix *matrix);

bool matrix_equal(const Matrix *a, const Matrix *b);

/* The first `count` rows, sharing the entries of `matrix`: not to be cleared. */
Matrix matrix_top(const Matrix *matrix, int count);

/* Column j of the result is column `columns[j]`, or zero where that is negative. */
Matrix matrix_select_columns(const Matrix *matrix, const int *columns, int count);

/* `entries` is NULL for a zero row, and must not point into `matrix`. */
void matrix_insert_row(Matrix *matrix, int at, const Symbol *entries);
void matrix_delete_row(Matrix *matrix, int at);
void matrix_insert_column(Matrix *matrix, int at);
void matrix_delete_column(Matrix *matrix, int at);

/* product = vector · matrix, and product = matrix · vector. */
void matrix_combine_rows(const Field *field, const Matrix *matrix, const Symbol *vector,
                         Symbol *product);
void matrix_apply(const Field *field, const Matrix *matrix, const Symbol *vector, Symbol *product);

/* Gauss-Jordan elimination that looks for pivots in `columns` (NULL: 0, 1, ...), in that order.
 * Returns their number r. Row i < r is the only row that is not zero in column pivots[i], where it
 * is 1; the later rows are zero in all of `columns`. `pivots` may be NULL. */
int matrix_eliminate(const Field *field, Matrix *matrix, const int *columns, int count,
                     int *pivots);

/* To reduced row echelon form, without zero rows. `pivots` may be NULL. */
void matrix_reduce(const Field *field, Matrix *matrix, int *pivots);

int matrix_rank(const Field *field, const Matrix *matrix);

/* Sets `solution` to some x with matrix · x = target; false if there is none. */
bool matrix_solve(const Field *field, const Matrix *matrix, const Symbol *target, Symbol *solution);

/* Appends to the independent rows of `basis` those of `rows` that enlarge their span. */
void matrix_extend_basis(const Field *field, Matrix *basis, const Matrix *rows);

/* For independent rows: a matrix E with E · (x · rows) = x. */
Matrix matrix_coordinates(const Field *field, const Matrix *rows);

/* Copies `piece` into `matrix` with its first entry at (row, column). */
void matrix_paste(Matrix *matrix, int row, int column, const Matrix *piece);

/* Independent rows that span { x : matrix · x = 0 }. */
Matrix matrix_kernel(const Field *field, const Matrix *matrix);

#endif
