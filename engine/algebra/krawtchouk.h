/* Krawtchouk polynomials: K_j(i) is the coefficient of z^j in (1 + (q-1)z)^(n-i) (1 - z)^i. */
#ifndef ENGINE_ALGEBRA_KRAWTCHOUK_H
#define ENGINE_ALGEBRA_KRAWTCHOUK_H

#include "engine/base/big.h"

/* Sets values[j] = K_j(i) for j = 0..n. With i = 0 these are the numbers of words of weight j. */
void krawtchouk_values(fmpz *values, int q, int n, int i);

#endif
