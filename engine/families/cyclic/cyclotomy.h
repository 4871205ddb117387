/* The factors of x^n - 1 over a field, with their cyclotomic cosets.
 *
 * With n = period · multiplicity, where the multiplicity is a power of p and the period is prime to
 * p, the roots are the powers of an α of order `period` in GF(q^degree). α is a power of Conway's
 * generator where that is known; otherwise it is a root of a factor chosen in a fixed way. */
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
    int count;
    Factor *factors;           /* by rising leader */
    int factor_of[MAX_LENGTH]; /* for each exponent below the period */
} Cyclotomy;

/* For 1 <= n <= MAX_LENGTH. Release with cyclotomy_clear(). */
void cyclotomy_init(Cyclotomy *cyclotomy, const Field *field, int n);
void cyclotomy_clear(Cyclotomy *cyclotomy);

/* Lists s, sq, sq^2, ... modulo an n that is prime to q, and returns their number. */
int cyclotomic_coset(int q, int n, int s, int *members);

/* The product of the factors, each to its power in `powers`, which is at most the multiplicity. */
Poly cyclotomy_product(const Cyclotomy *cyclotomy, const Field *field, const int *powers);

/* The reverse: how often each factor divides `poly`, up to the multiplicity. */
void cyclotomy_powers(const Cyclotomy *cyclotomy, const Field *field, const Poly *poly,
                      int *powers);

#endif
