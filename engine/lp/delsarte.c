#include "engine/lp/delsarte.h"

#include <math.h>

#include "engine/algebra/krawtchouk.h"
#include "engine/base/alloc.h"
#include "engine/space/counts.h"
#include "engine/space/grid.h"

double space_bits(const Space *space, int q)
{
    return space_length(space) * log2(q);
}

static void init_real(mpf_t real, const Delsarte *lp)
{
    mpf_init2(real, (mp_bitcnt_t)lp->bits + 64);
}

static void set_real(mpf_t real, const fmpz_t value)
{
    mpz_t integer;
    mpz_init(integer);
    fmpz_get_mpz(integer, value);
    mpf_set_z(real, integer);
    mpz_clear(integer);
}

/* By symmetry Q_ji^2 = K_j(i) K_i(j) / q^n, and Q_ji has the sign of K_j(i). */
static Wide *block_factor(const Delsarte *lp, int n)
{
    int side = n + 1;
    Counts k = counts_new(side * side);
    Wide *columns = NEW(Wide, side);
    for (int i = 0; i < side; i++) {
        krawtchouk_values(&k.at[i * side], lp->q, n, i);
        wide_init(&columns[i], side, lp->bits);
    }
    fmpz_t product = {0};
    mpf_t entry, words;
    init_real(entry, lp);
    init_real(words, lp);
    big_power(product, lp->q, n);
    set_real(words, product);
    for (int i = 0; i < side; i++) {
        for (int j = 0; j <= i; j++) {
            fmpz_mul(product, &k.at[i * side + j], &k.at[j * side + i]);
            set_real(entry, product);
            mpf_div(entry, entry, words);
            mpf_sqrt(entry, entry);
            if (fmpz_sgn(&k.at[i * side + j]) < 0)
                mpf_neg(entry, entry);
            wide_set(&columns[i], j, entry);
            wide_set(&columns[j], i, entry);
        }
    }
    mpf_clears(entry, words, NULL);
    fmpz_clear(product);
    counts_clear(&k);
    return columns;
}

void delsarte_init(Delsarte *lp, const Space *space, int q, int bits)
{
    *lp = (Delsarte){.space = *space, .q = q, .cells = (int)grid_cells(space), .bits = bits};
    lp->roots = NEW(mpf_t, lp->cells);
    fmpz_t size = {0};
    for (int cell = 0; cell < lp->cells; cell++) {
        BlockWeight weight = grid_weight(space, (size_t)cell);
        grid_cell_size(size, space, q, &weight);
        init_real(lp->roots[cell], lp);
        set_real(lp->roots[cell], size);
        mpf_sqrt(lp->roots[cell], lp->roots[cell]);
    }
    fmpz_clear(size);
    for (int b = 0; b < space->blocks; b++)
        lp->factors[b] = block_factor(lp, space->length[b]);
}

void delsarte_clear(Delsarte *lp)
{
    for (int cell = 0; cell < lp->cells; cell++)
        mpf_clear(lp->roots[cell]);
    free(lp->roots);
    for (int b = 0; b < lp->space.blocks; b++) {
        for (int i = 0; i <= lp->space.length[b]; i++)
            wide_clear(&lp->factors[b][i]);
        free(lp->factors[b]);
    }
    *lp = (Delsarte){0};
}

void delsarte_column(const Delsarte *lp, int cell, Wide *column)
{
    BlockWeight weight = grid_weight(&lp->space, (size_t)cell);
    Wide product;
    wide_init(&product, lp->cells, lp->bits);
    mpf_t one;
    mpf_init_set_ui(one, 1);
    wide_set(column, 0, one);
    mpf_clear(one);
    /* The Kronecker product, from the last block outwards. */
    for (int b = lp->space.blocks - 1, length = 1; b >= 0; b--) {
        const Wide *factor = &lp->factors[b][weight.in[b]];
        wide_zero(&product, 0, length * factor->length);
        Wide inner = wide_slice(column, 0, length);
        for (int j = 0; j < factor->length; j++)
            wide_add_multiple(&product, j * length, &inner, factor, j, NULL);
        length *= factor->length;
        wide_settle(&product, 0, length);
        Wide finished = product;
        product = *column;
        *column = finished;
    }
    wide_clear(&product);
}

/* Transforms the slowest index of `from` and makes it the fastest of `to`, which may be `from`. The
 * loops run along the longer side. */
static void apply_block(const Wide *factor, const Wide *from, Wide *to, Wide *scratch)
{
    int side = factor->length, others = from->length / side;
    wide_zero(scratch, 0, scratch->length);
    for (int i = 0; i < side; i++) {
        Wide line = wide_slice(from, i * others, others);
        for (int j = 0; others >= side && j < side; j++)
            wide_add_multiple(scratch, j * others, &line, &factor[i], j, NULL);
        for (int j = 0; others < side && j < others; j++)
            if (line.near[j] != 0)
                wide_add_multiple(scratch, j * side, &factor[i], &line, j, NULL);
    }
    wide_transpose(to, scratch, others >= side ? side : 1);
}

void delsarte_apply(const Delsarte *lp, const Wide *vector, Wide *product, Wide *scratch)
{
    for (int b = 0; b < lp->space.blocks; b++)
        apply_block(lp->factors[b], b ? product : vector, product, scratch);
}

double delsarte_objective(const Delsarte *lp, int k)
{
    return pow(lp->q, k - space_length(&lp->space) / 2.0);
}

void solution_init(Solution *solution, const Delsarte *lp)
{
    wide_init(&solution->primal, lp->cells, lp->bits);
    wide_init(&solution->dual, lp->cells, lp->bits);
}

void solution_clear(Solution *solution)
{
    wide_clear(&solution->primal);
    wide_clear(&solution->dual);
}
