/* Reading a matrix in any of the forms that help/matrices.md lists, recognised by content. */
#ifndef ENGINE_FORMATS_READ_H
#define ENGINE_FORMATS_READ_H

#include "engine/algebra/written.h"
#include "engine/base/task.h"
#include "engine/code/code.h"

enum { MAX_LISTED_WORDS = 1 << 20, MATRIX_NAME_BYTES = 32 };

/* What the rows are to the code. */
typedef enum { ROWS_UNSTATED, ROWS_GENERATOR, ROWS_CHECK, ROWS_WORDS } RowsKind;

/* The first and the last line of each range, counted from 1 and rising. Zeros fill the rest. */
enum { MAX_LINE_RANGES = 32 };
typedef int LineRanges[2 * MAX_LINE_RANGES];

static inline bool lines_contain(const LineRanges lines, int line)
{
    for (int i = 0; i < 2 * MAX_LINE_RANGES && lines[i]; i += 2)
        if (line >= lines[i] && line <= lines[i + 1])
            return true;
    return false;
}

/* What the user says about a text, which overrules it. All zero says nothing. It has no padding. */
typedef struct {
    int kind; /* a RowsKind */
    int transposed;
    int header; /* the first row is none of the matrix */
    int q;
    int exponents;                /* the entries are, of the generator, and -1 is zero */
    int lift;                     /* the entries are shifts of circulants of this size */
    LineRanges lines;             /* just these are the rows */
    char pick[MATRIX_NAME_BYTES]; /* one of several matrices, by its name or number */
} ReadChoices;

typedef struct {
    int q, modulus;    /* the field for a text that names none */
    bool typed;        /* at the prompt: no titles, headers or size lines, and no doubts */
    int most_rows;     /* of a matrix; words may be MAX_LISTED_WORDS */
    bool q_is_chosen;  /* by the user, so that prose does not change it */
    int alphabet;      /* of words in a text that names no field; 0 for q */
    RowsKind expected; /* if neither the user nor the text says */
    ReadChoices choices;
    const Task *task;
} ReadOptions;

typedef struct {
    Written written;
    int q, modulus; /* the modulus is 0 for Conway's */
    int alphabet;   /* of words, if the text gives one that is no field; else 0 */
    bool names_field;
    RowsKind kind;
    const char *form;
    char name[MATRIX_NAME_BYTES]; /* may be empty */
    int number, count;            /* which of how many matrices in the text, from 1 */
    Error remark;                 /* sentences for the notice */
    Error doubt;                  /* sentences that name another reading; empty if there is none */
    int first_line, last_line;    /* of its entries; 0 if they stand in no text */
    /* After a failure only the lines, `count`, and these are set: choices with which to try again.
     */
    bool has_proposal;
    ReadChoices proposal;
} Reading;

typedef enum { PACKED_NOT, PACKED_XLSX, PACKED_NPY, PACKED_NPZ, PACKED_MAT } Packing;

/* A paste or a file. */
typedef struct {
    Text bytes; /* UTF-8, unless it is binary */
    Packing packing;
    bool uncalculated; /* a workbook, whose formulas may hold zeros for want of results */
    char name[104];
} Input;

static inline bool input_is_binary(const Input *input)
{
    return input->packing > PACKED_XLSX;
}

/* On success the caller clears reading->written. An error names the place. */
bool matrix_read(Reading *reading, const Input *input, const ReadOptions *options, Error *error);
bool matrix_read_text(Reading *reading, const char *text, const ReadOptions *options, Error *error);

#endif
