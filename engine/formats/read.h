/* Reading a matrix in any of the forms that help/files.md lists, recognised by content. */
#ifndef ENGINE_FORMATS_READ_H
#define ENGINE_FORMATS_READ_H

#include "engine/code/code.h"
#include "engine/formats/entry.h"

enum { MAX_LISTED_WORDS = 1 << 20 };

/* A matrix as it was written. Release with written_clear(). */
typedef struct {
    Matrix values;
    Matrix spellings; /* a Spelling for each value; empty if all are integers */
} Written;

Written written_copy(const Written *written);
void written_clear(Written *written);
Entry written_get(const Written *written, int row, int column);
void written_set(Written *written, int row, int column, Entry entry);

/* Fails, naming the entry, if one is not in `field`. `matrix` may be NULL to check only. */
bool written_resolve(const Written *written, const Field *field, Matrix *matrix, Error *error);

typedef struct {
    int q, modulus; /* the field for a text that names none */
    bool typed;     /* at the prompt: no titles, headers or size lines */
    int most_rows;
} ReadOptions;

typedef struct {
    Written written;
    int q, modulus; /* the modulus is 0 for Conway's */
    bool names_field, implies_role, has_negatives;
    MatrixRole role;
    const char *form;
    int skipped_lines; /* titles and headers */
} Reading;

/* `text` is UTF-8. On success the caller clears reading->written. An error names the line. */
bool matrix_read(Reading *reading, const char *text, const ReadOptions *options, Error *error);

#endif
