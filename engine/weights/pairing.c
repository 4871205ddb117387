#include "engine/weights/pairing.h"

#include <math.h>

#include "engine/base/alloc.h"

enum { LEAST_ROWS = 21, MOST_CELLS = 1 << 20, ORDERS_TRIED = 24 };

static double cells_split_by(const Space *space, const Symbol *word)
{
    BlockWeight weight = space_block_weight(space, word);
    double cells = 1;
    for (int b = 0; b < space->blocks; b++)
        cells *= (weight.in[b] + 1.0) * (space->length[b] - weight.in[b] + 1);
    return cells;
}

/* A row of a reduced matrix is zero at all pivots but its own. Taking the pivots block by block
 * gives rows that leave whole blocks unsplit. Leaves the best row last. */
static double find_basis(Matrix *best, const Field *field, const Matrix *rows, const Space *space)
{
    int n = rows->cols, order[MAX_LENGTH];
    double least = INFINITY;
    Random random = {1};
    Matrix reduced = matrix_copy(rows);
    for (int trial = 0; trial < ORDERS_TRIED; trial++) {
        int block = trial % space->blocks, start = space_block_start(space, block),
            own = space->length[block];
        for (int i = 0; i < n; i++)
            order[i] = (start + i) % n;
        random_shuffle(&random, order, own);
        random_shuffle(&random, order + own, n - own);
        matrix_eliminate(field, &reduced, order, n, NULL);
        for (int i = 0; i < reduced.rows; i++) {
            if (cells_split_by(space, matrix_row(&reduced, i)) >= least)
                continue;
            least = cells_split_by(space, matrix_row(&reduced, i));
            matrix_replace(best, matrix_copy(&reduced));
            matrix_delete_row(best, i);
            matrix_insert_row(best, best->rows, matrix_row(&reduced, i));
        }
    }
    matrix_clear(&reduced);
    return least;
}

bool pairing_init(Pairing *pairing, const Field *field, const Matrix *rows, const Space *space)
{
    *pairing = (Pairing){0};
    Matrix basis = {0};
    if (field->q != 2 || rows->rows < LEAST_ROWS || 2 * space->blocks > MAX_BLOCKS ||
        find_basis(&basis, field, rows, space) > MOST_CELLS) {
        matrix_clear(&basis);
        return false;
    }
    const Symbol *partner = matrix_row(&basis, basis.rows - 1);
    int columns[MAX_LENGTH], count = 0;
    for (int part = 0; part < 2 * space->blocks; part++) {
        int block = part / 2, start = space_block_start(space, block), before = count,
            at = pairing->space.blocks;
        for (int i = start; i < start + space->length[block]; i++)
            if (partner[i] == part % 2)
                columns[count++] = i;
        pairing->block[at] = block;
        pairing->inside[at] = part % 2;
        pairing->space.length[at] = count - before;
        pairing->space.lambda[at] = 1;
        pairing->space.blocks += count > before;
    }
    Matrix others = matrix_top(&basis, basis.rows - 1);
    pairing->rows = matrix_select_columns(&others, columns, count);
    matrix_clear(&basis);
    return true;
}

Enumerator pairing_unfold(const Pairing *pairing, const Enumerator *halves)
{
    Enumerator whole = {0};
    for (const Term *term = halves->terms; term < halves->terms + halves->count; term++) {
        for (int added = 0; added < 2; added++) {
            BlockWeight weight = {0};
            for (int part = 0; part < pairing->space.blocks; part++) {
                int own = term->weight.in[part];
                uint16_t *sum = &weight.in[pairing->block[part]];
                *sum = (uint16_t)(*sum + (added && pairing->inside[part]
                                              ? pairing->space.length[part] - own
                                              : own));
            }
            fmpz_set(enumerator_append(&whole, &weight), &term->count);
        }
    }
    enumerator_sort(&whole);
    return whole;
}
