#include "tui/workspace/query_bounds.h"

#include "engine/base/alloc.h"
#include "engine/families/concatenation/design.h"

typedef struct {
    Space space;
    int q, option; /* the Measure of a table, the LpDepth, or the modulus */
} BoundsInput;

static void *make_table(const Work *work)
{
    const BoundsInput *input = work->input;
    BoundTable table;
    return bound_table_init(&table, &input->space, input->q, (Measure)input->option, work->task,
                            work->error)
               ? CLONE(&table, 1)
               : NULL;
}

static void destroy_table(void *table)
{
    bound_table_clear(table);
    free(table);
}

static size_t measure_table(const void *opaque)
{
    const BoundTable *table = opaque;
    return (size_t)table->count * (sizeof(BoundRow) + sizeof(LpPoint)) +
           counts_bytes(&table->balls) + counts_bytes(&table->difference_sets);
}

/* By measure. It only orders the work, so it is no part of a job's input. */
static atomic_int focus[2] = {-1, -1};

void bounds_focus(Measure measure, int value)
{
    focus[measure] = value;
}

typedef struct {
    const Work *work;
    const BoundTable *table;
    pthread_mutex_t lock; /* over making the two below, which waits for their first use */
    Field *field;
    Stock stock;
} LpJob;

static void publish_points(void *context, const LpPoint *points)
{
    const LpJob *job = context;
    job_publish(job->work, CLONE(points, job->table->count));
}

static int concatenated_dimension(void *context, int value)
{
    LpJob *job = context;
    pthread_mutex_lock(&job->lock);
    if (!job->field) {
        job->field = field_new(job->table->q, 0, NULL);
        stock_init(&job->stock, job->field, &job->table->space, job->work->task);
    }
    pthread_mutex_unlock(&job->lock);
    Design design;
    return design_search(&design, &job->stock, job->table->measure, value, job->work->task);
}

static void lp_job_clear(LpJob *job)
{
    if (job->field)
        stock_clear(&job->stock);
    free(job->field);
}

static void *solve_lp(const Work *work)
{
    LpJob job = {work, work->needs[0], PTHREAD_MUTEX_INITIALIZER};
    LpPoint *points = NEW(LpPoint, job.table->count);
    bool optimum = ((const BoundsInput *)work->input)->option == LP_FOR_OPTIMUM;
    lp_solve_table(points, job.table,
                   &(LpOptions){optimum, work->task, publish_points, &job,
                                &focus[job.table->measure], concatenated_dimension});
    lp_job_clear(&job);
    return points;
}

static void publish_linear(void *context, const LinearPoint *points)
{
    const LpJob *job = context;
    job_publish(job->work, CLONE(points, job->table->count));
}

static void *solve_linear(const Work *work)
{
    LpJob job = {work, work->needs[0], PTHREAD_MUTEX_INITIALIZER};
    LinearPoint *points = NEW(LinearPoint, job.table->count);
    linear_solve_table(points, job.table,
                       &(LinearOptions){work->task, concatenated_dimension, publish_linear, &job});
    lp_job_clear(&job);
    return points;
}

static const JobKind LINEAR = {"bounds for linear codes", sizeof(BoundsInput), solve_linear, free,
                               NULL};
static const JobKind TABLE = {"counting balls", sizeof(BoundsInput), make_table, destroy_table,
                              measure_table};
static const JobKind LP = {"LP bound", sizeof(BoundsInput), solve_lp, free, NULL};

static void publish_reaches(void *context, const Reach *reaches)
{
    const Work *work = context;
    job_publish(work, CLONE(reaches, ((const BoundTable *)work->needs[0])->count));
}

static void *survey(const Work *work)
{
    const BoundTable *table = work->needs[0];
    Field *field = field_new(table->q, ((const BoundsInput *)work->input)->option, NULL);
    Reach *reaches = NEW(Reach, table->count);
    best_reaches(reaches, field, table, &(ReachOptions){work->task, publish_reaches, (void *)work});
    free(field);
    return reaches;
}

static Shared *ask_table(Query *query, Measure measure)
{
    const State *state = query->state;
    if (!state_check_space(state, &query->error))
        return NULL;
    return query_ask_whole(
        query, &(Question){&TABLE, &(BoundsInput){state->space, state->q, (int)measure}, {NULL}});
}

const Reach *ask_reaches(Query *query, Measure measure)
{
    static const JobKind kind = {"searching for codes", sizeof(BoundsInput), survey, free, NULL};
    Shared *table = ask_table(query, measure);
    if (table && ((const BoundTable *)shared_value(table))->count > MAX_SURVEYED_ROWS)
        error_set(&query->error, "the search takes up to %d values of %s", MAX_SURVEYED_ROWS,
                  measure_name(measure));
    else if (table)
        return shared_value(query_ask(
            query, &(Question){&kind, &(BoundsInput){.option = query->state->modulus}, {table}}));
    return NULL;
}

bool ask_bounds(Query *query, Measure measure, LpDepth depth, Bounds *bounds)
{
    const State *state = query->state;
    *bounds = (Bounds){0};
    Shared *table = ask_table(query, measure);
    bounds->table = shared_value(table);
    if (table && depth != LP_NOT_NEEDED && lp_check_size(&state->space, state->q, &bounds->no_lp)) {
        Query own = query_aside(query);
        bounds->lp = shared_value(
            query_ask(&own, &(Question){&LP, &(BoundsInput){.option = (int)depth}, {table}}));
        bounds->lp_running = own.pending;
        bounds->no_lp = own.error;
    }
    if (table && depth != LP_NOT_NEEDED && linear_check_size(&state->space, &bounds->no_linear)) {
        Query own = query_aside(query);
        bounds->linear = shared_value(
            query_ask(&own, &(Question){&LINEAR, &(BoundsInput){.option = 0}, {table}}));
        bounds->lp_running |= own.pending;
        bounds->no_linear = own.error;
    }
    return table != NULL;
}

BoundRow bounds_row(const Bounds *bounds, int value)
{
    const BoundRow *found = bounds->table ? bound_table_row(bounds->table, value) : NULL;
    BoundRow row;
    for (BoundKind kind = 0; kind < BOUND_COUNT; kind++)
        row.k[kind] = found ? found->k[kind] : BOUND_NONE;
    if (found && bounds->lp && bounds->lp[value - bounds->table->first].proof != LP_UNKNOWN)
        row.k[BOUND_LP] = bounds->lp[value - bounds->table->first].k;
    int linear = found && bounds->linear ? bounds->linear[value - bounds->table->first].k : 0;
    if (linear) /* its own programme may have run out of work before the LP's bound */
        row.k[BOUND_LINEAR] = row.k[BOUND_LP] == BOUND_NONE ? linear : MIN(linear, row.k[BOUND_LP]);
    return row;
}

bool bounds_awaited(const Bounds *bounds, int value)
{
    BoundRow row = bounds_row(bounds, value);
    return bounds->lp_running &&
           ((row.k[BOUND_LP] == BOUND_NONE && !*bounds->no_lp.message) ||
            (row.k[BOUND_LINEAR] == BOUND_NONE && !*bounds->no_linear.message));
}
