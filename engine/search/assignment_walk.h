/* A walk through the assignments of positions to blocks that could raise a code's t.
 *
 * It leaves a branch as soon as the support of a known codeword allows no more than t, even with
 * its open positions in the dearest block. With the code's group it heeds every image of a support
 * too, and skips most assignments that are images of others: in the least of each orbit, no base
 * point of the chain of stabilisers is dearer than another point of its basic orbit. */
#ifndef ENGINE_SEARCH_ASSIGNMENT_WALK_H
#define ENGINE_SEARCH_ASSIGNMENT_WALK_H

#include "engine/structure/symmetry/automorphisms.h"

typedef struct AssignmentWalk AssignmentWalk;

typedef enum { WALK_FOUND, WALK_ENDED, WALK_STOPPED } WalkResult;

/* `space` is merged. `group` may be NULL, and must outlive the walk. */
AssignmentWalk *assignment_walk_new(const Space *space, const Automorphisms *group);
void assignment_walk_free(AssignmentWalk *walk);

/* `support` is 1 where a codeword is not zero. Past a few thousand it heeds no more. */
void assignment_walk_heed(AssignmentWalk *walk, const Symbol *support);

/* Sets `block_of` to the next assignment; t must not fall from call to call. It stops if cancelled,
 * or once the whole walk has looked at `most_work` supports. */
WalkResult assignment_walk_next(AssignmentWalk *walk, int t, double most_work, uint8_t *block_of,
                                Task *task);

#endif
