/* The layout of a dense matrix in a text: where each entry stands, before any is given a value. */
#ifndef ENGINE_FORMATS_SHEET_H
#define ENGINE_FORMATS_SHEET_H

#include "engine/formats/read.h"

typedef struct {
    uint32_t first, count; /* in `cells` */
} SheetRow;

typedef struct {
    const char *text; /* borrowed */
    const ReadOptions *options;
    Error *error;
    const char *form;
    const char *body, *trailer; /* the matrix lies between these */
    uint32_t *cells;            /* offsets into `text` */
    size_t cell_count, cell_capacity;
    SheetRow *rows;
    size_t row_count, row_capacity;
    size_t row_start;  /* the first cell of the row being read */
    EntrySyntax named; /* the first entry that names the generator */
    int subfield;      /* the least field that holds every Z(q) so far, or 0 */
    int skipped_lines;
} Sheet;

void sheet_clear(Sheet *sheet);

/* Adds the entry at *cursor to the open row and moves past it. */
bool sheet_add_entry(Sheet *sheet, const char **cursor);

/* Closes the open row, unless it is empty. */
bool sheet_end_row(Sheet *sheet);

const char *sheet_cell(const Sheet *sheet, size_t row, size_t column);

/* The length of the word at `at`, cut to what a message can quote. */
int quoted_length(const char *at);

/* Each reads from sheet->body, and sets sheet->trailer and sheet->form. */
bool sheet_read_plain(Sheet *sheet);
bool sheet_read_brackets(Sheet *sheet);
bool sheet_read_latex(Sheet *sheet);

/* Where a matrix of that kind starts on this line, or NULL. */
const char *plain_start(const char *line);
const char *brackets_start(const char *line);
const char *latex_start(const char *line);

bool is_comment(const char *at);

/* Whether a line that is not a row has so many of the `width` entries of one that it may be a row
 * with a slip in it. */
bool resembles_row(const char *line, size_t width);

#endif
