/* Generalized weights: d_r is the least weight of the support of a subcode of dimension r.
 *
 * Bounds of Griesmer's kind, for the code and its dual, hold each d_r from below. A search through
 * the flats of the columns of G or H, whichever has fewer rows, brings it down from above, and
 * leaves out the branches that cannot improve on what is known. Random subcodes, and searches of
 * the small flats alone, narrow the ranges where that cannot finish.
 */
#ifndef ENGINE_STRUCTURE_HIERARCHY_H
#define ENGINE_STRUCTURE_HIERARCHY_H

#include "engine/weights/distance.h"

typedef struct {
    int k;
    int lower[MAX_LENGTH + 1], upper[MAX_LENGTH + 1]; /* of d_r, at r; d_0 is 0 */
} Hierarchy;

typedef struct {
    double budget; /* about how many symbols the search may handle */
    Task *task;
    void (*progress)(void *context, const Hierarchy *so_far); /* may be NULL */
    void *context;
    const Distances *known; /* what a construction guarantees; may be NULL */
} HierarchyOptions;

/* The ranges are valid whenever it stops, and closed unless it ran out of budget or was cancelled.
 */
void hierarchy_find(Hierarchy *hierarchy, const Field *field, const Code *code, const Space *space,
                    const HierarchyOptions *options);

bool hierarchy_exact(const Hierarchy *hierarchy);

#endif
