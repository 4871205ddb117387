#include "engine/code/code.h"

#include "engine/base/alloc.h"

const char *role_name(MatrixRole role)
{
    return role == ROLE_GENERATOR ? "generator" : "check";
}

MatrixRole role_other(MatrixRole role)
{
    return role == ROLE_GENERATOR ? ROLE_CHECK : ROLE_GENERATOR;
}

Code code_from_matrix(const Field *field, const Matrix *matrix, MatrixRole role)
{
    Matrix basis = matrix_copy(matrix);
    matrix_reduce(field, &basis, NULL);
    Matrix kernel = matrix_kernel(field, &basis);
    if (basis.rows == matrix->rows)
        matrix_replace(&basis, matrix_copy(matrix));
    Code code = {matrix->cols, basis.rows, basis, kernel};
    return role == ROLE_GENERATOR ? code : code_dual(&code);
}

Code code_take_matrix(const Field *field, Matrix *matrix, MatrixRole role)
{
    Code code = code_from_matrix(field, matrix, role);
    matrix_clear(matrix);
    return code;
}

Code code_copy(const Code *code)
{
    return (Code){code->n, code->k, matrix_copy(&code->generator), matrix_copy(&code->check)};
}

void code_clear(Code *code)
{
    matrix_clear(&code->generator);
    matrix_clear(&code->check);
    *code = (Code){0};
}

Code code_dual(const Code *code)
{
    return (Code){code->n, code->n - code->k, code->check, code->generator};
}

const Matrix *code_matrix(const Code *code, MatrixRole role)
{
    return role == ROLE_GENERATOR ? &code->generator : &code->check;
}

bool code_contains(const Field *field, const Code *code, const Symbol *word)
{
    for (int i = 0; i < code->check.rows; i++)
        if (vector_dot(field, matrix_row(&code->check, i), word, code->n))
            return false;
    return true;
}

bool code_equal(const Field *field, const Code *a, const Code *b)
{
    bool equal = a->n == b->n && a->k == b->k;
    for (int i = 0; equal && i < a->k; i++)
        equal = code_contains(field, b, matrix_row(&a->generator, i));
    return equal;
}

/* Keeps the part of the row space that is zero at `position`, then drops that column. */
static void restrict_rows(const Field *field, Matrix *matrix, int position)
{
    if (matrix_eliminate(field, matrix, &position, 1, NULL))
        matrix_delete_row(matrix, 0);
    matrix_delete_column(matrix, position);
}

void matrix_puncture(const Field *field, Matrix *matrix, MatrixRole role, int position)
{
    if (role == ROLE_GENERATOR)
        matrix_delete_column(matrix, position);
    else
        restrict_rows(field, matrix, position);
}

void matrix_shorten(const Field *field, Matrix *matrix, MatrixRole role, int position)
{
    matrix_puncture(field, matrix, role_other(role), position);
}

void matrix_pad(Matrix *matrix, MatrixRole role, int position)
{
    matrix_insert_column(matrix, position);
    if (role == ROLE_CHECK) {
        matrix_insert_row(matrix, matrix->rows, NULL);
        matrix_row(matrix, matrix->rows - 1)[position] = 1;
    }
}

void matrix_extend(const Field *field, Matrix *matrix, MatrixRole role)
{
    int n = matrix->cols;
    Symbol *ones = NEW(Symbol, n + 1);
    memset(ones, 1, (size_t)n + 1);
    matrix_insert_column(matrix, n);
    if (role == ROLE_CHECK)
        matrix_insert_row(matrix, matrix->rows, ones);
    else
        for (int i = 0; i < matrix->rows; i++)
            matrix_row(matrix, i)[n] = field->neg[vector_dot(field, matrix_row(matrix, i), ones, n)];
    free(ones);
}
