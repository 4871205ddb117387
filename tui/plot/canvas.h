/* A grid of styled character cells. Everything is drawn here first; term/ copies it to the screen,
 * and exports and tests read it as text. Drawing outside the clip rectangle does nothing. */
#ifndef TUI_PLOT_CANVAS_H
#define TUI_PLOT_CANVAS_H

#include "engine/base/text.h"

enum { BLOCK_COLOURS = 6, SERIES_COLOURS = 4 };

/* Each colour has one meaning. A cursor has none: it is reversed. */
typedef enum {
    COLOUR_PLAIN,
    COLOUR_FAINT,
    COLOUR_GOOD,
    COLOUR_BAD,
    COLOUR_CHANGE, /* what the last edit changed; it also colours the background */
    COLOUR_EXISTS, /* the two regions of a map of bounds */
    COLOUR_OPEN,
    COLOUR_WHITE,                                 /* only on a background */
    COLOUR_BLOCK,                                 /* the first block's, and the others after it */
    COLOUR_SERIES = COLOUR_BLOCK + BLOCK_COLOURS, /* likewise for bars, curves and other data */
    COLOUR_COUNT = COLOUR_SERIES + SERIES_COLOURS,
} Colour;

enum { BRAILLE = 0x2800 }; /* the pattern without a dot */

/* A Colour, combined with any of these. */
typedef unsigned Style;
enum { STYLE_COLOUR = 0xFF, STYLE_BOLD = 0x100, STYLE_REVERSE = 0x200, STYLE_UNDERLINE = 0x400 };

enum { STYLE_BACKGROUND_SHIFT = 16 };
#define STYLE_ON(colour) ((Style)(colour) << STYLE_BACKGROUND_SHIFT)
/* In place of Colours: two of a terminal's 256, for the halves of a cell of an image. */
enum { STYLE_PIXELS = 0x800 };
#define STYLE_OF_PIXELS(front, back) ((Style)(front) | STYLE_ON(back) | STYLE_PIXELS)
#define STYLE_PLAIN ((Style)COLOUR_PLAIN)
#define STYLE_FAINT ((Style)COLOUR_FAINT)
#define STYLE_KEY ((Style)STYLE_BOLD)
#define STYLE_NOTICE ((Style)STYLE_BOLD)
#define STYLE_GOOD ((Style)COLOUR_GOOD)
#define STYLE_WARNING ((Style)COLOUR_BAD)
#define STYLE_BAD ((Style)COLOUR_BAD | STYLE_BOLD)
#define STYLE_CHANGED ((Style)COLOUR_CHANGE | STYLE_BOLD)
#define STYLE_DATA ((Style)COLOUR_SERIES)

typedef struct {
    int x, y, width, height;
} Rect;

typedef struct {
    uint32_t glyph; /* 0 for the second half of a wide character */
    Style style;
} Cell;

typedef struct {
    int width, height;
    Cell *cells;
    Rect clip;
    bool ascii;
    bool colourless; /* shades must then come from the characters */
    bool raises; /* text gets its exponents as superscripts; never for what the user might type */
} Canvas;

/* Blank. Release with canvas_clear(). */
Canvas canvas_new(int width, int height, bool ascii, bool colourless);
void canvas_clear(Canvas *canvas);

/* Narrows the clip rectangle, and returns the old one for the caller to put back. */
Rect canvas_clip(Canvas *canvas, Rect rect);

/* NULL outside the clip rectangle. */
Cell *canvas_cell(const Canvas *canvas, int x, int y);

void canvas_put(Canvas *canvas, int x, int y, uint32_t glyph, Style style);
void canvas_fill(Canvas *canvas, Rect rect, uint32_t glyph, Style style);
void canvas_restyle(Canvas *canvas, Rect rect, Style added);

/* Whether every cell of it is blank, and within the clip rectangle. */
bool canvas_is_blank(const Canvas *canvas, Rect rect);

/* The bit of BRAILLE for one of a cell's 2 × 4 dots. */
uint8_t braille_dot(int across, int down);

/* A braille dot. It replaces anything in the cell but other dots. */
void canvas_dot(Canvas *canvas, int dot_x, int dot_y, Style style);

/* Dots from the top of one cell to the bottom of another, lower one. */
void canvas_line(Canvas *canvas, int x, int y, int to_x, int to_y, Style style);

/* Any bytes are safe. Text that passes the clip's right edge ends in an ellipsis. These return the
 * x after the text. */
int canvas_text(Canvas *canvas, int x, int y, Style style, const char *text);
int canvas_printf(Canvas *canvas, int x, int y, Style style, const char *format, ...)
    PRINTF_LIKE(5, 6);
int canvas_width_of(const Canvas *canvas, const char *text);

/* Breaks at spaces and newlines. Returns the lines that the whole text needs. */
int canvas_wrapped(Canvas *canvas, Rect rect, Style style, const char *text);
int canvas_wrapped_height(const Canvas *canvas, int width, const char *text);

/* Draws a frame, and returns the space inside it less a margin at each side. */
Rect canvas_panel(Canvas *canvas, Rect rect, const char *title);

/* Appends the rows, without trailing spaces. */
void canvas_to_text(const Canvas *canvas, Text *text);

Style block_style(int block);
Style series_style(int number);

/* These cut a piece off `rect` and return it. */
Rect rect_take_top(Rect *rect, int height);
Rect rect_take_bottom(Rect *rect, int height);
Rect rect_take_left(Rect *rect, int width);
bool rect_contains(Rect rect, int x, int y);

/* The first of `visible` items to show so that `cursor` is among them, moving little from `first`.
 */
int scroll_to(int first, int cursor, int visible, int total);

#endif
