/* A drawn chart as a reader has it: from its cells alone. */
#ifndef TESTS_UNIT_PLOT_SIGHT_H
#define TESTS_UNIT_PLOT_SIGHT_H

#include "tests/unit/support.h"
#include "tui/plot/draw.h"

typedef struct {
    Canvas canvas;
    Text text;
    ChartPlace place;
    int axis_column;      /* of the line that carries the ticks */
    int axis_row;         /* of the x axis, or of a map's row of positions */
    double origin, pitch; /* position x stands in column origin + pitch · x */
} Sight;

/* Draws it; `steady` may be NULL. Release with sight_clear(). */
Sight sight_of(Chart *chart, int width, int height, const ChartPlace *steady);
void sight_clear(Sight *sight);

Cell sight_cell(const Sight *sight, int x, int y);
int sight_column(const Sight *sight, double x);

/* The digits, and the bars among them, that pass through a cell. */
void sight_read_numbers(const Sight *sight, int x, int y, Text *numbers);

/* Whether the row has a tick. Fails the test if its label is not true of `value`. */
bool sight_check_tick(const Sight *sight, int y, long double value);

/* A column's cells of bar in one colour: its height in eighths, and the row of its top. */
int sight_bar(const Sight *sight, int x, Style colour, int *top);

#define EXPECT(sight, condition)                                                                   \
    ((condition) ? (void)0 : sight_fail(sight, #condition, __FILE__, __LINE__))
void sight_fail(const Sight *sight, const char *condition, const char *file, int line);

#endif
