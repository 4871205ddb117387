/* Drawing a chart: to cells, or to a file. */
#ifndef TUI_PLOT_DRAW_H
#define TUI_PLOT_DRAW_H

#include "tui/plot/axis.h"

typedef struct {
    bool shown;
    int index; /* of the position, or the column of a heat map */
    int row;   /* heat maps only */
} ChartCursor;

/* Where the data ended up, for turning a click into a cursor. */
typedef struct {
    Rect plot;
    Axis x, y;
} ChartPlace;

/* Axes, data and legend. With a cursor, the legend reads out the values under it. */
ChartPlace chart_draw(Canvas *canvas, Rect rect, const Chart *chart, ChartCursor at);
ChartPlace heat_draw(Canvas *canvas, Rect rect, const Chart *chart, ChartCursor cursor);

void chart_write_text(Text *out, const Chart *chart, bool ascii);
void chart_write_svg(Text *out, const Chart *chart);
void chart_write_tikz(Text *out, const Chart *chart);

/* Appends text for a LaTeX paragraph, so that it prints as it reads and runs no command. */
void text_add_tex(Text *out, const char *text);

uint32_t marker_glyph(Marker marker);

#endif
