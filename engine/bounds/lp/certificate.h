/* Exact checks of a solver's answer. The answer is rounded to integers and repaired by scaling, so
 * the bounds hold whatever errors it had; a poor answer only gives poor bounds. */
#ifndef ENGINE_BOUNDS_LP_CERTIFICATE_H
#define ENGINE_BOUNDS_LP_CERTIFICATE_H

#include "engine/bounds/lp/delsarte.h"

#include <flint/fmpq.h>

/* For any y >= 0, f(i) = Σ y_j K_j(i) and c = min -f(i) over the allowed cells: if c > 0, every
 * code with weights in those cells has |C| <= 1 + f(0)/c. Returns false if c <= 0. */
bool certify_upper(fmpq_t upper, const Delsarte *lp, const bool *allowed, const Wide *dual);

/* The value of the primal point, scaled until it is feasible: the optimum is at least this. */
void certify_lower(fmpq_t lower, const Delsarte *lp, const bool *allowed, const Wide *primal);

#endif
