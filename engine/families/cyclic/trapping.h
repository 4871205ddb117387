/* Error trapping with guesses, for any cyclic code and its extension by a parity symbol.
 *
 * If all errors lie in the first n - k positions, the remainder modulo g is the error itself. Of t
 * errors, some cyclic shift leaves at most tk/n in the other positions, and those are guessed. */
#ifndef ENGINE_FAMILIES_CYCLIC_TRAPPING_H
#define ENGINE_FAMILIES_CYCLIC_TRAPPING_H

#include "engine/algebra/poly.h"
#include "engine/code/codebook.h"

/* Gives this decoder to `book`: the cyclic code of length n with this monic generator, or its
 * extension, whose designed Hamming distance is already set. `t` errors must be within the power of
 * the cyclic code itself. Returns false, and does nothing, if the guesses would be too many. */
bool trapping_add_decoder(Codebook *book, const Poly *generator, int n, int t);

#endif
