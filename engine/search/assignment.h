/* The assignment of a code's positions to the blocks that gives the greatest t.
 *
 * It keeps the supports of the codewords that have limited t so far, finds an assignment under
 * which all of them allow more, and computes t there, which yields a record or another support.
 * Exchanges of positions propose assignments first, and then a walk through all the rest
 * (assignment_walk.h) proves the best, if it ends in time. */
#ifndef ENGINE_SEARCH_ASSIGNMENT_H
#define ENGINE_SEARCH_ASSIGNMENT_H

#include "engine/base/task.h"
#include "engine/code/code.h"
#include "engine/code/space.h"

typedef struct {
    uint8_t block_of[MAX_LENGTH];
    int t, first_t; /* both exact */
    bool proved;    /* no assignment gives more */
} Assignment;

typedef struct {
    Task *task;
    void (*improved)(void *context, const Assignment *assignment); /* may be NULL */
    void *context;
} AssignmentOptions;

/* Fails for the zero code, or if t itself is out of quick reach. If cancelled later, it gives the
 * best so far. */
bool assignment_search(Assignment *best, const Field *field, const Code *code, const Space *space,
                       const AssignmentOptions *options, Error *error);

#endif
