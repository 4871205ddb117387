/* Reports for the asymmetric channel. */
#include <limits.h>
#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/zchannel/bounds/z_bounds.h"
#include "tui/language/call.h"
#include "tui/reports/asymmetric.h"
#include "tui/reports/describe.h"
#include "tui/reports/formulas.h"
#include "tui/workspace/query_decode.h"

enum { TABLE_FIRST = 5, TABLE_LAST = 16 };

static const struct {
    Heading heading;
    const char *meaning;
} BOUNDS[Z_COUNT] = {
    {{"varshamov", "Varshamov"}, "2^(n+1) / Σ (C(⌊n/2⌋, j) + C(⌈n/2⌉, j)) over j ≤ t"},
    {{"programme", "programme"}, "the integer programme on the numbers of words of each weight"},
    {{"constant_weight", "const. weight"},
     "a sum of bounds on constant-weight codes A(n, 2t + 2, w)"},
    {{"explicit", "explicit"}, "that programme, relaxed until a recursion solves it"},
    {{"borden_longer", "Borden I"}, "A(n + t, 2t + 1)"},
    {{"borden_times", "Borden II"}, "(t + 1)·A(n, 2t + 1)"},
    {{"averaging", "averaging"}, "2^n over the number of classes of a generalized Varshamov code"},
    {{"linear", "linear"}, "the best linear code for t symmetric errors"},
    {{"kim_freiman", "Kim-Freiman"}, "the Kim-Freiman code, or its modified form"},
    {{"constantin_rao", "Constantin-Rao"}, "class 0 over the best group"},
    {{"ananiashvili", "Ananiashvili"}, "the systematic code"},
    {{"delsarte_piret", "Delsarte-Piret"}, "the listed code"},
    {{"generalized_varshamov", "gen. Varshamov"}, "the largest class of the four constructions"},
    {{"orbits", "orbit search"}, "a union of orbits of a small group, found by search"},
    {{"derived", "other lengths"}, "a shorter code padded, or a longer one shortened"},
};

bool run_asymmetric(Call *call)
{
    const ClosestPair *closest = args_end(call) ? ask_closest_pair(&call->query) : NULL;
    if (!closest)
        return false;
    const Codebook *book = ask_code(&call->query);
    Report *report = call->report;
    bool exact = closest->lower == closest->upper && closest->lower > 0,
         paired = closest->upper != INT_MAX && closest->lower > 0;
    fmpz_t size = {0};
    codebook_size(size, book);
    report_title(report, "On the Z-channel: the ");
    text_add_code_name(&report->title, book);
    report_fact(report, "n", "length", json_integer(book->n));
    report_fact(report, "size", "codewords", json_count(fmpz_is_zero(size) ? NULL : size));
    report_fact(report, "distance", "asymmetric distance Δ",
                json_known(exact ? closest->lower : -1));
    report_fact(report, "t", "errors corrected", json_known(exact ? closest->lower - 1 : -1));
    report_fact(report, "alphabet", "symbols", json_integer(book->alphabet));
    report_fact(report, "first", "a closest pair",
                json_word(paired ? closest->pair[0] : NULL, book->n));
    report_fact(report, "second", "and", json_word(paired ? closest->pair[1] : NULL, book->n));
    report_fact(report, "origin", "origin", json_text(text_string(&book->origin)));
    if (!exact && closest->lower > 0) {
        report_fact(report, "distance_range", NULL,
                    json_pack("[io]", closest->lower, json_known(paired ? closest->upper : -1)));
        report_note(report,
                    paired ? "The words are too many to compare: %d ≤ Δ ≤ %d."
                           : "The words are too many to compare: Δ ≥ %d.",
                    closest->lower, closest->upper);
    }
    text_add(&report->explanation,
             "N(x, y) is how far the symbols of y rise above those of x, in total, and Δ(x, y) is "
             "the greater of N(x, y) and N(y, x). "
             "Symbols only fall, so two codewords can give the same word after t errors each "
             "exactly when Δ ≤ t. The code therefore corrects Δ − 1 errors.");
    explain_class_size(&report->explanation, &call->state);
    fmpz_clear(size);
    return true;
}

typedef struct {
    int first, last, t;
} Span;

typedef struct {
    int count;
    ZBounds *rows;
    const SymmetricBounds *symmetric; /* these three only while it is being filled */
    Task *task;
    atomic_int next;
} ZTable;

static void fill_rows(void *context)
{
    ZTable *table = context;
    for (int done = 0; (done = table->next++) < table->count;) {
        ZBounds *row = &table->rows[table->count - 1 - done]; /* the slowest first */
        if (!task_cancelled(table->task))
            z_bounds_init(row, row->n, table->symmetric, table->task);
        task_report(table->task, (double)done / table->count);
    }
}

static void destroy_table(void *opaque)
{
    ZTable *table = opaque;
    for (int i = 0; i < table->count; i++)
        z_bounds_clear(&table->rows[i]);
    free(table->rows);
    free(table);
}

static void *make_table(const Work *work)
{
    const Span *span = work->input;
    SymmetricBounds symmetric;
    symmetric_bounds_init(
        &symmetric, span->t,
        z_table_length(span->first > MAX_Z_TABLED ? span->first : MIN(span->last, MAX_Z_TABLED),
                       span->t),
        true, work->task);
    ZTable *table = NEW(ZTable, 1);
    table->count = span->last - span->first + 1;
    table->rows = NEW(ZBounds, table->count);
    table->symmetric = &symmetric;
    table->task = work->task;
    for (int i = 0; i < table->count; i++)
        table->rows[i].n = span->first + i;
    parallel_run(parallel_width(), fill_rows, table);
    z_bounds_derive(table->rows, table->count, work->task);
    symmetric_bounds_clear(&symmetric);
    if (task_continues(work->task, work->error))
        return table;
    destroy_table(table);
    return NULL;
}

static const ZTable *ask_table(Query *query, Span span)
{
    static const JobKind kind = {"asymmetric bounds", sizeof(Span), make_table, destroy_table,
                                 NULL};
    return shared_value(query_ask_whole(query, &(Question){&kind, &span, {NULL}}));
}

static json_t *json_bound(const ZBounds *bounds, ZBound kind)
{
    return json_count(fmpz_is_zero(bounds->of + kind) ? NULL : bounds->of + kind);
}

static void explain_row(Text *text, const ZBounds *bounds)
{
    text_printf(text,
                "Binary codes of length %d for %d asymmetric error%s have at most so many words:\n",
                bounds->n, bounds->t, plural(bounds->t));
    for (ZBound b = 0; b < Z_COUNT; b++) {
        text_add(text, b == Z_AVERAGING ? "\nand some have so many:\n" : "");
        if (fmpz_is_zero(bounds->of + b))
            continue;
        text_printf(text, "  %s ", BOUNDS[b].heading.label);
        text_add_big_brief(text, bounds->of + b, 30);
        text_printf(text, ": %s%s.\n", BOUNDS[b].meaning,
                    b == Z_PROGRAMME && !bounds->programme_is_optimal ? ", here its relaxation"
                                                                      : "");
    }
}

/* Kløve's average proves that a code exists without naming it. */
static void add_built_size(Text *text, const ZBounds *bounds)
{
    if (fmpz_equal(&bounds->lower, bounds->of + bounds->best_built))
        return;
    text_add(text, text->length ? " " : "");
    text_add(text, "The lower figure is by averaging; the largest code built has ");
    text_add_big_brief(text, bounds->of + bounds->best_built, 16);
    text_add(text, " words.");
}

static bool read_span(Call *call, int longest, int *n, int *t)
{
    return args_int(call, "the length", 1, longest, n) && args_int(call, "t", 1, MAX_Z_ERRORS, t);
}

const Knob ZRANGE_KNOB = {"zrange", 2, {16, 1}};

bool run_zrange(Call *call)
{
    int range[2] = {0};
    bool ok = read_span(call, MAX_Z_TABLED, &range[0], &range[1]) && args_end(call);
    knobs_set(&call->state.knobs, &ZRANGE_KNOB, range);
    return ok;
}

bool run_zbounds(Call *call)
{
    int n = 0, t = 0;
    const ZTable *table = read_span(call, MAX_LENGTH, &n, &t) && args_end(call)
                              ? ask_table(&call->query, (Span){n, n, t})
                              : NULL;
    if (!table)
        return false;
    const ZBounds *bounds = table->rows;
    Report *report = call->report;
    report_title(report, "Words in a binary code of length %d for %d asymmetric error%s", n, t,
                 plural(t));
    report_fact(report, "upper", "at most", json_count(&bounds->upper));
    report_fact(report, "lower", "at least", json_count(&bounds->lower));
    for (ZBound b = 0; b < Z_COUNT; b++)
        report_fact(report, BOUNDS[b].heading.key,
                    fmpz_is_zero(bounds->of + b) ? NULL : BOUNDS[b].heading.label,
                    json_bound(bounds, b));
    report_fact(report, "programme_is_optimal", NULL, json_boolean(bounds->programme_is_optimal));
    report_fact(report, "construction", "best construction",
                json_text(bounds->commands[bounds->best_built]));
    report_fact(report, "construction_size", NULL, json_count(bounds->of + bounds->best_built));
    Text note = {0};
    add_built_size(&note, bounds);
    if (note.length)
        report_note(report, "%s", note.bytes);
    text_clear(&note);
    explain_row(&report->explanation, bounds);
    return true;
}

static void tabulate(Report *report, const ZTable *table, const bool *wanted)
{
    report_column(report, "n", "n");
    report_column(report, "lower", "lower");
    report_column(report, "upper", "upper");
    for (ZBound b = 0; b < Z_COUNT; b++)
        if (wanted[b])
            report_column(report, BOUNDS[b].heading.key, BOUNDS[b].heading.label);
    size_t end = 0;
    for (size_t i = report_rows(report, (size_t)table->count, &end); i < end; i++) {
        report_cell(report, json_integer(table->rows[i].n));
        report_cell(report, json_count(&table->rows[i].lower));
        report_cell(report, json_count(&table->rows[i].upper));
        for (ZBound b = 0; b < Z_COUNT; b++)
            if (wanted[b])
                report_cell(report, json_bound(&table->rows[i], b));
    }
}

/* Sizes span many powers of two and differ by small factors, so each is drawn as a multiple of the
 * sphere-packing bound for symmetric errors. The strip and the cursor read the sizes themselves. */
static Point scaled_point(const ZBounds *row, const fmpz *size)
{
    long double ball = 0, sphere = 1;
    for (int j = 0; j <= MIN(row->t, row->n); j++, sphere = sphere * (row->n - j + 1) / j)
        ball += sphere;
    return fmpz_is_zero(size)
               ? (Point){.y = NAN}
               : (Point){.y = ldexpl(big_to_real(size) * ball, -row->n), .exact = size};
}

/* How often it is the best of its side; the strip starts with those that matter most. */
static int merit_of(const ZTable *table, ZBound bound)
{
    int merit = 0;
    for (const ZBounds *row = table->rows; row < table->rows + table->count; row++)
        merit += fmpz_equal(row->of + bound, bound < Z_AVERAGING ? &row->upper : &row->lower)
                     ? row->n
                     : 0;
    return merit;
}

static void add_bounds(Chart *chart, const ZTable *table, const bool *wanted)
{
    bool added[Z_COUNT] = {0};
    for (;;) {
        ZBound best = Z_COUNT;
        for (ZBound b = 0; b < Z_COUNT; b++)
            if (wanted[b] && !added[b] &&
                (best == Z_COUNT || merit_of(table, b) > merit_of(table, best)))
                best = b;
        if (best == Z_COUNT)
            return;
        added[best] = true;
        Series *series = chart_add_series(chart, BOUNDS[best].heading.key,
                                          BOUNDS[best].heading.label, DRAW_CURVE);
        series->part = best < Z_AVERAGING ? MAP_UPPER : MAP_LOWER;
        series->hidden = chart->is_map;
        for (int i = 0; i < table->count; i++)
            series->points[i] = scaled_point(&table->rows[i], table->rows[i].of + best);
    }
}

static void chart_table(Report *report, const ZTable *table, const bool *wanted, bool lines)
{
    Chart *chart = &report->chart;
    chart_set_positions(chart, table->count, table->rows[0].n);
    chart_set_labels(chart, "n", "size / Hamming bound");
    chart->real_y = chart->scrolls = true;
    chart->is_map = !lines;
    chart->of_no_code = true;
    chart->floor_meaning = "a code exists";
    snprintf(chart->aside, sizeof chart->aside, "↑ size / Hamming bound");
    Series *ceiling = chart_add_series(chart, "upper", "at most", DRAW_CURVE),
           *floor = chart_add_series(chart, "lower", "at least", DRAW_CURVE);
    ceiling->part = MAP_CEILING;
    floor->part = MAP_FLOOR;
    ceiling->hidden = floor->hidden = lines;
    for (int i = 0; i < table->count; i++) {
        ceiling->points[i] = scaled_point(&table->rows[i], &table->rows[i].upper);
        floor->points[i] = scaled_point(&table->rows[i], &table->rows[i].lower);
    }
    add_bounds(chart, table, wanted);
    const ZBounds *focus = &table->rows[report_settle_focus(report, 10)];
    text_printf(&report->verdict, "The largest binary code of length %d has ", focus->n);
    text_add_big_brief(&report->verdict, &focus->lower, 16);
    if (!fmpz_equal(&focus->lower, &focus->upper)) {
        text_add(&report->verdict, " to ");
        text_add_big_brief(&report->verdict, &focus->upper, 16);
    }
    text_add(&report->verdict, " words.");
    add_built_size(&report->verdict, focus);
    text_add(&report->action, focus->commands[focus->best_built]);
    if (report->wants_explanation)
        explain_row(&report->explanation, focus);
}

bool run_zchart(Call *call)
{
    const int *range = knobs_get(&call->state.knobs, &ZRANGE_KNOB);
    int n = range[0], t = range[1];
    bool ok = !args_number_follows(call) || read_span(call, MAX_Z_TABLED, &n, &t),
         lines = args_accept(call, "lines");
    const ZTable *table = ok && args_end(call) ? ask_table(&call->query, (Span){1, n, t}) : NULL;
    if (!table)
        return false;
    bool wanted[Z_COUNT] = {0};
    for (int i = 0; i < table->count; i++)
        for (ZBound b = 0; b < Z_COUNT; b++)
            wanted[b] |= !fmpz_is_zero(table->rows[i].of + b);
    report_title(call->report, "Words in the largest binary code for %d asymmetric error%s", t,
                 plural(t));
    tabulate(call->report, table, wanted);
    if (call->report->wants_chart)
        chart_table(call->report, table, wanted, lines);
    return true;
}

bool run_ztable(Call *call)
{
    static const bool wanted[Z_COUNT] = {[Z_LINEAR] = true,
                                         [Z_KIM_FREIMAN] = true,
                                         [Z_CONSTANTIN_RAO] = true,
                                         [Z_ANANIASHVILI] = true,
                                         [Z_DELSARTE_PIRET] = true};
    const ZTable *table =
        args_end(call) ? ask_table(&call->query, (Span){TABLE_FIRST, TABLE_LAST, 1}) : NULL;
    if (!table)
        return false;
    Report *report = call->report;
    report_title(report, "Sizes of binary codes for one asymmetric error");
    tabulate(report, table, wanted);
    static const char *const brief[] = {"K-F", "C-R", "Anan.", "D-P"};
    for (int i = 0; i < COUNT_OF(brief); i++)
        report->columns[report->column_count - COUNT_OF(brief) + i].label = brief[i];
    report_note(report,
                "K-F: Kim-Freiman. C-R: Constantin-Rao. Anan.: Ananiashvili. D-P: Delsarte-Piret.");
    explain_row(&report->explanation, &table->rows[10 - TABLE_FIRST]);
    return true;
}
