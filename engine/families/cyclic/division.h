/* Systematic encoding of a cyclic code, as a long division by its monic generator g. */
#ifndef ENGINE_FAMILIES_CYCLIC_DIVISION_H
#define ENGINE_FAMILIES_CYCLIC_DIVISION_H

#include "engine/algebra/poly.h"

/* dividend = x^(deg g) · message = quotient · g + remainder, and codeword = quotient · g. */
typedef struct {
    Poly message, dividend, quotient, remainder, codeword;
} Division;

/* For a message of k symbols, with k + deg g <= MAX_LENGTH. */
void division_init(Division *division, const Field *field, const Poly *generator,
                   const Symbol *message, int k);

/* Cancels the leading term of `rest`, whose degree is at least that of g, and returns the multiple
 * of g that it took away. */
Poly division_step(const Field *field, const Poly *generator, Poly *rest);

#endif
