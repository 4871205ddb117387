/* The symmetry of cyclic, constacyclic, extended cyclic and quasi-cyclic codes, read off the
 * matrix, and the lower bound that it gives.
 *
 * If every image of a word under a group has at least a non-zero symbols in an information set, so
 * has their mean: the word's positions have shares that add up to a or more, where a position's
 * share is the part of its orbit that lies in the set. */
#ifndef ENGINE_WEIGHTS_ROTATIONS_H
#define ENGINE_WEIGHTS_ROTATIONS_H

#include "engine/code/space.h"
#include "engine/weights/information_set.h"

/* Tries rotations of runs of positions, over the whole word and within each block. Those that keep
 * the code and each position's cost generate a group, and orbit_of[i] becomes the least position in
 * the orbit of i. Returns whether the group moves anything. `code` has full rank. */
bool rotation_orbits(int *orbit_of, const Field *field, const InformationSet *code,
                     const Space *space, const int *cost, Task *task);

typedef struct {
    int n;
    int64_t of[MAX_LENGTH]; /* in fixed point, rounded up */
} Shares;

/* Makes an information set whose shares are about in proportion to the costs. */
void orbit_set_init(InformationSet *set, Shares *shares, const Field *field,
                    const Matrix *generator, const int *orbit_of, const int *cost);

/* No word with shares that add up to `levels` costs less than this. */
int shares_least_cost(const Shares *shares, const int *cost, int levels);

#endif
