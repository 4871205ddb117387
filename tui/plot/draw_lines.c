/* Lines and points in cells. Whole values are joined by steps of box lines, and others by dots. */
#include <math.h>

#include "engine/base/alloc.h"
#include "tui/plot/cells.h"

enum { MARKER_SPACING = 9, LEAST_MARKED_SLOT = 3, MOST_MEETINGS = 8 };
enum { TO_LEFT = 1, TO_RIGHT = 2, TO_TOP = 4, TO_BOTTOM = 8 };

typedef struct {
    uint8_t shape; /* its braille dots, or the sides that its box line reaches */
    SeriesSet owners;
} Trace;

typedef struct {
    const Plot *plot;
    bool boxed;
    Trace *traces; /* for each cell of the area */
} Sketch;

static Trace *trace_at(const Sketch *sketch, int x, int y)
{
    Rect area = sketch->plot->area;
    return rect_contains(area, x, y) ? &sketch->traces[(y - area.y) * area.width + x - area.x]
                                     : NULL;
}

static void add_shape(const Sketch *sketch, int s, int x, int y, int shape)
{
    Trace *trace = trace_at(sketch, x, y);
    if (trace)
        *trace = (Trace){trace->shape | (uint8_t)shape, trace->owners | (SeriesSet)1 << s};
}

static bool is_dashed(const Series *series)
{
    return series->dashed || series->ghost;
}

/* x and y are in cells from the area's lower left corner. */
static void add_dot(const Sketch *sketch, int s, double x, double y)
{
    Rect area = sketch->plot->area;
    int across = (int)fmax(2 * x - 1e-6, 0), up = (int)CLAMP(4 * y - 4e-6, 0, 4 * area.height - 1);
    add_shape(sketch, s, area.x + across / 2, area.y + area.height - 1 - up / 4,
              braille_dot(across % 2, 3 - up % 4));
}

static void trace_dots(const Sketch *sketch, int s)
{
    const Plot *plot = sketch->plot;
    const Chart *chart = plot->chart;
    const Series *series = &chart->series[s];
    double last_x = NAN, last_y = NAN;
    for (int i = 0; i < chart->count; i++) {
        bool shown = point_is_shown(chart, &series->points[i]);
        double x = ruler_place(&plot->x, chart->x[i]),
               y = shown ? ruler_place(&plot->y, series->points[i].y) : NAN;
        int steps =
            !shown || isnan(last_y) ? 0 : (int)ceil(fmax(2 * (x - last_x), 4 * fabs(y - last_y)));
        for (int step = 1; step < steps; step++)
            if (!is_dashed(series) || step % 4 < 2)
                add_dot(sketch, s, last_x + (x - last_x) * step / steps,
                        last_y + (y - last_y) * step / steps);
        if (shown && x >= 0)
            add_dot(sketch, s, x, y);
        last_x = x;
        last_y = y;
    }
}

/* From one point to the next, turning halfway. */
static void add_step(const Sketch *sketch, int s, int from, int level, int x, int y)
{
    int turn = (from + x + 1) / 2;
    for (int at = from; at < x; at++) {
        add_shape(sketch, s, at, at < turn ? level : y, TO_RIGHT);
        add_shape(sketch, s, at + 1, at < turn ? level : y, TO_LEFT);
    }
    for (int row = MIN(level, y); row < MAX(level, y); row++) {
        add_shape(sketch, s, turn, row, TO_BOTTOM);
        add_shape(sketch, s, turn, row + 1, TO_TOP);
    }
}

static void trace_steps(const Sketch *sketch, int s)
{
    const Plot *plot = sketch->plot;
    const Point *points = plot->chart->series[s].points;
    for (int i = 0; i < plot->chart->count; i++) {
        if (isnan(points[i].y))
            continue;
        int x = plot_column(plot, i), y = plot_row(plot, points[i].y);
        add_shape(sketch, s, x, y, 0);
        if (i > 0 && !isnan(points[i - 1].y))
            add_step(sketch, s, plot_column(plot, i - 1), plot_row(plot, points[i - 1].y), x, y);
    }
}

static bool is_single(SeriesSet set)
{
    return !(set & (set - 1));
}

static const Series *first_of(const Plot *plot, SeriesSet set)
{
    return &plot->chart->series[__builtin_ctzll(set)];
}

/* Where lines meet, none of them has the colour. */
static Style style_of(const Plot *plot, SeriesSet set)
{
    return is_single(set) ? series_style(first_of(plot, set)->number) : STYLE_PLAIN;
}

/* On a region, it keeps that as its background. */
static void put_over(const Plot *plot, int x, int y, uint32_t glyph, Style style)
{
    const Cell *under = canvas_cell(plot->canvas, x, y);
    Style back = under ? under->style >> STYLE_BACKGROUND_SHIFT : 0;
    canvas_put(plot->canvas, x, y, glyph,
               back ? COLOUR_WHITE | STYLE_BOLD | STYLE_ON(back) : style);
}

static uint32_t marker_of(const Plot *plot, SeriesSet set)
{
    return is_single(set) ? marker_glyph(first_of(plot, set)->marker) : U'◉';
}

static void put_traces(const Sketch *sketch)
{
    static const uint32_t boxes[] = U"────│╯╰┴│╮╭┬│┤├┼";
    const Plot *plot = sketch->plot;
    const Canvas *canvas = plot->canvas;
    bool needs_markers =
        canvas->colourless || canvas->ascii || __builtin_popcountll(plot->series) > SERIES_COLOURS;
    for (int cell = 0; cell < plot->area.width * plot->area.height; cell++) {
        Trace trace = sketch->traces[cell];
        if (!trace.owners)
            continue;
        int x = cell % plot->area.width;
        const Series *series = first_of(plot, trace.owners);
        uint32_t glyph = !sketch->boxed ? BRAILLE | trace.shape : boxes[trace.shape];
        if (glyph == U'─' && is_single(trace.owners) && is_dashed(series))
            glyph = U'╌';
        bool has_own_markers = sketch->boxed && plot->x.slot >= LEAST_MARKED_SLOT;
        if ((canvas->ascii && !sketch->boxed) ||
            (needs_markers && !has_own_markers && (x + 3 * series->number) % MARKER_SPACING == 0))
            glyph = marker_of(plot, trace.owners);
        put_over(plot, plot->area.x + x, plot->area.y + cell / plot->area.width, glyph,
                 style_of(plot, trace.owners));
    }
}

/* The series of the plot whose value at a position falls in the same cell as this one's. */
static SeriesSet sharing_cell(const Plot *plot, int s, int index)
{
    const Chart *chart = plot->chart;
    SeriesSet set = 0;
    for (int other = 0; other < chart->series_count; other++) {
        const Point *point = &chart->series[other].points[index];
        if (plot->series >> other & 1 && !chart->series[other].prominent &&
            point_is_shown(chart, point) &&
            plot_row(plot, point->y) == plot_row(plot, chart->series[s].points[index].y))
            set |= (SeriesSet)1 << other;
    }
    return set;
}

/* "7", or "7|8" for two values in one row. */
static void add_values(Text *text, const Chart *chart, SeriesSet set, int index)
{
    for (long double last = -INFINITY;;) {
        long double least = INFINITY;
        for (int s = 0; s < chart->series_count; s++)
            if (set >> s & 1 && chart->series[s].points[index].y > last)
                least = fminl(least, chart->series[s].points[index].y);
        if (isinf(least))
            return;
        text_printf(text, "%s%.0Lf", text->length ? "|" : "", last = least);
    }
}

/* Where rows are too few for the values, a point is its number. */
static void put_point(const Sketch *sketch, SeriesSet set, int index)
{
    const Plot *plot = sketch->plot;
    int x = plot_column(plot, index), y = plot_row(plot, first_of(plot, set)->points[index].y);
    Text values = {0};
    if (sketch->boxed && plot->y.coarse && !plot->y.axis.real)
        add_values(&values, plot->chart, set, index);
    int width = (int)values.length;
    bool numbered = width > 0 && width < plot->x.slot;
    for (int i = 0; i < (numbered ? width : 1); i++)
        put_over(plot, x + i - (numbered ? (width - 1) / 2 : 0), y,
                 numbered ? (uint32_t)values.bytes[i] : marker_of(plot, set),
                 style_of(plot, set) | STYLE_BOLD);
    text_clear(&values);
}

static void draw_points(const Sketch *sketch, int s)
{
    const Plot *plot = sketch->plot;
    const Series *series = &plot->chart->series[s];
    bool marked =
        series->drawing == DRAW_POINTS || (sketch->boxed && plot->x.slot >= LEAST_MARKED_SLOT);
    for (int i = 0; i < plot->chart->count; i++) {
        const Point *point = &series->points[i];
        if (!point_is_shown(plot->chart, point) || ruler_cell(&plot->x, plot->chart->x[i]) < 0)
            continue;
        int x = plot_column(plot, i);
        for (int y = plot_row(plot, point->high);
             point->high > 0 && y <= plot_row(plot, point->low); y++)
            if (canvas_is_blank(plot->canvas, (Rect){x, y, 1, 1}))
                canvas_put(plot->canvas, x, y, U'│', series_style(series->number));
        if (series->prominent)
            canvas_printf(plot->canvas, x, plot_row(plot, point->y), STYLE_BOLD | STYLE_REVERSE,
                          "◆%.0Lf", point->y);
        else if (marked)
            put_point(sketch, sketch->boxed ? sharing_cell(plot, s, i) : (SeriesSet)1 << s, i);
    }
}

/* The lines that have this one's value at a position. */
static SeriesSet coinciding(const Plot *plot, int s, int index)
{
    SeriesSet set = 0;
    const Series *all = plot->chart->series;
    for (int other = 0; other < plot->chart->series_count; other++)
        if (plot->series >> other & 1 && !all[other].prominent &&
            values_coincide(all[other].points[index].y, all[s].points[index].y))
            set |= (SeriesSet)1 << other;
    return set;
}

/* Beside a point that just these series have, as far right as there is room. */
static bool name_line(const Sketch *sketch, SeriesSet set)
{
    const Plot *plot = sketch->plot;
    const Chart *chart = plot->chart;
    const Series *series = first_of(plot, set);
    Text label = {0};
    text_add_joint_label(&label, chart, set);
    int width = canvas_width_of(plot->canvas, label.bytes);
    const int places[][2] = {{3, 0},         {1 - width, -1}, {0, -1},
                             {1 - width, 1}, {0, 1},          {-2 - width, 0}};
    bool named = false;
    for (int i = chart->count - 1; i >= 0 && !named; i -= 1 + chart->count / 100) {
        int x = plot_column(plot, i), y = plot_row(plot, series->points[i].y);
        const Trace *trace = trace_at(sketch, x, y);
        if (!point_is_shown(chart, &series->points[i]) || !trace || trace->owners != set ||
            coinciding(plot, (int)(series - chart->series), i) != set)
            continue;
        for (int p = 0; p < COUNT_OF(places) && !named; p++)
            named = put_if_blank(plot->canvas, x + places[p][0], y + places[p][1],
                                 style_of(plot, set) | STYLE_BOLD, label.bytes);
    }
    text_clear(&label);
    return named;
}

/* Each set of lines that run together from one position to the next gets a label. */
static void name_meetings(const Sketch *sketch)
{
    const Plot *plot = sketch->plot;
    SeriesSet seen[MOST_MEETINGS];
    int count = 0;
    for (int i = plot->chart->count - 1; i > 0; i--) {
        for (int s = 0; s < plot->chart->series_count && count < MOST_MEETINGS; s++) {
            SeriesSet set = plot->series >> s & 1 ? coinciding(plot, s, i) : 0;
            int known = 0;
            while (known < count && seen[known] != set)
                known++;
            if (!is_single(set) && known == count && coinciding(plot, s, i - 1) == set)
                name_line(sketch, seen[count++] = set);
        }
    }
}

SeriesSet draw_lines(const Plot *plot)
{
    const Chart *chart = plot->chart;
    Sketch sketch = {plot, !chart->real_x && (!plot->y.axis.real || chart->is_map),
                     NEW(Trace, plot->area.width * plot->area.height)};
    for (int s = 0; s < chart->series_count; s++)
        if (plot->series >> s & 1 && chart->series[s].drawing != DRAW_POINTS)
            (sketch.boxed ? trace_steps : trace_dots)(&sketch, s);
    put_traces(&sketch);
    SeriesSet unnamed = 0;
    for (int cell = 0; cell < plot->area.width * plot->area.height; cell++)
        unnamed |= is_single(sketch.traces[cell].owners) ? 0 : MEETING_LINES;
    for (int pass = 0; pass < 2; pass++)
        for (int s = 0; s < chart->series_count; s++)
            if (plot->series >> s & 1 && chart->series[s].prominent == pass)
                draw_points(&sketch, s);
    Text label = {0};
    text_add_joint_label(&label, chart, plot->series);
    bool is_alone = !strstr(text_string(&label), " = ");
    text_clear(&label);
    for (int s = 0; s < chart->series_count && !is_alone && !chart->is_map; s++)
        if (plot->series >> s & 1 && !name_line(&sketch, (SeriesSet)1 << s))
            unnamed |= (SeriesSet)1 << s;
    if (!chart->is_map)
        name_meetings(&sketch);
    free(sketch.traces);
    return unnamed;
}
