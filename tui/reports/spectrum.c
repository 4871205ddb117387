/* The `spectrum` report. */
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "engine/code/grid.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"
#include "tui/reports/formulas.h"
#include "tui/workspace/query_weights.h"

enum { MAX_LISTED_TERMS = 12, MAX_DENSE_POSITIONS = 2000, MAX_HEAT_SIDE = 130 };

typedef enum { SPECTRUM_WEIGHTED, SPECTRUM_HAMMING, SPECTRUM_BLOCKS, SPECTRUM_SUMS } SpectrumKind;

static void start_table(Report *report, const char *label)
{
    report_column(report, "weight", label);
    report_column(report, "count", "count");
    report->table_key = "spectrum";
}

static void explain_count(Call *call, const Space *space, bool dual, int weight, const fmpz_t count)
{
    Text *text = &call->report->explanation;
    text_printf(text, "A_%d = ", weight);
    text_add_big(text, count);
    text_printf(text, " words of the %s have weight ", dual ? "dual code" : "code");
    for (int b = 0; b < space->blocks; b++)
        text_printf(text, "%s%d·w%d", b ? " + " : "", space->lambda[b], b + 1);
    text_printf(text, " = %d, where w counts the non-zero symbols in a block.\n", weight);
    Query optional = query_aside(&call->query);
    const Enumerator *blocks = space->blocks > 1 ? ask_enumerator(&optional, dual) : NULL;
    call->query.pending |= optional.pending;
    for (size_t i = 0, listed = 0; blocks && i < blocks->count && listed <= MAX_LISTED_TERMS; i++) {
        const Term *term = &blocks->terms[i];
        if (space_weigh(space, &term->weight) != weight)
            continue;
        text_add(text, listed ? "\n  " : "\nBy block weight:\n  ");
        if (listed++ == MAX_LISTED_TERMS) {
            text_add(text, "…");
            break;
        }
        text_add_block_weight(text, space, &term->weight);
        text_add(text, "  ");
        text_add_big(text, &term->count);
    }
}

static void chart_counts(Report *report, const Counts *counts, const char *label)
{
    Chart *chart = &report->chart;
    bool dense = counts->length <= MAX_DENSE_POSITIONS;
    int positions = 0, lightest = 0;
    for (int w = counts->length - 1; w >= 0; w--) {
        positions += dense || !fmpz_is_zero(counts->at + w);
        lightest = w && !fmpz_is_zero(counts->at + w) ? w : lightest;
    }
    chart_set_positions(chart, positions, 0);
    chart_set_labels(chart, label, "codewords");
    Series *bars = chart_add_series(chart, "count", "codewords", DRAW_BARS);
    for (int w = 0, i = 0; w < counts->length; w++) {
        if (dense || !fmpz_is_zero(counts->at + w)) {
            chart->x[i] = w;
            bars->points[i] = point_of_count(counts->at + w);
            chart->log_y |= bars->points[i++].y > 1e4L;
        }
    }
    report_settle_focus(report, lightest);
}

static bool report_counts(Call *call, SpectrumKind kind, bool dual)
{
    bool weighted = kind == SPECTRUM_WEIGHTED;
    if (kind == SPECTRUM_SUMS && dual)
        return REFUSE(call, "the sums of the dual's symbols are not counted; use `dual` first");
    const Counts *counts =
        kind == SPECTRUM_SUMS ? ask_sums(&call->query) : ask_spectrum(&call->query, weighted, dual);
    if (!counts)
        return false;
    Report *report = call->report;
    start_table(report, "weight");
    for (int w = 0; w < counts->length && report->most_rows; w++) {
        if (!fmpz_is_zero(counts->at + w) && report_row(report)) {
            report_cell(report, json_integer(w));
            report_cell(report, json_count(counts->at + w));
        }
    }
    if (report->wants_chart)
        chart_counts(report, counts, kind == SPECTRUM_SUMS ? "sum" : "weight");
    if (report->wants_explanation && kind == SPECTRUM_SUMS) {
        text_add(&report->explanation,
                 "Each count is of the codewords whose symbols, read as integers, add up to that "
                 "weight. It is the weight that counts on the asymmetric channel.");
    } else if (report->wants_explanation) {
        Space space = weighted ? call->state.space : space_unweighted(&call->state.space);
        explain_count(call, &space, dual, (int)report->focus.x, counts->at + (int)report->focus.x);
        if (space_largest_lambda(&space) == 1)
            explain_doubling(&report->explanation, &call->query, dual, (int)report->focus.x);
    }
    return true;
}

static void explain_cell(Text *text, const State *state, const BlockWeight *cell, const fmpz *count,
                         int t)
{
    const Space *space = &state->space;
    fmpz_t all = {0};
    grid_cell_size(all, space, state->q, cell);
    text_add(text, "Block weight ");
    text_add_block_weight(text, space, cell);
    text_add(text, ": ");
    text_add_big(text, count ? count : (fmpz_t){0});
    text_add(text, " codewords, out of Π C(n, w)(q − 1)^w = ");
    text_add_big(text, all);
    text_add(text, " words in the space.\n\nEach weighs ");
    text_add_weighing(text, space, cell);
    int weight = space_weigh(space, cell), own = capability_of(space, cell);
    text_printf(text, " = %d.", weight);
    if (weight > 0)
        text_printf(text, " Its most even split is %d + %d, so such a codeword allows t ≤ %d.",
                    own + 1, weight - own - 1, own);
    if (weight > 0 && t >= 0)
        text_printf(text,
                    "\n\nThe outlined region holds the differences of two errors of weight at most "
                    "t = %d. A code corrects those errors exactly when no codeword but zero lies "
                    "in it. This cell is %s.",
                    t, own < t ? "inside" : "outside");
    fmpz_clear(all);
}

static BlockWeight weakest_term(const Enumerator *enumerator, const Space *space, int t)
{
    for (size_t i = 0; i < enumerator->count; i++) {
        const BlockWeight *weight = &enumerator->terms[i].weight;
        if (capability_floor(space_weigh(space, weight)) <= t && capability_of(space, weight) == t)
            return *weight;
    }
    return (BlockWeight){0};
}

/* The first two blocks are the axes, at the focus's weights in the others. */
static void fill_heat(Report *report, const Enumerator *enumerator, const Space *space, int t)
{
    HeatMap *heat = &report->chart.heat;
    BlockWeight cell = report->focus.cell;
    int side[2], first[2];
    for (int b = 0; b < 2; b++) {
        side[b] = MIN(space->length[b] + 1, MAX_HEAT_SIDE);
        first[b] = CLAMP(cell.in[b] - side[b] / 2, 0, space->length[b] + 1 - side[b]);
    }
    chart_set_heat(&report->chart, side[0], side[1]);
    heat->first_x = first[0];
    heat->first_y = first[1];
    for (int y = 0; y < side[1]; y++) {
        bool inside = t >= 0; /* t only grows along a row */
        for (int x = 0; x < side[0]; x++) {
            cell.in[0] = (uint16_t)(first[0] + x);
            cell.in[1] = (uint16_t)(first[1] + y);
            const fmpz *count = enumerator_find(enumerator, &cell);
            int weight = space_weigh(space, &cell);
            inside = inside &&
                     (capability_ceiling(space, weight) < t || capability_of(space, &cell) < t);
            heat->cells[y * side[0] + x] = count ? point_of_count(count) : (Point){0};
            heat->outlined[y * side[0] + x] = inside;
        }
    }
    snprintf(heat->unit, sizeof heat->unit, "codewords");
    if (t >= 0)
        snprintf(heat->region, sizeof heat->region, "forbidden for t = %d", t);
}

static void chart_blocks(Call *call, const Enumerator *enumerator)
{
    Report *report = call->report;
    Chart *chart = &report->chart;
    const Space *space = &call->state.space;
    int t =
        state_code_is_words(&call->state) ? -1 : enumerator_minimum(enumerator, space, MEASURE_T);
    BlockWeight *cell = &report->focus.cell;
    if (!report->focus.set)
        *cell = weakest_term(enumerator, space, t);
    for (int b = 0; b < MAX_BLOCKS; b++)
        cell->in[b] = (uint16_t)MIN(cell->in[b], space->length[b]);
    fill_heat(report, enumerator, space, t);
    chart_set_labels(chart, "weight in block 1", "weight in block 2");
    chart->x_colour = (Colour)block_style(0);
    chart->y_colour = (Colour)block_style(1);
    chart->log_y = true;
    const fmpz *count = enumerator_find(enumerator, cell);
    text_add_block_weight(&chart->remark, space, cell);
    text_add(&chart->remark, ": ");
    text_add_big_brief(&chart->remark, count ? count : (fmpz_t){0}, 30);
    text_printf(&chart->remark, " of weight %d", space_weigh(space, cell));
    if (space_weigh(space, cell) > 0)
        text_printf(&chart->remark, ", allowing t ≤ %d", capability_of(space, cell));
    for (int b = 2; b < space->blocks; b++)
        text_printf(&report->title, "%s w%d = %d", b == 2 ? ", at" : ",", b + 1, cell->in[b]);
    if (report->wants_explanation)
        explain_cell(&report->explanation, &call->state, cell, count, t);
}

static bool report_blocks(Call *call, bool dual)
{
    const Enumerator *enumerator = ask_enumerator(&call->query, dual);
    if (!enumerator)
        return false;
    Report *report = call->report;
    start_table(report, "block weight");
    report->columns[0].look = LOOK_TUPLE;
    size_t end = 0;
    for (size_t i = report_rows(report, enumerator->count, &end); i < end; i++) {
        report_cell(report,
                    json_block_weight(&enumerator->terms[i].weight, call->state.space.blocks));
        report_cell(report, json_count(&enumerator->terms[i].count));
    }
    if (report->wants_chart)
        chart_blocks(call, enumerator);
    return true;
}

bool run_spectrum(Call *call)
{
    static const char *const titles[] = {"Weighted", "Hamming", "Block-weight", "Symbol-sum"};
    bool dual = args_accept(call, "dual");
    int kind = args_option(call, WORDS("weighted", "hamming", "blocks", "sums"));
    dual |= args_accept(call, "dual");
    if (!args_end(call))
        return false;
    report_title(call->report, "%s spectrum%s",
                 kind == SPECTRUM_WEIGHTED && space_largest_lambda(&call->state.space) == 1
                     ? "Weight"
                     : titles[kind],
                 dual ? " of the dual" : "");
    return kind == SPECTRUM_BLOCKS ? report_blocks(call, dual)
                                   : report_counts(call, (SpectrumKind)kind, dual);
}
