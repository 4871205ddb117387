#include "engine/decode/erasure/product.h"

#include <math.h>

#include "engine/base/alloc.h"

/* Returns the position of a single error with this syndrome, and sets its value; or -1. */
static int find_single(const Field *field, const Matrix *columns, const Symbol *syndrome,
                       Symbol *value)
{
    int lead = 0;
    while (!syndrome[lead])
        lead++;
    for (int i = 0; i < columns->rows; i++) {
        const Symbol *column = matrix_row(columns, i);
        *value = field->mul[syndrome[lead]][field->inv[column[lead]]];
        int j = 0;
        while (j < columns->cols && field->mul[*value][column[j]] == syndrome[j])
            j++;
        if (j == columns->cols)
            return i;
    }
    return -1;
}

static void sort_lines(Pass *pass, const Field *field, const Matrix *columns, bool corrects_one,
                       Matrix *array)
{
    for (int i = 0; i < array->rows; i++) {
        Symbol *line = matrix_row(array, i), syndrome[MAX_PRODUCT_LENGTH], value = 0;
        matrix_combine_rows(field, columns, line, syndrome);
        if (!vector_weight(syndrome, columns->cols))
            continue;
        int position = corrects_one ? find_single(field, columns, syndrome, &value) : -1;
        pass->fates[i] = position < 0 ? LINE_ERASED : LINE_CORRECTED;
        ++*(position < 0 ? &pass->erased : &pass->corrected);
        if (position < 0)
            ZERO(line, array->cols);
        else
            line[position] = field->add[line[position]][field->neg[value]];
    }
}

/* Every line that is left is a codeword, so the array is one exactly when the crossing lines'
 * syndromes lie in the span of the erased columns of H. */
static Pass run_pass(const Field *field, const Code *code, const Matrix *columns, bool corrects_one,
                     Matrix *array)
{
    Pass pass = {0};
    sort_lines(&pass, field, columns, corrects_one, array);
    int erased[MAX_PRODUCT_LENGTH], count = 0;
    for (int i = 0; i < code->n; i++)
        if (pass.fates[i] == LINE_ERASED)
            erased[count++] = i;
    Matrix check = matrix_copy(&code->check);
    pass.solvable =
        count <= check.rows && matrix_eliminate(field, &check, erased, count, NULL) == count;
    pass.clean = pass.solvable && !vector_weight(array->entries, code->n * code->n);
    pass.consistent = pass.solvable;
    for (int row = count; row < check.rows && pass.consistent && !pass.clean; row++) {
        Symbol sums[MAX_PRODUCT_LENGTH];
        matrix_combine_rows(field, array, matrix_row(&check, row), sums);
        pass.consistent = !vector_weight(sums, code->n);
    }
    matrix_clear(&check);
    return pass;
}

ProductDecoding product_decode(const Field *field, const Code *code, bool corrects_one,
                               const Matrix *errors)
{
    ProductDecoding decoding;
    Matrix columns = matrix_transpose(&code->check);
    for (int pass = 0; pass < PRODUCT_PASSES; pass++) {
        if (pass >= 2 && decoding.passes[pass - 2].corrected == 0) {
            decoding.passes[pass] = decoding.passes[pass - 2];
            continue;
        }
        Matrix array = pass % 2 ? matrix_transpose(errors) : matrix_copy(errors);
        decoding.passes[pass] = run_pass(field, code, &columns, corrects_one && pass < 2, &array);
        matrix_clear(&array);
    }
    matrix_clear(&columns);
    return decoding;
}

int product_deciding_pass(const ProductDecoding *decoding, int reach)
{
    for (int pass = 0; pass < PRODUCT_PASSES; pass++)
        if (decoding->passes[pass].erased <= reach && decoding->passes[pass].consistent)
            return pass;
    return -1;
}

long double product_model(const Patterns *patterns, bool corrects_one, int reach, double p)
{
    int n = patterns->n;
    long double erased = 0, fails = 0, probability[MAX_LENGTH + 1];
    binomial_probabilities(probability, n, p);
    for (int errors = 1 + corrects_one; errors <= n; errors++)
        erased += probability[errors];
    binomial_probabilities(probability, n, fminl(erased, 1));
    fmpz_t all = {0}, bad = {0};
    for (int rho = 0; rho <= n; rho++) {
        big_binomial(all, n, rho);
        fmpz_set(bad, all);
        if (rho <= MIN(reach, patterns->checks))
            fmpz_sub(bad, all, patterns->correctable.at + rho);
        fails += probability[rho] * big_to_real(bad) / big_to_real(all);
    }
    fmpz_clear(all);
    fmpz_clear(bad);
    return fails * fails;
}
