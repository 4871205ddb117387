/* Rows on lines of their own, among which some rows and columns only describe the others. */
#ifndef ENGINE_FORMATS_TABLE_H
#define ENGINE_FORMATS_TABLE_H

#include "engine/formats/document.h"

typedef struct {
    uint32_t first; /* in the pool */
    int count;
} Row;

typedef struct {
    Row *rows;
    size_t count, capacity;
} Rows;

void rows_add(Rows *rows, Row row);

typedef struct {
    Document *document;
    Row *rows; /* borrowed, and changed */
    size_t count;
    const char *header; /* the line of words above, or NULL */
    bool first_is_bracketed, last_is_bracketed;
    bool labelled; /* as G or H */
    Found found;
} Table;

/* Makes found.sheet of the rows, or leaves a flaw. */
void table_settle(Table *table);

/* Its steps. The first drops the row that numbers the columns, and the columns that number, weigh
 * or encode the rows. The second takes in a size line. */
void table_drop_legends(Table *table);
void table_read_size_line(Table *table);

void table_make_sheet(Table *table, bool runs);
void table_drop_first_row(Table *table);
const char *table_place(const Table *table, size_t row, int column);

/* -1 unless the cell is a whole number without a leading zero. */
int table_number(const Table *table, size_t row, int column);

/* Of the integers from this row and column on. */
typedef struct {
    int least, largest;
} Extremes;
Extremes table_range(const Table *table, size_t row, int column);

/* Whether the rows from `first` on are digits run together, like 101 or 1000 011. */
bool table_has_runs(const Table *table, size_t first);
int table_width(const Table *table, size_t row, bool runs);

/* Whether the tokens are runs of one length, above 1. */
bool list_holds_words(const Pool *pool, Sheet sheet);
bool sheet_has_runs(Document *document, Sheet sheet);

/* Gives each digit of such runs a token. With `as_words` each run is a row. */
void sheet_split_runs(Document *document, Found *found, bool as_words);

#endif
