/* A description of a chart, which the screen, text, SVG and TikZ all draw from.
 * `Chart chart = {0}` is empty; chart_clear() releases it. */
#ifndef TUI_PLOT_CHART_H
#define TUI_PLOT_CHART_H

#include "engine/code/counts.h"
#include "tui/plot/canvas.h"

enum { MAX_SERIES = 56, MAX_PANELS = 4, MAX_PANES = 3, CURVES_AT_FIRST = 4, HEAT_LEVELS = 4 };
enum { PIN_SERIES = 1 }; /* the number, and so the colour, that a pinned series always has */

/* A smooth curve has no markers. Bars share a panel only with other bars. */
typedef enum { DRAW_CURVE, DRAW_BARS, DRAW_POINTS, DRAW_SMOOTH } Drawing;

/* What a series is in a map of bounds. */
typedef enum {
    MAP_NONE,
    MAP_CEILING, /* nothing exists above it */
    MAP_FLOOR,   /* everything exists up to it */
    MAP_UPPER,   /* one bound, a row of the strip */
    MAP_LOWER,
} MapPart;

typedef enum {
    MARKER_DISC,
    MARKER_CROSS,
    MARKER_UP,
    MARKER_SQUARE,
    MARKER_RING,
    MARKER_OPEN_SQUARE,
    MARKER_OPEN_UP,
    MARKER_OPEN_DOWN,
    MARKER_DOWN,
    MARKER_OPEN_DIAMOND,
    MARKER_PLUS,
    MARKER_DIAMOND, /* of a prominent mark */
    MARKER_COUNT,
} Marker;

typedef struct {
    long double y;     /* NAN where there is no value */
    const fmpz *exact; /* borrowed; the count that y stands for, if it is one */
    double low, high;  /* a confidence interval, if high > 0 */
} Point;

typedef struct {
    char key[32]; /* as `hide` names it */
    char interval_key[48];
    char label[48];
    Drawing drawing;
    int panel; /* series of different kinds stand in panels of their own, one above the other */
    MapPart part;
    bool dashed;
    bool hidden;      /* as a report sets it: off until the user switches it on */
    bool prominent;   /* a mark, drawn last; it is no curve */
    bool tabled_only; /* it is a column of the table, and never drawn */
    bool ghost;       /* of the pinned state: dashed, if it is a line */
    bool appended;    /* its column came after a release, so it follows all the others */
    bool estimate;    /* its values are shown with ≈ */
    Point *points;    /* one for each x of the chart */

    /* Set by chart_dress(). */
    int number; /* among those that are drawn, which gives it its colour */
    Marker marker;
    int line; /* the index of the first series that is this same line; often its own */
} Series;

/* A grid of values, with a region outlined. */
typedef struct {
    int width, height;
    int first_x, first_y; /* the axis values of cell (0, 0) */
    Point *cells;         /* row by row, from the bottom */
    bool *outlined;
    char region[64]; /* what the outline means */
    char unit[32];   /* what the values are */
} HeatMap;

/* A row of round nodes above a row of square ones. */
typedef struct {
    int value; /* shown in a round node */
    Colour colour;
    bool lit;
} ChartNode;

typedef struct {
    int counts[2];
    ChartNode *nodes[2];
    bool *joined; /* a row for each square node */
} ChartGraph;

typedef struct {
    unsigned rgb;
    bool wrong;
} ChartPixel;

/* An image in a frame. Those of one chart have one size, and stand side by side. */
typedef struct {
    char title[64], caption[32];
    int width, height;
    ChartPixel *pixels; /* row by row, from the top */
} ChartPane;

typedef struct {
    char title[120], x_label[48], y_label[48];
    char subject[200]; /* the code, for a second line of the title in a file */
    bool of_no_code;   /* then it has none */
    Colour x_colour, y_colour;
    int count;
    double *x;           /* rising */
    bool real_x, real_y; /* otherwise ticks stay on integers */
    bool log_x, log_y;
    const char *panel_labels[MAX_PANELS]; /* string constants, in place of y_label */
    bool is_map;                          /* drawn as regions over a strip, by the series' parts */
    bool scrolls;                         /* its map scrolls with the strip */
    const char *edge_names[2]; /* string constants, for a narrow strip: "max ≤" and "max ≥" */
    const char *floor_meaning; /* a string constant: "a code exists" */
    Series series[MAX_SERIES];
    int series_count;
    char aside[48];             /* a last line in the key of a map */
    HeatMap heat;               /* if it has cells, it is the chart */
    ChartGraph graph;           /* likewise if it has nodes */
    ChartPane panes[MAX_PANES]; /* likewise if it has any */
    int pane_count;
    Text remark; /* goes with the legend: why a curve is missing, say */
} Chart;

void chart_clear(Chart *chart);
bool chart_is_empty(const Chart *chart);

/* Gives it `count` positions, first, first + 1, ...; the caller may overwrite them. */
void chart_set_positions(Chart *chart, int count, int first);
void chart_set_labels(Chart *chart, const char *x_label, const char *y_label);

/* Adds a series with no values yet. */
Series *chart_add_series(Chart *chart, const char *key, const char *label, Drawing drawing);
void chart_add_counts(Series *series, const Counts *counts); /* as its first values */
void chart_set_heat(Chart *chart, int width, int height);

void chart_set_graph(Chart *chart, int round_nodes, int square_nodes);

/* The caller sets its pixels. */
ChartPane *chart_add_pane(Chart *chart, int width, int height, const char *title);

/* Whether both its ends are lit. */
bool graph_edge_is_lit(const ChartGraph *graph, int round_node, int square_node);

/* Once the series are chosen: joins those that coincide, and gives each its colour and marker. */
void chart_dress(Chart *chart);

/* A set of series, with a bit for each index. */
typedef uint64_t SeriesSet;

/* Their labels, and those of the series that are the same lines, joined by " = ". */
void text_add_joint_label(Text *text, const Chart *chart, SeriesSet set);

/* Whether two values are the same, as far as estimates can say. */
bool values_coincide(long double a, long double b);

/* The first series with this part, or NULL. */
const Series *chart_part(const Chart *chart, MapPart part);

/* Whether it is drawn as a line, bars or points of its own; the edges of a map are not, nor is a
 * line that repeats an earlier one. */
bool series_is_drawn(const Chart *chart, const Series *series);

/* Those that are drawn in a panel. */
SeriesSet panel_series(const Chart *chart, int panel);

/* Sets the panels that have something to draw, from the top; returns how many, at least 1. */
int chart_panels(const Chart *chart, int *panels);

/* An axis's name, which says so if its scale is logarithmic. */
void text_add_x_label(Text *text, const Chart *chart);
void text_add_y_label(Text *text, const Chart *chart, int panel);

/* Sets the rows of a map's strip, at most `room` of them and the most telling if they are more;
 * returns how many. */
int chart_strip_rows(const Chart *chart, int room, const Series **rows);
void text_add_strip_cell(Text *text, const Series *series, int index);

/* The index of the position nearest to x. */
int chart_nearest(const Chart *chart, double x);

Point point_of_count(const fmpz *count);

/* Whether the point has a value that the chart's scale can show. */
bool point_is_shown(const Chart *chart, const Point *point);

/* The value as the cursor reads it out; counts in full up to `digits` digits. */
void text_add_point(Text *text, const Point *point, bool estimate, int digits);

/* The shade of a heat-map value, 0..HEAT_LEVELS-1, given the largest value; -1 for none. */
int heat_level(const Chart *chart, long double value, long double largest);
long double heat_largest(const HeatMap *heat);

/* Whether a cell is in the outlined region; false outside the map. */
bool heat_outlined(const HeatMap *heat, int x, int y);

/* As 0xRRGGBB, for files. */
unsigned colour_rgb(Colour colour);

#endif
