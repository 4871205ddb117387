/* What the kinds of chart share when they are drawn to cells. These rules hold for all of them:
 *
 * - Equal values are equally high, and a larger one is never lower. A count of zero has no mark.
 * - A tick's label is true of each mark in its row, and a mark stands at its true x.
 * - No mark hides another's value. Lines that coincide are one line, under a joint label.
 * - A bar carries its number where there is room, and so does a mark in a row of several values.
 * - More takes more ink, so that it is brighter on dark and darker on light. */
#ifndef TUI_PLOT_CELLS_H
#define TUI_PLOT_CELLS_H

#include "tui/plot/draw.h"

/* In a set of series, these stand for the stretches where lines meet, and for a log scale. */
#define MEETING_LINES ((SeriesSet)1 << MAX_SERIES)
#define LOG_SCALE ((SeriesSet)2 << MAX_SERIES)

/* Some series over one pair of axes: `area` has the data, with the axis to the left of it. */
typedef struct {
    Canvas *canvas;
    const Chart *chart;
    Rect area;
    Ruler x, y;
    SeriesSet series;
    int cursor; /* the index of a position, or -1 */
} Plot;

int plot_column(const Plot *plot, int index);
int plot_row(const Plot *plot, long double value);

/* Writes text where it and a cell to each side are blank; false if they are not. */
bool put_if_blank(Canvas *canvas, int x, int y, Style style, const char *text);

/* `fresh`, or else the axis of the frame before if the data still fits that. One that must grow
 * leaves room for the next steps. `old` may be NULL. */
Axis axis_held(Axis fresh, const Axis *old);

int y_labels_width(const Canvas *canvas, const Ruler *y);
void draw_y_axis(const Plot *plot);

/* Takes the two rows below the area. Its name stands at `right`. */
void draw_x_axis(const Plot *plot, int right);

/* The values under the cursor, or else the names of the series in `unnamed`; then the chart's
 * remark. Returns the lines that it needs; a rectangle of no height only measures. */
int draw_legend(Canvas *canvas, Rect rect, const Chart *chart, int cursor, SeriesSet unnamed);

/* Side by side; each position needs a column for each series. Returns whether every bar has got
 * its number. */
bool draw_bars(const Plot *plot);

/* Lines and points, over whatever is there. Returns the series that found no room for their names.
 */
SeriesSet draw_lines(const Plot *plot);

uint32_t marker_glyph(Marker marker);

ChartPlace map_draw(Canvas *canvas, Rect rect, const Chart *chart, int cursor,
                    const ChartPlace *steady);
ChartPlace heat_draw(Canvas *canvas, Rect rect, const Chart *chart, ChartCursor cursor);
ChartPlace panes_draw(Canvas *canvas, Rect rect, const Chart *chart, ChartCursor cursor);
ChartPlace graph_draw(Canvas *canvas, Rect rect, const ChartGraph *graph, ChartCursor cursor);

#endif
