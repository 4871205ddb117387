/* A cyclic code as a Codebook, with its designed distance and a decoder. */
#ifndef ENGINE_FAMILIES_CYCLIC_CYCLIC_BOOK_H
#define ENGINE_FAMILIES_CYCLIC_CYCLIC_BOOK_H

#include "engine/code/codebook.h"
#include "engine/families/cyclic/cyclic_code.h"

/* Makes `book` the code with these zeros, unless it has that code already, and gives it the BCH
 * bound, or `known` if that is more. It gets the algebraic decoder where the field of the zeros is
 * small enough for tables and that reaches the bound; else error trapping, if that is quick. With
 * `any_step` the zeros of the bound need not be consecutive powers of α itself. */
void cyclic_book_build(Codebook *book, const Cyclotomy *cyclotomy, const int *powers, int known,
                       bool any_step);

/* If `book`, which has no decoder, is a cyclic code or a shortened one with a BCH bound of 3 or
 * more, gives it that bound and a decoder. The full length must be within MAX_LENGTH. */
void cyclic_book_recognise(Codebook *book);

#endif
