/* Polynomials over a Field, as values: there is nothing to release. A Poly holds degrees up to
 * MAX_LENGTH, and callers keep their products within that. */
#ifndef ENGINE_ALGEBRA_POLY_H
#define ENGINE_ALGEBRA_POLY_H

#include "engine/algebra/field.h"

typedef struct {
    int degree;                /* -1 for zero */
    Symbol at[MAX_LENGTH + 1]; /* from the constant term up; zero past the degree */
} Poly;

Poly poly_from(const Symbol *coefficients, int count);
Poly poly_monomial(int degree);

/* The one whose coefficients are the digits of `number` in base q. */
Poly poly_numbered(int q, long number);

/* x^n - constant, and x^n - 1. */
Poly poly_binomial(const Field *field, int n, Symbol constant);
Poly poly_cycle(const Field *field, int n);

bool poly_equal(const Poly *a, const Poly *b);

/* a + factor · b. */
Poly poly_add_scaled(const Field *field, const Poly *a, const Poly *b, Symbol factor);
Poly poly_multiply(const Field *field, const Poly *a, const Poly *b);
Poly poly_derivative(const Field *field, const Poly *poly);

/* Returns the remainder. `divisor` is not zero; `quotient` may be NULL, or `dividend` itself. */
Poly poly_divide(const Field *field, const Poly *dividend, const Poly *divisor, Poly *quotient);
bool poly_divides(const Field *field, const Poly *divisor, const Poly *dividend);

/* Monic, or zero if both are. */
Poly poly_gcd(const Field *field, const Poly *a, const Poly *b);

/* Multiplies a residue, given as modulus->degree coefficients, by x. The modulus is monic. */
void residue_times_x(const Field *field, Symbol *residue, const Poly *modulus);

/* The minimal polynomial of `element` over the prime field. */
Poly poly_minimal(const Field *field, Symbol element);

/* Sets the monic irreducible factors of x^n - constant, for n prime to q and a constant that is not
 * 0, and returns their number. Seeded searches rely on their order. */
int poly_factor_binomial(const Field *field, int n, Symbol constant, Poly *factors);

/* x^exponent modulo a monic polynomial of a degree from 1 to MAX_LENGTH / 2. */
Poly poly_power_of_x(const Field *field, long exponent, const Poly *modulus);

#endif
