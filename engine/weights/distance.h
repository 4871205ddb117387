/* d_H, d_λ and t_λ with witnesses, without listing the code.
 *
 * Collisions on random information sets find light words (roaming.h). A walk through disjoint sets
 * raises the lower bounds (set_walk.h). Where the code has a symmetry, one set stands for many
 * (rotations.h). */
#ifndef ENGINE_WEIGHTS_DISTANCE_H
#define ENGINE_WEIGHTS_DISTANCE_H

#include "engine/code/code.h"
#include "engine/code/figures.h"
#include "engine/weights/enumerator.h"

/* Closes the ranges from the enumerator of a non-zero code; only the witnesses remain to find. */
void distances_from_enumerator(Distances *distances, const Enumerator *enumerator,
                               const Space *space);

typedef struct {
    long double budget; /* for any one step, in the unit of enumerate_work() */
    Task *task;
    /* May be NULL. Called after each improvement, from any thread, one call at a time. */
    void (*improved)(void *context, const Distances *distances);
    void *context;
    bool eager; /* seeks the code's symmetry even where the search is too short to gain by it */
} SearchOptions;

/* Narrows the ranges of a non-zero code until each is exact and witnessed, the next step would
 * pass the budget, or the task is cancelled. They are valid whenever it stops. */
void distances_search(Distances *distances, const Field *field, const Code *code,
                      const Space *space, const SearchOptions *options);

/* For a list of words whose ranges are exact: finds a pair of words for each witness. */
void distances_witness_pairs(Distances *distances, const Field *field, const Matrix *words,
                             const Space *space, Task *task);

#endif
