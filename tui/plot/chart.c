#include "tui/plot/chart.h"

#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"

void chart_clear(Chart *chart)
{
    for (int s = 0; s < chart->series_count; s++)
        free(chart->series[s].points);
    for (int p = 0; p < chart->pane_count; p++)
        free(chart->panes[p].pixels);
    free(chart->x);
    free(chart->heat.cells);
    free(chart->heat.outlined);
    free(chart->graph.nodes[0]);
    free(chart->graph.nodes[1]);
    free(chart->graph.joined);
    text_clear(&chart->remark);
    *chart = (Chart){0};
}

bool chart_is_empty(const Chart *chart)
{
    return chart->count == 0 && !chart->heat.cells && !chart->graph.joined && !chart->pane_count;
}

void chart_set_positions(Chart *chart, int count, int first)
{
    chart->count = count;
    chart->x = NEW(double, count);
    for (int i = 0; i < count; i++)
        chart->x[i] = first + i;
}

void chart_set_labels(Chart *chart, const char *x_label, const char *y_label)
{
    snprintf(chart->x_label, sizeof chart->x_label, "%s", x_label);
    snprintf(chart->y_label, sizeof chart->y_label, "%s", y_label);
}

static Point *new_points(int count)
{
    Point *points = NEW(Point, count);
    for (int i = 0; i < count; i++)
        points[i].y = NAN;
    return points;
}

Series *chart_add_series(Chart *chart, const char *key, const char *label, Drawing drawing)
{
    if (chart->series_count == MAX_SERIES)
        abort(); /* no report has this many */
    Series *series = &chart->series[chart->series_count++];
    *series = (Series){
        .drawing = drawing, .points = new_points(chart->count), .line = chart->series_count - 1};
    snprintf(series->key, sizeof series->key, "%s", key);
    snprintf(series->label, sizeof series->label, "%s", label);
    return series;
}

void chart_add_counts(Series *series, const Counts *counts)
{
    for (int i = 0; i < counts->length; i++)
        series->points[i] = point_of_count(counts->at + i);
}

void chart_set_heat(Chart *chart, int width, int height)
{
    chart->heat = (HeatMap){.width = width,
                            .height = height,
                            .cells = new_points(width * height),
                            .outlined = NEW(bool, width *height)};
}

void chart_set_graph(Chart *chart, int round_nodes, int square_nodes)
{
    chart->graph = (ChartGraph){{round_nodes, square_nodes},
                                {NEW(ChartNode, round_nodes), NEW(ChartNode, square_nodes)},
                                NEW(bool, (size_t)round_nodes *(size_t)square_nodes)};
}

ChartPane *chart_add_pane(Chart *chart, int width, int height, const char *title)
{
    if (chart->pane_count == MAX_PANES)
        abort(); /* no report has more */
    ChartPane *pane = &chart->panes[chart->pane_count++];
    *pane =
        (ChartPane){.width = width, .height = height, .pixels = NEW(ChartPixel, width * height)};
    snprintf(pane->title, sizeof pane->title, "%s", title);
    return pane;
}

bool graph_edge_is_lit(const ChartGraph *graph, int round_node, int square_node)
{
    return graph->nodes[0][round_node].lit && graph->nodes[1][square_node].lit;
}

const Series *chart_part(const Chart *chart, MapPart part)
{
    for (int s = 0; s < chart->series_count; s++)
        if (chart->series[s].part == part)
            return &chart->series[s];
    return NULL;
}

bool series_is_drawn(const Chart *chart, const Series *series)
{
    return !series->hidden && series->line == series - chart->series &&
           !(chart->is_map && (series->part == MAP_CEILING || series->part == MAP_FLOOR));
}

bool values_coincide(long double a, long double b)
{
    return a == b || (a != floorl(a) && fabsl(a - b) <= 1e-9L * fabsl(a));
}

static bool is_same_line(const Chart *chart, const Series *a, const Series *b)
{
    if (a->drawing != b->drawing || a->drawing == DRAW_BARS || a->drawing == DRAW_POINTS ||
        a->panel != b->panel)
        return false;
    bool any = false;
    for (int i = 0; i < chart->count; i++) {
        long double y = a->points[i].y;
        if (isnan(y) ? !isnan(b->points[i].y) : !values_coincide(y, b->points[i].y))
            return false;
        any |= !isnan(y);
    }
    return any;
}

void chart_dress(Chart *chart)
{
    int number = chart->is_map; /* the first colour would not show on the regions */
    bool has_pin = false;
    for (int s = 0; s < chart->series_count; s++)
        has_pin |= chart->series[s].ghost && !chart->series[s].hidden;
    for (int s = 0; s < chart->series_count; s++) {
        Series *series = &chart->series[s];
        series->line = s;
        for (int other = 0; other < s && series_is_drawn(chart, series); other++)
            if (series_is_drawn(chart, &chart->series[other]) &&
                is_same_line(chart, &chart->series[other], series))
                series->line = other;
        number += has_pin && number == PIN_SERIES;
        series->number = series->line < s ? chart->series[series->line].number
                         : series->ghost  ? PIN_SERIES
                                          : number;
        series->marker =
            series->prominent ? MARKER_DIAMOND : (Marker)(series->number % MARKER_DIAMOND);
        number += series_is_drawn(chart, series) && !series->prominent && !series->ghost;
    }
}

void text_add_joint_label(Text *text, const Chart *chart, SeriesSet set)
{
    for (int s = 0, named = 0; s < chart->series_count; s++)
        if (set >> chart->series[s].line & 1)
            text_printf(text, "%s%s", named++ ? " = " : "", chart->series[s].label);
}

SeriesSet panel_series(const Chart *chart, int panel)
{
    SeriesSet set = 0;
    for (int s = 0; s < chart->series_count; s++)
        if (series_is_drawn(chart, &chart->series[s]) && chart->series[s].panel == panel)
            set |= (SeriesSet)1 << s;
    return set;
}

int chart_panels(const Chart *chart, int *panels)
{
    int count = 0;
    panels[0] = 0;
    for (int panel = 0; panel < MAX_PANELS; panel++) {
        bool used = false;
        for (int s = 0; s < chart->series_count; s++)
            used |= chart->series[s].panel == panel && !chart->series[s].hidden;
        if (used)
            panels[count++] = panel;
    }
    return MAX(count, 1);
}

void text_add_x_label(Text *text, const Chart *chart)
{
    text_printf(text, "%s%s", chart->x_label, chart->log_x ? ", log scale" : "");
}

void text_add_y_label(Text *text, const Chart *chart, int panel)
{
    text_printf(text, "%s%s",
                chart->panel_labels[panel] ? chart->panel_labels[panel] : chart->y_label,
                chart->log_y && !chart->heat.cells ? ", log scale" : "");
}

static bool has_values(const Chart *chart, const Series *series)
{
    for (int i = 0; i < chart->count; i++)
        if (!isnan(series->points[i].y))
            return true;
    return false;
}

static bool is_floor(const Chart *chart, const Series *series)
{
    for (int i = 0; i < chart->count; i++)
        if (series->points[i].y != chart_part(chart, MAP_FLOOR)->points[i].y)
            return false;
    return series->part == MAP_LOWER;
}

/* The ceiling first, then the chosen bounds and the floor, then upper and lower bounds by turns. */
int chart_strip_rows(const Chart *chart, int room, const Series **rows)
{
    int ranks[MAX_SERIES] = {0}, seen[MAP_LOWER + 1] = {0}, count = 0;
    for (int s = 0; s < chart->series_count; s++) {
        const Series *series = &chart->series[s];
        if (series->part == MAP_NONE || !has_values(chart, series))
            ranks[s] = -1;
        else if (series->part < MAP_UPPER)
            ranks[s] = series->part == MAP_CEILING ? 0 : 2;
        else
            ranks[s] = series->hidden
                           ? 3 + seen[series->part]++ * (series->part == MAP_UPPER ? 1 : 3) +
                                 (series->part == MAP_LOWER)
                           : 1;
    }
    for (int s = 0, *floor = &ranks[chart_part(chart, MAP_FLOOR) - chart->series];
         s < chart->series_count && *floor >= 0; s++) {
        if (ranks[s] >= 0 && !chart->scrolls &&
            is_floor(chart, &chart->series[s])) { /* it says the same, with a name */
            ranks[s] = MIN(ranks[s], *floor);
            *floor = -1;
        }
    }
    static const MapPart order[] = {MAP_CEILING, MAP_UPPER, MAP_FLOOR, MAP_LOWER};
    for (int i = 0; i < COUNT_OF(order) * chart->series_count; i++) {
        int s = i % chart->series_count, ahead = 0;
        for (int other = 0; other < chart->series_count; other++)
            ahead += ranks[other] >= 0 &&
                     (ranks[other] < ranks[s] || (ranks[other] == ranks[s] && other < s));
        if (chart->series[s].part == order[i / chart->series_count] && ranks[s] >= 0 &&
            ahead < room)
            rows[count++] = &chart->series[s];
    }
    return count;
}

void text_add_strip_cell(Text *text, const Series *series, int index)
{
    text_add(text, "");
    if (!isnan(series->points[index].y))
        text_add_point(text, &series->points[index], false, 9);
}

int chart_nearest(const Chart *chart, double x)
{
    int low = 0;
    for (int high = chart->count - 1; low < high;) { /* to the first position that is not below x */
        int middle = (low + high) / 2;
        if (chart->x[middle] < x)
            low = middle + 1;
        else
            high = middle;
    }
    while (low > 0 && fabs(chart->x[low - 1] - x) <= fabs(chart->x[low] - x))
        low--;
    return low;
}

Point point_of_count(const fmpz *count)
{
    return (Point){.y = big_to_real(count), .exact = count};
}

bool point_is_shown(const Chart *chart, const Point *point)
{
    return chart->log_y ? point->y > 0 : !isnan(point->y);
}

void text_add_point(Text *text, const Point *point, bool estimate, int digits)
{
    if (point->exact)
        text_add_big_brief(text, point->exact, digits);
    else if (isnan(point->y))
        text_add(text, "?");
    else if (!estimate && point->y == floorl(point->y) && fabsl(point->y) < 1e15L)
        text_printf(text, "%.0Lf", point->y);
    else
        text_printf(text, "≈%.4Lg", point->y);
    if (point->high > 0)
        text_printf(text, " (%.2g–%.2g)", point->low, point->high);
}

long double heat_largest(const HeatMap *heat)
{
    long double largest = 1;
    for (int i = 0; i < heat->width * heat->height; i++)
        if (heat->cells[i].y > largest)
            largest = heat->cells[i].y;
    return largest;
}

int heat_level(const Chart *chart, long double value, long double largest)
{
    if (!(value > 0))
        return -1;
    long double share = largest <= 1   ? 0
                        : chart->log_y ? logl(value) / logl(largest)
                                       : (value - 1) / (largest - 1);
    return (int)CLAMP(share * HEAT_LEVELS, 0, HEAT_LEVELS - 1);
}

bool heat_outlined(const HeatMap *heat, int x, int y)
{
    return x >= 0 && x < heat->width && y >= 0 && y < heat->height &&
           heat->outlined[y * heat->width + x];
}

unsigned colour_rgb(Colour colour)
{
    static const unsigned rgb[COLOUR_COUNT] = {[COLOUR_FAINT] = 0x777777,
                                               [COLOUR_GOOD] = 0x009E73,
                                               [COLOUR_BAD] = 0xC0281E,
                                               [COLOUR_EXISTS] = 0x9AD3D0,
                                               [COLOUR_OPEN] = 0xD4D4D4,
                                               [COLOUR_WHITE] = 0xFFFFFF,
                                               [COLOUR_BLOCK] = 0x0072B2,
                                               0xE69F00,
                                               0xCC79A7,
                                               0x8A8400,
                                               0x56B4E9,
                                               0x9C7A50,
                                               [COLOUR_SERIES] = 0x008C8C,
                                               0x7B4FD0,
                                               0x5A9A00,
                                               0x808080};
    return rgb[colour];
}
