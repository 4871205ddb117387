#include "tui/workspace/query_bounds.h"

#include "engine/base/alloc.h"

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

static void publish_points(void *context, const LpPoint *points)
{
    const Work *work = context;
    job_publish(work, CLONE(points, ((const BoundTable *)work->needs[0])->count));
}

static void *solve_lp(const Work *work)
{
    const BoundTable *table = work->needs[0];
    LpPoint *points = NEW(LpPoint, table->count);
    bool optimum = ((const BoundsInput *)work->input)->option == LP_FOR_OPTIMUM;
    lp_solve_table(points, table, &(LpOptions){optimum, work->task, publish_points, (void *)work});
    return points;
}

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
    return row;
}
