#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/random.h"
#include "engine/lp/solver.h"

/* The programme is highly degenerate. Tightening each right side and raising each cost by a random
 * share of about this size breaks the ties, and leaves both points room for rounding. */
#define PERTURBATION 0x1p-40

enum { PIVOTS_PER_CELL = 60 };

/* A variable is named by its cell: positive for x_i, negative for the slack of row j. Row 0 holds
 * the objective and column 0 the constants; each other row gives its basic variable. */
typedef struct {
    const Delsarte *lp;
    Wide *columns;
    double *squares; /* the squared length of each column */
    int column_count;
    int *row_variable, *column_variable;
    bool *added;
    Wide scratch, factor;
    mpf_t real, share;
    double tolerance;
    Random random;
} Tableau;

static void perturb(Tableau *tableau, Wide *column, int row, double direction)
{
    wide_get(tableau->real, column, row);
    mpf_set_d(tableau->share, direction * PERTURBATION * (0.5 + random_unit(&tableau->random)));
    mpf_add_ui(tableau->share, tableau->share, 1);
    mpf_mul(tableau->real, tableau->real, tableau->share);
    wide_set(column, row, tableau->real);
}

static void *create(const Delsarte *lp)
{
    Tableau *tableau = NEW(Tableau, 1);
    *tableau = (Tableau){
        .lp = lp,
        .columns = NEW(Wide, lp->cells),
        .squares = NEW(double, lp->cells),
        .column_count = 1,
        .row_variable = NEW(int, lp->cells),
        .column_variable = NEW(int, lp->cells),
        .added = NEW(bool, lp->cells),
        .tolerance = exp2(-0.72 * lp->bits),
    };
    mpf_init2(tableau->real, (mp_bitcnt_t)lp->bits + 64);
    mpf_init2(tableau->share, 128);
    wide_init(&tableau->scratch, lp->cells, lp->bits);
    wide_init(&tableau->factor, 1, lp->bits);
    wide_init(&tableau->columns[0], lp->cells, lp->bits);
    delsarte_column(lp, 0, &tableau->columns[0]);
    for (int j = 1; j < lp->cells; j++) {
        tableau->row_variable[j] = -j;
        perturb(tableau, &tableau->columns[0], j, -1);
    }
    return tableau;
}

static void destroy(void *opaque)
{
    Tableau *tableau = opaque;
    for (int c = 0; c < tableau->column_count; c++)
        wide_clear(&tableau->columns[c]);
    wide_clear(&tableau->scratch);
    wide_clear(&tableau->factor);
    mpf_clears(tableau->real, tableau->share, NULL);
    free(tableau->columns);
    free(tableau->squares);
    free(tableau->row_variable);
    free(tableau->column_variable);
    free(tableau->added);
    free(tableau);
}

/* A new variable moves each slack by its entry of Q. The tableau already says what a move of a
 * non-basic slack does to the basic variables. */
static void add_variable(Tableau *tableau, int cell)
{
    int rows = tableau->lp->cells, added = tableau->column_count++;
    Wide *column = &tableau->columns[added], *entries = &tableau->scratch;
    wide_init(column, rows, tableau->lp->bits);
    delsarte_column(tableau->lp, cell, entries);
    perturb(tableau, entries, 0, 1);
    for (int j = 0; j < rows; j++)
        wide_negate_into(entries, j, entries, j);
    for (int row = 0; row < rows; row++)
        if (tableau->row_variable[row] <= 0)
            wide_negate_into(column, row, entries, -tableau->row_variable[row]);
    tableau->squares[added] = 1;
    for (int c = 1; c < added; c++)
        if (tableau->column_variable[c] < 0)
            tableau->squares[added] = wide_add_multiple(column, 0, &tableau->columns[c], rows,
                                                        entries, -tableau->column_variable[c]);
    wide_settle(column, 0, rows);
    tableau->column_variable[added] = cell;
    tableau->added[cell] = true;
}

static int steepest_column(const Tableau *tableau)
{
    int best = 0;
    double best_slope = 0;
    for (int c = 1; c < tableau->column_count; c++) {
        double gain = tableau->columns[c].near[0];
        if (gain > tableau->tolerance && gain * gain > best_slope * (1 + tableau->squares[c])) {
            best = c;
            best_slope = gain * gain / (1 + tableau->squares[c]);
        }
    }
    return best;
}

static int blocking_row(const Tableau *tableau, int column)
{
    const double *values = tableau->columns[0].near, *rates = tableau->columns[column].near;
    double least_rate = tableau->tolerance * sqrt(1 + tableau->squares[column]),
           best_step = INFINITY;
    int best = 0;
    for (int row = 1; row < tableau->lp->cells; row++) {
        if (rates[row] >= -least_rate)
            continue;
        double step = (MAX(values[row], 0) + tableau->tolerance) / -rates[row];
        if (step < best_step) {
            best = row;
            best_step = step;
        }
    }
    return best;
}

static void pivot(Tableau *tableau, int row, int column)
{
    int rows = tableau->lp->cells;
    Wide old = tableau->columns[column], *fresh = &tableau->columns[column];
    *fresh = tableau->scratch;
    tableau->scratch = old;
    wide_get(tableau->real, &old, row);
    mpf_ui_div(tableau->real, 1, tableau->real);
    wide_set(&tableau->factor, 0, tableau->real);
    wide_zero(fresh, 0, rows);
    tableau->squares[column] = wide_add_multiple(fresh, 0, &old, rows, &tableau->factor, 0);
    wide_set(fresh, row, tableau->real);
    tableau->squares[column] += fresh->near[row] * fresh->near[row];

    for (int c = 0; c < tableau->column_count; c++) {
        Wide *other = &tableau->columns[c];
        if (c == column || other->near[row] == 0)
            continue;
        wide_negate_into(&tableau->factor, 0, other, row);
        wide_zero(other, row, 1);
        tableau->squares[c] = wide_add_multiple(other, 0, fresh, rows, &tableau->factor, 0);
        wide_settle(other, 0, c ? 1 : rows);
    }
    int leaving = tableau->row_variable[row];
    tableau->row_variable[row] = tableau->column_variable[column];
    tableau->column_variable[column] = leaving;
}

static void read_solution(Tableau *tableau, Solution *solution)
{
    int cells = tableau->lp->cells;
    wide_zero(&solution->primal, 0, cells);
    wide_zero(&solution->dual, 0, cells);
    for (int row = 1; row < cells; row++) {
        if (tableau->row_variable[row] > 0) {
            wide_get(tableau->real, &tableau->columns[0], row);
            wide_set(&solution->primal, tableau->row_variable[row], tableau->real);
        }
    }
    for (int c = 1; c < tableau->column_count; c++)
        if (tableau->column_variable[c] < 0)
            wide_negate_into(&solution->dual, -tableau->column_variable[c], &tableau->columns[c],
                             0);
}

static SolveStatus solve(void *opaque, const bool *allowed, double goal, Solution *solution,
                         Task *task)
{
    Tableau *tableau = opaque;
    int cells = tableau->lp->cells;
    for (int cell = 1; cell < cells && !task_cancelled(task); cell++)
        if (allowed[cell] && !tableau->added[cell])
            add_variable(tableau, cell);
    for (int pivots = 0; pivots < PIVOTS_PER_CELL * cells && !task_cancelled(task); pivots++) {
        int column = steepest_column(tableau);
        if (!column || tableau->columns[0].near[0] >= goal) {
            read_solution(tableau, solution);
            return column ? SOLVE_REACHED_GOAL : SOLVE_OPTIMAL;
        }
        wide_settle(&tableau->columns[column], 0, cells);
        int row = blocking_row(tableau, column);
        if (!row || !isfinite(tableau->squares[column]))
            break;
        pivot(tableau, row, column);
    }
    return SOLVE_FAILED;
}

const Solver TABLEAU_SOLVER = {create, solve, destroy};
