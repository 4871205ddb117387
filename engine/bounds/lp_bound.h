/* The linear programming bound on k for every row of a bound table, certified in integers. */
#ifndef ENGINE_BOUNDS_LP_BOUND_H
#define ENGINE_BOUNDS_LP_BOUND_H

#include "engine/bounds/bound_table.h"
#include "engine/bounds/lp/sweep.h"

typedef struct {
    bool optimum; /* solve every point to the end, even where k is known sooner */
    Task *task;
    /* May be NULL. Called whenever `points` has gained, from any thread, one call at a time. */
    void (*gained)(void *context, const LpPoint *points);
    void *context;
    /* May be NULL. The d or t to solve before all others; another thread may change it at any time.
     */
    const atomic_int *focus;
    /* May be NULL. The dimension of some code with this d or t; several threads call it at once. */
    int (*built)(void *context, int value);
} LpOptions;

/* Fills points[0..table->count-1], which must start as LP_UNKNOWN. A point stays so if the task is
 * cancelled or no certificate is found. The space must pass lp_check_size(). */
void lp_solve_table(LpPoint *points, const BoundTable *table, const LpOptions *options);

#endif
