/* The rows of each form are cut into stretches, which the threads share. A stretch is solved from
 * its last row to its first. Between pivots a thread turns to the row in focus, if nobody has. */
#include "engine/bounds/lp_bound.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/code/grid.h"

enum {
    MAX_THREADS = 4,
    UNEVEN_CELLS = 600, /* past this a few rows take most of the time, so the cuts are finer */
};

typedef struct {
    FormKind form;
    int stretch;
    bool claimed; /* a thread is on it, or has been */
} RowPlan;

typedef struct {
    const BoundTable *table;
    const LpOptions *options;
    Form forms[FORM_COUNT];
    bool small; /* so quick that nothing is worth doing out of turn */
    int cuts;   /* stretches to a form */
    atomic_int next_stretch;
    pthread_mutex_t lock; /* over those below */
    RowPlan *rows;
    LpPoint *points;
    int rows_done;
    double announced_at;
} Plan;

typedef struct {
    Plan *plan;
    int row;
} Errand;

#define ANNOUNCING_PAUSE 0.01 /* seconds; the listener copies every point */

static void publish(Plan *plan, int row, LpPoint point, bool urgent)
{
    const LpOptions *options = plan->options;
    int rows = plan->table->count;
    pthread_mutex_lock(&plan->lock);
    if (point.proof != LP_UNKNOWN && plan->points[row].proof == LP_UNKNOWN) {
        plan->points[row] = point;
        task_report(options->task, (double)++plan->rows_done / rows);
    }
    if (options->gained && (urgent || plan->rows_done == rows ||
                            clock_seconds() > plan->announced_at + ANNOUNCING_PAUSE)) {
        options->gained(options->context, plan->points);
        plan->announced_at = clock_seconds();
    }
    pthread_mutex_unlock(&plan->lock);
}

static bool is_known(Plan *plan, int row)
{
    pthread_mutex_lock(&plan->lock);
    bool known = plan->points[row].proof != LP_UNKNOWN;
    pthread_mutex_unlock(&plan->lock);
    return known;
}

/* Returns whether the row was free. */
static bool set_claim(Plan *plan, int row, bool claimed)
{
    pthread_mutex_lock(&plan->lock);
    bool was_free = !plan->rows[row].claimed;
    plan->rows[row].claimed = claimed;
    pthread_mutex_unlock(&plan->lock);
    return was_free;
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

/* Whether a code, or the LP of one of the next rows, meets the closed form. Over a large field a
 * Reed-Solomon code does. None is built beside a row where the LP stays far below. */
static bool is_settled(Plan *plan, int row, int closed_form)
{
    const BoundTable *table = plan->table;
    int reached = table->rows[row].k[BOUND_COVERING], gap = 0;
    pthread_mutex_lock(&plan->lock);
    for (int later = MIN(row + 2, table->count - 1); later > row; later--) {
        if (plan->points[later].proof != LP_UNKNOWN) {
            reached = MAX(reached, plan->points[later].k);
            gap = least_implied(&table->rows[later]) - plan->points[later].k;
        }
    }
    pthread_mutex_unlock(&plan->lock);
    const LpOptions *options = plan->options;
    return reached >= closed_form || space_length(&table->space) <= table->q + 1 ||
           (options->built && !plan->small && gap <= 1 &&
            options->built(options->context, table->first + row) >= closed_form);
}

static LpPoint solve_row(LpSweep *sweep, Errand *errand, bool (*pause)(void *errand))
{
    Plan *plan = errand->plan;
    LpQuestion question = {plan->table->first + errand->row,
                           least_implied(&plan->table->rows[errand->row]), plan->options->optimum,
                           pause, errand};
    if (!question.optimum && is_settled(plan, errand->row, question.closed_form))
        return (LpPoint){LP_PINCHED, question.closed_form, 0};
    return lp_sweep_solve(sweep, &question);
}

/* -1 if there is none. */
static int row_in_focus(const Plan *plan)
{
    int value = plan->options->focus && !plan->small ? *plan->options->focus : -1;
    return bound_table_row(plan->table, value) ? value - plan->table->first : -1;
}

static bool stays_in_focus(void *context)
{
    const Errand *errand = context;
    return row_in_focus(errand->plan) == errand->row && !is_known(errand->plan, errand->row) &&
           !task_cancelled(errand->plan->options->task);
}

static void solve_focus(Plan *plan)
{
    Errand errand = {plan, row_in_focus(plan)};
    if (errand.row < 0 || !set_claim(plan, errand.row, true))
        return;
    LpSweep *sweep = lp_sweep_new(&plan->forms[plan->rows[errand.row].form], plan->table->q);
    LpPoint point = solve_row(sweep, &errand, stays_in_focus);
    lp_sweep_free(sweep);
    if (point.proof != LP_UNKNOWN)
        publish(plan, errand.row, point, true);
    else if (row_in_focus(plan) != errand.row)
        set_claim(plan, errand.row, false);
}

static bool heed_focus(void *context)
{
    const Errand *errand = context;
    solve_focus(errand->plan);
    return !task_cancelled(errand->plan->options->task);
}

static void solve_stretch(Plan *plan, FormKind form, int stretch)
{
    LpSweep *sweep = lp_sweep_new(&plan->forms[form], plan->table->q);
    for (Errand errand = {plan, plan->table->count - 1};
         errand.row >= 0 && !task_cancelled(plan->options->task); errand.row--) {
        if (plan->rows[errand.row].form != form || plan->rows[errand.row].stretch != stretch ||
            is_known(plan, errand.row))
            continue;
        set_claim(plan, errand.row, true);
        LpPoint point = solve_row(sweep, &errand, heed_focus);
        publish(plan, errand.row, point, errand.row == row_in_focus(plan));
    }
    lp_sweep_free(sweep);
}

static void solve_stretches(void *context)
{
    Plan *plan = context;
    solve_focus(plan);
    for (int next = 0; (next = plan->next_stretch++) < plan->cuts * FORM_COUNT;)
        solve_stretch(plan, (FormKind)(next % FORM_COUNT), next / FORM_COUNT);
}

/* Returns the number of forms in use. Each row takes the first that holds, unless one serves all.
 */
static int choose_forms(Plan *plan)
{
    const BoundTable *table = plan->table;
    int holding[FORM_COUNT] = {0};
    unsigned used = 0;
    for (int row = 0; row < table->count; row++)
        for (FormKind form = 0; form < FORM_COUNT; form++)
            holding[form] += plan->forms[form].holds[table->first + row];
    for (int row = 0; row < table->count; row++) {
        FormKind form = holding[FORM_EXTENDED] == table->count ? FORM_EXTENDED : FORM_EVEN;
        while (!plan->forms[form].holds[table->first + row])
            form++;
        plan->rows[row].form = form;
        used |= 1U << form;
    }
    return __builtin_popcount(used);
}

/* The work up to a row grows about as the cube of the number of cells that it allows. */
static void cut_stretches(Plan *plan, int cells)
{
    const BoundTable *table = plan->table;
    int *gained = NEW(int, table->count);
    for (int cell = 1; cell < cells; cell++)
        gained[plan->forms[FORM_PLAIN].reach[cell] - table->first]++;
    for (int row = table->count - 1, allowed = 0; row >= 0; row--) {
        allowed += gained[row];
        plan->rows[row].stretch = (int)(plan->cuts * pow((double)allowed / cells, 3));
    }
    free(gained);
}

void lp_solve_table(LpPoint *points, const BoundTable *table, const LpOptions *options)
{
    Space space = space_merged(&table->space);
    bool small = lp_sweep_is_small(&space, table->q);
    Plan plan = {.table = table,
                 .options = options,
                 .small = small,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .rows = NEW(RowPlan, table->count),
                 .points = points};
    for (FormKind form = 0; form < FORM_COUNT; form++)
        plan.forms[form] = form_new(form, &space, table->q, table->measure);
    int cells = (int)grid_cells(&space), threads = small ? 1 : MIN(parallel_width(), MAX_THREADS);
    int forms = choose_forms(&plan);
    bool uneven = (table->q == 2 ? cells / 2 : cells) > UNEVEN_CELLS;
    int stretches = threads > 1 && uneven ? 4 * threads : threads;
    plan.cuts = (stretches + forms - 1) / forms;
    cut_stretches(&plan, cells);
    parallel_run(threads, solve_stretches, &plan);
    for (FormKind form = 0; form < FORM_COUNT; form++)
        form_clear(&plan.forms[form]);
    free(plan.rows);
}

const Bound LP_BOUND = {.fill = NULL};
