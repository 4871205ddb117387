/* Whether a linear code of one dimension can have a block-weight enumerator at all.
 *
 * To Delsarte's inequalities it adds what only linear codes obey: both enumerators are whole
 * multiples of q − 1; some block weights are known to be absent from the code or its dual; and
 * the weights modulo 4, 3 or 2 (for q = 2, 3, 4) are a quadratic form, so either all of them are 0
 * or only a share. It splits into cases on these, and proves each case impossible in integers. */
#ifndef ENGINE_BOUNDS_LINEAR_PROGRAMME_H
#define ENGINE_BOUNDS_LINEAR_PROGRAMME_H

#include "engine/base/task.h"
#include "engine/code/space.h"

typedef struct {
    Space space; /* a block may be empty */
    int q, k;
    const bool *in_code, *in_dual; /* by cell of the grid: whether it may hold words; cell 0 does */
    bool is_even;                  /* q = 2, and `in_code` has only even weights */
    int most_cases;
} LinearProgramme;

/* The number of cases in a proof that there is no such code, or 0. `work` is as in simplex_solve().
 */
int linear_programme_refute(const LinearProgramme *programme, int64_t *work, Task *task);

#endif
