#include "engine/bounds/lp/exact_programme.h"

#include <glpk.h>
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/bounds/lp/glpk_guard.h"

enum { MAX_BRANCHES = 300, MAX_PIVOTS = 2000 };

typedef struct {
    const Programme *programme;
    glp_prob *problem;
    bool broken; /* GLPK has failed, and only the caps bound the sum */
    Counts low, high;
    int *indices;
    double *entries;
    double *x, *y; /* of the last solve */
    fmpz_t best;
    int branches;
    Task *task;
} Solver;

void programme_init(Programme *programme, int variables)
{
    *programme = (Programme){.variables = variables, .caps = counts_new(variables)};
}

void programme_clear(Programme *programme)
{
    for (size_t i = 0; i < programme->row_count; i++)
        _fmpq_vec_clear(programme->rows[i], programme->variables + 1);
    free(programme->rows);
    counts_clear(&programme->caps);
}

fmpq *programme_add_row(Programme *programme)
{
    RESERVE(programme->rows, programme->capacity, programme->row_count + 1);
    return programme->rows[programme->row_count++] = _fmpq_vec_init(programme->variables + 1);
}

static double to_double(const fmpq_t value)
{
    return fmpz_get_d(fmpq_numref(value)) / fmpz_get_d(fmpq_denref(value));
}

static void load(void *context)
{
    Solver *solver = context;
    const Programme *programme = solver->programme;
    solver->problem = glp_create_prob();
    glp_set_obj_dir(solver->problem, GLP_MAX);
    glp_add_cols(solver->problem, programme->variables);
    for (int j = 1; j <= programme->variables; j++)
        glp_set_obj_coef(solver->problem, j, 1);
    for (size_t i = 0; i < programme->row_count; i++) {
        int row = glp_add_rows(solver->problem, 1), used = 0;
        for (int j = 0; j < programme->variables; j++) {
            if (!fmpq_is_zero(&programme->rows[i][j])) {
                solver->indices[++used] = j + 1;
                solver->entries[used] = to_double(&programme->rows[i][j]);
            }
        }
        glp_set_mat_row(solver->problem, row, used, solver->indices, solver->entries);
        glp_set_row_bnds(solver->problem, row, GLP_UP, 0,
                         to_double(&programme->rows[i][programme->variables]));
    }
}

static void relax(void *context)
{
    Solver *solver = context;
    for (int j = 0; j < solver->programme->variables; j++) {
        double low = fmpz_get_d(solver->low.at + j), high = fmpz_get_d(solver->high.at + j);
        glp_set_col_bnds(solver->problem, j + 1, low < high ? GLP_DB : GLP_FX, low, high);
    }
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.meth = solver->branches ? GLP_DUALP : GLP_PRIMAL;
    settings.it_lim = MAX_PIVOTS;
    glp_simplex(solver->problem, &settings);
    for (int j = 0; j < solver->programme->variables; j++)
        solver->x[j] = glp_get_col_prim(solver->problem, j + 1);
    for (size_t i = 0; i < solver->programme->row_count; i++)
        solver->y[i] = glp_get_row_dual(solver->problem, (int)i + 1);
}

/* For any y >= 0, Σ x <= y · limits + Σ_j (1 - y · column j) x_j, taken at the better end of x_j.
 */
static void prove_bound(fmpz_t bound, Solver *solver)
{
    const Programme *programme = solver->programme;
    int n = programme->variables;
    solver->broken = solver->broken || !glpk_guarded(relax, solver);
    fmpq *sums = _fmpq_vec_init(n + 2), *total = &sums[n], *factor = &sums[n + 1];
    mpq_t multiplier;
    mpq_init(multiplier);
    for (size_t i = 0; i < programme->row_count && !solver->broken; i++) {
        if (!(solver->y[i] > 0) || !isfinite(solver->y[i]))
            continue;
        mpq_set_d(multiplier, solver->y[i]);
        fmpq_set_mpq(factor, multiplier);
        for (int j = 0; j <= n; j++)
            if (!fmpq_is_zero(&programme->rows[i][j]))
                fmpq_addmul(&sums[j], factor, &programme->rows[i][j]);
    }
    for (int j = 0; j < n; j++) {
        fmpq_sub_si(factor, &sums[j], 1);
        fmpq_mul_fmpz(factor, factor,
                      (fmpq_sgn(factor) < 0 ? solver->high.at : solver->low.at) + j);
        fmpq_sub(total, total, factor);
    }
    fmpz_fdiv_q(bound, fmpq_numref(total), fmpq_denref(total));
    mpq_clear(multiplier);
    _fmpq_vec_clear(sums, n + 2);
}

static bool is_feasible(const Programme *programme, const Counts *point)
{
    fmpq *work = _fmpq_vec_init(2);
    bool feasible = true;
    for (size_t i = 0; feasible && i < programme->row_count; i++) {
        fmpq_zero(work);
        for (int j = 0; j < programme->variables; j++) {
            if (fmpq_is_zero(&programme->rows[i][j]) || fmpz_is_zero(point->at + j))
                continue;
            fmpq_mul_fmpz(work + 1, &programme->rows[i][j], point->at + j);
            fmpq_add(work, work, work + 1);
        }
        feasible = fmpq_cmp(work, &programme->rows[i][programme->variables]) <= 0;
    }
    _fmpq_vec_clear(work, 2);
    return feasible;
}

/* Rounds the last solution down, keeps it if it is a record, and returns the variable to branch
 * on, or -1. Small variables have the large coefficients, so they go first. */
static int round_down(Solver *solver, fmpz_t split)
{
    Counts point = counts_new(solver->programme->variables);
    fmpz_t sum = {0};
    int chosen = -1;
    for (int j = 0; j < point.length; j++) {
        fmpz_set_d(point.at + j, isfinite(solver->x[j]) ? floor(fmax(solver->x[j], 0) + 1e-7) : 0);
        if (fmpz_cmp(point.at + j, solver->high.at + j) > 0)
            fmpz_set(point.at + j, solver->high.at + j);
        fmpz_add(sum, sum, point.at + j);
        bool splits = fmpz_cmp(point.at + j, solver->low.at + j) >= 0 &&
                      fmpz_cmp(point.at + j, solver->high.at + j) < 0;
        if (splits && solver->x[j] - fmpz_get_d(point.at + j) > 1e-7 &&
            (chosen < 0 || solver->x[j] < solver->x[chosen]))
            chosen = j;
    }
    if (fmpz_cmp(sum, solver->best) > 0 && is_feasible(solver->programme, &point))
        fmpz_set(solver->best, sum);
    if (chosen >= 0)
        fmpz_set(split, point.at + chosen);
    fmpz_clear(sum);
    counts_clear(&point);
    return chosen;
}

/* Returns whether it has shown that no point in the present box beats solver->best. */
static bool branch(Solver *solver, fmpz_t bound)
{
    prove_bound(bound, solver);
    fmpz_t split = {0}, inner = {0};
    int j = solver->broken ? -1 : round_down(solver, split);
    bool settled = fmpz_cmp(bound, solver->best) <= 0;
    if (!settled && j >= 0 && ++solver->branches <= MAX_BRANCHES && !task_cancelled(solver->task)) {
        fmpz_swap(solver->high.at + j, split);
        settled = branch(solver, inner);
        fmpz_swap(solver->high.at + j, split);
        fmpz_add_ui(split, split, 1);
        fmpz_swap(solver->low.at + j, split);
        /* No entry is negative, so a box is empty when its least corner is infeasible. */
        settled =
            settled && (fmpz_cmp(bound, solver->best) <= 0 ||
                        !is_feasible(solver->programme, &solver->low) || branch(solver, inner));
        fmpz_swap(solver->low.at + j, split);
    }
    fmpz_clear(split);
    fmpz_clear(inner);
    return settled || fmpz_cmp(bound, solver->best) <= 0;
}

static bool solve(fmpz_t bound, const Programme *programme, bool integer, Task *task)
{
    int n = programme->variables;
    Solver solver = {.programme = programme,
                     .low = counts_new(n),
                     .high = counts_new(n),
                     .indices = NEW(int, n + 1),
                     .entries = NEW(double, n + 1),
                     .x = NEW(double, n),
                     .y = NEW(double, programme->row_count),
                     .task = task};
    _fmpz_vec_set(solver.high.at, programme->caps.at, n);
    solver.broken = n == 0 || programme->row_count == 0 || !glpk_guarded(load, &solver);
    bool optimal = integer && branch(&solver, bound);
    if (!integer)
        prove_bound(bound, &solver);
    else if (optimal)
        fmpz_set(bound, solver.best);
    glpk_release();
    fmpz_clear(solver.best);
    counts_clear(&solver.low);
    counts_clear(&solver.high);
    free(solver.indices);
    free(solver.entries);
    free(solver.x);
    free(solver.y);
    return optimal;
}

void programme_relaxed_bound(fmpz_t bound, const Programme *programme)
{
    solve(bound, programme, false, NULL);
}

bool programme_integer_bound(fmpz_t bound, const Programme *programme, Task *task)
{
    return solve(bound, programme, true, task);
}
