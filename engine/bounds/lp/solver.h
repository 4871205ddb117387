/* Solvers for a sequence of Delsarte programmes in which the allowed cells only grow, so that each
 * starts from the last one's basis. */
#ifndef ENGINE_BOUNDS_LP_SOLVER_H
#define ENGINE_BOUNDS_LP_SOLVER_H

#include "engine/bounds/lp/delsarte.h"

typedef struct {
    /* `lp` must outlive the solver, which stays on the thread that made it. */
    void *(*create)(Delsarte *lp);
    /* May stop early, with only a primal point, once the objective reaches `goal`. It pauses every
     * few pivots, and goes on when it is called again. After SOLVE_FAILED it can only be destroyed.
     */
    SolveStatus (*solve)(void *solver, const bool *allowed, double goal, Solution *solution);
    void (*destroy)(void *solver);
} Solver;

extern const Solver GLPK_SOLVER;    /* double precision */
extern const Solver TABLEAU_SOLVER; /* a dense steepest-edge simplex in the precision of `lp` */

#endif
