/* Drawing a chart: to cells, or to a file. */
#ifndef TUI_PLOT_DRAW_H
#define TUI_PLOT_DRAW_H

#include "tui/plot/ruler.h"

/* A plot keeps this many rows before a legend or a strip gets more than its least. */
enum { FULL_PLOT_ROWS = 10 };

typedef struct {
    bool shown;
    int index; /* of the position, of a heat map's column, of a graph's round node, or of a pixel */
    int row;   /* of a heat map; the first of a graph's square nodes to show; or a pane */
} ChartCursor;

/* Where the data ended up, for turning a click into a cursor, and for the next frame. */
typedef struct {
    Rect plot; /* empty before the first drawing */
    Ruler x;
    Axis y[MAX_PANELS];
    bool ticked; /* its bars needed an axis, for want of room for their numbers */
} ChartPlace;

/* Axes, data and legend. With a cursor, the legend reads out the values under it. `steady` is NULL,
 * or the place of the frame before while a key is being stepped: its axes then stay if they can. */
ChartPlace chart_draw(Canvas *canvas, Rect rect, const Chart *chart, ChartCursor at,
                      const ChartPlace *steady);

/* Moves the cursor to the pixel that chart_draw() shows at a cell, a wrong one if there is one;
 * false if no pane is there. */
bool chart_pick_pixel(Rect rect, const Chart *chart, int x, int y, ChartCursor *cursor);

void chart_write_text(Text *out, const Chart *chart, bool ascii);

/* One picture, with the charts one above the other. */
void charts_write_svg(Text *out, const Chart *const *charts, int count);
void charts_write_tikz(Text *out, const Chart *const *charts, int count);

/* Appends text for a LaTeX paragraph, so that it prints as it reads and runs no command. */
void text_add_tex(Text *out, const char *text);

/* What stands for a series in a legend on this canvas. */
uint32_t series_glyph(const Canvas *canvas, const Series *series);

#endif
