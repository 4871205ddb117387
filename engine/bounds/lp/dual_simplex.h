/* Looks for a point with every variable and every linear form inside its own interval, by the dual
 * simplex method on a dense tableau of doubles. Nothing that it returns is trusted.
 *
 * GLPK takes some twenty times as long over these wholly dense rows. */
#ifndef ENGINE_BOUNDS_LP_DUAL_SIMPLEX_H
#define ENGINE_BOUNDS_LP_DUAL_SIMPLEX_H

#include <stdint.h>

#include "engine/base/task.h"

/* Items are numbered: first the variables, then the forms. */
typedef struct {
    int variables, forms;
    double *tableau;    /* a row for each form; the caller fills it before the first solve */
    double *low, *high; /* by item; the caller may change them between solves */
    double *values;     /* by item, after SIMPLEX_FEASIBLE */
    double *conflict;   /* by form, after SIMPLEX_INFEASIBLE: a combination that cannot be met */
    int *basic, *free;  /* the item of each row, and of each column */
    double *costs, *norms;
} Simplex;

typedef enum { SIMPLEX_FEASIBLE, SIMPLEX_INFEASIBLE, SIMPLEX_GAVE_UP } SimplexEnd;

void simplex_init(Simplex *simplex, int variables, int forms);
void simplex_clear(Simplex *simplex);

/* Starts from the last basis. Takes the entries that it updates from *work, and gives up at 0. */
SimplexEnd simplex_solve(Simplex *simplex, int64_t *work, Task *task);

#endif
