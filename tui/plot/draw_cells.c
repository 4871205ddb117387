/* A chart in cells: its panels and their axes. */
#include <math.h>

#include "engine/base/alloc.h"
#include "tui/plot/cells.h"

enum {
    TEXT_WIDTH = 78,
    TEXT_HEIGHT = 24,
    WIDEST_MARGIN = 10,
    BARE_MARGIN = 3,
    LEAST_SMALL_CHART = 4
};

/* The series that share a stretch of rows: a panel, or one series of bars that has no room beside
 * the others. */
typedef struct {
    int panel;
    SeriesSet series;
    bool bars, apart;
    Rect rect;
    Ruler y;
} Band;

/* The ways to lay out bars, from the best. The bare ones have no ticks, and need every number. */
typedef enum { BARE_BESIDE, BARE_APART, WITH_TICKS } Layout;

typedef struct {
    Layout layout;
    SeriesSet unnamed; /* the legend must name these */
    bool failed;
} Attempt;

bool put_if_blank(Canvas *canvas, int x, int y, Style style, const char *text)
{
    bool blank = canvas_is_blank(canvas, (Rect){x - 1, y, canvas_width_of(canvas, text) + 2, 1});
    if (blank)
        canvas_text(canvas, x, y, style, text);
    return blank;
}

int plot_column(const Plot *plot, int index)
{
    return plot->area.x + MAX(ruler_cell(&plot->x, plot->chart->x[index]), 0);
}

int plot_row(const Plot *plot, long double value)
{
    int cell = isnan(value) ? 0 : ruler_cell(&plot->y, value);
    return plot->area.y + plot->area.height - 1 - CLAMP(cell, 0, plot->area.height - 1);
}

Axis axis_held(Axis fresh, const Axis *old)
{
    long double span = fresh.high - fresh.low;
    if (!old || old->log != fresh.log || old->real != fresh.real || old->high <= old->low ||
        old->bare)
        return fresh;
    if (fresh.bare)
        return *old;
    if (3 * span < old->high - old->low)
        return fresh;
    Axis held = {fminl(fresh.low, old->low), old->high, fresh.log, fresh.real};
    if (fresh.high > old->high)
        held.high = fresh.real ? fresh.high : fresh.high + floorl(span / 3);
    return held;
}

int y_labels_width(const Canvas *canvas, const Ruler *y)
{
    Tick ticks[MAX_TICKS];
    int widest = 0;
    for (int i = 0, count = ruler_ticks(y, ticks); i < count; i++) {
        int width = canvas_width_of(canvas, ticks[i].label);
        widest = MAX(widest, width);
    }
    return widest;
}

void draw_y_axis(const Plot *plot)
{
    Rect area = plot->area;
    Tick ticks[MAX_TICKS];
    canvas_fill(plot->canvas, (Rect){area.x - 1, area.y, 1, area.height}, U'│', STYLE_FAINT);
    for (int i = 0, count = ruler_ticks(&plot->y, ticks); i < count; i++) {
        int cell = ruler_tick_cell(&plot->y, &ticks[i]), y = area.y + area.height - 1 - cell,
            x = area.x - 1 - canvas_width_of(plot->canvas, ticks[i].label);
        if (cell < 0 || cell >= area.height || x < plot->canvas->clip.x)
            continue;
        canvas_put(plot->canvas, area.x - 1, y, U'┤', STYLE_FAINT);
        canvas_text(plot->canvas, x, y, STYLE_PLAIN, ticks[i].label);
    }
}

void draw_x_axis(const Plot *plot, int right)
{
    Canvas *canvas = plot->canvas;
    Rect area = plot->area;
    int y = area.y + area.height;
    canvas_fill(canvas, (Rect){area.x, y, plot->x.cells, 1}, U'─', STYLE_FAINT);
    canvas_put(canvas, area.x - 1, y, U'└', STYLE_FAINT);
    Tick ticks[MAX_TICKS];
    for (int i = 0, free_from = 0, count = axis_ticks(&plot->x.axis, plot->x.step, ticks);
         i < count; i++) {
        int x = area.x + ruler_tick_cell(&plot->x, &ticks[i]), width = (int)strlen(ticks[i].label),
            start = MIN(x - (width - 1) / 2, right - width);
        canvas_put(canvas, x, y, U'┬', STYLE_FAINT);
        if (start >= free_from)
            free_from = canvas_text(canvas, start, y + 1, STYLE_PLAIN, ticks[i].label) + 1;
    }
    Text label = {0};
    text_add(&label, " ");
    text_add_x_label(&label, plot->chart);
    if (plot->x.coarse)
        text_printf(&label, ", %.0Lf a column", 1 / plot->x.scale);
    int start = right - canvas_width_of(canvas, label.bytes);
    bool below = start < area.x + plot->x.cells &&
                 canvas_is_blank(canvas, (Rect){start, y + 1, right - start, 1});
    canvas_text(canvas, MIN(start, area.x + plot->x.cells), y + below, STYLE_BOLD, label.bytes);
    text_clear(&label);
    if (plot->cursor >= 0)
        canvas_put(canvas, plot_column(plot, plot->cursor), y, U'▲', STYLE_BOLD);
}

/* In the row above the data, or as near to that as there is room; false if there is none. */
static bool name_y_axis(const Plot *plot, const Band *band)
{
    Canvas *canvas = plot->canvas;
    const Series *own = band->apart ? &plot->chart->series[__builtin_ctzll(band->series)] : NULL;
    Text label = {0};
    text_add(&label, "↑ ");
    text_add_y_label(&label, plot->chart, band->panel);
    if (own)
        text_printf(&label, " (%s)", own->label);
    Style style = (own ? series_style(own->number) : STYLE_PLAIN) | STYLE_BOLD;
    Rect area = plot->area;
    int top = MAX(area.y - 1 - band->bars, band->rect.y),
        cells = (area.y + area.height - top) * area.width;
    bool named = false;
    for (int i = 0; i < cells && !named; i++)
        named = put_if_blank(canvas, area.x + 1 + i % area.width, top + i / area.width, style,
                             label.bytes);
    text_clear(&label);
    return named;
}

static void draw_band(const Plot *plot, const Band *band, Attempt *attempt)
{
    Canvas *canvas = plot->canvas;
    draw_y_axis(plot);
    Rect old = canvas_clip(canvas,
                           (Rect){plot->area.x, band->rect.y, plot->area.width, band->rect.height});
    if (!band->bars)
        attempt->unnamed |= draw_lines(plot);
    else if (!draw_bars(plot) && band->y.step == 0)
        attempt->failed = true;
    if (band->bars && (band->series & (band->series - 1)))
        attempt->unnamed |= band->series;
    canvas->clip = old;
    if (!name_y_axis(plot, band))
        attempt->unnamed |= (band->apart ? band->series : 0) | (plot->chart->log_y ? LOG_SCALE : 0);
    for (int y = plot->area.y; plot->cursor >= 0 && y < plot->area.y + plot->area.height; y++)
        if (!band->bars &&
            canvas_is_blank(canvas, (Rect){plot_column(plot, plot->cursor), y, 1, 1}))
            canvas_put(canvas, plot_column(plot, plot->cursor), y, U'┊', STYLE_FAINT);
}

/* Bars stand side by side if a position has room for them and a gap, or else get a band each. Sets
 * *least_slot to the columns that a position then needs. */
static int list_bands(const Chart *chart, Axis across, Rect rect, Layout layout, Band *bands,
                      int *least_slot)
{
    int panels[MAX_PANELS],
        panel_count = chart_panels(chart, panels), count = 0,
        slot =
            ruler_across(across,
                         MAX(rect.width - (layout == WITH_TICKS ? WIDEST_MARGIN : BARE_MARGIN), 1))
                .slot;
    for (int p = 0; p < panel_count; p++) {
        Band band = {panels[p], panel_series(chart, panels[p]), panel_has_areas(chart, panels[p])};
        int side = band.bars ? __builtin_popcountll(band.series) : 0;
        band.apart = side > 1 && (slot < side || ((slot == side || layout == BARE_APART) &&
                                                  rect.height >= side * LEAST_SMALL_CHART));
        if (!band.apart) {
            *least_slot = MAX(*least_slot, MIN(side + (side > 1), slot));
            bands[count++] = band;
        }
        for (SeriesSet left = band.series; band.apart && left; left &= left - 1) {
            bands[count] = band;
            bands[count++].series = left & -left;
        }
    }
    return count;
}

/* Above the data there is a row for the numbers of the tallest bars, and one for the band's name.
 * Lines give that up if their values then get more rows each. */
static Ruler ruler_for(const Band *band, Axis axis, Layout layout, bool alone)
{
    int height = band->rect.height;
    if (band->bars) {
        int room = MAX(height - (height > 2) - (height > FULL_PLOT_ROWS + 3), 1);
        Ruler ruler = ruler_up(axis, room, true);
        return layout != WITH_TICKS && (ruler.coarse || ruler.uneven || axis.high > 99)
                   ? ruler_bare(axis, room)
                   : ruler;
    }
    Ruler named = ruler_up(axis, MAX(height - 1, 1), false), full = ruler_up(axis, height, false);
    if (full.scale > named.scale &&
        (alone ? !axis.real || height <= FULL_PLOT_ROWS : named.coarse && !full.coarse))
        return full;
    named.cells = MAX(named.cells, MIN(height - 1, FULL_PLOT_ROWS)); /* room for the next steps */
    return named;
}

static void lay_out_bands(Band *bands, int count, Rect rect, const Axis *axes, Layout layout)
{
    rect_take_top(&rect, bands[0].apart ? rect.height % count : 0); /* for one scale */
    for (int i = 0; i < count; i++) {
        bands[i].rect = rect_take_top(&rect, (rect.height + count - i - 1) / (count - i));
        bands[i].y = ruler_for(&bands[i], axes[bands[i].panel], layout, count == 1);
    }
}

/* Everything but the legend. */
static ChartPlace draw_panels(Canvas *canvas, Rect rect, const Chart *chart, int cursor,
                              const ChartPlace *steady, Attempt *attempt)
{
    rect_take_bottom(&rect, 2);
    ChartPlace place = {0};
    Band bands[MAX_SERIES + 1] = {0};
    Axis across = axis_held(chart_x_axis(chart), steady ? &steady->x.axis : NULL);
    int least_slot = 1,
        count = list_bands(chart, across, rect, attempt->layout, bands, &least_slot), margin = 0;
    if (rect.height < count)
        return place;
    for (int i = 0; i < count; i++)
        place.y[bands[i].panel] = axis_held(chart_y_axis(chart, bands[i].panel),
                                            steady ? &steady->y[bands[i].panel] : NULL);
    lay_out_bands(bands, count, rect, place.y, attempt->layout);
    for (int i = 0; i < count; i++) {
        int width = y_labels_width(canvas, &bands[i].y) + 1;
        margin =
            MAX(margin, MIN(width, attempt->layout == WITH_TICKS ? WIDEST_MARGIN : BARE_MARGIN));
    }
    if (rect.width - margin < 4)
        return place;
    place.plot = (Rect){rect.x + margin, rect.y, rect.width - margin, rect.height};
    place.x = ruler_across(across, place.plot.width);
    Ruler shorter =
        ruler_across(across, MAX(place.plot.width - canvas_width_of(canvas, chart->x_label) - 1,
                                 3)); /* leaves room for its name */
    if (4 * shorter.cells >= 3 * place.x.cells &&
        shorter.slot >= MAX(least_slot, MIN(place.x.slot, 3)))
        place.x = shorter;
    for (int i = 0; i < count; i++) {
        Rect area = {place.plot.x, bands[i].rect.y, place.plot.width, bands[i].rect.height};
        Plot plot = {canvas,  chart,      rect_take_bottom(&area, bands[i].y.cells),
                     place.x, bands[i].y, bands[i].series,
                     cursor};
        draw_band(&plot, &bands[i], attempt);
        if (i + 1 == count)
            draw_x_axis(&plot, rect.x + rect.width);
    }
    return place;
}

static ChartPlace draw_curves(Canvas *canvas, Rect rect, const Chart *chart, int cursor,
                              const ChartPlace *steady)
{
    int most = MAX(rect.height - 2 - FULL_PLOT_ROWS,
                   rect.height < FULL_PLOT_ROWS + 3 ? 1 + rect.height / 8 : 1);
    bool may_be_bare = panel_has_areas(chart, 0) && chart->count <= rect.width - BARE_MARGIN &&
                       !(steady && steady->ticked);
    Attempt attempt = {may_be_bare ? BARE_BESIDE : WITH_TICKS};
    for (int lines = 0;; canvas_fill(canvas, rect, ' ', STYLE_PLAIN)) {
        Rect area = rect;
        int needed =
            draw_legend(canvas, (Rect){0, 0, rect.width, 0}, chart, cursor, attempt.unnamed);
        lines = MAX(lines, MIN(needed, most));
        Rect legend = rect_take_bottom(&area, lines);
        ChartPlace place = draw_panels(canvas, area, chart, cursor, steady, &attempt);
        place.ticked = attempt.layout == WITH_TICKS;
        if (attempt.failed)
            attempt = (Attempt){attempt.layout + 1};
        else if (draw_legend(canvas, legend, chart, cursor, attempt.unnamed) <= lines ||
                 lines == most)
            return place;
    }
}

ChartPlace chart_draw(Canvas *canvas, Rect rect, const Chart *chart, ChartCursor at,
                      const ChartPlace *steady)
{
    Rect old = canvas_clip(canvas, rect);
    int cursor = at.shown ? at.index : -1;
    ChartPlace place =
        chart->pane_count   ? panes_draw(canvas, rect, chart, at)
        : chart->heat.cells ? heat_draw(canvas, rect, chart, at)
        : chart->graph.joined
            ? graph_draw(canvas, rect, &chart->graph, at)
            : (chart->is_map ? map_draw : draw_curves)(canvas, rect, chart, cursor, steady);
    canvas->clip = old;
    return place;
}

void chart_write_text(Text *out, const Chart *chart, bool ascii)
{
    int top = *chart->subject ? 2 : 1;
    Canvas canvas = canvas_new(TEXT_WIDTH, top + TEXT_HEIGHT - 1, ascii, true);
    canvas_text(&canvas, 0, 0, STYLE_PLAIN, chart->title);
    canvas_text(&canvas, 0, 1, STYLE_PLAIN, chart->subject);
    chart_draw(&canvas, (Rect){0, top, TEXT_WIDTH, TEXT_HEIGHT - 1}, chart, (ChartCursor){0}, NULL);
    canvas_to_text(&canvas, out);
    canvas_clear(&canvas);
}
