/* A steepest-edge simplex that keeps less than half of its tableau.
 *
 * The unknowns are x and z = Qx, and since Q is orthogonal, either side gives the other. So
 * only the rows of one side are kept, whichever has fewer basic variables; a row or a column of the
 * other is worked out when a pivot needs it. Q also keeps lengths, so those rows give each edge's.
 */
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/random.h"
#include "engine/bounds/lp/solver.h"

/* The programme is highly degenerate. Tightening each right side and raising each cost by a random
 * share of about this size breaks the ties, and leaves both points room for rounding. */
#define PERTURBATION 0x1p-40

enum { PIVOTS_PER_CELL = 60, PIVOTS_PER_SLICE = 8, BASIC = -1 };

typedef struct {
    Side side;
    int cell;
} Variable;

/* x_0 = 1 never enters the basis, and z_0, the objective, never leaves it. */
typedef struct {
    Delsarte *lp;
    Variable *nonbasic; /* by column */
    int *column_of[2];  /* by side and cell, or BASIC */
    Side kept;
    int kept_count;
    bool backwards;  /* passes over the rows alternate, to start on what the cache still holds */
    Wide *rows;      /* by cell: how each column moves a basic variable of the kept side */
    double *squares; /* by column: the sum over those rows */
    Wide gains;      /* by column: how it moves the perturbed objective */
    Wide values[2];  /* by side and cell, in the perturbed programme */
    Wide rates[2];   /* how the entering column moves them */
    Wide spare_row, scratch, factor;
    mpf_t real, other_real;
    double tolerance;
    int pivots; /* on the present programme */
} Tableau;

static void perturb(Tableau *tableau, Wide *vector, double direction, Random *random)
{
    for (int i = 1; i < vector->length; i++) {
        wide_get(tableau->real, vector, i);
        mpf_set_d(tableau->other_real, direction * PERTURBATION * (0.5 + random_unit(random)));
        mpf_add_ui(tableau->other_real, tableau->other_real, 1);
        mpf_mul(tableau->real, tableau->real, tableau->other_real);
        wide_set(vector, i, tableau->real);
    }
}

enum { WORK_VECTORS = 8 };

static Wide *work_vector(Tableau *tableau, int index)
{
    Wide *const all[WORK_VECTORS] = {&tableau->gains,    &tableau->values[0], &tableau->values[1],
                                     &tableau->rates[0], &tableau->rates[1],  &tableau->spare_row,
                                     &tableau->scratch,  &tableau->factor};
    return all[index];
}

static void *create(Delsarte *lp)
{
    Tableau *tableau = NEW(Tableau, 1);
    *tableau = (Tableau){
        .lp = lp,
        .nonbasic = NEW(Variable, lp->cells),
        .column_of = {NEW(int, lp->cells), NEW(int, lp->cells)},
        .rows = NEW(Wide, lp->cells),
        .squares = alloc_aligned((size_t)lp->cells * sizeof(double)),
        .tolerance = exp2(-0.72 * lp->bits),
    };
    mpf_init2(tableau->real, (mp_bitcnt_t)lp->bits + 64);
    mpf_init2(tableau->other_real, (mp_bitcnt_t)lp->bits + 64);
    for (int i = 0; i < WORK_VECTORS; i++)
        wide_init(work_vector(tableau, i), lp->cells, lp->bits);
    for (int cell = 0; cell < lp->cells; cell++) {
        tableau->nonbasic[cell] = (Variable){SIDE_X, cell};
        tableau->column_of[SIDE_X][cell] = cell;
        tableau->column_of[SIDE_Z][cell] = BASIC;
    }
    Random random = {0};
    delsarte_unit(lp, SIDE_X, 0, &tableau->values[SIDE_Z]);
    delsarte_unit(lp, SIDE_Z, 0, &tableau->gains);
    perturb(tableau, &tableau->values[SIDE_Z], -1, &random);
    perturb(tableau, &tableau->gains, 1, &random);
    return tableau;
}

static void free_rows(Tableau *tableau)
{
    for (int cell = 0; cell < tableau->lp->cells; cell++)
        wide_clear(&tableau->rows[cell]);
    free(tableau->rows);
}

static void destroy(void *opaque)
{
    Tableau *tableau = opaque;
    free_rows(tableau);
    for (int i = 0; i < WORK_VECTORS; i++)
        wide_clear(work_vector(tableau, i));
    mpf_clears(tableau->real, tableau->other_real, NULL);
    free(tableau->nonbasic);
    free(tableau->column_of[SIDE_X]);
    free(tableau->column_of[SIDE_Z]);
    free(tableau->squares);
    free(tableau);
}

static int start_pass(Tableau *tableau)
{
    tableau->backwards = !tableau->backwards;
    return tableau->backwards ? -1 : 1;
}

/* The row of a basic variable on the side that is not kept. */
static void derive_row(Tableau *tableau, int cell, Wide *row)
{
    int cells = tableau->lp->cells;
    const int *column_of = tableau->column_of[tableau->kept];
    Wide *entries = &tableau->scratch;
    delsarte_unit(tableau->lp, !tableau->kept, cell, entries);
    wide_zero(row, 0, cells);
    for (int i = 0; i < cells; i++)
        if (column_of[i] != BASIC)
            wide_copy(row, column_of[i], entries, i);
    for (int step = start_pass(tableau), i = step > 0 ? 0 : cells - 1; i >= 0 && i < cells;
         i += step)
        if (column_of[i] == BASIC)
            wide_add_multiple(row, 0, &tableau->rows[i], entries, i, NULL);
}

/* The lengths of the edges are stale until the next pivot. */
static void change_sides(Tableau *tableau)
{
    int cells = tableau->lp->cells;
    Wide *rows = NEW(Wide, cells);
    for (int cell = 0; cell < cells; cell++) {
        if (tableau->column_of[!tableau->kept][cell] != BASIC)
            continue;
        wide_init(&rows[cell], cells, tableau->lp->bits);
        derive_row(tableau, cell, &rows[cell]);
    }
    free_rows(tableau);
    tableau->rows = rows;
    tableau->kept = !tableau->kept;
    tableau->kept_count = cells - tableau->kept_count;
}

static double squared_length(const Tableau *tableau, int column)
{
    return tableau->squares[column] + (tableau->nonbasic[column].side == tableau->kept);
}

/* 0 at the optimum. */
static int steepest_column(const Tableau *tableau, const bool *allowed)
{
    int best = 0;
    double best_slope = 0;
    for (int c = 1; c < tableau->lp->cells; c++) {
        double gain = tableau->gains.near[c], length = squared_length(tableau, c);
        Variable variable = tableau->nonbasic[c];
        if (gain * fabs(gain) > best_slope * length && gain > tableau->tolerance &&
            (variable.side == SIDE_Z || allowed[variable.cell])) {
            best = c;
            best_slope = gain * gain / length;
        }
    }
    return best;
}

static void find_rates(Tableau *tableau, int column)
{
    Wide *rates = &tableau->rates[tableau->kept];
    wide_zero(rates, 0, rates->length);
    for (int cell = 0; cell < rates->length; cell++)
        if (tableau->column_of[tableau->kept][cell] == BASIC)
            wide_copy(rates, cell, &tableau->rows[cell], column);
    mpf_set_ui(tableau->real, 1);
    if (tableau->nonbasic[column].side == tableau->kept)
        wide_set(rates, tableau->nonbasic[column].cell, tableau->real);
    delsarte_apply(tableau->lp, tableau->kept, rates, &tableau->rates[!tableau->kept]);
}

/* Its cell is 0 if there is none. */
static Variable blocking_variable(const Tableau *tableau, double length)
{
    double least_rate = tableau->tolerance * length, best_step = INFINITY;
    Variable best = {0};
    for (Side side = SIDE_X; side <= SIDE_Z; side++) {
        const double *values = tableau->values[side].near, *rates = tableau->rates[side].near;
        for (int cell = 1; cell < tableau->lp->cells; cell++) {
            double room = MAX(values[cell], 0) + tableau->tolerance;
            if (room < -rates[cell] * best_step && -rates[cell] > least_rate &&
                tableau->column_of[side][cell] == BASIC) {
                best = (Variable){side, cell};
                best_step = room / -rates[cell];
            }
        }
    }
    return best;
}

static void move_along_edge(Tableau *tableau, int column, Variable leaving)
{
    wide_get(tableau->real, &tableau->values[leaving.side], leaving.cell);
    wide_get(tableau->other_real, &tableau->rates[leaving.side], leaving.cell);
    mpf_div(tableau->real, tableau->real, tableau->other_real);
    mpf_neg(tableau->real, tableau->real);
    wide_set(&tableau->factor, 0, tableau->real);
    for (Side side = SIDE_X; side <= SIDE_Z; side++) {
        wide_add_multiple(&tableau->values[side], 0, &tableau->rates[side], &tableau->factor, 0,
                          NULL);
        wide_settle(&tableau->values[side], 0, tableau->lp->cells);
    }
    wide_zero(&tableau->values[leaving.side], leaving.cell, 1);
    wide_set(&tableau->values[tableau->nonbasic[column].side], tableau->nonbasic[column].cell,
             tableau->real);
}

/* Solves the leaving variable's row for the entering one, into spare_row. False at a zero pivot. */
static bool solve_row(Tableau *tableau, int column, Variable leaving)
{
    int cells = tableau->lp->cells;
    Wide *row = leaving.side == tableau->kept ? &tableau->rows[leaving.cell]
                                              : &tableau->rates[!tableau->kept];
    if (leaving.side != tableau->kept)
        derive_row(tableau, leaving.cell, row);
    wide_settle(row, 0, cells);
    wide_get(tableau->real, row, column);
    if (mpf_sgn(tableau->real) == 0)
        return false;
    mpf_ui_div(tableau->real, 1, tableau->real);
    mpf_neg(tableau->other_real, tableau->real);
    wide_set(&tableau->factor, 0, tableau->other_real);
    wide_zero(&tableau->spare_row, 0, cells);
    wide_add_multiple(&tableau->spare_row, 0, row, &tableau->factor, 0, NULL);
    wide_set(&tableau->spare_row, column, tableau->real);
    return true;
}

static void substitute(Tableau *tableau, Wide *row, int column, double *squares)
{
    wide_copy(&tableau->factor, 0, row, column);
    wide_zero(row, column, 1);
    wide_add_multiple(row, 0, &tableau->spare_row, &tableau->factor, 0, squares);
}

static void exchange(Tableau *tableau, int column, Variable leaving)
{
    int cells = tableau->lp->cells;
    Variable entering = tableau->nonbasic[column];
    tableau->nonbasic[column] = leaving;
    tableau->column_of[leaving.side][leaving.cell] = column;
    if (leaving.side == tableau->kept) {
        wide_clear(&tableau->rows[leaving.cell]);
        tableau->kept_count--;
    }
    substitute(tableau, &tableau->gains, column, NULL);
    wide_settle(&tableau->gains, 0, cells);
    ZERO(tableau->squares, cells);
    for (int step = start_pass(tableau), i = step > 0 ? 0 : cells - 1; i >= 0 && i < cells;
         i += step)
        if (tableau->column_of[tableau->kept][i] == BASIC)
            substitute(tableau, &tableau->rows[i], column, tableau->squares);
    tableau->column_of[entering.side][entering.cell] = BASIC;
    if (entering.side != tableau->kept)
        return;
    for (int c = 0; c < cells; c++)
        tableau->squares[c] += tableau->spare_row.near[c] * tableau->spare_row.near[c];
    tableau->rows[entering.cell] = tableau->spare_row;
    wide_init(&tableau->spare_row, cells, tableau->lp->bits);
    tableau->kept_count++;
}

static bool pivot(Tableau *tableau, int column)
{
    double length = sqrt(squared_length(tableau, column));
    if (tableau->kept_count > 0.54 * tableau->lp->cells)
        change_sides(tableau);
    find_rates(tableau, column);
    Variable leaving = blocking_variable(tableau, length);
    if (!leaving.cell || !isfinite(tableau->rates[leaving.side].near[leaving.cell]))
        return false;
    move_along_edge(tableau, column, leaving);
    if (!solve_row(tableau, column, leaving))
        return false;
    exchange(tableau, column, leaving);
    return true;
}

static void read_solution(Tableau *tableau, Solution *solution)
{
    wide_zero(&solution->primal, 0, tableau->lp->cells);
    wide_zero(&solution->dual, 0, tableau->lp->cells);
    for (int cell = 1; cell < tableau->lp->cells; cell++) {
        if (tableau->column_of[SIDE_X][cell] == BASIC)
            wide_copy(&solution->primal, cell, &tableau->values[SIDE_X], cell);
        if (tableau->column_of[SIDE_Z][cell] != BASIC) {
            wide_get(tableau->real, &tableau->gains, tableau->column_of[SIDE_Z][cell]);
            mpf_neg(tableau->real, tableau->real);
            wide_set(&solution->dual, cell, tableau->real);
        }
    }
}

static SolveStatus solve(void *opaque, const bool *allowed, double goal, Solution *solution)
{
    Tableau *tableau = opaque;
    for (int slice = 0; slice < PIVOTS_PER_SLICE; slice++) {
        int column = steepest_column(tableau, allowed);
        if (!column || tableau->values[SIDE_Z].near[0] >= goal) {
            read_solution(tableau, solution);
            tableau->pivots = 0;
            return column ? SOLVE_REACHED_GOAL : SOLVE_OPTIMAL;
        }
        if (++tableau->pivots > PIVOTS_PER_CELL * tableau->lp->cells || !pivot(tableau, column))
            return SOLVE_FAILED;
    }
    return SOLVE_PAUSED;
}

const Solver TABLEAU_SOLVER = {create, solve, destroy};
