/* The inner loop of every enumeration: weighs `shift + word` for each word of a fixed table.
 *
 * A weight here is the sum of cost[i] over the non-zero positions i, and must stay below 2^16.
 * With λ as the cost it is the weighted weight; with the strides of a grid it is the index of the
 * block weight. For q <= 16 several positions share a nibble, and one byte shuffle looks up their
 * weight for a whole vector of words. Larger fields, and processors without that shuffle, compare a
 * byte for each position. */
#ifndef ENGINE_WEIGHTS_WORD_TABLE_H
#define ENGINE_WEIGHTS_WORD_TABLE_H

#include "engine/algebra/matrix.h"
#include "engine/base/isa.h"

enum { TABLE_CHUNK = 128 }; /* words weighed side by side */

typedef struct {
    int first; /* index into `positions` */
    int size;
} Group;

/* Consecutive groups of one cost, few enough for their weight to fit a byte. */
typedef struct {
    int groups;
    uint16_t cost;
} CostRun;

typedef struct {
    const Field *field; /* borrowed */
    Isa isa;
    int words;
    bool nibbles;
    int *positions;  /* first those in groups, then those at which every table word is zero */
    uint16_t *costs; /* beside `positions` */
    int grouped_count, position_count;
    Group *groups;
    int group_count;
    CostRun *runs;
    int run_count;
    uint8_t *packed;  /* [chunk][group][TABLE_CHUNK]; words i and i + 64 share a 16-bit lane */
    uint16_t *steady; /* each word's weight on the positions where every shift is zero */
    uint8_t sum_weight[16][16];
} WordTable;

/* Every later shift must be zero wherever all rows of `shifts` are. Positions of cost 0 are left
 * out. Nothing but `field` is kept from the arguments. */
void word_table_init(WordTable *table, const Field *field, const Matrix *words,
                     const Matrix *shifts, const int *cost);
void word_table_clear(WordTable *table);

/* The room that `weights` needs for `count` words. */
size_t word_table_padded(int count);

/* Sets weights[j] for the first `count` words; the padding after them gets arbitrary values.
 * Several threads may call this at once. */
void word_table_weigh(const WordTable *table, const Symbol *shift, int count, uint16_t *weights);

/* The least of weights[0..count-1]. */
uint16_t word_table_least(const WordTable *table, const uint16_t *weights, int count);

#endif
