/* BCH codes by a run of zeros α^first, α^(first + 1), ..., where α may have an order past
 * MAX_LENGTH. */
#ifndef ENGINE_FAMILIES_CYCLIC_BCH_ZEROS_H
#define ENGINE_FAMILIES_CYCLIC_BCH_ZEROS_H

#include "engine/algebra/poly.h"
#include "engine/code/codebook.h"

/* The degree of the generator polynomial for `count` such zeros, with α of this order. */
int bch_redundancy(int q, int order, int first, int count);

/* Makes `book` the multiples of that polynomial of degree below n, with their algebraic decoder. α
 * generates GF(q^m), as the root of `primitive` or, for NULL, as Conway's. The redundancy must be
 * below n, and n below q^m. */
void bch_build_shortened(Codebook *book, int n, int m, const Poly *primitive, int first, int count);

#endif
