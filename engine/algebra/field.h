/* The finite fields GF(q), q <= 256, as lookup tables.
 *
 * An element is an integer 0..q-1: the polynomial whose coefficients are its digits in base p.
 * A modulus is written the same way, so x^6 + x + 1 over GF(2) is 67. */
#ifndef ENGINE_ALGEBRA_FIELD_H
#define ENGINE_ALGEBRA_FIELD_H

#include <stdint.h>

#include "engine/base/error.h"
#include "engine/base/limits.h"
#include "engine/base/text.h"

typedef uint8_t Symbol;

typedef struct {
    int q, p, degree;
    int modulus;        /* 0 for a prime field */
    Symbol generator;   /* the least primitive element: x under a Conway modulus */
    Symbol conway_root; /* the element that GAP calls Z(q) */
    Symbol add[MAX_Q][MAX_Q];
    Symbol mul[MAX_Q][MAX_Q];
    Symbol neg[MAX_Q];
    Symbol inv[MAX_Q]; /* inv[0] is 0 */
    Symbol exp[MAX_Q]; /* exp[e] is generator^e, e < q - 1 */
    uint8_t log[MAX_Q];
} Field;

/* The prime that q is a power of, or 0 if q is no prime power. */
int field_characteristic(int q);

/* The nearest supported order above (direction 1) or below (-1) q, or 0 if there is none. */
int field_next_order(int q, int direction);

/* For a supported q; 0 when q is prime. */
int field_conway_modulus(int q);

/* Modulus 0 asks for Conway's. Returns NULL if there is no such field; release with free(). */
Field *field_new(int q, int modulus, Error *error);

/* The r with r² = q, or 0. The conjugate of x is then x^r. */
int field_square_root(int q);

/* generator^exponent, for an exponent of any sign. */
Symbol field_power(const Field *field, long exponent);

/* base^exponent, for an exponent that is positive if the base is 0. */
static inline Symbol field_raise(const Field *field, Symbol base, long exponent)
{
    return base ? field_power(field, field->log[base] * exponent) : 0;
}

/* Writes "x^6+x+1" for p = 2 and value 67, with `variable` for x. */
void text_add_polynomial(Text *text, int p, int value, const char *variable);

/* Vectors of `length` symbols. */
void vector_add_scaled(const Field *field, Symbol *restrict sum, const Symbol *restrict term,
                       Symbol factor, int length);
void vector_scale(const Field *field, Symbol *vector, Symbol factor, int length);

/* Scales a word that is not zero so that its first other symbol is 1, and returns that position. */
int vector_make_monic(const Field *field, Symbol *word, int n);

void vector_subtract(const Field *field, Symbol *difference, const Symbol *a, const Symbol *b,
                     int length);
Symbol vector_dot(const Field *field, const Symbol *a, const Symbol *b, int length);
int vector_weight(const Symbol *vector, int length);

/* Steps to the next vector in counting order, first symbol fastest; false on return to zero. */
bool vector_next(const Field *field, Symbol *vector, int length);

#endif
