/* Alternant codes, and among them the generalized Reed-Solomon and Goppa codes: the words over the
 * base field with Σ c_i y_i x_i^j = 0 for j < checks, where the points x_i are distinct elements of
 * an extension and the multipliers y_i are not zero. Such a code has d > checks.
 *
 * A polynomial over the extension is its coefficients from the constant term up. */
#ifndef ENGINE_FAMILIES_CYCLIC_ALTERNANT_CODE_H
#define ENGINE_FAMILIES_CYCLIC_ALTERNANT_CODE_H

#include "engine/algebra/extension.h"
#include "engine/algebra/matrix.h"
#include "engine/base/task.h"

typedef struct {
    int n, checks;
    Element points[MAX_LENGTH], multipliers[MAX_LENGTH];
} AlternantShape;

/* big->degree rows for each check, perhaps dependent. The caller clears it. */
Matrix alternant_check_matrix(const Extension *big, const AlternantShape *shape);

/* Point i in the order 1, g, g^2, ... and last 0. */
Element alternant_point(const Extension *big, int i);

/* Replaces the multipliers by those of the dual generalized Reed-Solomon code on these points. */
void alternant_dual_multipliers(const Extension *big, AlternantShape *shape);

/* Sets the degree + 1 coefficients of a monic irreducible polynomial, the same on every machine.
 * `big` must come from extension_init_conway(). False if cancelled. */
bool goppa_polynomial(const Extension *big, int degree, Element *goppa, Task *task);

Element goppa_value(const Extension *big, const Element *goppa, int degree, Element x);

/* Sets the points to the first `most` that are no root of the polynomial, or to all such. */
void goppa_points(const Extension *big, const Element *goppa, int degree, int most,
                  AlternantShape *shape);

/* Sets the multipliers and the checks of the Goppa code on the points, none of which is a root.
 * For q = 2 and no repeated root it uses the polynomial's square, which gives the same code with
 * twice the checks. `big` must come from extension_init_conway(). */
void goppa_shape(const Extension *big, const Element *goppa, int degree, AlternantShape *shape);

#endif
