#include "engine/algebra/matrix.h"

#include "engine/base/alloc.h"

static size_t entry_count(const Matrix *matrix)
{
    return (size_t)matrix->rows * (size_t)matrix->cols;
}

Matrix matrix_zero(int rows, int cols)
{
    Matrix matrix = {rows, cols, NULL};
    matrix.entries = NEW(Symbol, entry_count(&matrix));
    return matrix;
}

Matrix matrix_identity(int size)
{
    Matrix matrix = matrix_zero(size, size);
    for (int i = 0; i < size; i++)
        matrix_row(&matrix, i)[i] = 1;
    return matrix;
}

Matrix matrix_copy(const Matrix *matrix)
{
    return (Matrix){matrix->rows, matrix->cols, CLONE(matrix->entries, entry_count(matrix))};
}

Matrix matrix_transpose(const Matrix *matrix)
{
    Matrix transpose = matrix_zero(matrix->cols, matrix->rows);
    for (int i = 0; i < matrix->rows; i++)
        for (int j = 0; j < matrix->cols; j++)
            matrix_row(&transpose, j)[i] = matrix_row(matrix, i)[j];
    return transpose;
}

Matrix matrix_random(const Field *field, int rows, int cols, Random *random)
{
    Matrix matrix = matrix_zero(rows, cols);
    for (size_t i = 0; i < entry_count(&matrix); i++)
        matrix.entries[i] = (Symbol)random_below(random, field->q);
    return matrix;
}

void matrix_clear(Matrix *matrix)
{
    matrix_replace(matrix, (Matrix){0});
}

void matrix_replace(Matrix *matrix, Matrix fresh)
{
    free(matrix->entries);
    *matrix = fresh;
}

bool matrix_equal(const Matrix *a, const Matrix *b)
{
    return a->rows == b->rows && a->cols == b->cols &&
           (entry_count(a) == 0 || SAME(a->entries, b->entries, entry_count(a)));
}

Matrix matrix_top(const Matrix *matrix, int count)
{
    return (Matrix){count, matrix->cols, matrix->entries};
}

Matrix matrix_select_columns(const Matrix *matrix, const int *columns, int count)
{
    Matrix selected = matrix_zero(matrix->rows, count);
    for (int i = 0; i < matrix->rows; i++)
        for (int j = 0; j < count; j++)
            if (columns[j] >= 0)
                matrix_row(&selected, i)[j] = matrix_row(matrix, i)[columns[j]];
    return selected;
}

void matrix_insert_row(Matrix *matrix, int at, const Symbol *entries)
{
    size_t capacity = 0;
    matrix->rows++;
    RESERVE(matrix->entries, capacity, entry_count(matrix));
    COPY(matrix_row(matrix, at + 1), matrix_row(matrix, at),
         (matrix->rows - 1 - at) * matrix->cols);
    if (entries)
        COPY(matrix_row(matrix, at), entries, matrix->cols);
    else
        ZERO(matrix_row(matrix, at), matrix->cols);
}

void matrix_delete_row(Matrix *matrix, int at)
{
    matrix->rows--;
    COPY(matrix_row(matrix, at), matrix_row(matrix, at + 1), (matrix->rows - at) * matrix->cols);
}

/* Keeps the columns before `at`, and moves the last `tail` columns to the end of `cols`. */
static void resize_rows(Matrix *matrix, int cols, int at, int tail)
{
    Matrix resized = matrix_zero(matrix->rows, cols);
    for (int i = 0; i < matrix->rows; i++) {
        COPY(matrix_row(&resized, i), matrix_row(matrix, i), at);
        COPY(matrix_row(&resized, i + 1) - tail, matrix_row(matrix, i + 1) - tail, tail);
    }
    matrix_replace(matrix, resized);
}

void matrix_insert_column(Matrix *matrix, int at)
{
    resize_rows(matrix, matrix->cols + 1, at, matrix->cols - at);
}

void matrix_delete_column(Matrix *matrix, int at)
{
    resize_rows(matrix, matrix->cols - 1, at, matrix->cols - at - 1);
}

void matrix_combine_rows(const Field *field, const Matrix *matrix, const Symbol *vector,
                         Symbol *product)
{
    ZERO(product, matrix->cols);
    for (int i = 0; i < matrix->rows; i++)
        vector_add_scaled(field, product, matrix_row(matrix, i), vector[i], matrix->cols);
}

void matrix_apply(const Field *field, const Matrix *matrix, const Symbol *vector, Symbol *product)
{
    for (int i = 0; i < matrix->rows; i++)
        product[i] = vector_dot(field, matrix_row(matrix, i), vector, matrix->cols);
}

static void swap_rows(Matrix *matrix, int first, int second)
{
    Symbol *a = matrix_row(matrix, first), *b = matrix_row(matrix, second);
    for (int j = 0; j < matrix->cols; j++) {
        Symbol kept = a[j];
        a[j] = b[j];
        b[j] = kept;
    }
}

int matrix_eliminate(const Field *field, Matrix *matrix, const int *columns, int count, int *pivots)
{
    int rank = 0;
    for (int c = 0; c < count && rank < matrix->rows; c++) {
        int column = columns ? columns[c] : c;
        int found = rank;
        while (found < matrix->rows && !matrix_row(matrix, found)[column])
            found++;
        if (found == matrix->rows)
            continue;
        swap_rows(matrix, rank, found);
        Symbol *pivot = matrix_row(matrix, rank);
        vector_scale(field, pivot, field->inv[pivot[column]], matrix->cols);
        int start = columns ? 0 : column; /* in natural order the row is zero before its pivot */
        for (int i = 0; i < matrix->rows; i++) {
            Symbol *row = matrix_row(matrix, i);
            if (i != rank)
                vector_add_scaled(field, row + start, pivot + start, field->neg[row[column]],
                                  matrix->cols - start);
        }
        if (pivots)
            pivots[rank] = column;
        rank++;
    }
    return rank;
}

void matrix_reduce(const Field *field, Matrix *matrix, int *pivots)
{
    matrix->rows = matrix_eliminate(field, matrix, NULL, matrix->cols, pivots);
}

int matrix_rank(const Field *field, const Matrix *matrix)
{
    Matrix copy = matrix_copy(matrix);
    int rank = matrix_eliminate(field, &copy, NULL, copy.cols, NULL);
    matrix_clear(&copy);
    return rank;
}

Matrix matrix_kernel(const Field *field, const Matrix *matrix)
{
    Matrix reduced = matrix_copy(matrix);
    int *pivots = NEW(int, matrix->cols);
    matrix_reduce(field, &reduced, pivots);
    Matrix kernel = matrix_zero(matrix->cols - reduced.rows, matrix->cols);
    for (int column = 0, passed = 0; column < matrix->cols; column++) {
        if (passed < reduced.rows && pivots[passed] == column) {
            passed++;
            continue;
        }
        Symbol *row = matrix_row(&kernel, column - passed);
        row[column] = 1;
        for (int i = 0; i < reduced.rows; i++)
            row[pivots[i]] = field->neg[matrix_row(&reduced, i)[column]];
    }
    free(pivots);
    matrix_clear(&reduced);
    return kernel;
}

void matrix_paste(Matrix *matrix, int row, int column, const Matrix *piece)
{
    for (int i = 0; i < piece->rows; i++)
        COPY(matrix_row(matrix, row + i) + column, matrix_row(piece, i), piece->cols);
}

bool matrix_solve(const Field *field, const Matrix *matrix, const Symbol *target, Symbol *solution)
{
    int n = matrix->cols, *pivots = NEW(int, n);
    Matrix system = matrix_zero(matrix->rows, n + 1);
    matrix_paste(&system, 0, 0, matrix);
    matrix_paste(&system, 0, n, &(Matrix){matrix->rows, 1, (Symbol *)target});
    int rank = matrix_eliminate(field, &system, NULL, n, pivots);
    bool solvable = true;
    ZERO(solution, n);
    for (int i = 0; i < system.rows; i++) {
        if (i < rank)
            solution[pivots[i]] = matrix_row(&system, i)[n];
        else
            solvable &= matrix_row(&system, i)[n] == 0;
    }
    matrix_clear(&system);
    free(pivots);
    return solvable;
}

void matrix_extend_basis(const Field *field, Matrix *basis, const Matrix *rows)
{
    Matrix both = matrix_zero(basis->rows + rows->rows, rows->cols);
    matrix_paste(&both, 0, 0, basis);
    matrix_paste(&both, basis->rows, 0, rows);
    Matrix columns = matrix_transpose(&both);
    int *pivots = NEW(int, both.rows);
    matrix_reduce(field, &columns, pivots);
    for (int i = 0; i < columns.rows; i++)
        COPY(matrix_row(&both, i), matrix_row(&both, pivots[i]), both.cols);
    both.rows = columns.rows;
    matrix_replace(basis, both);
    matrix_clear(&columns);
    free(pivots);
}

Matrix matrix_coordinates(const Field *field, const Matrix *rows)
{
    int k = rows->rows, n = rows->cols, *pivots = NEW(int, k);
    Matrix both = matrix_zero(k, n + k), identity = matrix_identity(k),
           coordinates = matrix_zero(k, n);
    matrix_paste(&both, 0, 0, rows);
    matrix_paste(&both, 0, n, &identity);
    matrix_eliminate(field, &both, NULL, n, pivots);
    for (int i = 0; i < k; i++)
        for (int j = 0; j < k; j++)
            matrix_row(&coordinates, j)[pivots[i]] = matrix_row(&both, i)[n + j];
    matrix_clear(&both);
    matrix_clear(&identity);
    free(pivots);
    return coordinates;
}

void matrix_conjugate(const Field *field, Matrix *matrix)
{
    int root = field_square_root(field->q);
    for (size_t i = 0; i < (size_t)matrix->rows * (size_t)matrix->cols; i++)
        matrix->entries[i] = field_raise(field, matrix->entries[i], root);
}
