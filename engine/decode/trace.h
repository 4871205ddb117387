/* The steps that a decoder took, for showing one at a time. `Trace t = {0}` is empty.
 * Decoders accept NULL for a trace, and then spend nothing on it. */
#ifndef ENGINE_DECODE_TRACE_H
#define ENGINE_DECODE_TRACE_H

#include "engine/algebra/matrix.h"

typedef struct PictureLine PictureLine;

typedef struct {
    char *text;         /* one sentence; after a failure, the last step's says why */
    Symbol *word;       /* a word of the full length that the step produced, or NULL */
    PictureLine *lines; /* see trace_picture.h */
    size_t line_count, line_capacity;
} Step;

typedef struct Trace {
    Step *steps;
    size_t count, capacity;
    Matrix rivals; /* after a tie, some of the codewords that tie */
    /* Its steps hold for the positions in any order, and name them only in rows "position". */
    bool order_free;
} Trace;

void trace_clear(Trace *trace);
void trace_add(Trace *trace, const char *format, ...) PRINTF_LIKE(2, 3);

/* These add to the last step: more text, some symbols as text, or its word. */
void trace_more(Trace *trace, const char *format, ...) PRINTF_LIKE(2, 3);
void trace_symbols(Trace *trace, const Symbol *symbols, int count);
void trace_word(Trace *trace, const Symbol *word, int n);

/* As digits run together if all are below 10, else with spaces; "()" if there are none. */
void text_add_symbols(Text *text, const Symbol *symbols, int count);

#endif
