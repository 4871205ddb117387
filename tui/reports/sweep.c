/* The `sweep` report: figures of the code as a parameter moves. */
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/channel/channel.h"
#include "engine/code/capability.h"
#include "engine/code/grid.h"
#include "tui/language/call.h"
#include "tui/language/script.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_weights.h"

enum {
    MAX_POINTS = 64,
    MAX_WAITING = 2,
    MAX_LP_CELLS = 130,
    MAX_SUBCODE_ENTRIES = 4096,
    MAX_TAIL_WORK = 50000
};

typedef enum { OVER_LAMBDA, OVER_LENGTH, OVER_BOUNDARY, OVER_RHO, OVER_Q, OVER_K } Swept;

static const char *const SWEPT_NAMES[] = {"lambda", "length", "boundary", "rho", "q", "k", NULL};

typedef struct {
    Swept swept;
    int block;   /* or, for k, the index of the recipe's parameter */
    bool held;   /* the present code stays, as a matrix */
    Matrix rows; /* for k of a code that has no number: its subcodes are swept */
    int count;
    double values[MAX_POINTS], present;
} Sweep;

static bool find_parameter(Call *call, Sweep *sweep)
{
    const Source *source = &call->state.source;
    for (int i = 0; source->kind == SOURCE_RECIPE && source->recipe.family->parameters[i].name;
         i++) {
        sweep->block = i;
        if (source->recipe.family->parameters[i].kind == PARAMETER_NUMBER)
            return true;
    }
    if (!ask_matrix(&call->query, ROLE_GENERATOR, "a sweep of subcodes", &sweep->rows))
        return false;
    return sweep->rows.rows * sweep->rows.cols <= MAX_SUBCODE_ENTRIES ||
           REFUSE(call,
                  "this code has no number to sweep, and too many subcodes; try `code random 4`");
}

static void default_range(const State *state, Sweep *sweep, double *from, double *to)
{
    const Space *space = &state->space;
    int b = sweep->block;
    if (sweep->rows.rows) {
        *from = 1;
        *to = sweep->present = sweep->rows.rows;
        return;
    }
    const Parameter *parameter =
        sweep->swept == OVER_K ? &state->source.recipe.family->parameters[b] : NULL;
    sweep->present = sweep->swept == OVER_LAMBDA ? space->lambda[b]
                     : sweep->swept == OVER_RHO  ? state->rho[b]
                     : sweep->swept == OVER_Q    ? state->q
                     : parameter                 ? state->source.recipe.values[b]
                                                 : space->length[b];
    *from = sweep->swept == OVER_RHO ? 1e-4
                                     : fmax(parameter                ? parameter->least
                                            : sweep->swept == OVER_Q ? 2
                                                                     : 1,
                                            sweep->present - 10);
    *to = sweep->swept == OVER_RHO ? 0.2 : *from + (sweep->swept == OVER_LAMBDA ? 11 : 14);
    if (sweep->swept == OVER_BOUNDARY)
        *to = fmin(*from + 30, space->length[b] + space->length[b + 1] - 1);
}

static bool read_sweep(Call *call, Sweep *sweep)
{
    const State *state = &call->state;
    int swept = 0, number = 1;
    if (!state_check_space(state, &call->query.error) ||
        !args_choice(call, "the parameter", SWEPT_NAMES, &swept))
        return false;
    if (swept == OVER_BOUNDARY && state->space.blocks < 2)
        return REFUSE(call, "one block has no boundary");
    if (swept < OVER_Q &&
        !args_int(call, "the block", 1, state->space.blocks - (swept == OVER_BOUNDARY), &number))
        return false;
    *sweep = (Sweep){.swept = (Swept)swept, .block = number - 1};
    double from = 0, to = 0;
    if (swept == OVER_K && !find_parameter(call, sweep))
        return false;
    default_range(state, sweep, &from, &to);
    if (args_number_follows(call) &&
        (!args_real(call, "FROM", &from) || !args_real(call, "TO", &to)))
        return false;
    sweep->held = args_accept(call, "held");
    if (!args_end(call))
        return false;
    if (from > to || to > MAX_LENGTH * MAX_LAMBDA ||
        (swept == OVER_RHO ? from < 1e-30 || to >= 1 : from < 0))
        return REFUSE(call, "%g to %g is no range for this parameter", from, to);
    for (int i = 0; swept == OVER_RHO && i <= 16; i++) { /* as the table will print it */
        char digits[32];
        snprintf(digits, sizeof digits, "%.6g", from * pow(to / from, i / 16.0));
        sweep->values[sweep->count++] = strtod(digits, NULL);
    }
    for (int value = (int)ceil(from); swept != OVER_RHO && value <= to; value++) {
        if (sweep->count == MAX_POINTS)
            return REFUSE(call, "a sweep takes up to %d values", MAX_POINTS);
        if (swept != OVER_Q || field_characteristic(value))
            sweep->values[sweep->count++] = value;
    }
    return sweep->count > 0 || REFUSE(call, "there is no value in that range");
}

/* The command that moves the present state to one point of the sweep. */
static void add_command(Text *command, const State *state, const Sweep *sweep, double value)
{
    State moved = *state;
    int b = sweep->block, whole = (int)value;
    if (sweep->swept == OVER_Q) {
        text_printf(command, "q %d", whole);
    } else if (sweep->rows.rows) {
        text_add(command, "lambda "); /* so that the matrix stays in this space */
        text_add_ints(command, state->space.lambda, state->space.blocks, " ");
        text_add(command, "; matrix");
        for (int i = 0; i < CLAMP(whole, 1, sweep->rows.rows) * sweep->rows.cols; i++)
            text_printf(command, "%s %d", i && i % sweep->rows.cols == 0 ? " /" : "",
                        sweep->rows.entries[i]);
    } else if (sweep->swept == OVER_LENGTH && sweep->held && whole != state->space.length[b]) {
        for (int left = abs(whole - state->space.length[b]); left > 0; left--)
            text_printf(command, "block %s %d%s",
                        whole > state->space.length[b] ? "grow" : "shrink", b + 1,
                        left > 1 ? "; " : "");
    } else if (sweep->swept == OVER_K) {
        moved.source.recipe.values[b] = whole;
        text_add(command, "code ");
        text_add_recipe(command, &moved.source.recipe);
    } else if (sweep->swept == OVER_RHO) {
        text_add(command, "rho");
        for (int i = 0; i < state->space.blocks; i++)
            text_printf(command, " %.*g", i == b ? 6 : 15, i == b ? value : state->rho[i]);
    } else {
        int *values = sweep->swept == OVER_LAMBDA ? moved.space.lambda : moved.space.length;
        if (sweep->swept == OVER_BOUNDARY)
            values[b + 1] += values[b] - whole;
        values[b] = whole;
        text_add(command, sweep->swept == OVER_LAMBDA ? "lambda " : "blocks ");
        text_add_ints(command, values, moved.space.blocks, " ");
    }
}

typedef enum { LINE_D, LINE_T, LINE_HALF, LINE_K, LINE_UPPER, LINE_COVERING } Line;

/* The bounds are for the t that the code has there, or, where it does not fit, for `fallback_t`. */
static void measure_point(Query *query, Chart *chart, int i, int fallback_t)
{
    const State *state = query->state;
    const Codebook *book = ask_code(query);
    const Distances *distances = book ? ask_distances(query) : NULL;
    Series *lines = chart->series;
    int t = distances && range_exact(&distances->of[FIGURE_T]) ? distances->of[FIGURE_T].upper : -1;
    Channel channel;
    if (chart->series_count == 1) {
        if (t >= 0 && (long)t * book->n <= MAX_TAIL_WORK && state_channel(state, &channel, NULL))
            lines->points[i].y = channel_tail(&channel, t, NULL);
        return;
    }
    if (book && book->kind == CODE_LINEAR)
        lines[LINE_K].points[i].y = book->code.k;
    if (distances && range_exact(&distances->of[FIGURE_D])) {
        lines[LINE_D].points[i].y = distances->of[FIGURE_D].upper;
        lines[LINE_HALF].points[i].y = capability_floor(distances->of[FIGURE_D].upper);
    }
    if (t >= 0)
        lines[LINE_T].points[i].y = t;
    Space merged = space_merged(&state->space);
    Bounds bounds;
    if (query->pending || (t < 0 && (book || fallback_t < 0)) ||
        !ask_bounds(query, MEASURE_T,
                    grid_cells(&merged) <= MAX_LP_CELLS ? LP_FOR_K : LP_NOT_NEEDED, &bounds))
        return;
    query->pending |= bounds.lp_running;
    BoundRow row = bounds_row(&bounds, t >= 0 ? t : fallback_t);
    int upper = row.k[bound_row_tightest(&row)];
    lines[LINE_UPPER].points[i].y = upper == BOUND_NONE ? NAN : (long double)upper;
    lines[LINE_COVERING].points[i].y =
        row.k[BOUND_COVERING] == BOUND_NONE ? NAN : (long double)row.k[BOUND_COVERING];
}

/* A named code such as Golay's keeps its words under any λ, but is another code in another field.
 */
static bool keeps_code(const State *state, const Sweep *sweep)
{
    return state_code_is_fixed(state) && sweep->swept != OVER_K &&
           (sweep->swept != OVER_Q || state->source.kind != SOURCE_RECIPE);
}

static void start_chart(Chart *chart, const State *state, const Sweep *sweep)
{
    static const char *const labels[] = {"λ%d", "n%d", "n%d", "ρ%d", "q"};
    chart_set_positions(chart, sweep->count, 0);
    COPY(chart->x, sweep->values, sweep->count);
    chart_set_labels(chart,
                     sweep->swept != OVER_K ? ""
                     : sweep->rows.rows
                         ? "k"
                         : state->source.recipe.family->parameters[sweep->block].label,
                     sweep->swept == OVER_RHO ? "chance of an error past t" : "value");
    if (sweep->swept != OVER_K)
        snprintf(chart->x_label, sizeof chart->x_label, labels[sweep->swept], sweep->block + 1);
    if (sweep->swept == OVER_RHO) {
        chart->real_x = chart->real_y = chart->log_x = chart->log_y = true;
        chart_add_series(chart, "guarantee", "error past t", DRAW_CURVE)->estimate = true;
        return;
    }
    static const struct {
        const char *key, *label;
        int panel;
    } lines[] = {
        [LINE_D] = {"d", "d", 1},
        [LINE_T] = {"t", "t", 0},
        [LINE_HALF] = {"half", "⌊(d − 1)/2⌋", 0},
        [LINE_K] = {"k", "k", 2},
        [LINE_UPPER] = {"upper", "k at most", 3},
        [LINE_COVERING] = {"covering", "covering", 3},
    };
    COPY(chart->panel_labels, WORDS("weight corrected", "distance", "dimension", "bounds on k"),
         MAX_PANELS);
    for (int i = 0; i < COUNT_OF(lines); i++)
        chart_add_series(chart, lines[i].key, lines[i].label, DRAW_CURVE)->panel = lines[i].panel;
    chart->series[LINE_UPPER].hidden = chart->series[LINE_COVERING].hidden = true;
    chart->series[LINE_K].hidden = keeps_code(state, sweep) && sweep->swept != OVER_LENGTH;
    if (sweep->swept == OVER_LAMBDA && state->space.blocks == 1) {
        chart->series[LINE_HALF].hidden = true;
        text_add(&chart->remark, "In one block λ only rescales d and t. Tab picks another field.");
    }
}

static bool call_script(Call *call, const char *commands)
{
    Text statement = {0};
    bool ok = true;
    for (Script script = {.at = commands};
         ok && script_next(&script, &statement, NULL) == SCRIPT_STATEMENT;)
        ok = call_statement(call, statement.bytes);
    text_clear(&statement);
    return ok;
}

static void give_title(Report *report, const State *state, const Sweep *sweep)
{
    const Source *source = &state->source;
    const char *name = report->chart.x_label;
    if (sweep->rows.rows)
        report_title(report, "The subcodes that the first k rows span");
    else if (sweep->swept == OVER_K)
        report_title(report, "The family `%s`, for each %s", source->recipe.family->name, name);
    else
        report_title(report,
                     sweep->swept == OVER_BOUNDARY ? "As the boundary after %s moves"
                                                   : "As %s changes",
                     name);
    if (sweep->swept != OVER_K && source->kind != SOURCE_NONE)
        text_add(&report->title,
                 !keeps_code(state, sweep) ? ": the code is built anew at each point"
                 : sweep->swept == OVER_Q  ? ": the same entries are read in each field"
                 : sweep->swept == OVER_LENGTH && sweep->held
                     ? ": the code is held, and padded or punctured"
                     : ": the code is held");
}

static void report_sweep(Call *call, const Sweep *sweep)
{
    Report *report = call->report, unused = report_new();
    start_chart(&report->chart, &call->state, sweep);
    Query live = query_aside(&call->query);
    const Distances *own = ask_distances(&live);
    State present = call->state;
    call->report = &unused;
    for (int i = 0, waiting = live.pending; i < sweep->count && waiting < MAX_WAITING; i++) {
        Text command = {0};
        add_command(&command, &present, sweep, sweep->values[i]);
        call->state = state_copy(&present);
        Query query = query_aside(&call->query);
        if (call_script(call, command.bytes)) {
            call->state.source.dual = present.source.dual;
            measure_point(&query, &report->chart, i,
                          !own                              ? 1
                          : range_exact(&own->of[FIGURE_T]) ? own->of[FIGURE_T].lower
                                                            : -1);
        }
        waiting += query.pending;
        live.pending |= query.pending;
        state_clear(&call->state);
        text_clear(&command);
    }
    call->state = present;
    call->report = report;
    call->query.pending |= live.pending;
    report_clear(&unused);
    text_truncate(&call->notice, 0);
    give_title(report, &present, sweep);
    report_fact(report, "held", NULL, json_boolean(keeps_code(&present, sweep)));
    add_command(&report->action, &present, sweep,
                sweep->values[report_settle_focus(report, sweep->present)]);
    report_table_from_chart(report, SWEPT_NAMES[sweep->swept]);
    text_add(&report->explanation,
             "Each point is the present state with one parameter changed: a code that follows the "
             "space is built again "
             "there, and a held code stays as it is. "
             "The bounds on k are for the t that the code has at that point, or for its present t "
             "where it does not fit. The upper bound includes the LP in small spaces.");
}

bool run_sweep(Call *call)
{
    Sweep sweep = {0};
    State given = state_copy(&call->state);
    Settings settings = call->settings;
    bool ok = read_sweep(call, &sweep);
    bool holds = ok && sweep.held && sweep.swept != OVER_K && !state_code_is_fixed(&given);
    ok = ok && (!holds || call_statement(call, "hold"));
    text_add(&call->report->action, holds ? "hold; " : "");
    if (ok)
        report_sweep(call, &sweep);
    matrix_clear(&sweep.rows);
    state_clear(&call->state);
    call->state = given;
    call->settings = settings;
    return ok;
}
