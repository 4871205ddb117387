/* The binary Goppa codes of Bezzateev and Shekhunova, which are perfect in the weighted metric.
 *
 * A position is a monic irreducible polynomial f over GF(2^m) of degree at most t, other than the
 * Goppa polynomial g of degree t. Its λ is its degree, and its column is f'/f modulo g. The code
 * has mt checks, and corrects every error of weight up to t. */
#ifndef ENGINE_FAMILIES_CYCLIC_WEIGHTED_GOPPA_H
#define ENGINE_FAMILIES_CYCLIC_WEIGHTED_GOPPA_H

#include "engine/algebra/matrix.h"
#include "engine/algebra/poly.h"
#include "engine/code/space.h"

enum { MAX_WEIGHTED_GOPPA_M = 8, MAX_WEIGHTED_GOPPA_T = 12 };

typedef struct {
    Field *field; /* GF(2^m) */
    Poly goppa;   /* the first irreducible polynomial of degree t, in counting order */
    int n;
    int positions[MAX_LENGTH]; /* rising, as poly_numbered() reads them */
    Matrix columns;            /* t rows over `field` */
} WeightedGoppa;

/* Its blocks and λ, for m and t from 1 to the limits above. Their total may pass MAX_LENGTH; the
 * blocks are then cut short, and there is no such code here. */
Space weighted_goppa_space(int m, int t);

/* Release with weighted_goppa_clear(). */
void weighted_goppa_init(WeightedGoppa *code, int m, int t);
void weighted_goppa_clear(WeightedGoppa *code);

/* The mt binary checks, which the caller clears. */
Matrix weighted_goppa_check(const WeightedGoppa *code);

/* The monic σ of least degree with σ' = σ · syndrome modulo g: the product of the positions of the
 * one error of weight at most t that has this syndrome. */
Poly weighted_goppa_locator(const WeightedGoppa *code, const Poly *syndrome);

#endif
