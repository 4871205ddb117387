/* Words of a code, a symbol to a cell. */
#ifndef TUI_WIDGETS_WORDS_H
#define TUI_WIDGETS_WORDS_H

#include "engine/code/space.h"
#include "tui/plot/canvas.h"

enum { WORD_LABEL_WIDTH = 10 };

/* How the symbols of a word are spread over a line. */
typedef struct {
    const Field *field; /* borrowed */
    const Space *space;
    bool as_powers;
    int cell;  /* the width of one symbol */
    int gap;   /* between two symbols of a block */
    int first; /* the first position shown */
    int count;
    bool large; /* in large digits, on LARGE_ROWS lines */
} WordLayout;

/* Shows as many positions as fit in `width`, from near `first`, and `cursor` among them. The space
 * and the field must outlive the layout. */
WordLayout word_layout(const Space *space, const Field *field, bool as_powers, int width, int first,
                       int cursor);

/* Changes to large digits if the whole word then fits in `width`; returns whether it has. */
bool word_layout_enlarge(WordLayout *layout, int width);

/* The lines that a word takes. */
int word_rows(const WordLayout *layout);

/* The x of a position, relative to the start of the line. */
int word_offset(const WordLayout *layout, int position);

/* In block colours, with faint zeros. `cursor` is a position to highlight, or -1. Symbols that
 * differ from `reference`, if it is given, are marked. */
void draw_word(Canvas *canvas, int x, int y, const WordLayout *layout, const Symbol *word,
               int cursor, const Symbol *reference);

/* Position numbers above a word. */
void draw_ruler(Canvas *canvas, int x, int y, const WordLayout *layout, int cursor);

/* Takes the lines of `rect` for a label and a word, which may be NULL, and returns its y. */
int add_word_line(Canvas *canvas, Rect *rect, const char *label, const WordLayout *layout,
                  const Symbol *word, int cursor, const Symbol *reference);

#endif
