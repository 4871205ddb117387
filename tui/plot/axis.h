/* The range of an axis, and round ticks on it. */
#ifndef TUI_PLOT_AXIS_H
#define TUI_PLOT_AXIS_H

#include "tui/plot/chart.h"

enum { MAX_TICKS = 64 };

/* On a log axis, `low` and `high` and a tick's `at` are powers of ten. */
typedef struct {
    long double low, high;
    bool log, real;
} Axis;

typedef struct {
    long double at;
    char label[24];
} Tick;

Axis chart_x_axis(const Chart *chart);
Axis chart_y_axis(const Chart *chart);

/* Where a value or a tick lies: 0 at the low end, 1 at the high end. */
double axis_share(const Axis *axis, long double value);
double tick_share(const Axis *axis, const Tick *tick);

/* Fills in at most `most` ticks, at steps of 1, 2 or 5 times a power of ten; returns how many. */
int axis_ticks(const Axis *axis, int most, Tick *ticks);

#endif
