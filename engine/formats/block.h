/* Rows that follow one another in free text, until they make a matrix. */
#ifndef ENGINE_FORMATS_BLOCK_H
#define ENGINE_FORMATS_BLOCK_H

#include "engine/formats/expression.h"
#include "engine/formats/line.h"

/* A blank line or a heading, before the row with this number. */
typedef struct {
    size_t row;
    int column; /* at which the part starts, by its heading; else 0 */
    const char *at;
} Break;

/* `Block block = {0}` is empty. */
typedef struct {
    Rows rows;
    Break *breaks;
    size_t break_count, break_capacity;
    Label name;      /* of the whole */
    size_t name_row; /* on whose line it stands, from 1; else 0 */
    Label mark;      /* of the last row, where the rows have their own */
    const char *start, *end, *header;
    bool first_is_bracketed, aside;
    Line last;                 /* without its rows */
    size_t shifted, augmented; /* lines that start right of the one before, and Line.augmented */
    Found found;
} Block;

void block_clear(Block *block);
bool may_be_size_line(const Block *block);

/* A line's label, which may be none, comes before the line. */
void block_add_label(Block *block, const Label *label, bool is_mark, const char *at);
void block_add_line(Document *document, Block *block, const Line *line);
void block_add_break(Block *block, int column, const char *at);

/* The matrix of the rows from `first` up to `end`, with the doubts that their layout raises. */
Value block_value(Document *document, const Block *block, size_t first, size_t end);

/* Whether blank lines cut it into parts of several rows each. */
bool block_has_parts(const Block *block);

#endif
