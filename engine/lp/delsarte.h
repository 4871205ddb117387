/* Delsarte's linear programme over block weights, in orthonormal form.
 *
 * With v_i words of block weight i, the variables are x_i = A_i / √v_i and the matrix is
 * Q_ji = K_j(i) √(v_i / v_j) / q^(n/2), which is symmetric and orthogonal. With x_0 = 1, rows j > 0
 * of Qx must not be negative, and row 0 is |C| / q^(n/2), to be maximised. In its plain form the
 * programme is too badly scaled for floating point. */
#ifndef ENGINE_LP_DELSARTE_H
#define ENGINE_LP_DELSARTE_H

#include "engine/lp/wide.h"
#include "engine/space/space.h"

typedef struct {
    Space space;
    int q, cells, bits;
    mpf_t *roots;              /* √v_i */
    Wide *factors[MAX_BLOCKS]; /* the columns of each block's own Q */
} Delsarte;

/* A solver's answer, not yet trusted: x and the multipliers of the rows, by cell. */
typedef struct {
    Wide primal, dual;
} Solution;

typedef enum { SOLVE_OPTIMAL, SOLVE_REACHED_GOAL, SOLVE_FAILED } SolveStatus;

/* log2 of the number of words in the space. */
double space_bits(const Space *space, int q);

void delsarte_init(Delsarte *lp, const Space *space, int q, int bits);
void delsarte_clear(Delsarte *lp);

/* Sets `column`, of length lp->cells, to a column of Q. */
void delsarte_column(const Delsarte *lp, int cell, Wide *column);

/* product = Q · vector, settled. The three are different, and `vector` is settled. */
void delsarte_apply(const Delsarte *lp, const Wide *vector, Wide *product, Wide *scratch);

/* The objective value that stands for |C| = q^k. */
double delsarte_objective(const Delsarte *lp, int k);

void solution_init(Solution *solution, const Delsarte *lp);
void solution_clear(Solution *solution);

#endif
