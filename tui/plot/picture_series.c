/* Lines, bars, points and regions in a vector picture. */
#include <math.h>

#include "engine/base/alloc.h"
#include "tui/plot/picture.h"

enum {
    KEY_X = PICTURE_LEFT + PICTURE_WIDTH + 14,
    KEY_ROW = 17,
    MOST_MARKERS = 70,
    MOST_SPOTS = 8 * PICTURE_WIDTH + 16
};

/* A line is thinned as it is traced: of the spots within one pixel's width, only the first, the
 * lowest, the highest and the last stay. TeX could not hold them all. */
typedef struct {
    Spot spots[MOST_SPOTS];
    int count;
    int column_start; /* the first spot in the present pixel */
} Line;

static void line_add(Line *line, Spot spot)
{
    Spot *last = line->spots + line->count - 1;
    if (line->count > line->column_start + 1 && last->y == spot.y && last[-1].y == spot.y) {
        *last = spot;
        return;
    }
    if (line->count == 0 || lround(line->spots[line->column_start].x) != lround(spot.x)) {
        line->count -= line->count > 1 && last->y == spot.y && last[-1].y == spot.y;
        line->column_start = line->count;
    } else if (line->count == line->column_start + 4) {
        Spot low = last[-2].y > last[-1].y ? last[-2] : last[-1],
             high = last[-2].y > last[-1].y ? last[-1] : last[-2];
        last[-2] = last->y < high.y ? *last : high;
        last[-1] = last->y > low.y ? *last : low;
        line->count--;
    }
    line->spots[MIN(line->count, MOST_SPOTS - 1)] = spot;
    line->count = MIN(line->count + 1, MOST_SPOTS);
}

static void add_point(Line *line, const Frame *frame, int index, long double value, bool stepped)
{
    double x = frame->chart->x[index], y = frame_y(frame, value);
    line_add(line, (Spot){frame_x(frame, stepped ? x - 0.5 : x), y});
    if (stepped)
        line_add(line, (Spot){frame_x(frame, x + 0.5), y});
}

static void draw_region(const Frame *frame, const Series *edge, Colour colour)
{
    Line *line = NEW(Line, 1);
    add_point(line, frame, 0, 0, true);
    line->count = 1;
    line->column_start = 0;
    for (int i = 0; i < frame->chart->count; i++)
        add_point(line, frame, i, isnan(edge->points[i].y) ? 0 : edge->points[i].y, true);
    line_add(line, (Spot){PICTURE_LEFT + PICTURE_WIDTH, frame_y(frame, 0)});
    frame->pen->path(frame->out, line->spots, line->count, (Ink){colour_rgb(colour)});
    free(line);
}

static Ink ink_of(const Series *series)
{
    return (Ink){series_rgb(series), 1.6, series->dashed || series->ghost};
}

static void draw_line(const Frame *frame, const Series *series)
{
    const Chart *chart = frame->chart;
    Line *line = NEW(Line, 1);
    for (int i = 0; i <= chart->count; i++) {
        if (i < chart->count && point_is_shown(chart, &series->points[i])) {
            add_point(line, frame, i, series->points[i].y,
                      !chart->real_x && panel_has_areas(chart, frame->panel));
            continue;
        }
        if (line->count > 1)
            frame->pen->path(frame->out, line->spots, line->count, ink_of(series));
        line->count = line->column_start = 0;
    }
    free(line);
}

/* Shapes have different sizes, and the large ones are hollow, so that coinciding ones all show. */
static void draw_marker(const Frame *frame, const Series *series, Spot at)
{
    static const struct {
        int count;
        Spot corners[5];
    } shapes[MARKER_COUNT] = {
        [MARKER_SQUARE] = {4, {{-5, -5}, {5, -5}, {5, 5}, {-5, 5}}},
        [MARKER_UP] = {3, {{0, -5}, {4.5, 3}, {-4.5, 3}}},
        [MARKER_DOWN] = {3, {{0, 5}, {4.5, -3}, {-4.5, -3}}},
        [MARKER_OPEN_SQUARE] = {4, {{-3, -3}, {3, -3}, {3, 3}, {-3, 3}}},
        [MARKER_OPEN_UP] = {3, {{0, -3.5}, {3, 2}, {-3, 2}}},
        [MARKER_OPEN_DOWN] = {3, {{0, 3.5}, {3, -2}, {-3, -2}}},
        [MARKER_CROSS] = {5, {{-4, -4}, {4, 4}, {0, 0}, {4, -4}, {-4, 4}}},
        [MARKER_PLUS] = {5, {{-5, 0}, {5, 0}, {0, 0}, {0, -5}, {0, 5}}},
        [MARKER_OPEN_DIAMOND] = {4, {{0, -6.5}, {6.5, 0}, {0, 6.5}, {-6.5, 0}}},
        [MARKER_DIAMOND] = {4, {{0, -7}, {7, 0}, {0, 7}, {-7, 0}}},
    };
    bool solid = series->marker == MARKER_DISC ||
                 (series->marker == MARKER_DIAMOND && series->drawing == DRAW_POINTS);
    Ink ink = {ink_of(series).rgb, solid ? 0 : 1.3};
    int count = shapes[series->marker].count;
    Spot spots[5];
    for (int i = 0; count && i < MIN(count + 1, 5); i++)
        spots[i] = (Spot){at.x + shapes[series->marker].corners[i % count].x,
                          at.y + shapes[series->marker].corners[i % count].y};
    if (count)
        frame->pen->path(frame->out, spots, MIN(count + 1, 5), ink);
    else
        frame->pen->disc(frame->out, at, solid ? 3 : 4, ink);
}

static bool has_markers(const Frame *frame, const Series *series)
{
    return series->drawing == DRAW_POINTS ||
           (series->drawing == DRAW_CURVE && !series->ghost && !frame->chart->is_map &&
            frame->chart->count <= MOST_MARKERS);
}

static void draw_marks(const Frame *frame, const Series *series)
{
    const Chart *chart = frame->chart;
    Spot last = {-10, 0};
    for (int i = 0; i < chart->count; i++) {
        const Point *point = &series->points[i];
        Spot at = {frame_x(frame, chart->x[i]),
                   point_is_shown(chart, point) ? frame_y(frame, point->y) : 0};
        if (!point_is_shown(chart, point) ||
            (chart->count > MOST_MARKERS && at.x - last.x < 1 && fabs(at.y - last.y) < 8))
            continue;
        if (point->high > 0)
            frame_line(frame, (Spot){at.x, frame_y(frame, point->low)},
                       (Spot){at.x, frame_y(frame, point->high)}, (Ink){ink_of(series).rgb, 1});
        if (has_markers(frame, series))
            draw_marker(frame, series, at);
        last = at;
    }
}

/* Series stand side by side. Of the bars within one pixel's width, the tallest is drawn. */
static void draw_bars(const Frame *frame, const Series *series)
{
    const Chart *chart = frame->chart;
    SeriesSet all = panel_series(chart, frame->panel);
    int count = __builtin_popcountll(all),
        place = __builtin_popcountll(all & (((SeriesSet)1 << (series - chart->series)) - 1));
    double half = CLAMP(0.38 * PICTURE_WIDTH / (double)(frame->x.high - frame->x.low) / count, 0.5,
                        14),
           shift = (2 * place + 1 - count) * half, bottom = frame->top + frame->height,
           top = bottom;
    for (int i = 0; i < chart->count; i++) {
        double x = frame_x(frame, chart->x[i]);
        top = series->points[i].y > 0
                  ? fmin(top, fmin(frame_y(frame, series->points[i].y), bottom - 1))
                  : top;
        if (top < bottom &&
            (i + 1 == chart->count || lround(frame_x(frame, chart->x[i + 1])) != lround(x))) {
            frame_box(frame, (Spot){x + shift - half, top}, (Spot){x + shift + half, bottom},
                      (Ink){ink_of(series).rgb});
            Text number = {0};
            text_add_point(&number, &(Point){series->points[i].y, series->points[i].exact}, false,
                           7);
            if (!chart->real_y &&
                5.0 * (double)number.length <
                    (count > 1 ? 2 * half + 4
                               : PICTURE_WIDTH / (double)(frame->x.high - frame->x.low)))
                frame->pen->label(frame->out, (Spot){x + shift, top - 6},
                                  (Lettering){0, SMALL_SIZE - 2, ANCHOR_MIDDLE}, number.bytes);
            text_clear(&number);
            top = bottom;
        }
    }
}

typedef struct {
    const Series *series;
    double y;
} Name;

static int compare_names(const void *first, const void *second)
{
    const Name *a = first, *b = second;
    return a->y != b->y ? (a->y > b->y) - (a->y < b->y)
                        : (a->series > b->series) - (a->series < b->series);
}

/* Each line's name stands beside its end, as near as the others allow. */
static void draw_names(const Frame *frame, Name *names, int count, double top)
{
    qsort(names, (size_t)count, sizeof *names, compare_names);
    for (int i = 0; i < count; i++) {
        const Series *series = names[i].series;
        Spot at = {KEY_X + 12, fmax(top, fmin(names[i].y, frame->top + frame->height -
                                                              KEY_ROW * (count - 1 - i)))};
        if (series->drawing == DRAW_BARS)
            frame_box(frame, (Spot){at.x - 6, at.y - 6}, (Spot){at.x + 6, at.y + 6},
                      (Ink){ink_of(series).rgb});
        else if (series->drawing != DRAW_POINTS)
            frame_line(frame, (Spot){at.x - 12, at.y}, (Spot){at.x + 12, at.y}, ink_of(series));
        if (has_markers(frame, series))
            draw_marker(frame, series, at);
        for (int s = 0, lines = 0; s < frame->chart->series_count; s++) {
            const Series *same = &frame->chart->series[s];
            Text label = {0};
            text_printf(&label, "%s%s", lines ? "= " : "", same->label);
            if (same->line == series->line) {
                frame_text(frame, (Spot){at.x + 18, at.y + KEY_ROW * lines}, ANCHOR_START, 0,
                           label.bytes);
                top = at.y + KEY_ROW * ++lines;
            }
            text_clear(&label);
        }
    }
}

static double draw_regions(const Frame *frame)
{
    double y = frame->top + 8;
    draw_region(frame, chart_part(frame->chart, MAP_CEILING), COLOUR_OPEN);
    draw_region(frame, chart_part(frame->chart, MAP_FLOOR), COLOUR_EXISTS);
    for (Colour colour = COLOUR_EXISTS; colour <= COLOUR_OPEN; colour++) {
        frame_box(frame, (Spot){KEY_X + 5, y - 7}, (Spot){KEY_X + 19, y + 7},
                  (Ink){colour_rgb(colour)});
        frame_text(frame, (Spot){KEY_X + 30, y}, ANCHOR_START, 0,
                   colour == COLOUR_OPEN ? "not known" : frame->chart->floor_meaning);
        y += KEY_ROW;
    }
    return y;
}

void picture_series(const Frame *frame)
{
    const Chart *chart = frame->chart;
    double top = chart->is_map ? draw_regions(frame) : frame->top + 8;
    Name names[MAX_SERIES];
    int count = 0;
    for (const Series *series = chart->series; series < chart->series + chart->series_count;
         series++) {
        int last = chart->count - 1;
        while (last >= 0 && !point_is_shown(chart, &series->points[last]))
            last--;
        if (!series_is_drawn(chart, series) || series->panel != frame->panel || last < 0)
            continue;
        bool is_line = series->drawing == DRAW_CURVE || series->drawing == DRAW_SMOOTH;
        if (series->drawing == DRAW_BARS)
            draw_bars(frame, series);
        else if (is_line)
            draw_line(frame, series);
        if (series->drawing != DRAW_BARS)
            draw_marks(frame, series);
        names[count++] = (Name){series, is_line ? frame_y(frame, series->points[last].y) : 0};
    }
    if (count > 1 || chart->is_map || chart->series_count > 1)
        draw_names(frame, names, count, top);
}
