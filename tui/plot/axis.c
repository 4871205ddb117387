#include "tui/plot/axis.h"

#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"

Axis chart_x_axis(const Chart *chart)
{
    if (chart->heat.cells)
        return (Axis){chart->heat.first_x - 0.5L, chart->heat.first_x + chart->heat.width - 0.5L,
                      false, false};
    Axis axis = {chart->x[0], chart->x[chart->count - 1], chart->log_x, chart->real_x};
    if (axis.log)
        axis = (Axis){log10l(axis.low), log10l(axis.high), true, true};
    if (axis.log && floorl(axis.high) - ceill(axis.low) < 1) /* two ticks at least */
        axis = (Axis){floorl(axis.low), ceill(axis.high), true, true};
    if (axis.high <= axis.low)
        axis.high = axis.low + 1;
    return axis;
}

bool panel_has_areas(const Chart *chart, int panel)
{
    bool areas = chart->is_map;
    for (const Series *series = chart->series; series < chart->series + chart->series_count;
         series++)
        areas |= series->panel == panel && series->drawing == DRAW_BARS && !series->hidden;
    return areas;
}

Axis chart_y_axis(const Chart *chart, int panel)
{
    if (chart->heat.cells)
        return (Axis){chart->heat.first_y - 0.5L, chart->heat.first_y + chart->heat.height - 0.5L,
                      false, false};
    long double low = INFINITY, high = 0;
    for (const Series *series = chart->series; series < chart->series + chart->series_count;
         series++) {
        for (int i = 0; i < chart->count && !series->hidden && series->panel == panel; i++) {
            if (point_is_shown(chart, &series->points[i])) {
                low = MIN(low, series->points[i].y);
                high = MAX(high, series->points[i].y);
            }
        }
    }
    bool areas = panel_has_areas(chart, panel);
    if (high <= 0)
        return chart->log_y ? (Axis){-1, 0, true, true, .bare = true}
                            : (Axis){0, 1, false, chart->real_y, .bare = true};
    if (!chart->log_y) {
        low = areas                          ? 0
              : !chart->real_y               ? fminl(low, high - 1)
              : low > high / 3 && low < high ? low
                                             : 0;
        return (Axis){low, high, false, chart->real_y};
    }
    Axis axis = {floorl(log10l(low) + 1e-9L), log10l(high), true, true};
    axis.high = fmaxl(high <= 1 ? ceill(axis.high - 1e-9L) : axis.high, axis.low + 1);
    if (areas) /* so that the least count has a bar too */
        axis.low -= (axis.high - axis.low) / 14;
    return axis;
}

long double axis_coordinate(const Axis *axis, long double value)
{
    return !axis->log ? value : value > 0 ? log10l(value) : axis->low;
}

/* "2e9" rather than "2e+09". */
static void write_label(char *label, size_t room, long double value)
{
    if (value == 0 || (fabsl(value) >= 1e-3L && fabsl(value) < 1e5L)) {
        snprintf(label, room, "%.6Lg", value == 0 ? 0 : value);
        return;
    }
    int exponent = (int)floorl(log10l(fabsl(value)) + 1e-9L);
    snprintf(label, room, "%.4Lge%d", value / powl(10, exponent), exponent);
}

int axis_ticks(const Axis *axis, long double step, Tick *ticks)
{
    long double first = ceill(axis->low / step - 1e-9L);
    int count = 0;
    for (; count < MAX_TICKS && first + count <= axis->high / step + 1e-9L; count++) {
        ticks[count].at = (first + count) * step;
        write_label(ticks[count].label, sizeof ticks[count].label,
                    axis->log ? powl(10, ticks[count].at) : ticks[count].at);
    }
    return count;
}

long double axis_round_step(const Axis *axis, long double least)
{
    if (axis->log || !axis->real)
        least = fmaxl(least, 1);
    long double unit = powl(10, floorl(log10l(least) + 1e-9L)), factor = least / unit - 1e-6L;
    return unit * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10);
}
