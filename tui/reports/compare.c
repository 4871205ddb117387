/* The pinned state against the present one. */
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"

bool run_pin(Call *call)
{
    if (args_accept(call, "off"))
        shared_replace(&call->state.pinned, NULL);
    else
        state_pin(&call->state);
    return args_end(call);
}

static bool report_on_pinned(Call *call, const char *statement, Report *report)
{
    State present = call->state;
    call->state = state_copy(shared_value(present.pinned));
    bool ok = call_report(call, statement, report);
    state_clear(&call->state);
    call->state = present;
    return ok;
}

static json_t *shown_fact(const Report *report, const char *key)
{
    return json_incref((json_t *)report_find_fact(report, key));
}

static void compare_facts(Report *report, const Report *pinned, const Report *present,
                          const char *const *keys)
{
    static const Heading columns[] = {
        {"figure", ""}, {"pinned", "pinned"}, {"present", "present"}, {"changed", "changed"}};
    report_columns(report, "rows", columns, COUNT_OF(columns));
    for (int i = 0; keys ? keys[i] != NULL : i < present->fact_count; i++) {
        const char *key = keys ? keys[i] : present->fact_headings[i].key;
        if ((!keys && !present->fact_headings[i].label) || !report_row(report))
            continue;
        json_t *before = shown_fact(pinned, key), *now = shown_fact(present, key);
        bool changed = !json_equal(before, now);
        report_cell(report, json_string(key));
        report_cell(report, before);
        report_cell(report, now);
        report_cell(report, json_boolean(changed));
    }
}

/* The positions of both, in order, each with its index in either chart, or -1. */
static int merge_positions(const Chart *a, const Chart *b, double *x, int *in_a, int *in_b)
{
    int count = 0;
    for (int i = 0, j = 0; i < a->count || j < b->count; count++) {
        x[count] = j == b->count || (i < a->count && a->x[i] <= b->x[j]) ? a->x[i] : b->x[j];
        in_a[count] = i < a->count && a->x[i] == x[count] ? i++ : -1;
        in_b[count] = j < b->count && b->x[j] == x[count] ? j++ : -1;
    }
    return count;
}

static Point *spread(const Series *series, const int *from, int count)
{
    Point *points = NEW(Point, count);
    for (int i = 0; i < count; i++)
        points[i] = from[i] < 0 ? (Point){.y = NAN} : series->points[from[i]];
    return points;
}

static bool has_twin(const Chart *chart, const char *key, const Point *points)
{
    for (const Series *series = chart->series; series < chart->series + chart->series_count;
         series++) {
        int i = 0;
        while (i < chart->count && (series->points[i].y == points[i].y ||
                                    (isnan(series->points[i].y) && isnan(points[i].y))))
            i++;
        if (i == chart->count && strcmp(series->key, key) == 0)
            return true;
    }
    return false;
}

/* "Golay" if the chart has just this series, and else "Golay: LP". */
static void name_for_state(Series *series, const char *name, bool alone)
{
    Text label = {0};
    text_printf(&label, alone ? "%.24s" : "%.24s: %.20s", name, series->label);
    snprintf(series->label, sizeof series->label, "%s", label.bytes);
    text_clear(&label);
}

/* The table gains each pinned curve that differs. Only the main one is drawn, as a ghost. */
static void overlay(Chart *chart, const Chart *pinned, const char *name, const char *pinned_name)
{
    int room = chart->count + pinned->count, *own = NEW(int, room), *other = NEW(int, room);
    double *x = NEW(double, room);
    int count = merge_positions(chart, pinned, x, own, other), before = chart->series_count;
    for (Series *series = chart->series; series < chart->series + before; series++) {
        Point *points = spread(series, own, count);
        free(series->points);
        series->points = points;
    }
    free(chart->x);
    chart->x = x;
    chart->count = count;
    const Series *main = pinned->series;
    while (main->hidden && main + 1 < pinned->series + pinned->series_count)
        main++;
    for (const Series *series = pinned->series;
         series < pinned->series + pinned->series_count && chart->series_count < MAX_SERIES;
         series++) {
        Point *points = spread(series, other, count);
        if (has_twin(chart, series->key, points)) {
            free(points);
            continue;
        }
        Series *added = &chart->series[chart->series_count++];
        *added = *series;
        added->points = points;
        for (int i = 0; series->drawing == DRAW_BARS && i < count; i++)
            points[i].y = points[i].y == 0 ? NAN : points[i].y; /* as released tables have it */
        added->ghost = true;
        added->tabled_only = series != main;
        added->part = MAP_NONE;
        snprintf(added->key, sizeof added->key, "pinned_%.24s", series->key);
        name_for_state(added, pinned_name, before == 1);
        for (Series *rival = chart->series; series == main && rival < chart->series + before;
             rival++)
            if (strcmp(rival->key, main->key) == 0 && rival->part == MAP_NONE)
                name_for_state(rival, name, before == 1);
    }
    free(own);
    free(other);
}

static bool compare_charts(Call *call, const char *statement)
{
    Report *report = call->report, pinned = report_new();
    pinned.most_rows = 0;
    pinned.focus = report->focus;
    report->wants_chart = pinned.wants_chart = true;
    bool ok = call_report(call, statement, report);
    Error own = call->query.error;
    bool both = ok && report_on_pinned(call, statement, &pinned);
    bool same_axis = strcmp(report->chart.x_label, pinned.chart.x_label) == 0;
    if (both && report->chart.count && pinned.chart.count && same_axis) {
        const State *kept = shared_value(call->state.pinned);
        Text names[2] = {0};
        bool of_space = chart_part(&report->chart, MAP_CEILING) != NULL;
        text_add_distinction(&names[0], &call->state, kept, of_space);
        text_add_distinction(&names[1], kept, &call->state, of_space);
        overlay(&report->chart, &pinned.chart, names[0].length ? names[0].bytes : "edited",
                names[1].length ? names[1].bytes : "as pinned");
        text_clear(&names[0]);
        text_clear(&names[1]);
        json_array_clear(report->cells);
        report->column_count = 0;
        report_table_from_chart(report, "x");
    } else if (both && !report->table_key) {
        compare_facts(report, &pinned, report, NULL);
    } else if (both && !same_axis) {
        report_note(report, "The pin is left out: its axis is %s, and this one is %s.",
                    pinned.chart.x_label, report->chart.x_label);
    } else if (both) {
        report_note(report, "The pin is left out: this report has no curve to lay it over.");
    } else if (ok && !call->query.pending) {
        report_note(report, "The pin is left out: %s.", call->query.error.message);
    }
    call->query.error = own;
    report_clear(&pinned);
    return ok;
}

bool run_compare(Call *call)
{
    if (!call->state.pinned)
        return REFUSE(call, "nothing is pinned; `pin` keeps the present state to compare with");
    if (args_remain(call))
        return compare_charts(call, skip_blanks(call->rest));
    Report pinned = report_new(), present = report_new();
    bool ok = call_report(call, "summary", &present);
    ok = report_on_pinned(call, "summary", &pinned) && ok;
    report_title(call->report, "The pinned state and the present one");
    compare_facts(call->report, &pinned, &present,
                  (const char *const[]){"q", "blocks", "lambda", "n", "k", "size", "d_hamming", "d",
                                        "t", NULL});
    report_clear(&pinned);
    report_clear(&present);
    return ok;
}
