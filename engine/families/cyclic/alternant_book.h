/* The algebraic decoder of an alternant code, for its Codebook. */
#ifndef ENGINE_FAMILIES_CYCLIC_ALTERNANT_BOOK_H
#define ENGINE_FAMILIES_CYCLIC_ALTERNANT_BOOK_H

#include "engine/algebra/poly.h"
#include "engine/code/codebook.h"
#include "engine/families/cyclic/alternant_code.h"

typedef struct {
    Extension big;
    AlternantShape shape;
    int first_power;       /* of the points in the first check */
    const char *primitive; /* what the decoder's steps call big.exp[1]; NULL for α */
    bool multipliers_of_dual;
} AlternantBook;

/* Gives `book` this decoder, over Conway's extension of its field or that of a `primitive`
 * polynomial of this degree, and returns the part that the
 * caller still has to fill in. The book owns it. */
AlternantBook *alternant_book_open(Codebook *book, int degree, const Poly *primitive);

#endif
