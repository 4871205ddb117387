/* Numbers that divide the weight of every codeword, as far as the generator's rows show it. */
#ifndef ENGINE_WEIGHTS_DIVISIBILITY_H
#define ENGINE_WEIGHTS_DIVISIBILITY_H

#include "engine/algebra/matrix.h"
#include "engine/code/space.h"

/* 2 or 4 for even and doubly even binary codes, 3 for self-orthogonal ternary codes, 2 for
 * Hermitian self-orthogonal quaternary codes, else 1. */
int hamming_divisor(const Field *field, const Matrix *generator);

/* The greatest common divisor of λ, doubled for a binary code whose rows allow it. */
int weighted_divisor(const Field *field, const Matrix *generator, const Space *space);

#endif
