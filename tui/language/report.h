/* The result of a report command: facts, a table and a chart. Batch mode prints it, `export`
 * writes it and a view draws it, so the three cannot disagree. */
#ifndef TUI_LANGUAGE_REPORT_H
#define TUI_LANGUAGE_REPORT_H

#include <jansson.h>

#include "engine/code/space.h"
#include "tui/language/row_source.h"
#include "tui/language/sink.h"
#include "tui/plot/chart.h"

enum { MAX_FIELDS = 2 * MAX_SERIES + 1 };

/* How people see a value. JSON and CSV are the same for all. */
typedef enum {
    LOOK_PLAIN,
    LOOK_TUPLE, /* "(4, 9)" */
    LOOK_WORD,  /* on the screen, in the colours of its blocks; a list of them is a row of a grid */
    LOOK_MARKS, /* on the screen, a word of 0 and 1 as a set of positions */
    LOOK_BAR,   /* on the screen, a number with a bar; `bar_full` fills the room that is left */
    LOOK_SHEET, /* lists of texts, which people see as lines below the row; only in the last column
                 */
} Look;

typedef struct {
    const char *key;   /* in JSON and CSV */
    const char *label; /* for people; NULL leaves it out of text */
    Look look;
} Heading;

/* Where the cursor is: at a value of the chart's x, or at a cell of a heat map. */
typedef struct {
    bool set;
    double x;
    BlockWeight cell;
} Focus;

typedef struct {
    /* What the caller wants; a report may skip the rest. */
    size_t first_row, most_rows;
    bool wants_chart, wants_explanation;
    bool on_screen; /* its table may then be laid out for the eye alone */
    Focus focus;    /* a report moves it to a place that exists, or sets its own default */

    bool filled;
    bool narrows;               /* it is worth showing while its work goes on */
    bool verbatim, is_markdown; /* the notes are the whole output, already laid out */
    Text title;
    Heading fact_headings[MAX_FIELDS];
    json_t *facts[MAX_FIELDS];
    int fact_count;
    const char *table_key; /* NULL if there is no table */
    bool rounded;          /* its fractions are estimates, which text says under it */
    bool bare_rows;        /* each row is its one cell, not an object */
    Heading columns[MAX_FIELDS];
    int column_count;
    int fixed_columns; /* they stay put while the others scroll */
    double bar_full;
    size_t row_count;   /* wanted or not */
    json_t *cells;      /* of the wanted rows, row by row */
    RowSource *source;  /* makes them instead, for a long table that is not on the screen */
    Producer *producer; /* if set, its output is the whole report */
    Text notes;         /* sentences for people, after the data */
    Chart chart;
    bool facts_with_chart; /* a view shows them above the chart too, if there is room */
    Text verdict;          /* one line on the focus, for under the chart */
    Text explanation;      /* of the value at the focus */
    Text action;           /* the command that adopts the value at the focus, if any */
} Report;

/* One that wants every row and no chart. Release with report_clear(). */
Report report_new(void);
void report_clear(Report *report);

void report_title(Report *report, const char *format, ...) PRINTF_LIKE(2, 3);
void report_verbatim(Report *report, const char *text);
/* Turns about the first `most_bytes` of its producer's output, if it has one, into its notes. */
bool report_take_output(Report *report, size_t most_bytes, Error *error);

void report_note(Report *report, const char *format, ...) PRINTF_LIKE(2, 3);

/* Keys and labels must be string constants. These take over the reference to `value`. */
void report_fact(Report *report, const char *key, const char *label, json_t *value);
void report_tuple(Report *report, const char *key, const char *label, json_t *values);
void report_column(Report *report, const char *key, const char *label);
void report_columns(Report *report, const char *table_key, const Heading *columns, int count);
void report_cell(Report *report, json_t *value);

/* Counts a row, and returns whether the caller should now add its cells. */
bool report_row(Report *report);

/* For a table of known length: returns the first wanted row and sets *end past the last. */
size_t report_rows(Report *report, size_t count, size_t *end);

/* The same for `count` rows that `source` makes, which it takes over. */
void report_rows_from(Report *report, RowSource *source, size_t count);

/* Makes the table from the chart: its positions under `x_key`, and a column for each series. The
 * report must not move afterwards. */
void report_table_from_chart(Report *report, const char *x_key);

/* The wanted rows, counted from 0. A cell is borrowed. */
size_t report_rows_held(const Report *report);
json_t *report_cell_at(const Report *report, size_t row, int column);

const json_t *report_find_fact(const Report *report, const char *key);

/* Moves the focus to the nearest position of the chart, or to `fallback` if it has none yet, and
 * returns that position's index. */
int report_settle_focus(Report *report, double fallback);

/* Values. Counts are decimal strings, because they can pass 2^53. */
json_t *json_count(const fmpz_t count);
json_t *json_known(int value); /* null if negative */
json_t *
json_estimate(long double value); /* to six digits; null for NAN, and where no double holds it */
json_t *json_support(const Symbol *word, int n); /* the non-zero positions, from 1 */
json_t *json_ints(const int *values, int count);
json_t *json_word(const Symbol *word, int n); /* null for NULL */
json_t *json_block_weight(const BlockWeight *weight, int blocks);
json_t *json_text(const char *text); /* any bytes */

/* Whether it is words, which stand at the left of a column, rather than a number. */
bool value_is_prose(const json_t *value);

/* A value for people: lists with spaces, null as a dash. */
void text_add_value(Text *text, const json_t *value);
void text_add_shown(Text *text, const json_t *value, Look look);

/* The lines of a LOOK_SHEET, which may be NULL, in columns that line up once it is printed. */
void text_add_sheet(Text *text, const json_t *sheet, int indent, bool ascii);

/* See text_add_hexadecimal(); null for NULL. */
json_t *json_hexadecimal(int q, const Symbol *symbols, int count);

#endif
