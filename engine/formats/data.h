/* Data with a grammar of its own. Its arrays become candidates as they are, and the document's text
 * is only notes on the single values beside them, such as "q = 3". */
#ifndef ENGINE_FORMATS_DATA_H
#define ENGINE_FORMATS_DATA_H

#include "engine/formats/document.h"

/* Comes first, and replaces the document's text. */
void data_begin(Document *document, const char *form);
void data_note(Document *document, const char *format, ...) PRINTF_LIKE(2, 3);

/* A zero matrix, in a struct if `parent` is not empty. NULL past the limits. */
Candidate *data_add(Document *document, const char *parent, const char *name, size_t rows,
                    size_t columns);

/* Numbers of one machine type. */
typedef struct {
    const unsigned char *bytes;
    size_t count, size;
    char kind; /* i, u or f, as in NumPy */
    bool big_endian;
} Elements;

double elements_get(const Elements *elements, size_t index);
bool machine_is_big_endian(void);

typedef struct {
    size_t rows, columns;
    Elements values;
    bool by_columns;
    Elements minor; /* the rest is of size 0 unless it is sparse */
    Elements major; /* one index for each value; or, if compressed, where each row starts */
    bool compressed;
} Array;

/* A single number becomes a note. */
bool data_add_array(Document *document, const char *parent, const char *name, const Array *array);

/* The readers. That of JSON leaves the document alone unless its text is JSON of numbers. */
bool npy_read(Document *document, const char *bytes, size_t count);
bool npz_read(Document *document, const char *bytes, size_t count);
bool is_mat_file(const char *bytes, size_t count);
bool mat_read(Document *document, const char *bytes, size_t count);
bool is_octave_text(const char *text);
bool octave_read(Document *document);
bool json_read(Document *document);

#endif
