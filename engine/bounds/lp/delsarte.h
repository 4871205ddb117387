/* Delsarte's linear programme over block weights, in orthonormal form.
 *
 * With v_i words of block weight i, the variables are x_i = A_i / √v_i and the matrix is
 * Q_ji = K_j(i) √(v_i / v_j) / q^(n/2), which is symmetric and orthogonal. With x_0 = 1, rows j > 0
 * of Qx must not be negative, and row 0 is |C| / q^(n/2), to be maximised. In its plain form the
 * programme is too badly scaled for floating point.
 *
 * A binary programme may be folded: it then has only the cells whose weight in some chosen blocks
 * is even. Each row equals its mirror image, with those blocks complemented, so the two become one
 * row times √2. That matrix has half the side, and is still orthogonal. */
#ifndef ENGINE_BOUNDS_LP_DELSARTE_H
#define ENGINE_BOUNDS_LP_DELSARTE_H

#include "engine/bounds/lp/wide.h"
#include "engine/code/space.h"

/* The variables x, and the rows z = Qx. Each side numbers its own cells, from the zero weight. */
typedef enum { SIDE_X, SIDE_Z } Side;

typedef struct {
    Space space;
    int q, cells, bits;
    int grid_cells;
    int *grid_index[2];        /* by side and cell */
    int mirrored;              /* the first cells of z, which stand for two rows each */
    mpf_t *roots[2];           /* by side and cell: √v, and √(v/2) if mirrored */
    Wide *factors[MAX_BLOCKS]; /* the columns of each block's own Q */
    Wide root_two, work[2];    /* so it serves one thread at a time */
} Delsarte;

/* A solver's answer, not yet trusted: x and the multipliers of the rows, by cell. */
typedef struct {
    Wide primal, dual;
} Solution;

typedef enum { SOLVE_OPTIMAL, SOLVE_REACHED_GOAL, SOLVE_PAUSED, SOLVE_FAILED } SolveStatus;

/* log2 of the number of words in the space. */
double space_bits(const Space *space, int q);

/* Bit b of `fold` says that block b counts towards the even weight; 0 leaves it unfolded. */
void delsarte_init(Delsarte *lp, const Space *space, int q, unsigned fold, int bits);
void delsarte_clear(Delsarte *lp);

bool weight_is_even(const BlockWeight *weight, unsigned fold);

/* Sets `image` to what a unit vector of one side is on the other: a column or a row of Q. */
void delsarte_unit(Delsarte *lp, Side side, int cell, Wide *image);

/* The same for any settled vector. `image` is another one, and comes settled. */
void delsarte_apply(Delsarte *lp, Side side, const Wide *vector, Wide *image);

/* The objective value that stands for |C| = q^k. */
double delsarte_objective(const Delsarte *lp, int k);

void solution_init(Solution *solution, const Delsarte *lp);
void solution_clear(Solution *solution);

#endif
