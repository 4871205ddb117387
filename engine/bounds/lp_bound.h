/* The linear programming bound on k for every row of a bound table, certified in integers. */
#ifndef ENGINE_BOUNDS_LP_BOUND_H
#define ENGINE_BOUNDS_LP_BOUND_H

#include "engine/bounds/bound_table.h"

typedef enum {
    LP_UNKNOWN,
    LP_CERTIFIED, /* by an exact dual point; an exact primal point shows it tight */
    LP_PINCHED,   /* a feasible point meets a closed-form bound, which the LP never exceeds */
} LpProof;

typedef struct {
    LpProof proof;
    int k;
    long double optimum; /* LP_CERTIFIED only: the bound on |C|, within 1 part in 10^8, else 0 */
} LpPoint;

typedef struct {
    bool optimum; /* solve every point to the end, even where k is known sooner */
    Task *task;
    /* May be NULL. Called whenever `points` has gained, from any thread, one call at a time. */
    void (*gained)(void *context, const LpPoint *points);
    void *context;
} LpOptions;

/* Fails, with the reason, for a space past the size that the LP can take. */
bool lp_check_size(const Space *space, int q, Error *error);

/* Fills points[0..table->count-1], which must start as LP_UNKNOWN. A point stays so if the task is
 * cancelled or no certificate is found. The space must pass lp_check_size(). */
void lp_solve_table(LpPoint *points, const BoundTable *table, const LpOptions *options);

#endif
