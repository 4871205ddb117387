/* A map of bounds in cells: where codes exist, what is open, and a strip of exact values below. Its
 * positions are whole numbers. */
#include <math.h>

#include "engine/base/alloc.h"
#include "tui/plot/cells.h"

enum { NARROW = 50, LEAST_MAP_ROWS = 4, WIDEST_SLOT = 10 };

/* The positions that the strip shows, and whether the map stands right above them. */
typedef struct {
    const Series *rows[MAX_SERIES];
    int row_count, margin, slot, first, count;
    int digits; /* of its widest cell */
    bool aligned;
    bool brief; /* only the two edges */
} Strip;

static const char *row_label(const Chart *chart, const Strip *strip, const Series *series)
{
    const char *brief = chart->edge_names[series->part != MAP_CEILING];
    return strip->brief && brief ? brief : series->label;
}

static int cell_width(const Canvas *canvas, const Chart *chart, const Strip *strip, int first,
                      int end)
{
    int widest = 1 + (int)log10(fmax(chart->x[end - 1], 1));
    Text cell = {0};
    for (int r = 0; r < strip->row_count; r++) {
        for (int i = first; i < end; i += 1 + (end - first) / 64) {
            text_truncate(&cell, 0);
            text_add_strip_cell(&cell, strip->rows[r], i);
            int width = canvas_width_of(canvas, cell.bytes);
            widest = MAX(widest, width);
        }
    }
    text_clear(&cell);
    return widest;
}

/* `positions` may be more than the chart has, while its axis is held. */
static void lay_out_strip(Strip *strip, const Canvas *canvas, const Chart *chart, int width,
                          int positions, int focus)
{
    strip->margin = 4;
    strip->brief = width < NARROW;
    if (strip->brief) {
        strip->row_count = MIN(strip->row_count, 2);
        strip->rows[1] = chart_part(chart, MAP_FLOOR);
    }
    for (int r = 0; r < strip->row_count; r++) {
        int label = canvas_width_of(canvas, row_label(chart, strip, strip->rows[r])) + 1;
        strip->margin = MAX(strip->margin, MIN(label, width / 4 + 1));
    }
    int room = MAX(width - strip->margin, 1),
        least = cell_width(canvas, chart, strip, 0, chart->count) + 1;
    strip->digits = least - 1;
    strip->aligned = positions * least <= room || chart->scrolls;
    strip->slot = CLAMP(room / positions, least, MAX(WIDEST_SLOT, least));
    strip->count = CLAMP(room / strip->slot, 1, chart->count);
    strip->first = CLAMP(focus - strip->count / 2 + 1, 0, chart->count - strip->count);
}

static void put_right(Canvas *canvas, int right, int y, Style style, const char *text)
{
    canvas_text(canvas, right - canvas_width_of(canvas, text), y, style, text);
}

/* A bound is faint where it is not the one that counts. */
static Style cell_style(const Chart *chart, const Series *series, int index)
{
    const Series *edge = chart_part(chart, series->part == MAP_UPPER ? MAP_CEILING : MAP_FLOOR);
    if (series->part < MAP_UPPER)
        return STYLE_BOLD;
    if (!series->hidden)
        return series_style(series->number) | STYLE_BOLD;
    return series->points[index].y == edge->points[index].y ? STYLE_PLAIN : STYLE_FAINT;
}

static void draw_strip(Canvas *canvas, Rect rect, const Chart *chart, const Strip *strip,
                       int cursor)
{
    Text text = {0};
    for (int r = -1; r < strip->row_count; r++) {
        const Series *series = r < 0 ? NULL : strip->rows[r];
        const char *label = series ? row_label(chart, strip, series) : chart->x_label;
        int y = rect.y + 1 + r, x = rect.x + strip->margin;
        Rect old = canvas_clip(canvas, (Rect){rect.x, y, strip->margin - 1, 1});
        canvas_text(canvas, MAX(x - 1 - canvas_width_of(canvas, label), rect.x), y,
                    !series || series->part < MAP_UPPER ? STYLE_BOLD
                    : series->hidden                    ? STYLE_PLAIN
                                                        : series_style(series->number) | STYLE_BOLD,
                    label);
        canvas->clip = old;
        for (int i = strip->first; i < strip->first + strip->count; i++, x += strip->slot) {
            text_truncate(&text, 0);
            if (series)
                text_add_strip_cell(&text, series, i);
            else
                text_printf(&text, "%.0f", chart->x[i]);
            int right = x + (strip->slot + 1) / 2 + (strip->digits - 1) / 2;
            put_right(canvas, right, y,
                      series ? cell_style(chart, series, i) | (i == cursor ? STYLE_UNDERLINE : 0)
                      : i == cursor ? STYLE_BOLD | STYLE_REVERSE
                                    : STYLE_PLAIN,
                      text.bytes);
        }
        if (!series && strip->first > 0)
            canvas_put(canvas, rect.x + strip->margin - 1, y, U'‹', STYLE_KEY);
        if (!series && strip->first + strip->count < chart->count)
            canvas_put(canvas, x, y, U'›', STYLE_KEY);
    }
    text_clear(&text);
}

/* The position that a column shows, or -1. Where several share it, that is the first. */
static int position_at(const Plot *plot, int x)
{
    const Chart *chart = plot->chart;
    double value = (double)floorl(plot->x.axis.low + x / plot->x.scale + 1e-6L);
    bool inside = x < plot->x.cells && value >= chart->x[0] && value <= chart->x[chart->count - 1];
    return inside ? chart_nearest(chart, value) : -1;
}

/* A cell with `sure` eighths of the lower region, and `top` of both. It has only two colours, so
 * with part of each region and of neither it shows all as not known. */
static void put_region(const Plot *plot, int x, int y, int sure, int top)
{
    Canvas *canvas = plot->canvas;
    bool open = sure < MIN(top, 8), split = open && sure > 0 && top >= 8;
    Colour colour = open && !split ? COLOUR_OPEN : COLOUR_EXISTS;
    uint32_t edge = U'▁' + (uint32_t)MIN(split ? sure : top, 8) - 1;
    if (canvas->colourless || canvas->ascii)
        canvas_put(canvas, x, y,
                   !open   ? edge
                   : split ? U'▓'
                           : U'░',
                   canvas->colourless ? STYLE_PLAIN : colour);
    else
        canvas_put(canvas, x, y, colour == COLOUR_OPEN && top >= 8 ? U'▒' : edge,
                   colour | (top >= 8 ? STYLE_ON(open ? COLOUR_OPEN : colour) : 0));
}

static void draw_regions(const Plot *plot)
{
    const Series *ceiling = chart_part(plot->chart, MAP_CEILING),
                 *floor = chart_part(plot->chart, MAP_FLOOR);
    Rect area = plot->area;
    for (int x = 0; x < area.width; x++) {
        int index = position_at(plot, x);
        if (index < 0)
            continue;
        int top = ruler_eighths(&plot->y, ceiling->points[index].y),
            sure = ruler_eighths(&plot->y, floor->points[index].y);
        if (floor->points[index].y < ceiling->points[index].y) /* a gap always shows */
            sure = MIN(sure, top - 1);
        for (int y = 0; 8 * y < top && y < area.height; y++)
            put_region(plot, area.x + x, area.y + area.height - 1 - y, sure - 8 * y, top - 8 * y);
    }
}

static void draw_cursor(const Plot *plot)
{
    for (int y = plot->area.y; plot->cursor >= 0 && y < plot->area.y + plot->area.height; y++) {
        const Cell *cell = canvas_cell(plot->canvas, plot_column(plot, plot->cursor), y);
        Style back = cell ? cell->style >> STYLE_BACKGROUND_SHIFT : 0;
        if (back && back == (cell->style & STYLE_COLOUR))
            canvas_put(plot->canvas, plot_column(plot, plot->cursor), y, U'┊',
                       COLOUR_WHITE | STYLE_ON(back));
    }
}

typedef struct {
    uint32_t glyph;
    Style style;
    Text text;
} KeyEntry;

static int list_key(const Plot *plot, KeyEntry *entries)
{
    const Chart *chart = plot->chart;
    bool plain = plot->canvas->colourless;
    entries[0] = (KeyEntry){U'█', plain ? STYLE_PLAIN : COLOUR_EXISTS};
    entries[1] = (KeyEntry){
        plain || plot->canvas->ascii ? U'░' : U'▒',
        plain ? STYLE_PLAIN : COLOUR_OPEN | (plot->canvas->ascii ? 0 : STYLE_ON(COLOUR_OPEN))};
    text_add(&entries[0].text, chart->floor_meaning);
    text_add(&entries[1].text, "not known");
    int count = 2;
    for (const Series *series = chart->series; series < chart->series + chart->series_count;
         series++) {
        if (!series_is_drawn(chart, series))
            continue;
        KeyEntry *entry = &entries[count++];
        *entry = (KeyEntry){series_glyph(plot->canvas, series),
                            series->prominent ? STYLE_BOLD : series_style(series->number)};
        text_add_joint_label(&entry->text, chart, (SeriesSet)1 << (series - chart->series));
        if (plot->cursor >= 0 && !series->prominent && !isnan(series->points[plot->cursor].y)) {
            text_add_char(&entry->text, ' ');
            text_add_point(&entry->text, &series->points[plot->cursor], false, 12);
        }
    }
    if (*chart->aside && plot->cursor >= 0) {
        entries[count] = (KeyEntry){' '};
        text_add(&entries[count++].text, chart->aside);
    }
    return count;
}

/* In the empty corner at the top right, a line to each entry while they fit there. */
static void draw_key(const Plot *plot, Rect rect)
{
    KeyEntry entries[MAX_SERIES + 3];
    int count = list_key(plot, entries), width = 0, right = rect.x + rect.width;
    for (int i = 0; i < count; i++) {
        int own = 2 + canvas_width_of(plot->canvas, entries[i].text.bytes);
        width = MAX(width, own);
    }
    bool stacked =
        canvas_is_blank(plot->canvas, (Rect){right - width - 1, rect.y, width + 1, count});
    for (int i = 0, x = rect.x, y = rect.y; i < count; i++) {
        int own = 2 + canvas_width_of(plot->canvas, entries[i].text.bytes);
        if (stacked) {
            x = right - width;
            y = rect.y + i;
        }
        while (!stacked && y < rect.y + rect.height &&
               !canvas_is_blank(plot->canvas, (Rect){x - 2, y, own + 2, 1})) {
            y += x + own >= right;
            x = x + own >= right ? rect.x : x + 1;
        }
        if (y < rect.y + rect.height) {
            canvas_put(plot->canvas, x, y, entries[i].glyph, entries[i].style);
            canvas_text(plot->canvas, x + 2, y, STYLE_PLAIN, entries[i].text.bytes);
        }
        text_clear(&entries[i].text);
    }
}

static int focus_of(const Chart *chart, int cursor)
{
    for (const Series *series = chart->series;
         cursor < 0 && series < chart->series + chart->series_count; series++)
        for (int i = 0; series->prominent && i < chart->count; i++)
            cursor = isnan(series->points[i].y) ? cursor : i;
    return MAX(cursor, 0);
}

/* The strip's rows, so that the map keeps its own. `fixed` rows go to the axes. */
static int strip_room(Rect rect, int fixed)
{
    int spare = rect.height - fixed, wanted = MAX(FULL_PLOT_ROWS + 1, spare * 3 / 5);
    return MAX(spare - wanted, CLAMP(spare - LEAST_MAP_ROWS, 0, 2));
}

ChartPlace map_draw(Canvas *canvas, Rect rect, const Chart *chart, int cursor,
                    const ChartPlace *steady)
{
    ChartPlace place = {.y = {axis_held(chart_y_axis(chart, 0), steady ? &steady->y[0] : NULL)}};
    Axis across =
        axis_held(chart_x_axis(chart), steady && !chart->scrolls ? &steady->x.axis : NULL);
    const char *remark = text_string(&chart->remark);
    int remark_lines = canvas_wrapped_height(canvas, rect.width, remark),
        positions = (int)(across.high - across.low) + 1;
    canvas_wrapped(canvas, rect_take_bottom(&rect, MIN(remark_lines, 1 + (rect.height > 20))),
                   STYLE_PLAIN, remark);
    Strip strip = {0};
    for (int fixed = 1; fixed <= 3 && !strip.aligned;
         fixed += 2) { /* else the map needs an axis of its own */
        strip.row_count = chart_strip_rows(chart, strip_room(rect, fixed), strip.rows);
        lay_out_strip(&strip, canvas, chart, rect.width, positions, focus_of(chart, cursor));
        strip.aligned &= fixed == 1;
    }
    int axis_rows = strip.aligned ? 0 : 2 + (rect.height > FULL_PLOT_ROWS + 4); /* and a gap */
    Ruler up = ruler_up(place.y[0], MAX(rect.height - 1 - axis_rows - strip.row_count, 1), true);
    Strip fuller = {0}; /* rows that the map cannot use */
    fuller.row_count = chart_strip_rows(
        chart, rect.height - 1 - axis_rows - MAX(up.cells, FULL_PLOT_ROWS), fuller.rows);
    lay_out_strip(&fuller, canvas, chart, rect.width, positions, focus_of(chart, cursor));
    if (fuller.row_count > strip.row_count && fuller.aligned == strip.aligned)
        strip = fuller;
    draw_strip(canvas, rect_take_bottom(&rect, strip.row_count + 1), chart, &strip, cursor);
    rect_take_bottom(&rect, axis_rows);
    Rect corner = rect;
    rect_take_left(&rect, MAX(strip.aligned ? strip.margin : 0, y_labels_width(canvas, &up) + 1));
    place.plot = rect_take_bottom(&rect, up.cells);
    if (place.plot.width < 2 || place.plot.height < 1)
        return place;
    if (strip.aligned && chart->scrolls)
        across = (Axis){chart->x[strip.first], chart->x[strip.first + strip.count - 1]};
    place.x = ruler_across(across, strip.aligned ? strip.slot * (int)(across.high - across.low + 1)
                                                 : place.plot.width);
    Plot plot = {canvas, chart, place.plot, place.x, up, panel_series(chart, 0), cursor};
    draw_y_axis(&plot);
    if (!strip.aligned)
        draw_x_axis(&plot, corner.x + corner.width);
    draw_regions(&plot);
    draw_lines(&plot);
    draw_key(&plot, corner);
    draw_cursor(&plot);
    return place;
}
