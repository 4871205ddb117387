/* Certified optima of one form of Delsarte's programme, for falling values of d or t. Each starts
 * from the basis of the last. */
#ifndef ENGINE_BOUNDS_LP_SWEEP_H
#define ENGINE_BOUNDS_LP_SWEEP_H

#include "engine/bounds/lp/form.h"

typedef enum {
    LP_UNKNOWN,
    LP_CERTIFIED, /* by an exact dual point; an exact primal point shows it tight */
    LP_PINCHED, /* a code or a feasible point meets a closed-form bound, which the LP never exceeds
                 */
} LpProof;

typedef struct {
    LpProof proof;
    int k;
    long double optimum; /* LP_CERTIFIED only: the bound on |C|, within 1 part in 10^8, else 0 */
} LpPoint;

typedef struct {
    int value;
    int closed_form; /* a bound on k that the LP is known not to exceed */
    bool optimum;    /* solve to the end, even where k is known sooner */
    /* Called every few pivots. Returns false to give the point up. */
    bool (*pause)(void *context);
    void *context;
} LpQuestion;

typedef struct LpSweep LpSweep;

/* Fails, with the reason, for a space past the size that the LP can take. */
bool lp_check_size(const Space *space, int q, Error *error);

/* Whether its points are quick, and come from GLPK, of which a thread can run only one at a time.
 */
bool lp_sweep_is_small(const Space *space, int q);

/* `form` must outlive it, and it stays on the thread that made it. */
LpSweep *lp_sweep_new(const Form *form, int q);
void lp_sweep_free(LpSweep *sweep);

/* The value must not exceed the last. LP_UNKNOWN if it gave up or found no certificate. */
LpPoint lp_sweep_solve(LpSweep *sweep, const LpQuestion *question);

#endif
