/* The `bounds` report. */
#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/bounds/sizes.h"
#include "engine/code/capability.h"
#include "tui/language/call.h"
#include "tui/reports/bounds_explain.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_weights.h"

typedef enum { DIRECT, VIA_DISTANCE, BY_SEARCH, BY_CONCATENATION } Route;

typedef struct {
    const char *key, *label;
    BoundKind kind;
    Route route;
} Curve;

typedef struct {
    Measure measure;
    bool overlay, optimum, codes, lines;
    const Reach *reaches;
    Bounds direct, by_distance;
    Curve curves[2 * BOUND_COUNT + 2]; /* in the order of the table's columns */
    int curve_count;
} Sources;

static void list_curves(Sources *sources)
{
    static const Heading via_distance[BOUND_COUNT] = {
#define BOUND(name, key, label) {key "_via_d", label " via d"},
#include "engine/bounds/bounds.def"
#undef BOUND
    };
    Curve *next = sources->curves;
    for (Route route = DIRECT; route <= (sources->overlay ? VIA_DISTANCE : DIRECT); route++) {
        for (BoundKind kind = 0; kind < BOUND_COUNT; kind++) {
            if (!bound_applies(kind, sources->measure))
                continue;
            *next++ = route == DIRECT
                          ? (Curve){bound_key(kind), bound_label(kind), kind, route}
                          : (Curve){via_distance[kind].key, via_distance[kind].label, kind, route};
        }
    }
    if (sources->codes) {
        *next++ = (Curve){"concatenated", "concatenated", 0, BY_CONCATENATION};
        *next++ = (Curve){"best", "best found", 0, BY_SEARCH};
    }
    sources->curve_count = (int)(next - sources->curves);
}

enum { LAYERS = 5, MOST_ON_SCREEN = 600 };

static bool is_lower(const Curve *curve)
{
    return curve->route >= BY_SEARCH || bound_of(curve->kind)->is_lower;
}

/* In the chart the LP and the best code come first, since a short strip has only the first. */
static int layer_of(const Curve *curve)
{
    if (curve->route == DIRECT)
        return curve->kind == BOUND_LP ? 0 : 2;
    return curve->route == BY_SEARCH ? 1 : curve->route == VIA_DISTANCE ? 4 : 3;
}

static int curve_at(const Sources *sources, const Curve *curve, int value)
{
    if (curve->route >= BY_SEARCH) {
        const Reach *reach = sources->reaches
                                 ? &sources->reaches[value - sources->direct.table->first]
                                 : &(Reach){0};
        int k = curve->route == BY_SEARCH ? reach->found : reach->concatenated;
        return k ? k : BOUND_NONE;
    }
    if (curve->route == DIRECT)
        return bounds_row(&sources->direct, value).k[curve->kind];
    int d = bound_of(curve->kind)->is_lower
                ? distance_enough_for(value)
                : distance_needed_for(&sources->direct.table->space, value);
    return bounds_row(&sources->by_distance, d).k[curve->kind];
}

/* To the eight digits that its certificate bears out. */
static json_t *optimum_at(const Bounds *bounds, size_t row)
{
    char digits[32];
    snprintf(digits, sizeof digits, "%.8Lg", bounds->lp ? bounds->lp[row].optimum : 0);
    return *digits == '0' ? json_null() : json_real(strtod(digits, NULL));
}

static int ceiling_at(const Sources *sources, int value)
{
    BoundRow row = bounds_row(&sources->direct, value);
    return row.k[bound_row_tightest(&row)];
}

/* Repetition gives k = 1 at every row. */
static int floor_at(const Sources *sources, int value)
{
    int k = 1;
    for (const Curve *curve = sources->curves; curve < sources->curves + sources->curve_count;
         curve++) {
        int own = is_lower(curve) ? curve_at(sources, curve, value) : 0;
        k = MAX(k, own);
    }
    return k;
}

/* Sets the least and the most words that the largest code can have; returns the upper bound's name.
 */
static const char *size_range(fmpz_t lower, fmpz_t upper, const Sources *sources, int value)
{
    const Bounds *bounds = &sources->direct;
    size_lower_bound(lower, bounds->table, value, floor_at(sources, value));
    return size_upper_bound(upper, bounds->table, value,
                            bounds->lp ? &bounds->lp[value - bounds->table->first] : NULL);
}

static void describe_sizes(Report *report, const Sources *sources, int value)
{
    fmpz_t lower = {0}, upper = {0};
    const char *name = size_range(lower, upper, sources, value);
    Text aside = {0};
    text_add(&aside, "any code: M ≤ ");
    text_add_big(&aside, upper);
    if (aside.length < 28)
        COPY(report->chart.aside, aside.bytes, aside.length);
    if (report->wants_explanation) {
        Text *text = &report->explanation;
        text_add(text, "\n\nBounds on k speak of linear codes, which have q^k words. The largest "
                       "code of any kind has at least ");
        text_add_big(text, lower);
        text_printf(text, " words, and by the %s bound at most ", name);
        text_add_big(text, upper);
        text_add_char(text, '.');
    }
    text_clear(&aside);
    fmpz_clear(lower);
    fmpz_clear(upper);
}

static void fill_table(Report *report, const Sources *sources)
{
    const BoundTable *table = sources->direct.table;
    bool by_t = sources->measure == MEASURE_T;
    report_column(report, measure_name(sources->measure), measure_name(sources->measure));
    for (int c = 0; c < sources->curve_count; c++)
        report_column(report, sources->curves[c].key, sources->curves[c].label);
    if (sources->optimum)
        report_column(report, "lp_size", "LP optimum ≈");
    if (by_t) {
        report_column(report, "ball", sources->overlay ? NULL : "|B(t)|");
        report_column(report, "difference_set", sources->overlay ? NULL : "|ΔB(t)|");
    }
    report_column(report, "upper", "k at most");
    report_column(report, "size_lower", sources->overlay ? NULL : "M at least");
    report_column(report, "size_upper", sources->overlay ? NULL : "M at most");
    fmpz_t lower = {0}, upper = {0};
    size_t end = 0;
    for (size_t row = report_rows(report, (size_t)table->count, &end); row < end; row++) {
        int value = table->first + (int)row;
        report_cell(report, json_integer(value));
        for (int c = 0; c < sources->curve_count; c++)
            report_cell(report, json_known(curve_at(sources, &sources->curves[c], value)));
        if (sources->optimum)
            report_cell(report, optimum_at(&sources->direct, row));
        if (by_t) {
            report_cell(report, json_count(bound_table_ball(table, value)));
            report_cell(report, json_count(bound_table_forbidden(table, value)));
        }
        size_range(lower, upper, sources, value);
        report_cell(report, json_integer(ceiling_at(sources, value)));
        report_cell(report, json_count(lower));
        report_cell(report, json_count(upper));
    }
    fmpz_clear(lower);
    fmpz_clear(upper);
}

/* Where the code stands. While its d or t is a range, the lower end holds. */
typedef struct {
    int value, k; /* -1 and 0 if there is no such code */
    bool exact;
} CodePlace;

static CodePlace ask_standing(Call *call, Measure measure)
{
    Query optional = query_aside(&call->query);
    const Codebook *book = ask_code(&optional);
    const Distances *distances =
        book && book->kind == CODE_LINEAR ? ask_distances(&optional) : NULL;
    call->query.pending |= optional.pending;
    const Range *range = distances ? &distances->of[figure_for(measure)] : NULL;
    return range ? (CodePlace){range->lower, book->code.k, range_exact(range)} : (CodePlace){-1};
}

static void mark_code(Chart *chart, const Sources *sources, CodePlace code)
{
    int gap = ceiling_at(sources, code.value) - code.k;
    Text label = {0};
    text_printf(&label, "this code%s%s", code.exact ? "" : " so far", gap ? "" : ": optimal");
    Series *mark = chart_add_series(chart, "code", label.bytes, DRAW_POINTS);
    mark->prominent = true;
    mark->points[chart_nearest(chart, code.value)].y = code.k;
    text_clear(&label);
}

/* A screen cannot tell so many values apart, so it gets evenly spaced ones, `through` among them.
 */
static void set_positions(Report *report, const BoundTable *table, int through)
{
    int stride = report->on_screen || report->wants_explanation
                     ? 1 + (table->count - 1) / MOST_ON_SCREEN
                     : 1,
        skipped = CLAMP(through - table->first, 0, table->count - 1) % stride;
    chart_set_positions(&report->chart, (table->count - 1 - skipped) / stride + 1, 0);
    for (int i = 0; i < report->chart.count; i++)
        report->chart.x[i] = table->first + skipped + i * stride;
}

static void fill_chart(Call *call, const Sources *sources)
{
    Report *report = call->report;
    Chart *chart = &report->chart;
    const BoundTable *table = sources->direct.table;
    CodePlace code = ask_standing(call, sources->measure);
    if (report->on_screen && !report->focus.set && code.k)
        bounds_focus(sources->measure, code.value);
    set_positions(report, table,
                  report->focus.set ? (int)CLAMP(report->focus.x, 0, MAX_BOUND_ROWS) : code.value);
    chart_set_labels(chart, measure_name(sources->measure), "dimension k");
    chart->is_map = !sources->lines;
    COPY(chart->edge_names, WORDS("max ≤", "max ≥"), 2);
    chart->floor_meaning = "a linear code exists";
    Series *ceiling = chart_add_series(chart, "upper", "k at most", DRAW_CURVE),
           *floor = chart_add_series(chart, "lower", "k at least", DRAW_CURVE);
    ceiling->part = MAP_CEILING;
    floor->part = MAP_FLOOR;
    ceiling->hidden = floor->hidden = sources->lines;
    for (int i = chart->count - 1, sure = 0; i >= 0; i--) {
        int value = (int)chart->x[i], own = floor_at(sources, value);
        sure = MAX(MAX(sure, own), value <= code.value ? code.k : 0);
        floor->points[i].y = sure;
        ceiling->points[i].y = ceiling_at(sources, value);
    }
    for (int c = 0; c < LAYERS * sources->curve_count; c++) {
        const Curve *curve = &sources->curves[c % sources->curve_count];
        if (layer_of(curve) != c / sources->curve_count)
            continue;
        Series *series = chart_add_series(chart, curve->key, curve->label, DRAW_CURVE);
        series->dashed = curve->route == VIA_DISTANCE;
        series->part = is_lower(curve) ? MAP_LOWER : MAP_UPPER;
        series->hidden =
            !sources->lines || (curve->route < BY_SEARCH && bound_of(curve->kind)->only_linear);
        for (int i = 0; i < chart->count; i++) {
            int k = curve_at(sources, curve, (int)chart->x[i]);
            series->points[i].y = k == BOUND_NONE ? NAN : (long double)k;
        }
    }
    if (code.k)
        mark_code(chart, sources, code);
    int value = (int)chart->x[report_settle_focus(report, code.value)];
    const Reach *reach = sources->reaches ? &sources->reaches[value - table->first] : &(Reach){0};
    bool concatenated = curves_have(&call->settings.hidden, "best") &&
                        !curves_have(&call->settings.hidden, "concatenated");
    int goal = !concatenated && reach->found ? reach->found_at : value;
    text_printf(&report->action, "code best %s %d%s", measure_name(sources->measure), goal,
                concatenated ? " concatenated" : "");
    if (report->wants_explanation)
        explain_bounds(&report->explanation, &sources->direct, value);
    describe_sizes(report, sources, value);
}

static void note_missing(Report *report, const Bounds *bounds)
{
    int unknown = 0;
    for (int i = 0; bounds->lp && i < bounds->table->count; i++)
        unknown += bounds->lp[i].proof == LP_UNKNOWN;
    if (*bounds->no_lp.message)
        report_note(report, "%s: %s.", bounds->lp ? "The LP is incomplete" : "No LP curve",
                    bounds->no_lp.message);
    else if (unknown && !bounds->lp_running)
        report_note(report, "The LP is unknown at %d point%s: no certificate was found.", unknown,
                    plural(unknown));
    if (*bounds->table->missing.message)
        report_note(report, "Some bounds are missing: %s.", bounds->table->missing.message);
}

static void ask_for_codes(Call *call, Sources *sources)
{
    Query own = query_aside(&call->query);
    sources->reaches = ask_reaches(&own, sources->measure);
    call->query.pending |= own.pending;
    if (*own.error.message)
        report_note(call->report, "Curves of codes are missing: %s.", own.error.message);
    const BoundTable *table = sources->direct.table;
    int optimal = 0;
    for (int i = 0; sources->reaches && i < table->count; i++)
        optimal += sources->reaches[i].found == ceiling_at(sources, table->first + i);
    report_fact(call->report, "proven_optimal", "points where the best found meets an upper bound",
                json_integer(optimal));
}

bool run_bounds(Call *call)
{
    Sources sources = {.measure = (Measure)args_option(call, WORDS("d", "t"))};
    for (bool more = true; more;) {
        int option = args_accept_any(
            call, (const char *const[]){"overlay", "optimum", "codes", "lines", NULL});
        sources.overlay |= option == 0;
        sources.optimum |= option == 1;
        sources.codes |= option == 2;
        sources.lines |= option == 0 || option == 3;
        more = option >= 0;
    }
    if (!args_end(call))
        return false;
    if (sources.overlay && sources.measure == MEASURE_D)
        return REFUSE(
            call, "the overlay compares the bounds by t with those by d: use `bounds t overlay`");
    Report *report = call->report;
    report_title(report, "Largest k for each %s: ", measure_name(sources.measure));
    text_add_space(&report->title, &call->state);
    if (report->focus.set)
        bounds_focus(sources.measure, (int)CLAMP(report->focus.x, 0, MAX_BOUND_ROWS));
    if (!ask_bounds(&call->query, sources.measure, sources.optimum ? LP_FOR_OPTIMUM : LP_FOR_K,
                    &sources.direct))
        return false;
    if (sources.overlay)
        ask_bounds(&call->query, MEASURE_D, LP_FOR_K, &sources.by_distance);
    call->query.pending |= sources.direct.lp_running || sources.by_distance.lp_running;
    if (sources.codes)
        ask_for_codes(call, &sources);
    list_curves(&sources);
    fill_table(report, &sources);
    note_missing(report, &sources.direct);
    if (report->wants_chart)
        fill_chart(call, &sources);
    return true;
}
