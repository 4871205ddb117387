/* Vectors of floating-point numbers wider than a double: pairs of doubles, or GMP floats. */
#ifndef ENGINE_LP_WIDE_H
#define ENGINE_LP_WIDE_H

#include "engine/base/big.h"
#include "engine/base/isa.h"

enum { DOUBLE_DOUBLE_BITS = 106 };

typedef struct {
    int length;
    Isa isa;
    double *near; /* each settled entry to double precision, in either form */
    double *rest; /* double-double only */
    mpf_t *full;  /* beyond that only */
} Wide;

/* All zero. Vectors that meet in one call must have the same `bits`. */
void wide_init(Wide *vector, int length, int bits);
void wide_clear(Wide *vector);

void wide_set(Wide *vector, int index, const mpf_t value);
void wide_get(mpf_t value, const Wide *vector, int index);
void wide_zero(Wide *vector, int first, int count);

/* Makes near[i] the entry to double precision again, after wide_add_multiple() has changed it. */
void wide_settle(Wide *vector, int first, int count);

/* to[to_index] = -from[from_index], settled. */
void wide_negate_into(Wide *to, int to_index, const Wide *from, int from_index);

/* sum[at + i] += term[i] · factors[index] for i < count; `sum` is neither of the others, and
 * the factor is settled.
 * Returns roughly the sum of the squares of the results. */
double wide_add_multiple(Wide *sum, int at, const Wide *term, int count, const Wide *factors,
                         int index);

#endif
