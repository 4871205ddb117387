/* Greedy codes. Position by position, the check matrix takes the first column that keeps the
 * wanted d or t, and gains a row when there is none. Over GF(2) this gives the lexicode. */
#ifndef ENGINE_SEARCH_LEXICODE_H
#define ENGINE_SEARCH_LEXICODE_H

#include "engine/base/task.h"
#include "engine/code/code.h"
#include "engine/code/goal.h"

typedef struct {
    const int *order;    /* the positions, in the order in which they get their columns */
    int most_checks;     /* it gives up on needing more rows than this, */
    size_t most_entries; /* or a larger table of syndromes */
    /* If not NULL, the first `kept` positions take their columns from this check matrix, whose
     * code must meet the goal. */
    const Matrix *start;
    int kept;
    Random *random; /* if not NULL, the search for each column starts at a random syndrome */
} Greedy;

/* On success sets `check` to independent rows, which the caller clears. Adds the number of table
 * entries that it updated to *work. */
bool lexicode_build(Matrix *check, const Goal *goal, const Greedy *greedy, double *work,
                    Task *task);

#endif
