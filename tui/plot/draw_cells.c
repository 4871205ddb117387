#include <math.h>

#include "engine/base/alloc.h"
#include "tui/plot/draw.h"
#include "tui/plot/glyphs.h"

#define SEVERAL_GLYPH U'◉'
#define HIDDEN_GLYPH U'·'

enum {
    LEGEND_GAP = 2,
    MAX_JOINED_CURVES = 5,
    ROWS_PER_JOINED_CURVE = 3,
    TEXT_WIDTH = 78,
    TEXT_HEIGHT = 24
};

typedef struct {
    Canvas *canvas;
    const Chart *chart;
    ChartPlace place;
    int slot;       /* the columns that one position has to itself, at least 1 */
    int *marked_by; /* for each cell of the plot: 1 + the position whose marker is there, or 0 */
    bool crowded;   /* some cell stands for several curves */
} Plot;

uint32_t marker_glyph(Marker marker)
{
    static const uint32_t glyphs[MARKER_COUNT] = {U'●', U'■', U'▲', U'▼', U'○', U'□',
                                                  U'△', U'▽', U'×', '+',  U'◇', U'◆'};
    return glyphs[marker];
}

static uint32_t legend_glyph(const Series *series)
{
    if (series->drawing == DRAW_BARS)
        return U'█';
    return marker_glyph(series->marker);
}

/* In cells, with whole numbers at the cells' centres. */
static double column_of(const Plot *plot, double share)
{
    int margin = (plot->slot - 1) / 2;
    return plot->place.plot.x + margin + share * (plot->place.plot.width - plot->slot);
}

static double row_of(const Plot *plot, double share)
{
    return plot->place.plot.y + (1 - CLAMP(share, 0, 1)) * (plot->place.plot.height - 1);
}

static int position_column(const Plot *plot, int index)
{
    return (int)lround(column_of(plot, axis_share(&plot->place.x, plot->chart->x[index])));
}

static int value_row(const Plot *plot, long double value)
{
    return (int)lround(row_of(plot, axis_share(&plot->place.y, value)));
}

static void put_dot(Plot *plot, double x, double y, Style style)
{
    canvas_dot(plot->canvas, (int)floor(2 * (x + 0.5)), (int)floor(4 * (y + 0.5)), style);
}

static void draw_line(Plot *plot, const Series *series)
{
    double last_x = NAN, last_y = NAN;
    for (int i = 0, drawn = 0; i < plot->chart->count; i++) {
        const Point *point = &series->points[i];
        if (!point_is_shown(plot->chart, point)) {
            last_x = NAN;
            continue;
        }
        double x = column_of(plot, axis_share(&plot->place.x, plot->chart->x[i])),
               y = row_of(plot, axis_share(&plot->place.y, point->y));
        if (series->drawing == DRAW_CURVE && plot->slot > 1) { /* through its markers */
            x = round(x);
            y = round(y);
        }
        int steps = isnan(last_x) ? 0 : (int)ceil(fmax(2 * fabs(x - last_x), 4 * fabs(y - last_y)));
        put_dot(plot, x, y, series->colour);
        for (int step = 1; step < steps; step++)
            if (!series->dashed || drawn++ % 4 < 2)
                put_dot(plot, last_x + (x - last_x) * step / steps,
                        last_y + (y - last_y) * step / steps, series->colour);
        last_x = x;
        last_y = y;
    }
}

static void draw_bars(Plot *plot, const Series *series, int cursor)
{
    Rect area = plot->place.plot;
    int width = CLAMP(plot->slot - 1, 1, 5);
    int *eighths = NEW(int, area.width);
    for (int i = 0; i < plot->chart->count; i++) {
        if (!(series->points[i].y > 0))
            continue;
        int height = (int)lround(4 + 8 * (area.height - 1) *
                                         axis_share(&plot->place.y, series->points[i].y));
        height = plot->place.y.log
                     ? height
                     : MAX(1, (int)lround((8 * area.height - 4) *
                                          axis_share(&plot->place.y, series->points[i].y)));
        for (int x = position_column(plot, i) - area.x - width / 2, end = x + width; x < end; x++)
            if (x >= 0 && x < area.width)
                eighths[x] = MAX(eighths[x], height);
    }
    int chosen = cursor >= 0 ? position_column(plot, cursor) - area.x - width / 2 : -width;
    for (int x = 0; x < area.width; x++)
        for (int y = area.y + area.height - 1, left = eighths[x]; left > 0; y--, left -= 8)
            canvas_put(plot->canvas, area.x + x, y, U'▁' + (uint32_t)MIN(left, 8) - 1,
                       x >= chosen && x < chosen + width ? COLOUR_ORANGE : series->colour);
    free(eighths);
}

static int *mark_at(const Plot *plot, int x, int y)
{
    Rect area = plot->place.plot;
    return rect_contains(area, x, y) ? &plot->marked_by[(y - area.y) * area.width + x - area.x]
                                     : NULL;
}

/* Curves often coincide. Their markers then stand side by side while the position has room, and
 * past that one marker stands for several. */
static void place_marker(Plot *plot, const Series *series, int index)
{
    int x = position_column(plot, index), y = value_row(plot, series->points[index].y);
    Style style = series->colour | (series->prominent ? STYLE_BOLD | STYLE_UNDERLINE : 0);
    for (int tried = 0; tried < plot->slot; tried++) {
        int shifted = x + (tried % 2 ? (tried + 1) / 2 : -tried / 2),
            *mark = mark_at(plot, shifted, y);
        if (mark && !*mark) {
            *mark = index + 1;
            canvas_put(plot->canvas, shifted, y, marker_glyph(series->marker), style);
            return;
        }
    }
    for (int shifted = x; shifted <= x + (plot->slot > 1); shifted++) {
        const int *mark = mark_at(plot, shifted, y);
        const Cell *cell = canvas_cell(plot->canvas, shifted, y);
        if (mark && cell && *mark == index + 1 && !(cell->style & STYLE_UNDERLINE)) {
            canvas_put(plot->canvas, shifted, y, SEVERAL_GLYPH, STYLE_PLAIN);
            plot->crowded = true;
            return;
        }
    }
}

static void draw_markers(Plot *plot, const Series *series, int number)
{
    /* Where positions outnumber columns, or the curve is smooth, the curves take turns. */
    const Chart *chart = plot->chart;
    bool sparse = series->drawing == DRAW_SMOOTH ||
                  (series->drawing == DRAW_CURVE && chart->count > plot->place.plot.width);
    int every = sparse ? MAX(1, chart->count * 10 / plot->place.plot.width) : 1;
    for (int i = every * number / chart->series_count; i < chart->count; i += every) {
        const Point *point = &series->points[i];
        if (!point_is_shown(chart, point))
            continue;
        for (int y = value_row(plot, point->high);
             point->high > 0 && y <= value_row(plot, point->low); y++) {
            const int *mark = mark_at(plot, position_column(plot, i), y);
            if (mark && !*mark)
                canvas_put(plot->canvas, position_column(plot, i), y, U'│', series->colour);
        }
        place_marker(plot, series, i);
    }
}

static void draw_data(Plot *plot, int cursor)
{
    const Chart *chart = plot->chart;
    Rect area = plot->place.plot, old = canvas_clip(plot->canvas, area);
    int visible = 0;
    for (int s = 0; s < chart->series_count; s++)
        visible += !chart->series[s].hidden && chart->series[s].drawing == DRAW_CURVE;
    plot->marked_by = NEW(int, area.width *area.height);
    if (cursor >= 0)
        canvas_fill(plot->canvas, (Rect){position_column(plot, cursor), area.y, 1, area.height},
                    U'┊', STYLE_FAINT);
    for (int s = 0; s < chart->series_count; s++) {
        const Series *series = &chart->series[s];
        bool needs_line =
            series->drawing == DRAW_SMOOTH ||
            (series->drawing == DRAW_CURVE &&
             (((plot->slot > 3 || plot->place.x.log) &&
               visible <= MAX(MAX_JOINED_CURVES, area.height / ROWS_PER_JOINED_CURVE)) ||
              chart->count > area.width));
        if (!series->hidden && series->drawing == DRAW_BARS)
            draw_bars(plot, series, cursor);
        else if (!series->hidden && needs_line)
            draw_line(plot, series);
    }
    for (int pass = 0; pass < 2; pass++)
        for (int s = 0; s < chart->series_count; s++)
            if (!chart->series[s].hidden && chart->series[s].drawing != DRAW_BARS &&
                chart->series[s].prominent == (pass == 0))
                draw_markers(plot, &chart->series[s], s);
    free(plot->marked_by);
    plot->canvas->clip = old;
}

static void draw_x_axis(Plot *plot, int room, int cursor)
{
    Canvas *canvas = plot->canvas;
    Rect area = plot->place.plot;
    int y = area.y + area.height;
    canvas_fill(canvas, (Rect){area.x, y, room, 1}, U'─', STYLE_FAINT);
    canvas_put(canvas, area.x - 1, y, U'└', STYLE_FAINT);
    Tick ticks[MAX_TICKS];
    int count = axis_ticks(
        &plot->place.x, area.width / (plot->place.x.real || plot->place.x.high > 999 ? 8 : 5) + 1,
        ticks);
    for (int i = 0, free_from = 0; i < count; i++) {
        int x = (int)lround(column_of(plot, tick_share(&plot->place.x, &ticks[i]))),
            width = (int)strlen(ticks[i].label);
        int start = MIN(x - (width - 1) / 2, area.x + room - width);
        canvas_put(canvas, x, y, U'┬', STYLE_FAINT);
        if (start >= free_from)
            free_from = canvas_text(canvas, start, y + 1, STYLE_FAINT, ticks[i].label) + 1;
    }
    const char *label = plot->chart->x_label;
    canvas_printf(canvas, area.x + room - canvas_width_of(canvas, label) - 1, y, STYLE_PLAIN, " %s",
                  label);
    if (cursor >= 0)
        canvas_put(canvas, position_column(plot, cursor), y, '^', STYLE_BOLD | STYLE_REVERSE);
}

static void draw_y_axis(Plot *plot, const Tick *ticks, int count)
{
    Rect area = plot->place.plot;
    canvas_fill(plot->canvas, (Rect){area.x - 1, area.y, 1, area.height}, U'│', STYLE_FAINT);
    for (int i = 0; i < count; i++) {
        int y = (int)lround(row_of(plot, tick_share(&plot->place.y, &ticks[i])));
        canvas_put(plot->canvas, area.x - 1, y, U'┤', STYLE_FAINT);
        canvas_text(plot->canvas, area.x - 1 - (int)strlen(ticks[i].label), y, STYLE_FAINT,
                    ticks[i].label);
    }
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
        x = canvas_text(canvas, x + (glyph ? 2 : 0), y,
                        glyph == HIDDEN_GLYPH ? STYLE_FAINT : STYLE_PLAIN, label);
        canvas_text(canvas, x + 1, y, STYLE_BOLD, value);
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

/* Returns the lines that it needs. */
static int draw_legend(Canvas *canvas, Rect rect, const Chart *chart, int cursor, bool crowded)
{
    Flow flow = {canvas, rect, 0, 0};
    Text value = {0};
    if (cursor >= 0) {
        text_printf(&value, "%.6g", chart->x[cursor]);
        Text label = {0};
        text_printf(&label, "%s =", chart->x_label);
        flow_entry(&flow, 0, STYLE_PLAIN, label.bytes, value.bytes,
                   chart->real_x ? 10 : 2 + (int)log10(fmax(1, chart->x[chart->count - 1])));
        text_clear(&label);
    }
    for (int s = 0; s < chart->series_count && (cursor >= 0 || chart->series_count > 1); s++) {
        const Series *series = &chart->series[s];
        bool read_out = cursor >= 0 && !series->prominent;
        text_truncate(&value, 0);
        if (read_out && !series->hidden && !isnan(series->points[cursor].y))
            text_add_point(&value, &series->points[cursor], series->estimate, 30);
        else if (read_out && !series->hidden)
            text_add(&value, "–");
        if (!series->hidden || cursor >= 0)
            flow_entry(&flow, series->hidden ? HIDDEN_GLYPH : legend_glyph(series),
                       series->hidden ? STYLE_FAINT : series->colour, series->label,
                       text_string(&value),
                       read_out ? value_room(canvas, chart, series, cursor) : 0);
    }
    if (crowded)
        flow_entry(&flow, SEVERAL_GLYPH, STYLE_PLAIN, "several", "", 0);
    text_clear(&value);
    int lines = flow.line + (flow.x > 0);
    Rect rest = {rect.x, rect.y + lines, rect.width, MAX(0, rect.height - lines)};
    return lines + canvas_wrapped(canvas, rest, COLOUR_ORANGE, text_string(&chart->remark));
}

/* Whole values look uneven unless each gets the same number of rows. */
static void even_out_rows(Axis *axis, int height)
{
    int span = (int)fminl(axis->high - axis->low, 1e6L);
    if (!axis->log && !axis->real && span >= 1 && span < height &&
        3 * ((height - 1) / span * span) >= 2 * (height - 1))
        axis->high = axis->low + (long double)(height - 1) / (int)((height - 1) / span);
}

/* The same across: each position gets a slot of equal width, unless that wastes too much. */
static void space_out_columns(Plot *plot)
{
    int positions = (int)(plot->place.x.high - plot->place.x.low + 1),
        *width = &plot->place.plot.width;
    plot->slot = plot->chart->real_x ? 1 : MAX(*width / positions, 1);
    if (!plot->chart->real_x && positions <= *width && 3 * plot->slot * positions >= 2 * *width)
        *width = plot->slot * positions;
}

ChartPlace chart_draw(Canvas *canvas, Rect rect, const Chart *chart, ChartCursor at)
{
    if (chart->heat.cells)
        return heat_draw(canvas, rect, chart, at);
    Plot plot = {.canvas = canvas,
                 .chart = chart,
                 .place = {.x = chart_x_axis(chart), .y = chart_y_axis(chart)}};
    int cursor = at.shown ? at.index : -1;
    Rect old = canvas_clip(canvas, rect), area = rect;
    int legend_lines =
        draw_legend(canvas, (Rect){0, 0, rect.width, 0}, chart, cursor, chart->series_count > 2);
    Rect legend = rect_take_bottom(&area, MIN(legend_lines, rect.height / 3 + 1));
    rect_take_bottom(&area, 2);

    even_out_rows(&plot.place.y, area.height);
    Tick ticks[MAX_TICKS];
    int tick_count = axis_ticks(&plot.place.y, area.height / 2 + 1, ticks), label_width = 1;
    for (int i = 0; i < tick_count; i++)
        label_width = MAX(label_width, (int)strlen(ticks[i].label));
    rect_take_left(&area, label_width + 1);
    if (area.width >= 4 && area.height >= 1) {
        plot.place.plot = area;
        space_out_columns(&plot);
        draw_y_axis(&plot, ticks, tick_count);
        draw_x_axis(&plot, area.width, cursor);
        draw_data(&plot, cursor);
    }
    draw_legend(canvas, legend, chart, cursor, plot.crowded);
    canvas->clip = old;
    return plot.place;
}

void chart_write_text(Text *out, const Chart *chart, bool ascii)
{
    Canvas canvas = canvas_new(TEXT_WIDTH, TEXT_HEIGHT, ascii, true);
    canvas_text(&canvas, 0, 0, STYLE_PLAIN, chart->title);
    chart_draw(&canvas, (Rect){0, 1, TEXT_WIDTH, TEXT_HEIGHT - 1}, chart, (ChartCursor){0});
    canvas_to_text(&canvas, out);
    canvas_clear(&canvas);
}
