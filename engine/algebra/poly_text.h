/* Polynomials as people write them: x^3+x+1, x² − ax + a², (x+1)(x^3+x+1), and over GF(2) also
 * 0b1011, 0o13 and 0xB, with the highest power first. Any one letter but a and g may be the
 * variable, and `g(x) =` may come first.
 *
 * A whole number is the element with that number. In a Field, `a` is the root of the modulus and
 * `g` the generator, as in a matrix; in a proper extension both are its primitive element. */
#ifndef ENGINE_ALGEBRA_POLY_TEXT_H
#define ENGINE_ALGEBRA_POLY_TEXT_H

#include "engine/algebra/extension.h"
#include "engine/algebra/poly.h"

/* Whether what starts here is meant as a polynomial, rather than as a list of symbols or a word.
 * Where elements of a field may follow, w and z name one, unless `r(z) =` comes first. */
bool poly_follows(const char *at, bool elements_may_follow);

/* The end of the polynomial that starts here, found without a field. */
const char *poly_end(const char *at);

/* These move `cursor` past the polynomial, which ends where a blank is followed by anything that
 * cannot continue it. The error quotes the place. */
bool poly_read(const char **cursor, const Field *field, Poly *poly, Error *error);
bool element_poly_read(const char **cursor, const Extension *big, ElementPoly *poly, Error *error);

/* The modulus of a field as it stands in prose or in a program: over a prime field, of degree up to
 * 8, in any variable, and perhaps as an equation such as α^3 = α + 1. Anything may follow it. */
bool modulus_read(const char *at, const Field *prime, Poly *poly);
bool modulus_is_equation(const char *at);

/* Past a name that may be the variable of such a modulus, or NULL. */
const char *variable_end(const char *at);

/* "x^2+ax+a^2", which poly_read() takes back. Without a field, every coefficient is a number. */
void text_add_poly(Text *text, const Field *field, const Poly *poly);
void text_add_element_poly(Text *text, const Extension *big, const ElementPoly *poly);

/* One term without its sign, such as "a^2x^3"; the coefficient is not zero. */
void text_add_poly_term(Text *text, const Field *field, Symbol coefficient, int power);

/* "0x1021": `count` bits for q = 2, or bytes for q = 256, with the last, the highest power, first.
 */
void text_add_hexadecimal(Text *text, int q, const Symbol *symbols, int count);

#endif
