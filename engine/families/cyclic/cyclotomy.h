/* The factors of x^n - 1 over a field, with their cyclotomic cosets.
 *
 * With n = period · multiplicity, where the multiplicity is a power of p and the period is prime to
 * p, the roots are the powers of an α of order `period` in GF(q^degree). α is a power of the root
 * of the user's primitive polynomial; or else of Conway's generator; and where that is not known, a
 * root of a factor chosen in a fixed way. */
#ifndef ENGINE_FAMILIES_CYCLIC_CYCLOTOMY_H
#define ENGINE_FAMILIES_CYCLIC_CYCLOTOMY_H

#include "engine/algebra/poly.h"

typedef struct {
    int leader; /* the least exponent in the coset, whose size is the degree */
    Poly poly;  /* the minimal polynomial of α^leader */
} Factor;

typedef struct {
    int q, n, period, multiplicity, degree;
    bool conway;
    Poly primitive; /* the user's, or of degree 0 */
    int count;
    Factor *factors;           /* by rising leader */
    int factor_of[MAX_LENGTH]; /* for each exponent below the period */
} Cyclotomy;

/* For 1 <= n <= MAX_LENGTH. `primitive` is NULL, or from primitive_resolve(); it is used if the
 * period divides its order. Release with cyclotomy_clear(). */
void cyclotomy_init(Cyclotomy *cyclotomy, const Field *field, int n, const Poly *primitive);
void cyclotomy_clear(Cyclotomy *cyclotomy);

/* The part of n >= 1 that is prime to q. */
int cyclotomy_period(int q, int n);

/* Lists s, sq, sq^2, ... modulo an n that is prime to q, and returns their number. */
int cyclotomic_coset(int q, int n, int s, int *members);

/* The product of the factors, each to its power in `powers`, which is at most the multiplicity. */
Poly cyclotomy_product(const Cyclotomy *cyclotomy, const Field *field, const int *powers);

/* The reverse: how often each factor divides `poly`, up to the multiplicity. */
void cyclotomy_powers(const Cyclotomy *cyclotomy, const Field *field, const Poly *poly,
                      int *powers);

/* "α = a^3" or "α is a root of x^4+x+1", from its minimal polynomial. */
void text_add_alpha(Text *text, const Field *field, const Poly *minimal);
const Poly *cyclotomy_alpha(const Cyclotomy *cyclotomy);

#endif
