/* The weighted-Hamming space: consecutive blocks of positions, each with its scaling factor λ. */
#ifndef ENGINE_CODE_SPACE_H
#define ENGINE_CODE_SPACE_H

#include "engine/algebra/field.h"
#include "engine/base/text.h"

typedef struct {
    int blocks;
    int length[MAX_BLOCKS];
    int lambda[MAX_BLOCKS]; /* in any order */
} Space;

/* The Hamming weight of a word in each block. Entries past the last block are 0. */
typedef struct {
    uint16_t in[MAX_BLOCKS];
} BlockWeight;

/* What a code is asked to guarantee: a distance d or a correction capability t. */
typedef enum { MEASURE_D, MEASURE_T } Measure;

/* "d" or "t", and the least value that a non-zero code can have: 1 or 0. */
const char *measure_name(Measure measure);
int measure_least(Measure measure);

/* One block with λ = 1. */
Space space_hamming(int n);

/* Fails, naming the block, if the space is empty or past a limit. */
bool space_check(const Space *space, Error *error);

int space_length(const Space *space);
int space_block_start(const Space *space, int block);
int space_block_of(const Space *space, int position);
int space_largest_lambda(const Space *space);
int space_max_weight(const Space *space);

/* Sets lambdas[i] to the λ of position i. */
void space_position_lambdas(const Space *space, int *lambdas);

/* Lists the positions from the greatest λ to the least. */
void space_positions_by_lambda(const Space *space, int *positions);

/* `space` with every λ set to 1. */
Space space_unweighted(const Space *space);

/* The isometric space with one block for each value of λ, in increasing order. */
Space space_merged(const Space *space);

BlockWeight space_block_weight(const Space *space, const Symbol *word);
int space_weigh(const Space *space, const BlockWeight *weight);
int space_word_weight(const Space *space, const Symbol *word);

/* The block weight of a word on the `count` positions of least λ. */
BlockWeight space_cheapest(const Space *space, int count);

/* Appends "1·3 + 2·1". */
void text_add_weighing(Text *text, const Space *space, const BlockWeight *weight);

#endif
