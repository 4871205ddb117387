/* The `map` report: t against half the distance, over two λ. */
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_weights.h"

enum { MAP_SIDE = 8, MAX_MAP_SIDE = 40 };

/* Only the lightest second weight for each first one can give d or t. */
static Enumerator lower_edge(const Enumerator *enumerator)
{
    Enumerator edge = {0};
    for (size_t i = 1; i < enumerator->count; i++) {
        const BlockWeight *weight = &enumerator->terms[i].weight;
        if (edge.count == 0 || weight->in[1] < edge.terms[edge.count - 1].weight.in[1])
            fmpz_one(enumerator_append(&edge, weight));
    }
    return edge;
}

static void fill_map(Report *report, const Enumerator *edge, Space space, int side)
{
    HeatMap *heat = &report->chart.heat;
    const uint16_t *focus = report->focus.cell.in;
    for (space.lambda[1] = 1; space.lambda[1] <= side; space.lambda[1]++) {
        for (space.lambda[0] = 1; space.lambda[0] <= side; space.lambda[0]++) {
            int d = enumerator_minimum(edge, &space, MEASURE_D),
                t = enumerator_minimum(edge, &space, MEASURE_T), excess = t - capability_floor(d);
            heat->cells[(space.lambda[1] - 1) * side + space.lambda[0] - 1].y =
                gain_over_half(&space, d, t);
            if (space.lambda[0] == focus[0] && space.lambda[1] == focus[1])
                text_printf(&report->chart.remark, "λ = (%d, %d): d = %d, t = %d", focus[0],
                            focus[1], d, t);
            if (!report_row(report))
                continue;
            report_cell(report, json_ints(space.lambda, 2));
            report_cell(report, json_integer(d));
            report_cell(report, json_integer(t));
            report_cell(report, json_integer(excess));
        }
    }
}

bool run_map(Call *call)
{
    const Space *space = &call->state.space;
    int side = CLAMP(space_largest_lambda(space), MAP_SIDE, MAX_MAP_SIDE);
    if ((args_remain(call) && !args_int(call, "the largest λ", 1, MAX_MAP_SIDE, &side)) ||
        !args_end(call))
        return false;
    if (space->blocks != 2)
        return REFUSE(call, "the map needs two blocks, not %d", space->blocks);
    const Enumerator *enumerator =
        ask_linear_code(&call->query, "the map") ? ask_enumerator(&call->query, false) : NULL;
    if (!enumerator || enumerator->count < 2)
        return enumerator && REFUSE(call, "a code of one word has no distance");
    Report *report = call->report;
    Chart *chart = &report->chart;
    report_title(report, "By how much t exceeds ⌊(d − 1)/2⌋ for this code, with λ in lowest terms");
    static const Heading columns[] = {
        {"lambda", "λ", LOOK_TUPLE}, {"d", "d"}, {"t", "t"}, {"excess", "t − ⌊(d − 1)/2⌋"}};
    report_columns(report, "rows", columns, COUNT_OF(columns));
    chart_set_heat(chart, side, side);
    chart_set_labels(chart, "λ1", "λ2");
    chart->heat.first_x = chart->heat.first_y = 1;
    chart->x_colour = (Colour)block_style(0);
    chart->y_colour = (Colour)block_style(1);
    snprintf(chart->heat.unit, sizeof chart->heat.unit, "more in t");
    uint16_t *focus = report->focus.cell.in;
    for (int b = 0; b < 2; b++)
        focus[b] = (uint16_t)CLAMP(report->focus.set ? focus[b] : space->lambda[b], 1, side);
    Enumerator edge = lower_edge(enumerator);
    fill_map(report, &edge, *space, side);
    enumerator_clear(&edge);
    text_printf(&report->action, "lambda %d %d", focus[0], focus[1]);
    text_printf(
        &report->explanation,
        "%s.\n\nA codeword limits t by its most even split. Where the light codewords cannot be "
        "split evenly, as when one heavy position outweighs the rest, t exceeds ⌊(d − 1)/2⌋. A "
        "factor that is common to both λ only rescales d and t, so the map leaves it out; the "
        "table does not.",
        text_string(&chart->remark));
    return true;
}
