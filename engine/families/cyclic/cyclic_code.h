/* Cyclic codes. Position i, from 0, holds the coefficient of x^i. A set of zeros is given as the
 * power of each factor of a Cyclotomy. */
#ifndef ENGINE_FAMILIES_CYCLIC_CYCLIC_CODE_H
#define ENGINE_FAMILIES_CYCLIC_CYCLIC_CODE_H

#include "engine/code/code.h"
#include "engine/families/cyclic/cyclotomy.h"

/* The rows g, xg, ..., as many as fit in length n. The caller clears them. */
Matrix cyclic_shifts(const Poly *generator, int n);

/* The same span for a monic g, as the rows x^j less their remainder: the message stands in the last
 * positions. The caller clears them. */
Matrix cyclic_systematic(const Field *field, const Poly *generator, int n);

/* The code of a monic divisor g of x^n - 1. Its matrices are the shifts of g and of the reversed
 * check polynomial. The caller clears it. */
Code cyclic_code(const Field *field, const Poly *generator, int n);

/* Whether `code` is all the multiples of one polynomial with a constant term, so that it is cyclic
 * or a shortened cyclic code; if so, sets that monic generator. The zero code has x^n - 1. */
bool cyclic_find_generator(const Field *field, const Code *code, Poly *generator);

/* The least n >= 1 for which this monic polynomial divides x^n - 1; 0 if there is none to `most`.
 */
int cyclic_period(const Field *field, const Poly *generator, int most);

/* Whether it divides x^n - 1. */
bool cyclic_at_length(const Field *field, const Poly *generator, int n);

/* (x^n - 1)/g. */
Poly cyclic_check_polynomial(const Field *field, const Poly *generator, int n);

/* The zeros α^first, α^(first + step), ..., with a step that is prime to the period. */
typedef struct {
    int first, step, length;
} ZeroRun;

/* The longest run with step 1, or with any step; ties go to the least step and then the least
 * start. Without repeated roots, a code that is not zero has d > length: the BCH bound. */
ZeroRun cyclic_longest_run(const Cyclotomy *cyclotomy, const int *powers, bool any_step);

/* A lower bound on d from such runs, with repeated roots too; 0 for the zero code. */
int cyclic_bch_bound(const Cyclotomy *cyclotomy, const int *powers, bool any_step);

/* Sets `powers` to the zeros of the BCH code with `distance` - 1 zeros from α^first. */
void cyclic_bch_zeros(const Cyclotomy *cyclotomy, int first, int distance, int *powers);

/* Fails, naming the hypothesis, unless n is an odd prime modulo which q is a non-zero square. */
bool quadratic_residue_check(int q, int n, Error *error);

/* Sets `powers` to the squares: the zeros of the code of dimension (n + 1)/2. */
void quadratic_residue_zeros(const Cyclotomy *cyclotomy, int *powers);

/* The square-root bound on its distance, with the congruences that binary and ternary codes obey.
 */
int quadratic_residue_bound(int q, int n);

#endif
