/* GF(q^m) over a Field, for the locators of BCH and Reed-Solomon codes. It may be larger than any
 * Field. An element is numbered like a syndrome of m symbols, so 0..q-1 are the base field. */
#ifndef ENGINE_ALGEBRA_EXTENSION_H
#define ENGINE_ALGEBRA_EXTENSION_H

#include "engine/algebra/field.h"

typedef uint32_t Element;

typedef struct {
    const Field *base; /* borrowed */
    int degree;
    Element size;
    Element *exp; /* two periods of the powers of a primitive element */
    uint32_t *log;
} Extension;

/* A polynomial over one, from the constant term up. */
typedef struct {
    int degree; /* -1 for zero */
    Element at[MAX_LENGTH + 2];
} ElementPoly;

/* The least m with q^m >= size. */
int extension_degree_for(int q, int size);

enum { MAX_EXTENSION = 1 << 24 };

/* q^degree, or MAX_EXTENSION if that is less. */
long extension_size(int q, int degree);

/* The modulus is the first primitive polynomial in counting order: of all, or from the one whose
 * terms below x^degree have this number. q^degree must be below MAX_EXTENSION. */
void extension_init(Extension *extension, const Field *base, int degree);
void extension_init_modulus(Extension *extension, const Field *base, int degree,
                            Element lower_terms);
void extension_clear(Extension *extension);

Element extension_add(const Extension *extension, Element a, Element b);
Element extension_subtract(const Extension *extension, Element a, Element b);
Element extension_power(const Extension *extension, Element a, int exponent); /* 0^0 = 1 */

/* Multiplies it by x - root. */
void element_poly_add_root(const Extension *big, ElementPoly *polynomial, Element root);

static inline Element extension_multiply(const Extension *extension, Element a, Element b)
{
    return a && b ? extension->exp[extension->log[a] + extension->log[b]] : 0;
}

/* sum + a·b. */
static inline Element extension_add_product(const Extension *extension, Element sum, Element a,
                                            Element b)
{
    Element product = extension_multiply(extension, a, b);
    return extension->base->p == 2  ? sum ^ product
           : extension->degree == 1 ? extension->base->add[sum][product]
                                    : extension_add(extension, sum, product);
}

/* b must not be zero. */
static inline Element extension_divide(const Extension *extension, Element a, Element b)
{
    return a ? extension->exp[extension->log[a] + extension->size - 1 - extension->log[b]] : 0;
}

#endif
