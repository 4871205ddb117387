/* What the words around a matrix say of its kind, size and field. Only a few plain forms are sure;
 * help/matrices.md lists them.
 */
#ifndef ENGINE_FORMATS_PROSE_H
#define ENGINE_FORMATS_PROSE_H

#include "engine/formats/document.h"
#include "engine/formats/names.h"

typedef struct {
    RowsKind kind;
    bool transposed, unsure;
} KindHint;

/* What the text from `from` says of the matrix that starts at `to`; and the text after a matrix. */
KindHint kind_before(const char *from, const char *to);
KindHint kind_after(const char *from);

/* Whether the line around `at` is no more than a title, so that a field there is the matrix's. */
bool line_is_plain(const char *text, const char *at);

/* Rows and columns, or a code's length and dimension. `at` is NULL if there is no such claim. */
typedef struct {
    const char *at;
    int first, second;
    bool binding; /* a program printed it, so that a matrix which differs is damaged */
} Claim;

typedef struct {
    Claim shape, code;
    bool either_order; /* of the shape */
    int lift;
} Sizes;

/* Adds what the text between these says; later claims replace earlier ones. */
void sizes_find(const char *text, const char *from, const char *to, Sizes *sizes);

/* Fills the document's mentions, and sets largest_q; and finds the one that starts exactly here. */
void mentions_find(Document *document);
const Mention *mention_at(const Document *document, const char *at);

/* 16, 2^4, 2**4 or 2^{4}; moves past it. */
int scan_order(const char **cursor);

/* A modulus over GF(p) as field_new() takes it, from an integer, a list of coefficients, a
 * polynomial or an equation in one letter, or the name of a polynomial; 0 if none stands here. */
int modulus_scan(const Document *document, const char *at, int p);

#endif
