#include "tui/widgets/report_box.h"

#include "engine/base/alloc.h"
#include "tui/widgets/large_digits.h"
#include "tui/widgets/table.h"

enum { LEAST_LARGE_ROWS = 4 };

void draw_absence(Canvas *canvas, Rect rect, bool pending, const Error *error)
{
    const char *text = pending ? "working…" : error->message;
    rect_take_top(&rect, (rect.height - canvas_wrapped_height(canvas, rect.width, text)) / 2);
    rect_take_left(&rect, (rect.width - canvas_width_of(canvas, text)) / 2);
    canvas_wrapped(canvas, rect, pending ? STYLE_FAINT : STYLE_PLAIN, text);
}

static ChartCursor cursor_of(const Report *report)
{
    const Chart *chart = &report->chart;
    if (!chart->heat.cells)
        return (ChartCursor){true, chart_nearest(chart, report->focus.x), 0};
    const BlockWeight *cell = &report->focus.cell;
    return (ChartCursor){true, cell->in[0] - chart->heat.first_x,
                         cell->in[1] - chart->heat.first_y};
}

/* In one paragraph above a table or a chart, and else a line each. */
static void draw_facts(Canvas *canvas, Rect *rect, const Report *report, bool alone)
{
    Text text = {0};
    for (int i = 0; i < report->fact_count; i++) {
        if (report->fact_headings[i].label) {
            text_printf(&text, "%s%s: ",
                        !text.length ? ""
                        : alone      ? "\n"
                                     : ";  ",
                        report->fact_headings[i].label);
            text_add_shown(&text, report->facts[i], report->fact_headings[i].look);
        }
    }
    if (alone)
        text_printf(&text, "\n\n%s", text_string(&report->notes));
    const char *facts = text_string(&text);
    int height = canvas_wrapped_height(canvas, rect->width, facts);
    canvas_wrapped(canvas, rect_take_top(rect, alone ? height : MIN(height, 3)), STYLE_PLAIN,
                   facts);
    text_clear(&text);
}

static void draw_rows(Canvas *canvas, Rect rect, const Report *report, ReportPlace *place)
{
    const char *notes = report->notes.length || !report->rounded
                            ? text_string(&report->notes)
                            : "Fractions are rounded estimates.";
    int note_lines = canvas_wrapped_height(canvas, rect.width, notes);
    canvas_wrapped(canvas, rect_take_bottom(&rect, MIN(note_lines, 3)), STYLE_PLAIN, notes);
    bool large = place->may_grow && rect.height > LEAST_LARGE_ROWS * LARGE_ROWS &&
                 table_can_be_large(canvas, report, rect.width);
    size_t shown = (size_t)MAX((rect.height - 1) / (large ? LARGE_ROWS : 1), 1);
    rect.height = MIN(rect.height, 1 + (int)shown * (large ? LARGE_ROWS : 1));
    place->last_column = draw_table(canvas, rect, report, place->first_column, large);
    place->last_row = (int)(report->row_count > shown ? report->row_count - shown : 0);
    place->page = (int)shown;
    place->first_column = MIN(place->first_column, place->last_column);
}

static void draw_position(Canvas *canvas, Rect frame, const Report *report,
                          const ReportPlace *place)
{
    if (place->last_row > 0)
        canvas_printf(canvas, frame.x + 2, frame.y + frame.height - 1, STYLE_FAINT,
                      " %d–%d of %zu ", place->first_row + 1, place->first_row + place->page,
                      report->row_count);
}

bool draw_report(Canvas *canvas, Rect frame, Rect rect, const Report *report, ReportPlace *place,
                 bool stepping)
{
    if (place->shows_chart) {
        if (report->facts_with_chart && rect.height > FULL_PLOT_ROWS + 3 + 3)
            draw_facts(canvas, &rect, report, false);
        const char *verdict = text_string(&report->verdict);
        int verdict_lines = canvas_wrapped_height(canvas, rect.width, verdict);
        canvas_wrapped(canvas, rect_take_bottom(&rect, MIN(verdict_lines, 3)), STYLE_PLAIN,
                       verdict);
        ChartPlace before = place->chart;
        place->chart =
            chart_draw(canvas, rect, &report->chart, cursor_of(report), stepping ? &before : NULL);
    } else if (report->table_key) {
        draw_facts(canvas, &rect, report, false);
        draw_rows(canvas, rect, report, place);
        draw_position(canvas, frame, report, place);
    } else if (report->fact_count > 0) {
        draw_facts(canvas, &rect, report, true);
    }
    return place->shows_chart || report->table_key || report->fact_count > 0;
}

bool draw_report_aside(Canvas *canvas, Rect rect, Report *report, ChartPlace *place, bool stepping)
{
    if (!chart_is_empty(&report->chart)) {
        if (report->chart.heat.cells)
            text_truncate(&report->chart.remark, 0);
        ChartPlace before = *place;
        *place =
            chart_draw(canvas, rect, &report->chart, (ChartCursor){0}, stepping ? &before : NULL);
    } else if (report->table_key) {
        draw_facts(canvas, &rect, report, false);
        draw_rows(canvas, rect, report, &(ReportPlace){0});
    } else if (report->fact_count > 0) {
        draw_facts(canvas, &rect, report, true);
    }
    return !chart_is_empty(&report->chart) || report->table_key || report->fact_count > 0;
}
