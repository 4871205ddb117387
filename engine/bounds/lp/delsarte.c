#include "engine/bounds/lp/delsarte.h"

#include <math.h>

#include "engine/algebra/krawtchouk.h"
#include "engine/base/alloc.h"
#include "engine/code/counts.h"
#include "engine/code/grid.h"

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

bool weight_is_even(const BlockWeight *weight, unsigned fold)
{
    unsigned sum = 0;
    for (int b = 0; fold >> b; b++)
        sum += (fold >> b & 1) * weight->in[b];
    return sum % 2 == 0;
}

static int mirror_of(const Space *space, unsigned fold, int index)
{
    BlockWeight weight = grid_weight(space, (size_t)index);
    for (int b = 0; b < space->blocks; b++)
        if (fold >> b & 1)
            weight.in[b] = (uint16_t)(space->length[b] - weight.in[b]);
    return (int)grid_index(space, &weight);
}

static void number_cells(Delsarte *lp, unsigned fold)
{
    for (int index = 0; index < lp->grid_cells; index++) {
        BlockWeight weight = grid_weight(&lp->space, (size_t)index);
        if (weight_is_even(&weight, fold))
            lp->grid_index[SIDE_X][lp->cells++] = index;
        if (mirror_of(&lp->space, fold, index) > index)
            lp->grid_index[SIDE_Z][lp->mirrored++] = index;
    }
    for (int index = 0, cell = lp->mirrored; index < lp->grid_cells; index++)
        if (mirror_of(&lp->space, fold, index) == index)
            lp->grid_index[SIDE_Z][cell++] = index;
}

static mpf_t *cell_roots(const Delsarte *lp, Side side)
{
    mpf_t *roots = NEW(mpf_t, lp->cells);
    fmpz_t size = {0};
    for (int cell = 0; cell < lp->cells; cell++) {
        BlockWeight weight = grid_weight(&lp->space, (size_t)lp->grid_index[side][cell]);
        grid_cell_size(size, &lp->space, lp->q, &weight);
        init_real(roots[cell], lp);
        set_real(roots[cell], size);
        mpf_div_2exp(roots[cell], roots[cell], side == SIDE_Z && cell < lp->mirrored);
        mpf_sqrt(roots[cell], roots[cell]);
    }
    fmpz_clear(size);
    return roots;
}

void delsarte_init(Delsarte *lp, const Space *space, int q, unsigned fold, int bits)
{
    int size = (int)grid_cells(space);
    *lp = (Delsarte){.space = *space,
                     .q = q,
                     .bits = bits,
                     .grid_cells = size,
                     .grid_index = {NEW(int, size), NEW(int, size)}};
    number_cells(lp, fold);
    for (Side side = SIDE_X; side <= SIDE_Z; side++) {
        lp->roots[side] = cell_roots(lp, side);
        wide_init(&lp->work[side], size, bits);
    }
    for (int b = 0; b < space->blocks; b++)
        lp->factors[b] = block_factor(lp, space->length[b]);
    mpf_t root;
    init_real(root, lp);
    mpf_sqrt_ui(root, 2);
    wide_init(&lp->root_two, 1, bits);
    wide_set(&lp->root_two, 0, root);
    mpf_clear(root);
}

void delsarte_clear(Delsarte *lp)
{
    for (Side side = SIDE_X; side <= SIDE_Z; side++) {
        for (int cell = 0; cell < lp->cells; cell++)
            mpf_clear(lp->roots[side][cell]);
        free(lp->roots[side]);
        free(lp->grid_index[side]);
        wide_clear(&lp->work[side]);
    }
    wide_clear(&lp->root_two);
    for (int b = 0; b < lp->space.blocks; b++) {
        for (int i = 0; i <= lp->space.length[b]; i++)
            wide_clear(&lp->factors[b][i]);
        free(lp->factors[b]);
    }
    *lp = (Delsarte){0};
}

/* to = from, with the mirrored cells times √2. */
static void scale_mirrored(const Delsarte *lp, Wide *to, const Wide *from)
{
    Wide mirrored = wide_slice(from, 0, lp->mirrored);
    wide_zero(to, 0, lp->mirrored);
    wide_add_multiple(to, 0, &mirrored, &lp->root_two, 0, NULL);
    wide_settle(to, 0, lp->mirrored);
    for (int cell = lp->mirrored; cell < lp->cells; cell++)
        wide_copy(to, cell, from, cell);
}

/* Picks the cells of a side from work[0], which holds the whole grid. */
static void read_side(Delsarte *lp, Side side, Wide *image)
{
    bool scaled = side == SIDE_Z && lp->mirrored;
    wide_gather(scaled ? &lp->work[1] : image, &lp->work[0], lp->grid_index[side], lp->cells);
    if (scaled)
        scale_mirrored(lp, image, &lp->work[1]);
}

void delsarte_unit(Delsarte *lp, Side side, int cell, Wide *image)
{
    BlockWeight weight = grid_weight(&lp->space, (size_t)lp->grid_index[side][cell]);
    Wide *column = &lp->work[0], *product = &lp->work[1];
    mpf_t one;
    mpf_init_set_ui(one, 1);
    wide_set(column, 0, one);
    mpf_clear(one);
    if (side == SIDE_Z && cell < lp->mirrored)
        wide_copy(column, 0, &lp->root_two, 0);
    /* The Kronecker product, from the last block outwards. */
    for (int b = lp->space.blocks - 1, length = 1; b >= 0; b--) {
        const Wide *factor = &lp->factors[b][weight.in[b]];
        wide_zero(product, 0, length * factor->length);
        Wide inner = wide_slice(column, 0, length);
        for (int j = 0; j < factor->length; j++)
            wide_add_multiple(product, j * length, &inner, factor, j, NULL);
        length *= factor->length;
        wide_settle(product, 0, length);
        Wide finished = *product;
        *product = *column;
        *column = finished;
    }
    read_side(lp, !side, image);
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

void delsarte_apply(Delsarte *lp, Side side, const Wide *vector, Wide *image)
{
    if (side == SIDE_Z && lp->mirrored) {
        scale_mirrored(lp, image, vector);
        vector = image;
    }
    wide_zero(&lp->work[0], 0, lp->grid_cells);
    wide_scatter(&lp->work[0], vector, lp->grid_index[side], lp->cells);
    for (int b = 0; b < lp->space.blocks; b++)
        apply_block(lp->factors[b], &lp->work[0], &lp->work[0], &lp->work[1]);
    read_side(lp, !side, image);
}

double delsarte_objective(const Delsarte *lp, int k)
{
    return pow(lp->q, k - space_length(&lp->space) / 2.0) * (lp->mirrored ? sqrt(2) : 1);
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
