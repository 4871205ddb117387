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
    if (axis.high <= axis.low)
        axis.high = axis.low + 1;
    return axis;
}

Axis chart_y_axis(const Chart *chart)
{
    if (chart->heat.cells)
        return (Axis){chart->heat.first_y - 0.5L, chart->heat.first_y + chart->heat.height - 0.5L,
                      false, false};
    long double low = INFINITY, high = 0;
    for (int s = 0; s < chart->series_count; s++) {
        const Series *series = &chart->series[s];
        for (int i = 0; i < chart->count && !series->hidden; i++) {
            if (point_is_shown(chart, &series->points[i])) {
                low = MIN(low, series->points[i].y);
                high = MAX(high, series->points[i].y);
            }
        }
    }
    /* Bars stand on zero; a curve of whole numbers from 1 up gains a row without it. */
    bool from_one = low == 1 && high > 1 && !chart->real_y && chart->series[0].drawing != DRAW_BARS;
    if (!chart->log_y)
        return (Axis){from_one ? 1 : fminl(low, 0), high > 0 ? high : 1, false, chart->real_y};
    if (high <= 0)
        return (Axis){0, 1, true, true};
    Axis axis = {floorl(log10l(low) + 1e-9L), log10l(high), true, true};
    axis.high = fmaxl(high <= 1 ? ceill(axis.high - 1e-9L) : axis.high, axis.low + 1);
    return axis;
}

double axis_share(const Axis *axis, long double value)
{
    long double at = !axis->log ? value : value > 0 ? log10l(value) : axis->low;
    return (double)((at - axis->low) / (axis->high - axis->low));
}

double tick_share(const Axis *axis, const Tick *tick)
{
    return (double)((tick->at - axis->low) / (axis->high - axis->low));
}

/* "2e9" rather than "2e+09". */
static void write_label(char *label, size_t room, long double value)
{
    if (value == 0 || (fabsl(value) >= 1e-3L && fabsl(value) < 1e5L)) {
        snprintf(label, room, "%.6Lg", value == 0 ? 0 : value);
        return;
    }
    int exponent = (int)floorl(log10l(fabsl(value)) + 1e-9L);
    snprintf(label, room, "%.3Lge%d", value / powl(10, exponent), exponent);
}

int axis_ticks(const Axis *axis, int most, Tick *ticks)
{
    most = CLAMP(most, 2, MAX_TICKS);
    long double span = axis->high - axis->low, unit = powl(10, floorl(log10l(span / most))),
                step = unit;
    static const int factors[] = {1, 2, 5, 10, 20, 50};
    for (int i = 0; i < COUNT_OF(factors); i++) {
        step = unit * factors[i];
        if (floorl(axis->high / step + 1e-9L) - ceill(axis->low / step - 1e-9L) < most)
            break;
    }
    if (axis->log || !axis->real)
        step = fmaxl(step, 1);
    long double first = ceill(axis->low / step - 1e-9L);
    int count = 0;
    for (; count < most && (first + count) * step <= axis->high + span * 1e-9L; count++) {
        ticks[count].at = (first + count) * step;
        write_label(ticks[count].label, sizeof ticks[count].label,
                    axis->log ? powl(10, ticks[count].at) : ticks[count].at);
    }
    return count;
}
