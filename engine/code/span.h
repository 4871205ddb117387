/* A walk through an affine space `origin + span(rows)` that adds one vector at each step. */
#ifndef ENGINE_CODE_SPAN_H
#define ENGINE_CODE_SPAN_H

#include "engine/algebra/matrix.h"

/* A basis of the row space over the prime field: each row times 1, x, x^2, ... The first
 * j·degree rows of the result span what the first j rows of `rows` do. The caller clears it. */
Matrix span_steps(const Field *field, const Matrix *rows);

/* Adds to `word` the element that the walk reaches after `index` steps. */
void span_seek(const Field *field, const Matrix *steps, uint64_t index, Symbol *word);

/* Moves `word` from element index - 1 to element `index`, in a p-ary Gray code. */
void span_advance(const Field *field, const Matrix *steps, uint64_t index, Symbol *word);

/* Every word of the span, zero first. The caller has checked the size, and clears the result. */
Matrix span_list(const Field *field, const Matrix *rows);

/* q^k, which must fit. */
uint64_t span_size(int q, int k);

#endif
