#include <math.h>

#include "engine/base/alloc.h"
#include "tui/plot/draw.h"
#include "tui/plot/glyphs.h"

enum {
    LEFT = 72,
    TOP = 40,
    PLOT_WIDTH = 480,
    PLOT_HEIGHT = 320,
    LEGEND_X = LEFT + PLOT_WIDTH + 18,
    BOTTOM_MARGIN = 56,
    MAX_MARKERS = 70
};

typedef struct {
    Text *out;
    const Chart *chart;
    Axis x, y;
    double margin_x, margin_y; /* keep markers off the frame */
} Picture;

static double across(const Picture *picture, double share)
{
    return LEFT + picture->margin_x + share * (PLOT_WIDTH - 2 * picture->margin_x);
}

static double down(const Picture *picture, double share)
{
    return TOP + PLOT_HEIGHT - picture->margin_y -
           CLAMP(share, 0, 1) * (PLOT_HEIGHT - 2 * picture->margin_y);
}

static void add_escaped(Text *out, const char *text)
{
    Text printable = {0};
    text_add_printable(&printable, text, false, false);
    for (const char *at = printable.bytes; *at;) {
        uint32_t c = utf8_next(&at);
        if (c == '_' && *at) { /* d_λ */
            text_printf(
                out,
                "<tspan dy=\"3\" font-size=\"75%%\">&#%u;</tspan><tspan dy=\"-3\">&#8203;</tspan>",
                utf8_next(&at));
        } else if (c == '<' || c == '>' || c == '&' || c == '"') {
            text_printf(out, "&#%u;", c);
        } else {
            text_add_codepoint(out, c >= 0xFFFE && c <= 0xFFFF ? CODEPOINT_INVALID : c);
        }
    }
    text_clear(&printable);
}

static void add_label(Text *out, double x, double y, const char *attributes, const char *text)
{
    text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    add_escaped(out, text);
    text_add(out, "</text>\n");
}

static void add_line(Text *out, double x1, double y1, double x2, double y2, unsigned rgb,
                     const char *attributes)
{
    text_printf(out, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#%06X\" %s/>\n", x1, y1, x2, y2,
                rgb, attributes);
}

static void add_box(Text *out, double x, double y, double width, double height, Colour colour)
{
    text_printf(out,
                "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" fill=\"#%06X\"/>\n", x,
                y, width, height, colour_rgb(colour));
}

/* Shapes are outlines of different sizes, so that coinciding points show one another. */
static void add_marker(Text *out, const Series *series, double x, double y)
{
    static const char *const shapes[] = {"m-2.6 0a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0 -5.2 0",
                                         "m-4.4 -4.4h8.8v8.8h-8.8z", "m0 -5l4.5 7.5h-9z",
                                         "m0 5l4.5 -7.5h-9z"};
    static const char *const others[] = {"m-3.5 -3.5l7 7m0 -7l-7 7", "m-5 0h10m-5 -5v10",
                                         "m0 -6l6 6l-6 6l-6 -6z", "m0 -7l7 7l-7 7l-7 -7z"};
    const char *shape = series->marker < MARKER_CROSS ? shapes[series->marker % COUNT_OF(shapes)]
                                                      : others[series->marker - MARKER_CROSS];
    unsigned rgb = colour_rgb(series->colour);
    const char *opacity = series->marker == MARKER_DISC || series->marker == MARKER_DIAMOND ? "1"
                          : series->marker < MARKER_RING                                    ? "0.35"
                                                                                            : "0";
    text_printf(out,
                "<path d=\"M%.1f %.1f%s\" stroke=\"#%06X\" fill=\"#%06X\" fill-opacity=\"%s\" "
                "stroke-width=\"1.2\"/>\n",
                x, y, shape, rgb, rgb, opacity);
}

static void add_tick_label(Text *out, double x, double y, const char *anchor, const Axis *axis,
                           const Tick *tick)
{
    const char *e = strchr(tick->label, 'e');
    text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
    if (axis->log)
        text_printf(out, "10<tspan dy=\"-5\" font-size=\"75%%\">%s%.0Lf</tspan>",
                    tick->at < 0 ? "−" : "", fabsl(tick->at));
    else if (e)
        text_printf(out, "%.*s·10<tspan dy=\"-5\" font-size=\"75%%\">%s</tspan>",
                    (int)(e - tick->label), tick->label, e + 1);
    else
        text_add(out, tick->label);
    text_add(out, "</text>\n");
}

static void add_axes(const Picture *picture)
{
    Text *out = picture->out;
    unsigned grid = picture->chart->heat.cells ? 0xFFFFFF : 0xE4E4E4;
    Tick ticks[MAX_TICKS];
    for (int i = 0, count = axis_ticks(&picture->x, 12, ticks); i < count; i++) {
        double x = across(picture, tick_share(&picture->x, &ticks[i]));
        add_line(out, x, TOP, x, TOP + PLOT_HEIGHT, grid, "");
        add_line(out, x, TOP + PLOT_HEIGHT, x, TOP + PLOT_HEIGHT + 4, 0, "");
        add_tick_label(out, x, TOP + PLOT_HEIGHT + 19, "middle", &picture->x, &ticks[i]);
    }
    for (int i = 0, count = axis_ticks(&picture->y, 9, ticks); i < count; i++) {
        double y = down(picture, tick_share(&picture->y, &ticks[i]));
        add_line(out, LEFT, y, LEFT + PLOT_WIDTH, y, grid, "");
        add_line(out, LEFT - 4, y, LEFT, y, 0, "");
        add_tick_label(out, LEFT - 8, y + 4, "end", &picture->y, &ticks[i]);
    }
    add_label(out, LEFT + PLOT_WIDTH / 2.0, TOP + PLOT_HEIGHT + 42, "text-anchor=\"middle\"",
              picture->chart->x_label);
    add_label(out, -TOP - PLOT_HEIGHT / 2.0, 18, "text-anchor=\"middle\" transform=\"rotate(-90)\"",
              picture->chart->y_label);
    add_label(out, LEFT, TOP - 14, "font-size=\"14\"", picture->chart->title);
}

static const char *line_style(const Series *series)
{
    return series->dashed ? "fill=\"none\" stroke-width=\"1.2\" stroke-dasharray=\"5 3\""
                          : "fill=\"none\" stroke-width=\"1.4\"";
}

static bool has_line(const Series *series)
{
    return series->drawing == DRAW_CURVE || series->drawing == DRAW_SMOOTH;
}

static void add_series(const Picture *picture, const Series *series)
{
    const Chart *chart = picture->chart;
    Text path = {0}, marks = {0};
    double bar = fmax(0.7, 0.7 * (across(picture, 1) - across(picture, 0)) /
                               (double)(picture->x.high - picture->x.low + 1));
    int every = series->drawing == DRAW_SMOOTH  ? 1 + chart->count / 10
                : series->drawing == DRAW_CURVE ? 1 + chart->count / MAX_MARKERS
                                                : 1;
    for (int i = 0; i < chart->count; i++) {
        const Point *point = &series->points[i];
        if (!point_is_shown(chart, point))
            continue;
        double x = across(picture, axis_share(&picture->x, chart->x[i])),
               y = down(picture, axis_share(&picture->y, point->y));
        text_printf(&path, "%c%.1f %.1f", i && point_is_shown(chart, point - 1) ? 'L' : 'M', x, y);
        if (series->drawing == DRAW_BARS && point->y > 0)
            add_box(&marks, x - bar / 2, y, bar,
                    (chart->log_y ? TOP + PLOT_HEIGHT : down(picture, 0)) - y, series->colour);
        else if (series->drawing != DRAW_BARS && i % every == 0)
            add_marker(&marks, series, x, y);
        if (point->high > 0)
            add_line(&marks, x, down(picture, axis_share(&picture->y, point->low)), x,
                     down(picture, axis_share(&picture->y, point->high)),
                     colour_rgb(series->colour), "");
    }
    if (has_line(series) && path.length)
        text_printf(picture->out, "<path d=\"%s\" stroke=\"#%06X\" %s/>\n", path.bytes,
                    colour_rgb(series->colour), line_style(series));
    text_add(picture->out, text_string(&marks));
    text_clear(&path);
    text_clear(&marks);
}

static void add_legend_entry(Text *out, const Series *series, double y)
{
    if (has_line(series))
        add_line(out, LEGEND_X, y, LEGEND_X + 28, y, colour_rgb(series->colour),
                 line_style(series));
    if (series->drawing == DRAW_BARS)
        add_box(out, LEGEND_X + 8, y - 6, 12, 12, series->colour);
    else
        add_marker(out, series, LEGEND_X + 14, y);
    add_label(out, LEGEND_X + 36, y + 4, "", series->label);
}

static void add_heat(const Picture *picture)
{
    const HeatMap *heat = &picture->chart->heat;
    Text *out = picture->out, outline = {0};
    double width = (double)PLOT_WIDTH / heat->width, height = (double)PLOT_HEIGHT / heat->height;
    long double largest = heat_largest(heat);
    for (int y = -1; y < heat->height; y++) {
        for (int x = -1; x < heat->width; x++) {
            double left = LEFT + x * width, top = TOP + PLOT_HEIGHT - (y + 1) * height;
            if (heat_outlined(heat, x, y) != heat_outlined(heat, x + 1, y))
                text_printf(&outline, "M%.1f %.1fv%.2f", left + width, top, height);
            if (heat_outlined(heat, x, y) != heat_outlined(heat, x, y + 1))
                text_printf(&outline, "M%.1f %.1fh%.2f", left, top, width);
            const Point *point = x < 0 || y < 0 ? NULL : &heat->cells[y * heat->width + x];
            int level = point ? heat_level(picture->chart, point->y, largest) : -1;
            if (level < 0)
                continue;
            add_box(out, left, top, width, height, (Colour)(COLOUR_HEAT + level));
            Text value = {0};
            text_add_point(&value, point, false, 30);
            if (7.0 * (double)value.length + 2 < width && height > 13)
                add_label(out, left + width / 2, top + height / 2 + 4,
                          level > 2 ? "text-anchor=\"middle\" fill=\"white\""
                                    : "text-anchor=\"middle\"",
                          value.bytes);
            text_clear(&value);
        }
    }
    if (outline.length)
        text_printf(out,
                    "<path d=\"%s\" stroke=\"#%06X\" stroke-width=\"3\" stroke-linecap=\"square\" "
                    "fill=\"none\"/>\n",
                    outline.bytes, colour_rgb(COLOUR_RED));
    text_clear(&outline);
    for (int level = 0; level < HEAT_LEVELS; level++)
        add_box(out, LEGEND_X, TOP + (HEAT_LEVELS - 1 - level) * 18, 18, 18,
                (Colour)(COLOUR_HEAT + level));
    text_printf(&outline, "%.6Lg %s", largest, heat->unit);
    add_label(out, LEGEND_X + 26, TOP + 13, "", outline.bytes);
    add_label(out, LEGEND_X + 26, TOP + HEAT_LEVELS * 18 - 4, "", "1");
    text_clear(&outline);
    if (*heat->region) {
        add_line(out, LEGEND_X, TOP + 136, LEGEND_X + 18, TOP + 136, colour_rgb(COLOUR_RED),
                 "stroke-width=\"3\"");
        add_label(out, LEGEND_X + 26, TOP + 140, "", heat->region);
    }
}

static int legend_width(const Chart *chart)
{
    int widest = chart->heat.cells ? 20 : 0, region = display_width(chart->heat.region, false);
    for (int s = 0; s < chart->series_count && chart->series_count > 1; s++) {
        int width = chart->series[s].hidden ? 0 : display_width(chart->series[s].label, false);
        widest = MAX(widest, width);
    }
    return widest ? 46 + 7 * MAX(widest, region) : 0;
}

void chart_write_svg(Text *out, const Chart *chart)
{
    Picture picture = {out,
                       chart,
                       chart_x_axis(chart),
                       chart_y_axis(chart),
                       chart->heat.cells ? 0 : 16,
                       chart->heat.cells ? 0 : 10};
    int width = MAX(LEGEND_X + legend_width(chart), LEFT + 8 * display_width(chart->title, false)),
        height = TOP + PLOT_HEIGHT + BOTTOM_MARGIN;
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 "
                "0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\">\n",
                width, height, width, height);
    text_printf(out, "<rect width=\"%d\" height=\"%d\" fill=\"white\"/>\n", width, height);
    add_axes(&picture);
    if (chart->heat.cells)
        add_heat(&picture);
    for (int s = 0, listed = 0; s < chart->series_count; s++) {
        if (chart->series[s].hidden)
            continue;
        add_series(&picture, &chart->series[s]);
        if (chart->series_count > 1)
            add_legend_entry(out, &chart->series[s], TOP + 8 + 20 * listed++);
    }
    text_printf(out,
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"none\" "
                "stroke=\"black\"/>\n</svg>\n",
                LEFT, TOP, PLOT_WIDTH, PLOT_HEIGHT);
}
