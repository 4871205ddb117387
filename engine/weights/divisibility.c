#include "engine/weights/divisibility.h"

#include "engine/base/big.h"

#include <flint/ulong_extras.h>

static bool rows_divisible(const Matrix *generator, const Space *space, int divisor)
{
    for (int i = 0; i < generator->rows; i++)
        /* NOLINTNEXTLINE(*DivideZero): every λ is positive */
        if (space_word_weight(space, matrix_row(generator, i)) % divisor)
            return false;
    return true;
}

/* Under the product that makes a word's norm its weight: Hermitian over GF(4), else Euclidean. */
static bool rows_orthogonal(const Field *field, const Matrix *generator)
{
    for (int i = 0; i < generator->rows; i++) {
        Symbol conjugate[MAX_LENGTH];
        for (int j = 0; j < generator->cols; j++)
            conjugate[j] = field->inv[matrix_row(generator, i)[j]];
        for (int other = 0; other <= i; other++)
            if (vector_dot(field, conjugate, matrix_row(generator, other), generator->cols))
                return false;
    }
    return true;
}

int hamming_divisor(const Field *field, const Matrix *generator)
{
    Space space = space_hamming(generator->cols);
    if (field->q == 2 && rows_divisible(generator, &space, 4) && rows_orthogonal(field, generator))
        return 4;
    if (field->q == 2)
        return rows_divisible(generator, &space, 2) ? 2 : 1;
    return field->q <= 4 && rows_orthogonal(field, generator) ? field->p : 1;
}

int weighted_divisor(const Field *field, const Matrix *generator, const Space *space)
{
    int divisor = 0;
    for (int b = 0; b < space->blocks; b++)
        divisor = (int)n_gcd((ulong)divisor, (ulong)space->lambda[b]);
    return field->q == 2 && rows_divisible(generator, space, 2 * divisor) ? 2 * divisor : divisor;
}
