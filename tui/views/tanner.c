/* The Tanner graph of H: positions above, checks below, and the unsatisfied ones lit. */
#include "engine/base/alloc.h"
#include "tui/panels/report_panel.h"
#include "tui/panels/transmission_panel.h"

static void draw(Context *context, Rect frame)
{
    Reply reply = reply_new();
    reply.report.most_rows = 0;
    Outcome outcome = run_view_report(context, &reply);
    const Chart *chart = &reply.report.chart;
    Rect rect =
        canvas_panel(context->canvas, frame, "The received word, and its checks (■ unsatisfied)");
    GridCursor *cursor = context->memory;
    context->place->has_chart = !chart_is_empty(chart);
    if (chart_is_empty(chart)) {
        draw_absence(context->canvas, rect, outcome == OUTCOME_PENDING, &reply.error);
    } else if (!draw_veil(context, rect)) {
        cursor->column = MIN(cursor->column, chart->graph.counts[0] - 1);
        cursor->first_row = CLAMP(cursor->first_row, 0, chart->graph.counts[1] - 1);
        chart_draw(context->canvas, rect, chart,
                   (ChartCursor){true, cursor->column, cursor->first_row}, NULL);
    }
    reply_clear(&reply);
}

static void scroll_checks(Context *context, Key key)
{
    ((GridCursor *)context->memory)->first_row += key == K_DOWN ? 1 : -1;
}

static const Binding KEYS[] = {
    {"←→",
     "position",
     "Pick a position, and light its edges. A dense graph shows only those.",
     {K_LEFT, K_RIGHT, K_HOME, K_END},
     move_along_word},
    {"↑↓", NULL, "Scroll the checks.", {K_UP, K_DOWN}, scroll_checks},
    {"Space",
     "flip",
     "Step the error at this position; Backspace steps it back.",
     {' ', K_BACKSPACE},
     step_error},
    {"C", "clear", "Clear the error.", {'C'}, .command = "error clear"},
    {0},
};

const Page TANNER_PAGE = {"tanner",
                          "Tanner",
                          "tanner example",
                          .draw = draw,
                          .own_picture = true,
                          .keys = KEYS,
                          .applies = code_may_be_linear,
                          .topic = "tables",
                          .former_view = "tables",
                          .memory_size = sizeof(GridCursor)};
