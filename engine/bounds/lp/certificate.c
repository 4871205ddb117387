#include "engine/bounds/lp/certificate.h"

#include "engine/code/counts.h"
#include "engine/code/grid.h"

/* Undoes the orthonormal scaling, and rounds after a shift that keeps every bit that matters.
 * Cell 0, negative entries and cells outside `only` (if given) become zero. */
static Counts to_integers(const Delsarte *lp, const Wide *values, Side side, const bool *only)
{
    Counts integers = counts_new(lp->grid_cells);
    mpf_t real;
    mpz_t integer;
    mpf_init2(real, (mp_bitcnt_t)lp->bits + 64);
    mpz_init(integer);
    mp_bitcnt_t shift = (mp_bitcnt_t)(lp->bits + space_bits(&lp->space, lp->q) / 2);
    for (int cell = 1; cell < lp->cells; cell++) {
        if (!(values->near[cell] > 0) || (only && !only[cell]))
            continue;
        wide_get(real, values, cell);
        (side == SIDE_Z ? mpf_div : mpf_mul)(real, real, lp->roots[side][cell]);
        mpf_mul_2exp(real, real, shift);
        mpz_set_f(integer, real);
        if (mpz_sgn(integer) > 0)
            fmpz_set_mpz(integers.at + lp->grid_index[side][cell], integer);
    }
    mpf_clear(real);
    mpz_clear(integer);
    return integers;
}

bool certify_upper(fmpq_t upper, const Delsarte *lp, const bool *allowed, const Wide *dual)
{
    Counts f = to_integers(lp, dual, SIDE_Z, NULL);
    grid_transform(&lp->space, lp->q, f.at, true, NULL);
    const fmpz *greatest = NULL;
    for (int cell = 1; cell < lp->cells; cell++) {
        const fmpz *value = f.at + lp->grid_index[SIDE_X][cell];
        if (allowed[cell] && (!greatest || fmpz_cmp(value, greatest) > 0))
            greatest = value;
    }
    bool valid = greatest && fmpz_sgn(greatest) < 0;
    if (valid) {
        fmpz_sub(f.at, greatest, f.at);
        fmpq_set_fmpz_frac(upper, f.at, greatest);
    }
    counts_clear(&f);
    return valid;
}

void certify_lower(fmpq_t lower, const Delsarte *lp, const bool *allowed, const Wide *primal)
{
    Counts rows = to_integers(lp, primal, SIDE_X, allowed), sizes = counts_new(lp->grid_cells);
    grid_transform(&lp->space, lp->q, rows.at, false, NULL);
    fmpz_one(sizes.at);
    grid_transform(&lp->space, lp->q, sizes.at, false, NULL);

    /* The scale is the least v_j / -row_j over the rows that are negative. */
    fmpz_t left = {0}, right = {0};
    int tightest = 0;
    for (int j = 1; j < lp->grid_cells; j++) {
        if (fmpz_sgn(rows.at + j) >= 0)
            continue;
        fmpz_mul(left, sizes.at + j, rows.at + tightest);
        fmpz_mul(right, sizes.at + tightest, rows.at + j);
        if (!tightest || fmpz_cmp(left, right) > 0)
            tightest = j;
    }
    fmpq_one(lower);
    if (tightest) {
        fmpz_set(left, rows.at + tightest);
        fmpz_submul(left, sizes.at + tightest, rows.at);
        fmpq_set_fmpz_frac(lower, left, rows.at + tightest);
    }
    fmpz_clear(left);
    fmpz_clear(right);
    counts_clear(&rows);
    counts_clear(&sizes);
}
