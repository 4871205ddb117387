/* Delsarte's programme for a least d or t, in the smallest form that has the same optimum.
 *
 * In a binary space, a position of least λ can be made a parity check on the blocks of odd λ, or a
 * new such position added. Where that keeps every allowed word allowed, only even words remain and
 * the programme folds (delsarte.h). Both maps are additive, so they also take a feasible point to a
 * feasible point of the same value; the way back is to do nothing, or to puncture. */
#ifndef ENGINE_BOUNDS_LP_FORM_H
#define ENGINE_BOUNDS_LP_FORM_H

#include "engine/code/space.h"

typedef enum { FORM_EVEN, FORM_EXTENDED, FORM_PLAIN, FORM_COUNT } FormKind;

typedef struct {
    Space space;
    unsigned fold;
    int *reach; /* by index in the grid: the greatest d or t that allows a cell, else -1 */
    bool *
        holds; /* by d or t, from 0 to the greatest: whether it has the optimum of the plain form */
} Form;

/* `space` is merged. The caller clears it. */
Form form_new(FormKind kind, const Space *space, int q, Measure measure);
void form_clear(Form *form);

#endif
