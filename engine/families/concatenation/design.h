/* The design of a generalized concatenated code (Construction 9 of Bitzer, Ravagnani and Weger):
 * a nested chain of inner codes for each block, and an outer distance for each level. */
#ifndef ENGINE_FAMILIES_CONCATENATION_DESIGN_H
#define ENGINE_FAMILIES_CONCATENATION_DESIGN_H

#include "engine/code/goal.h"
#include "engine/families/concatenation/polyalphabetic.h"

enum { MAX_LEVELS = MAX_BLOCKS };

/* The component codes on hand for one space. */
typedef struct {
    const Field *field; /* borrowed */
    Space space;
    Catalogue inner[MAX_BLOCKS];
    Catalogue short_codes[MAX_BLOCKS + 1];
} Stock;

void stock_init(Stock *stock, const Field *field, const Space *space, Task *task);
void stock_clear(Stock *stock);

/* Level 0 has the largest inner codes. */
typedef struct {
    int levels;
    int outer_distance[MAX_LEVELS];
    int inner[MAX_LEVELS][MAX_BLOCKS]; /* indices into the block's catalogue */
} Design;

/* From a table with a row for each level: the outer distance, then each block's least inner
 * distance, or 0 for the zero code. */
Design design_from_table(const Stock *stock, const int16_t *table, int levels);

const Candidate *design_inner(const Stock *stock, const Design *design, int level, int block);

/* The size of each block's symbol at a level. */
void design_symbol_sizes(const Stock *stock, const Design *design, int level, int *sizes);

/* The least d or t over words that have weight inner[b] in `count` of the blocks with inner[b] > 0
 * and are zero elsewhere; INT_MAX if there are not so many. */
int least_over_block_sets(const Space *space, Measure measure, const int *inner, int count);

/* The designed d' or t' of one level, INT_MAX if it carries nothing; and of the whole design. */
int design_level_guarantee(const Stock *stock, const Design *design, int level, Measure measure);
int design_guarantee(const Stock *stock, const Design *design, Measure measure);

/* The largest design found that guarantees the goal; returns its dimension. That is 0 only if no
 * code meets the goal, or the task is cancelled. */
int design_search(Design *design, const Stock *stock, Measure measure, int value, Task *task);

/* Its first pass alone, which may find nothing. Saved workspaces hold its designs, so they must
 * never change. */
int design_search_windows(Design *design, const Stock *stock, Measure measure, int value,
                          Task *task);

#endif
