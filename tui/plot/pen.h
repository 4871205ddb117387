/* Charts as vector pictures. picture.c lays them out once, and a Pen for each file format draws.
 * Lengths are in pixels, from the top left. */
#ifndef TUI_PLOT_PEN_H
#define TUI_PLOT_PEN_H

#include "tui/plot/draw.h"

typedef struct {
    double x, y;
} Spot;

typedef struct {
    unsigned rgb;
    double width; /* of a line; 0 fills the shape instead */
    bool dashed;
} Ink;

typedef enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } Anchor;

typedef struct {
    unsigned rgb;
    int size;
    Anchor anchor;
    bool upward;
    const char *exponent; /* digits, perhaps negative, raised after the text; or NULL */
} Lettering;

typedef struct {
    void (*begin)(Text *out, double width, double height);
    void (*path)(Text *out, const Spot *spots, int count, Ink ink);
    void (*disc)(Text *out, Spot centre, double radius, Ink ink);
    void (*label)(Text *out, Spot middle, Lettering lettering, const char *text); /* any bytes */
    void (*end)(Text *out);
} Pen;

void picture_write(Text *out, const Pen *pen, const Chart *const *charts, int count);

/* How many bytes at `at` are a subscript, as in d_λ, λ2 or n1, whose text starts at `start`; 0 if
 * none are. A leading underscore is counted, and is not to be drawn. */
int subscript_length(const char *start, const char *at);

/* Likewise for an exponent, as in x^12, q^k or 2^(n − 1), with its caret and its brackets. */
int exponent_length(const char *start, const char *at);

#endif
