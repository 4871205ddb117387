/* The correction capability t of a word.
 *
 * A codeword c defeats the decoder once it is the difference of two errors. The lightest such
 * pair comes from the most even split of c's support, so t(c) is the heavier half, less 1. That
 * is a subset-sum problem on the λs, and depends only on the block weight. */
#ifndef ENGINE_CODE_CAPABILITY_H
#define ENGINE_CODE_CAPABILITY_H

#include "engine/code/space.h"

/* t of a word of this block weight; -1 for the zero word. */
int capability_of(const Space *space, const BlockWeight *weight);

/* Its weight or its t. Both only grow when a position is added or moves to a larger λ. */
int measure_of(const Space *space, Measure measure, const BlockWeight *weight);

/* The largest d or t of a non-zero code: that of a word of full support. */
int measure_greatest(const Space *space, Measure measure);

/* The limits that a distance d puts on t. */
int capability_floor(int d);
int capability_ceiling(const Space *space, int d);

/* Sets `heavier` to the heavier half of the most even split of `word`: an error of weight
 * t(word) + 1 that is at least as close to `word` as to zero. */
void capability_split(const Space *space, const Symbol *word, Symbol *heavier);

/* Sets of subset sums, as `words` 64-bit words with bit s set when s is a sum. */
void sums_add_item(uint64_t *sums, int words, int item);
int sums_largest_up_to(const uint64_t *sums, int limit);

/* The distance that capability t needs, and the distance that guarantees it. */
int distance_needed_for(const Space *space, int t);
int distance_enough_for(int t);

#endif
