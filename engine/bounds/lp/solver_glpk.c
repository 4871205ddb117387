#include <glpk.h>
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/bounds/lp/glpk_guard.h"
#include "engine/bounds/lp/solver.h"

enum { PIVOTS_PER_SLICE = 200, PIVOTS_PER_CELL = 20 };

/* GLPK counts from 1, so row j is cell j, and the objective, row 0, is left out. */
typedef struct {
    Delsarte *lp;
    glp_prob *problem;
    int *column_of; /* by cell; 0 until it is allowed */
    int *row_numbers;
    Wide column;
    int cell;    /* whose column is being added */
    int outcome; /* of the last slice */
    int pivots;  /* on the present programme */
} GlpkSolver;

static void *create(Delsarte *lp)
{
    GlpkSolver *solver = NEW(GlpkSolver, 1);
    *solver = (GlpkSolver){
        .lp = lp, .column_of = NEW(int, lp->cells), .row_numbers = NEW(int, lp->cells)};
    for (int j = 0; j < lp->cells; j++)
        solver->row_numbers[j] = j;
    wide_init(&solver->column, lp->cells, lp->bits);
    return solver;
}

static void destroy(void *opaque)
{
    GlpkSolver *solver = opaque;
    glpk_release();
    wide_clear(&solver->column);
    free(solver->column_of);
    free(solver->row_numbers);
    free(solver);
}

/* The right side and the costs are scaled to start at 1, above GLPK's absolute tolerances. */
static void add_column(void *opaque)
{
    GlpkSolver *solver = opaque;
    int rows = solver->lp->cells - 1;
    const double *entries = solver->column.near;
    if (solver->cell == 0) {
        solver->problem = glp_create_prob();
        glp_set_obj_dir(solver->problem, GLP_MAX);
        glp_add_rows(solver->problem, rows);
        for (int j = 1; j <= rows; j++)
            glp_set_row_bnds(solver->problem, j, GLP_LO, -entries[j] / entries[0], 0);
        return;
    }
    int column = solver->column_of[solver->cell] = glp_add_cols(solver->problem, 1);
    glp_set_col_bnds(solver->problem, column, GLP_LO, 0, 0);
    glp_set_obj_coef(solver->problem, column, mpf_get_d(solver->lp->roots[SIDE_X][solver->cell]));
    glp_set_mat_col(solver->problem, column, rows, solver->row_numbers, entries);
}

static void run_slice(void *opaque)
{
    GlpkSolver *solver = opaque;
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.it_lim = PIVOTS_PER_SLICE;
    solver->outcome = glp_simplex(solver->problem, &settings);
}

static void read_solution(const GlpkSolver *solver, Solution *solution)
{
    mpf_t value;
    mpf_init(value);
    for (int cell = 1; cell < solver->lp->cells; cell++) {
        double x = solver->column_of[cell]
                       ? glp_get_col_prim(solver->problem, solver->column_of[cell])
                       : 0;
        double y = -glp_get_row_dual(solver->problem, cell);
        mpf_set_d(value, isfinite(x) ? x : 0);
        wide_set(&solution->primal, cell, value);
        mpf_set_d(value, isfinite(y) ? y : 0);
        wide_set(&solution->dual, cell, value);
    }
    mpf_clear(value);
}

static SolveStatus solve(void *opaque, const bool *allowed, double goal, Solution *solution)
{
    (void)goal;
    GlpkSolver *solver = opaque;
    int cells = solver->lp->cells;
    for (int cell = solver->problem ? 1 : 0; cell < cells; cell++) {
        if (cell > 0 && (!allowed[cell] || solver->column_of[cell]))
            continue;
        solver->cell = cell;
        delsarte_unit(solver->lp, SIDE_X, cell, &solver->column);
        if (!glpk_guarded(add_column, solver))
            return SOLVE_FAILED;
    }
    if (!glpk_guarded(run_slice, solver))
        return SOLVE_FAILED;
    if (solver->outcome == GLP_EITLIM)
        return (solver->pivots += PIVOTS_PER_SLICE) < PIVOTS_PER_CELL * cells ? SOLVE_PAUSED
                                                                              : SOLVE_FAILED;
    solver->pivots = 0;
    if (solver->outcome != 0 || glp_get_status(solver->problem) != GLP_OPT)
        return SOLVE_FAILED;
    read_solution(solver, solution);
    return SOLVE_OPTIMAL;
}

const Solver GLPK_SOLVER = {create, solve, destroy};
