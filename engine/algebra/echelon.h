/* The reduced echelon form of a span that grows one word at a time. */
#ifndef ENGINE_ALGEBRA_ECHELON_H
#define ENGINE_ALGEBRA_ECHELON_H

#include "engine/algebra/matrix.h"

typedef struct {
    const Field *field; /* borrowed */
    Matrix rows;        /* the first `rank` are in use; row i is 1 at pivots[i], and the others 0 */
    int rank, pivots[MAX_LENGTH];
} Echelon;

/* For words of length n, from a space of at most this dimension. */
void echelon_init(Echelon *echelon, const Field *field, int dimension, int n);
void echelon_clear(Echelon *echelon);

bool echelon_spans(const Echelon *echelon, const Symbol *word);
void echelon_add(Echelon *echelon, const Symbol *word);

#endif
