#include "engine/families/concatenation/design.h"

#include <limits.h>

#include "engine/base/alloc.h"
#include "engine/code/capability.h"

void stock_init(Stock *stock, const Field *field, const Space *space, Task *task)
{
    *stock = (Stock){.field = field, .space = *space};
    for (int b = 0; b < space->blocks; b++) {
        if (b > 0 && space->length[b] == space->length[b - 1]) {
            stock->inner[b] = stock->inner[b - 1];
            stock->inner[b].all = CLONE(stock->inner[b].all, stock->inner[b].count);
        } else {
            catalogue_init(&stock->inner[b], field, space->length[b], task);
        }
        catalogue_init(&stock->short_codes[b + 1], field, b + 1, NULL);
    }
}

void stock_clear(Stock *stock)
{
    for (int b = 0; b < stock->space.blocks; b++) {
        catalogue_clear(&stock->inner[b]);
        catalogue_clear(&stock->short_codes[b + 1]);
    }
}

Design design_from_table(const Stock *stock, const int16_t *table, int levels)
{
    Design design = {.levels = levels};
    int stride = stock->space.blocks + 1;
    for (int b = 0; b < stock->space.blocks; b++) {
        int distances[MAX_LEVELS], chosen[MAX_LEVELS];
        for (int level = 0; level < levels; level++) {
            design.outer_distance[level] = table[level * stride];
            distances[level] = table[level * stride + 1 + b];
        }
        catalogue_chain(&stock->inner[b], distances, levels, chosen);
        for (int level = 0; level < levels; level++)
            design.inner[level][b] = chosen[level];
    }
    return design;
}

const Candidate *design_inner(const Stock *stock, const Design *design, int level, int block)
{
    const Catalogue *catalogue = &stock->inner[block];
    return &catalogue
                ->all[level < design->levels ? design->inner[level][block] : catalogue->count - 1];
}

void design_symbol_sizes(const Stock *stock, const Design *design, int level, int *sizes)
{
    for (int b = 0; b < stock->space.blocks; b++)
        sizes[b] =
            design_inner(stock, design, level, b)->k - design_inner(stock, design, level + 1, b)->k;
}

typedef struct {
    const Space *space;
    Measure measure;
    const int *inner;
    int order[MAX_BLOCKS], count; /* the blocks that take part, lightest first */
    BlockWeight chosen;
    int least;
} BlockSets;

static void try_sets(BlockSets *sets, int from, int left, int weight)
{
    if (left == 0) {
        int value = measure_of(sets->space, sets->measure, &sets->chosen);
        sets->least = MIN(sets->least, value);
        return;
    }
    for (int i = from; i + left <= sets->count; i++) {
        int block = sets->order[i], lightest = weight;
        for (int j = i; j < i + left; j++)
            lightest += sets->inner[sets->order[j]] * sets->space->lambda[sets->order[j]];
        if ((sets->measure == MEASURE_D ? lightest : capability_floor(lightest)) >= sets->least)
            return;
        sets->chosen.in[block] = (uint16_t)sets->inner[block];
        try_sets(sets, i + 1, left - 1, weight + sets->inner[block] * sets->space->lambda[block]);
        sets->chosen.in[block] = 0;
    }
}

int least_over_block_sets(const Space *space, Measure measure, const int *inner, int count)
{
    BlockSets sets = {.space = space, .measure = measure, .inner = inner, .least = INT_MAX};
    for (int b = 0; b < space->blocks; b++) {
        if (inner[b] == 0)
            continue;
        int at = sets.count++;
        for (; at > 0 && inner[sets.order[at - 1]] * space->lambda[sets.order[at - 1]] >
                             inner[b] * space->lambda[b];
             at--)
            sets.order[at] = sets.order[at - 1];
        sets.order[at] = b;
    }
    try_sets(&sets, 0, count, 0);
    return sets.least;
}

int design_level_guarantee(const Stock *stock, const Design *design, int level, Measure measure)
{
    int inner[MAX_BLOCKS] = {0};
    design_symbol_sizes(stock, design, level, inner);
    for (int b = 0; b < stock->space.blocks; b++)
        inner[b] = inner[b] ? design_inner(stock, design, level, b)->spec.distance : 0;
    return least_over_block_sets(&stock->space, measure, inner, design->outer_distance[level]);
}

int design_guarantee(const Stock *stock, const Design *design, Measure measure)
{
    int least = INT_MAX;
    for (int level = 0; level < design->levels; level++) {
        int own = design_level_guarantee(stock, design, level, measure);
        least = MIN(least, own);
    }
    return least;
}
