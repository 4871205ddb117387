/* FLINT's integers, and the few operations on them that several modules need. */
#ifndef ENGINE_BASE_BIG_H
#define ENGINE_BASE_BIG_H

/* FLINT 3 declares its GMP conversions only when gmp.h comes first. */
#include <gmp.h>

#include <flint/fmpz.h>
#include <flint/fmpz_vec.h>

#include "engine/base/text.h"

void big_power(fmpz_t power, int base, int exponent);

/* The largest k with base^k <= value, and the least with base^k >= value; value >= 1. */
int big_floor_log(const fmpz_t value, int base);
int big_ceil_log(const fmpz_t value, int base);

/* For drawing only. A long double holds every count within the limits; a double does not. */
long double big_to_real(const fmpz_t value);

void text_add_big(Text *text, const fmpz_t value);

/* In full up to `digits` digits, otherwise as "≈1.234e56". */
void text_add_big_brief(Text *text, const fmpz_t value, int digits);

/* C(n, k), or 0 unless 0 <= k <= n. */
void big_binomial(fmpz_t value, int n, int k);

/* The same in floating point, for plans and estimates. */
long double real_binomial(int n, int k);

/* Sets probability[0..n] to those of so many hits in n trials. */
void binomial_probabilities(long double *probability, int n, long double p);

#endif
