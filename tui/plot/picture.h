/* What the parts of a vector picture share. */
#ifndef TUI_PLOT_PICTURE_H
#define TUI_PLOT_PICTURE_H

#include "tui/plot/pen.h"

enum {
    PICTURE_LEFT = 96,
    PICTURE_WIDTH = 500,
    PICTURE_HEIGHT = 320,
    TEXT_SIZE = 13,
    SMALL_SIZE = 11
};

/* One panel of a chart. */
typedef struct {
    Text *out;
    const Pen *pen;
    const Chart *chart;
    double top, height;
    Axis x, y; /* as they span the frame */
    int panel;
} Frame;

unsigned series_rgb(const Series *series);

double frame_x(const Frame *frame, long double value);
double frame_y(const Frame *frame, long double value);

void frame_line(const Frame *frame, Spot from, Spot to, Ink ink);
void frame_box(const Frame *frame, Spot corner, Spot opposite, Ink ink);
void frame_text(const Frame *frame, Spot middle, Anchor anchor, unsigned rgb, const char *text);

/* Each draws a panel's data, and its key to the right. */
void picture_series(const Frame *frame);
void picture_heat(const Frame *frame);
void picture_graph(const Frame *frame);
void picture_panes(const Frame *frame);

#endif
