/* Tables with an entry for each syndrome. A syndrome of r symbols is numbered as an integer in
 * base q, first symbol lowest, so a table for r symbols is the start of the table for r + 1. */
#ifndef ENGINE_ALGEBRA_SYNDROMES_H
#define ENGINE_ALGEBRA_SYNDROMES_H

#include "engine/algebra/matrix.h"

typedef uint32_t Syndrome;

Syndrome syndrome_number(const Field *field, const Symbol *symbols, int r);
void syndrome_symbols(const Field *field, Syndrome syndrome, Symbol *symbols, int r);
Syndrome syndrome_of_column(const Field *field, const Matrix *check, int column);
Syndrome syndrome_add(const Field *field, Syndrome a, Syndrome b);
Syndrome syndrome_scale(const Field *field, Syndrome syndrome, Symbol factor);

/* The map s -> s + step on all syndromes, as two short tables: for s = h·width + l it gives
 * high[h] + low[l]. */
typedef struct {
    Syndrome *high, *low;
    size_t width, height;
} Translation;

/* `size` is q^r. */
void translation_init(Translation *translation, const Field *field, size_t size, Syndrome step);
void translation_clear(Translation *translation);

/* Replaces table[s] by the least table[s + a·direction] over all a in the field. */
void syndromes_line_minimum(const Field *field, uint16_t *table, size_t size, Syndrome direction);

/* Calls `visit` with the q syndromes s + a·direction, by a, once for each such line among the first
 * `count`. The direction is not zero. */
void syndromes_visit_lines(const Field *field, size_t count, Syndrome direction,
                           void (*visit)(void *context, const Syndrome *line), void *context);

/* Likewise for words over any alphabet, along the position whose place value is `stride`. It is
 * inline so that `visit` can be too. */
static inline void words_visit_lines(int alphabet, size_t count, size_t stride,
                                     void (*visit)(void *context, const Syndrome *line),
                                     void *context)
{
    Syndrome line[MAX_Q] = {0};
    for (size_t run = 0; run < count; run += stride * (size_t)alphabet) {
        for (size_t start = run; start < run + stride; start++) {
            for (int a = 0; a < alphabet; a++)
                line[a] = (Syndrome)(start + (size_t)a * stride);
            visit(context, line);
        }
    }
}

#endif
