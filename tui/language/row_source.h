/* The rows of a long table, made one at a time as they are written. Their cells are plain ASCII
 * that no format need escape: digits, letters, spaces, bars, and commas in a list. */
#ifndef TUI_LANGUAGE_ROW_SOURCE_H
#define TUI_LANGUAGE_ROW_SOURCE_H

#include "engine/code/space.h"
#include "tui/workspace/shared.h"

enum { MAX_SOURCE_COLUMNS = 6, MAX_KEPT_BOXES = 3 };

typedef enum {
    CELL_STRING,
    CELL_NUMBER,
    CELL_STRINGS, /* parted by ", " */
    CELL_NUMBERS, /* parted by " " */
} CellKind;

/* A larger structure, which holds no memory of its own, starts with this. */
typedef struct RowSource RowSource;
struct RowSource {
    /* Appends to a text for each column. Rows in order may be quicker than others. */
    void (*make_row)(RowSource *source, size_t row, Text *cells);
    CellKind kinds[MAX_SOURCE_COLUMNS];
    Shared *boxes[MAX_KEPT_BOXES]; /* a reference to each box that it reads */
};

void row_source_free(RowSource *source); /* accepts NULL */

/* Empties the cells, and makes a row in them. */
void row_source_read(RowSource *source, size_t row, Text *cells);
void cells_clear(Text *cells);

/* Quick forms of printf. */
void text_add_number(Text *text, unsigned number);
void text_add_numbers(Text *text, const Symbol *symbols, int count, char separator);

/* With a bar between blocks. Past an alphabet of 10 the symbols are spaced, and all as wide. */
void text_add_word_over(Text *text, const Space *space, int alphabet, const Symbol *word);

#endif
