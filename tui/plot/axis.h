/* The range of an axis, and round ticks on it. */
#ifndef TUI_PLOT_AXIS_H
#define TUI_PLOT_AXIS_H

#include "tui/plot/chart.h"

enum { MAX_TICKS = 64 };

/* On a log axis, `low` and `high` and a tick's `at` are powers of ten. */
typedef struct {
    long double low, high;
    bool log, real;
    bool bare; /* no point lies on it, as while the first results are awaited */
} Axis;

typedef struct {
    long double at;
    char label[24];
} Tick;

Axis chart_x_axis(const Chart *chart);
Axis chart_y_axis(const Chart *chart, int panel);

/* Whether the panel has bars or regions, which stand on the low end of its axis. */
bool panel_has_areas(const Chart *chart, int panel);

/* The value itself, or its logarithm; the low end for what a log axis cannot show. */
long double axis_coordinate(const Axis *axis, long double value);

/* Fills in the multiples of `step`, up to MAX_TICKS of them; returns how many. */
int axis_ticks(const Axis *axis, long double step, Tick *ticks);

/* The least step of 1, 2 or 5 times a power of ten that is at least `least`, and suits the axis. */
long double axis_round_step(const Axis *axis, long double least);

#endif
