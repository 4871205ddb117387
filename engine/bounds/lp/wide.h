/* Vectors of floating-point numbers wider than a double: pairs of doubles, or GMP floats. */
#ifndef ENGINE_BOUNDS_LP_WIDE_H
#define ENGINE_BOUNDS_LP_WIDE_H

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

/* to[to_index] = from[from_index], settled. */
void wide_copy(Wide *to, int to_index, const Wide *from, int from_index);

/* to[i] = from[places[i]], and to[places[i]] = from[i], for i < count. `from` is settled. */
void wide_gather(Wide *to, const Wide *from, const int *places, int count);
void wide_scatter(Wide *to, const Wide *from, const int *places, int count);

/* `from`, as a matrix with this many rows, transposed and settled. */
void wide_transpose(Wide *to, const Wide *from, int rows);

/* A view of some entries. It must not be cleared. */
Wide wide_slice(const Wide *vector, int first, int count);

/* sum[at + i] += term[i] · factors[index] for each i of `term`; `sum` is neither of the others, and
 * the factor is settled. Adds roughly the square of each result to squares[i], unless that is NULL.
 */
void wide_add_multiple(Wide *sum, int at, const Wide *term, const Wide *factors, int index,
                       double *squares);

#endif
