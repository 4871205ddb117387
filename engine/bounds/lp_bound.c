#include "engine/bounds/lp_bound.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/lp/certificate.h"
#include "engine/lp/solver.h"
#include "engine/space/capability.h"
#include "engine/space/grid.h"

enum {
    MAX_CELLS = 1400,
    MAX_GLPK_CELLS = 100, /* past this the dense tableau is the faster */
    MAX_GLPK_BITS = 64,
    MAX_PAIR_BITS = 100,
    MAX_WIDE_CELLS = 520,
    MAX_BITS = 600,
    MAX_THREADS = 4,
    UNEVEN_CELLS = 600, /* past this a few rows take most of the time, so the cuts are finer */
};

#define TIGHT_GAP 1e-8L

/* The solvers in the order in which they are tried; a failure moves on for good. */
typedef enum { TIER_GLPK, TIER_PAIRS, TIER_PAIRS_AFRESH, TIER_WIDE, TIER_WIDER, TIER_COUNT } Tier;

typedef struct {
    const BoundTable *table;
    const LpOptions *options;
    Space space;
    int cells;
    bool *allowed;
    Tier tier;
    Delsarte lp;
    Solution solution;
    void *solver; /* NULL until a point needs it */
} Sweep;

bool lp_check_size(const Space *space, int q, Error *error)
{
    Space merged = space_merged(space);
    double bits = space_bits(space, q);
    int most = bits > MAX_PAIR_BITS ? MAX_WIDE_CELLS : MAX_CELLS;
    if (bits > MAX_BITS)
        return FAIL(error, "the LP takes spaces of up to 2^%d words; this has 2^%.0f", MAX_BITS,
                    ceil(bits));
    if (grid_cells(&merged) > most)
        return FAIL(error, "the LP takes up to %d variables; this has %.6g", most,
                    grid_cells(&merged));
    return true;
}

static const Solver *solver_of(const Sweep *sweep)
{
    return sweep->tier == TIER_GLPK ? &GLPK_SOLVER : &TABLEAU_SOLVER;
}

static void start_solver(Sweep *sweep)
{
    int bits = (int)space_bits(&sweep->space, sweep->table->q);
    int precision = sweep->tier < TIER_WIDE    ? DOUBLE_DOUBLE_BITS
                    : sweep->tier == TIER_WIDE ? bits + 96
                                               : 2 * bits + 192;
    delsarte_init(&sweep->lp, &sweep->space, sweep->table->q, precision);
    solution_init(&sweep->solution, &sweep->lp);
    sweep->solver = solver_of(sweep)->create(&sweep->lp);
}

static void stop_solver(Sweep *sweep)
{
    if (!sweep->solver)
        return;
    solver_of(sweep)->destroy(sweep->solver);
    sweep->solver = NULL;
    solution_clear(&sweep->solution);
    delsarte_clear(&sweep->lp);
}

static long double ratio_to_real(const fmpq_t ratio)
{
    return big_to_real(fmpq_numref(ratio)) / big_to_real(fmpq_denref(ratio));
}

static int ratio_floor_log(const fmpq_t ratio, int q)
{
    fmpz_t whole = {0};
    fmpz_fdiv_q(whole, fmpq_numref(ratio), fmpq_denref(ratio));
    int k = big_floor_log(whole, q);
    fmpz_clear(whole);
    return k;
}

static LpPoint check_solution(const Sweep *sweep, SolveStatus status, int closed_form)
{
    int q = sweep->table->q;
    LpPoint point = {LP_UNKNOWN, BOUND_NONE, 0};
    fmpq_t lower, upper;
    fmpq_init(lower);
    fmpq_init(upper);
    certify_lower(lower, &sweep->lp, sweep->allowed, &sweep->solution.primal);
    long double reach = ratio_to_real(lower) * (1 + TIGHT_GAP);
    if (status == SOLVE_OPTIMAL &&
        certify_upper(upper, &sweep->lp, sweep->allowed, &sweep->solution.dual)) {
        int k = MIN(ratio_floor_log(upper, q), closed_form);
        if (ratio_to_real(upper) <= reach)
            point = (LpPoint){LP_CERTIFIED, k, ratio_to_real(upper)};
        else if (!sweep->options->optimum && ratio_floor_log(lower, q) == k)
            point = (LpPoint){LP_CERTIFIED, k, 0};
    }
    if (point.proof == LP_UNKNOWN && !sweep->options->optimum && reach >= powl(q, closed_form))
        point = (LpPoint){LP_PINCHED, closed_form, 0};
    fmpq_clear(lower);
    fmpq_clear(upper);
    return point;
}

static LpPoint solve_point(Sweep *sweep, int closed_form)
{
    Task *task = sweep->options->task;
    for (; sweep->tier < TIER_COUNT && !task_cancelled(task); sweep->tier++) {
        if (!sweep->solver)
            start_solver(sweep);
        double goal = sweep->options->optimum
                          ? INFINITY
                          : delsarte_objective(&sweep->lp, closed_form) * (1 - 1e-10);
        SolveStatus status =
            solver_of(sweep)->solve(sweep->solver, sweep->allowed, goal, &sweep->solution, task);
        if (status != SOLVE_FAILED) {
            LpPoint point = check_solution(sweep, status, closed_form);
            if (point.proof != LP_UNKNOWN)
                return point;
        }
        stop_solver(sweep);
    }
    return (LpPoint){LP_UNKNOWN, BOUND_NONE, 0};
}

/* The table is cut into stretches, which the threads share. Each is solved from its last row to its
 * first. */
typedef struct {
    Sweep fresh;
    int *row_of;     /* by cell: the last row in which it is allowed */
    int *stretch_of; /* by row */
    int stretches;
    atomic_int next_stretch;
    pthread_mutex_t lock; /* over the two below */
    LpPoint *points;
    int rows_done;
} Plan;

static void publish(Plan *plan, int row, LpPoint point, bool announce)
{
    const LpOptions *options = plan->fresh.options;
    int rows = plan->fresh.table->count;
    pthread_mutex_lock(&plan->lock);
    plan->points[row] = point;
    task_report(options->task, (double)++plan->rows_done / rows);
    if (options->gained && (announce || plan->rows_done == rows))
        options->gained(options->context, plan->points);
    pthread_mutex_unlock(&plan->lock);
}

/* The LP never exceeds this. */
static int least_implied(const BoundRow *row)
{
    int least = row->k[BOUND_SINGLETON];
    for (BoundKind kind = 0; kind < BOUND_COUNT; kind++)
        if (bound_of(kind)->follows_from_lp && row->k[kind] != BOUND_NONE)
            least = MIN(least, row->k[kind]);
    return least;
}

static void solve_stretch(Plan *plan, int stretch)
{
    Sweep sweep = plan->fresh;
    const LpOptions *options = sweep.options;
    sweep.allowed = NEW(bool, sweep.cells);
    LpPoint last = {LP_UNKNOWN, BOUND_NONE, 0};
    for (int i = sweep.table->count - 1; i >= 0 && !task_cancelled(options->task); i--) {
        if (plan->stretch_of[i] != stretch)
            continue;
        bool grown = false;
        for (int cell = 1; cell < sweep.cells; cell++)
            if (plan->row_of[cell] >= i && !sweep.allowed[cell])
                grown = sweep.allowed[cell] = true;
        const BoundRow *row = &sweep.table->rows[i];
        int closed_form = least_implied(row);
        if (grown && !options->optimum && MAX(last.k, row->k[BOUND_COVERING]) >= closed_form)
            last = (LpPoint){LP_PINCHED, closed_form, 0};
        else if (grown)
            last = solve_point(&sweep, closed_form);
        publish(plan, i, last, grown);
    }
    stop_solver(&sweep);
    free(sweep.allowed);
}

static void solve_stretches(void *context)
{
    Plan *plan = context;
    for (int stretch = 0; (stretch = atomic_fetch_add(&plan->next_stretch, 1)) < plan->stretches;)
        solve_stretch(plan, stretch);
}

/* The work up to a row grows about as the cube of the number of cells that it allows. */
static void cut_stretches(Plan *plan)
{
    const Sweep *sweep = &plan->fresh;
    int rows = sweep->table->count, *gained = NEW(int, rows);
    for (int cell = 1; cell < sweep->cells; cell++) {
        BlockWeight weight = grid_weight(&sweep->space, (size_t)cell);
        plan->row_of[cell] =
            measure_of(&sweep->space, sweep->table->measure, &weight) - sweep->table->first;
        gained[plan->row_of[cell]]++;
    }
    for (int i = rows - 1, allowed = 0; i >= 0; i--) {
        allowed += gained[i];
        plan->stretch_of[i] = (int)(plan->stretches * pow((double)allowed / sweep->cells, 3));
    }
    free(gained);
}

void lp_solve_table(LpPoint *points, const BoundTable *table, const LpOptions *options)
{
    Sweep sweep = {.table = table, .options = options, .space = space_merged(&table->space)};
    sweep.cells = (int)grid_cells(&sweep.space);
    double bits = space_bits(&sweep.space, table->q);
    sweep.tier = bits > MAX_PAIR_BITS                                   ? TIER_WIDE
                 : sweep.cells > MAX_GLPK_CELLS || bits > MAX_GLPK_BITS ? TIER_PAIRS
                                                                        : TIER_GLPK;
    int threads = sweep.tier == TIER_GLPK ? 1 : MIN(parallel_width(), MAX_THREADS);
    Plan plan = {
        .fresh = sweep,
        .row_of = NEW(int, sweep.cells),
        .stretch_of = NEW(int, table->count),
        .stretches = threads > 1 && sweep.cells > UNEVEN_CELLS ? 4 * threads : threads,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .points = points,
    };
    cut_stretches(&plan);
    parallel_run(threads, solve_stretches, &plan);
    free(plan.row_of);
    free(plan.stretch_of);
}

const Bound LP_BOUND = {.fill = NULL};
