/* Primitive polynomials, by which a user chooses the element α. */
#ifndef ENGINE_ALGEBRA_PRIMITIVE_H
#define ENGINE_ALGEBRA_PRIMITIVE_H

#include "engine/algebra/poly.h"

enum { MAX_PRIMITIVE_FIELD = 1 << 20 };

/* `typed` is primitive over the field or over its prime field, and has a root β that generates some
 * GF(q^m). Sets the minimal polynomial of β over the field, of degree m. Where there is a choice of
 * β, it is the root of the field's modulus if that is one. A constant stands for β itself. */
bool primitive_resolve(const Field *field, const Poly *typed, Poly *minimal, Error *error);

/* The order of the root of such a minimal polynomial: q^m - 1. */
int primitive_order(const Field *field, const Poly *minimal);

#endif
