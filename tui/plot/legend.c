/* The legend of a chart in cells. */
#include <math.h>

#include "engine/base/alloc.h"
#include "tui/plot/cells.h"

enum { LEGEND_GAP = 2 };

uint32_t marker_glyph(Marker marker)
{
    static const uint32_t glyphs[MARKER_COUNT] = {U'●', U'×', U'▲', U'■', U'○', U'□',
                                                  U'△', U'▽', U'▼', U'◇', '+',  U'◆'};
    return glyphs[marker];
}

uint32_t series_glyph(const Canvas *canvas, const Series *series)
{
    static const uint32_t shades[SERIES_COLOURS] = {U'█', U'▒', U'▓', U'░'};
    bool plain = canvas->ascii || canvas->colourless;
    if (series->drawing == DRAW_BARS)
        return shades[plain ? series->number % SERIES_COLOURS : 0];
    return marker_glyph(series->marker);
}

typedef struct {
    Canvas *canvas;
    Rect rect;
    int x, line;
} Flow;

static void flow_entry(Flow *flow, uint32_t glyph, Style style, const char *label,
                       const char *value, int value_room)
{
    Canvas *canvas = flow->canvas;
    int width = (glyph ? 2 : 0) + canvas_width_of(canvas, label) + value_room;
    if (flow->x > 0 && flow->x + width > flow->rect.width) {
        flow->x = 0;
        flow->line++;
    }
    int x = flow->rect.x + flow->x, y = flow->rect.y + flow->line;
    if (flow->line < flow->rect.height) {
        if (glyph)
            canvas_put(canvas, x, y, glyph, style);
        canvas_text(canvas, canvas_text(canvas, x + (glyph ? 2 : 0), y, STYLE_PLAIN, label) + 1, y,
                    STYLE_BOLD, value);
    }
    flow->x += width + LEGEND_GAP;
}

/* Room for the widest value that a sample of the points shows, so that the legend keeps its shape
 * as the cursor moves. */
static int value_room(const Canvas *canvas, const Chart *chart, const Series *series, int cursor)
{
    int widest = 1;
    for (int i = -1; i < chart->count; i += 1 + chart->count / 32) {
        Text value = {0};
        text_add_point(&value, &series->points[i < 0 ? cursor : i], series->estimate, 30);
        int width = canvas_width_of(canvas, value.bytes);
        widest = MAX(widest, width);
        text_clear(&value);
    }
    return widest + 1;
}

int draw_legend(Canvas *canvas, Rect rect, const Chart *chart, int cursor, SeriesSet unnamed)
{
    Flow flow = {canvas, rect, 0, 0};
    Text value = {0};
    if (cursor >= 0) {
        Text label = {0};
        text_printf(&value, chart->real_x ? "%.4g" : "%.0f", chart->x[cursor]);
        text_printf(&label, "%s =", chart->x_label);
        flow_entry(&flow, 0, STYLE_PLAIN, label.bytes, value.bytes,
                   chart->real_x ? MAX(7, (int)value.length + 1)
                                 : 2 + (int)log10(fmax(1, chart->x[chart->count - 1])));
        text_clear(&label);
    }
    if (unnamed & LOG_SCALE)
        flow_entry(&flow, U'↑', STYLE_BOLD, "log scale", "", 0);
    for (int s = 0; s < chart->series_count; s++) {
        const Series *series = &chart->series[s];
        if (!series_is_drawn(chart, series) || (cursor < 0 && !(unnamed >> s & 1)))
            continue;
        bool read_out = cursor >= 0 && !series->prominent;
        text_truncate(&value, 0);
        if (read_out && !isnan(series->points[cursor].y))
            text_add_point(&value, &series->points[cursor], series->estimate, 30);
        else if (read_out)
            text_add(&value, series->ghost && series->drawing == DRAW_BARS ? "0" : "–");
        Text label = {0};
        text_add_joint_label(&label, chart, (SeriesSet)1 << s);
        flow_entry(&flow, series_glyph(canvas, series),
                   series->prominent ? STYLE_BOLD : series_style(series->number), label.bytes,
                   text_string(&value), read_out ? value_room(canvas, chart, series, cursor) : 0);
        text_clear(&label);
    }
    if (unnamed & MEETING_LINES)
        flow_entry(&flow, chart->real_y && !canvas->ascii ? U'⠶' : U'◉', STYLE_PLAIN, "curves meet",
                   "", 0);
    text_clear(&value);
    int lines = flow.line + (flow.x > 0);
    Rect rest = {rect.x, rect.y + lines, rect.width, MAX(0, rect.height - lines)};
    return lines + canvas_wrapped(canvas, rest, STYLE_PLAIN, text_string(&chart->remark));
}
