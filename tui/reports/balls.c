/* The `balls` report. */
#include "engine/base/alloc.h"
#include "engine/code/grid.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"

enum { MOST_TERMS = 16 };

/* Steps to the next block weight of at most this weight; false after the last. */
static bool next_within(const Space *space, BlockWeight *weight, int radius)
{
    for (int b = 0; b < space->blocks; weight->in[b++] = 0)
        if (++weight->in[b] <= space->length[b] && space_weigh(space, weight) <= radius)
            return true;
    return false;
}

static void explain(Text *text, const BoundTable *table, int radius)
{
    const Space *space = &table->space;
    text_printf(text, "|B(%d)| = ", radius);
    text_add_big(text, table->balls.at + radius);
    text_printf(text,
                " words weigh at most %d. A block weight (w1, w2, …) has Π C(n, w)·(q − 1)^w "
                "words, and these are light enough:\n\n",
                radius);
    BlockWeight weight = {0};
    fmpz_t size = {0};
    for (int terms = 0, more = true; more && terms <= MOST_TERMS;
         terms++, more = next_within(space, &weight, radius)) {
        text_add(text, terms == MOST_TERMS ? "  …\n" : "  ");
        if (terms == MOST_TERMS)
            break;
        text_add_block_weight(text, space, &weight);
        for (int b = 0; b < space->blocks; b++) {
            text_printf(text, "%sC(%d, %d)", b ? "·" : ":  ", space->length[b], weight.in[b]);
            if (table->q > 2 && weight.in[b] > 0)
                text_printf(text, "·%d^%d", table->q - 1, weight.in[b]);
        }
        grid_cell_size(size, space, table->q, &weight);
        text_add(text, " = ");
        text_add_big(text, size);
        text_add_char(text, '\n');
    }
    fmpz_clear(size);
    const Counts *differences = &table->difference_sets;
    if (!differences->at)
        return;
    text_printf(text, "\n|ΔB(%d)| = ", radius);
    text_add_big(text, differences->at + MIN(radius, differences->length - 1));
    text_printf(text,
                " words are the difference of two of them: their support splits into two parts of "
                "weight at most %d. A code with t = %d has none of these but zero.",
                radius, radius);
}

bool run_balls(Call *call)
{
    Bounds bounds;
    if (!args_end(call) || !ask_bounds(&call->query, MEASURE_T, LP_NOT_NEEDED, &bounds))
        return false;
    const Counts *sets[] = {&bounds.table->balls, &bounds.table->difference_sets};
    if (!sets[0]->at)
        return REFUSE(call, "%s", bounds.table->missing.message);
    Report *report = call->report;
    report_title(report, "Balls and difference sets: ");
    text_add_space(&report->title, &call->state);
    report_column(report, "radius", "radius r");
    report_column(report, "ball", "|B(r)|");
    report_column(report, "difference_set", "|ΔB(r)|");
    size_t end = 0;
    for (size_t r = report_rows(report, (size_t)sets[0]->length, &end); r < end; r++) {
        report_cell(report, json_integer((json_int_t)r));
        for (int s = 0; s < 2; s++)
            report_cell(
                report,
                json_count(sets[s]->at ? sets[s]->at + MIN((int)r, sets[s]->length - 1) : NULL));
    }
    if (*bounds.table->missing.message)
        report_note(report, "Some sizes are missing: %s.", bounds.table->missing.message);
    if (!report->wants_chart)
        return true;
    chart_set_positions(&report->chart, sets[0]->length, 0);
    chart_set_labels(&report->chart, "radius", "words");
    report->chart.log_y = report->chart.of_no_code = true;
    for (int s = 0; s < 2 && sets[s]->at; s++) {
        Series *series = chart_add_series(&report->chart, report->columns[s + 1].key,
                                          s ? "difference set" : "ball", DRAW_CURVE);
        for (int r = 0; r < sets[0]->length; r++)
            series->points[r] = point_of_count(sets[s]->at + MIN(r, sets[s]->length - 1));
    }
    int radius = report_settle_focus(report, MIN(2, sets[0]->length - 1));
    if (report->wants_explanation)
        explain(&report->explanation, bounds.table, radius);
    return true;
}
