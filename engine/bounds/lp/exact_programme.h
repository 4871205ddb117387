/* Small programmes: maximise Σ x_j for 0 <= x <= caps and rows · x <= limits. GLPK only guides;
 * every bound is proved from its multipliers in exact arithmetic, and every point rechecked. */
#ifndef ENGINE_BOUNDS_LP_EXACT_PROGRAMME_H
#define ENGINE_BOUNDS_LP_EXACT_PROGRAMME_H

#include "engine/base/task.h"
#include "engine/code/counts.h"

#include <flint/fmpq.h>
#include <flint/fmpq_vec.h>

typedef struct {
    int variables;
    Counts caps;
    fmpq **rows; /* each with its limit last */
    size_t row_count, capacity;
} Programme;

void programme_init(Programme *programme, int variables);
void programme_clear(Programme *programme);

/* A new row of zeros for the caller to fill; entry [variables] is its limit. */
fmpq *programme_add_row(Programme *programme);

/* A proved upper bound on the floor of the optimum. */
void programme_relaxed_bound(fmpz_t bound, const Programme *programme);

/* For integer x, with no negative entry in the rows or limits. Returns whether `bound` is the
 * optimum; after too many branches it is only the relaxed bound. */
bool programme_integer_bound(fmpz_t bound, const Programme *programme, Task *task);

#endif
