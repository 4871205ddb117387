/* An axis laid over character cells, so that equal steps take equal room, and so that a tick's
 * label is true of whatever stands in its row. */
#ifndef TUI_PLOT_RULER_H
#define TUI_PLOT_RULER_H

#include "tui/plot/axis.h"

typedef struct {
    Axis axis;
    long double step;  /* between ticks; 0 for none */
    long double scale; /* cells to a unit of the axis */
    double offset;     /* where its low end lies; cell i reaches from i to i + 1 */
    int cells;         /* that it uses */
    int slot;          /* across: the cells of one whole value, at least 1 */
    bool coarse;       /* a cell holds several values; up, a tick stands for the greatest of them */
    bool uneven;       /* up: whole values fill the rows, and each tick lists those of its row */
} Ruler;

Ruler ruler_across(Axis axis, int room);

/* With `areas` it is for bars and regions, whose top edge shows the value; else for lines. */
Ruler ruler_up(Axis axis, int room, bool areas);

/* For bars that all carry their numbers: it fills the room, and has no ticks. */
Ruler ruler_bare(Axis axis, int room);

/* The ticks of a ruler_up(), as far as its rows reach. A coarse one has "7–8" or "≤200". */
int ruler_ticks(const Ruler *ruler, Tick *ticks);

/* Where a value lies, and the cell that shows it. */
double ruler_place(const Ruler *ruler, long double value);
int ruler_cell(const Ruler *ruler, long double value);
int ruler_tick_cell(const Ruler *ruler, const Tick *tick);

/* The height of a bar in eighths of a cell; 0 only for a value that is not positive. */
int ruler_eighths(const Ruler *ruler, long double value);

/* The value at the middle of a cell. */
double ruler_value(const Ruler *ruler, int cell);

#endif
