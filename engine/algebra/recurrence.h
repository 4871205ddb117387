/* The shortest linear recurrence that gives a sequence, by the Berlekamp-Massey algorithm. */
#ifndef ENGINE_ALGEBRA_RECURRENCE_H
#define ENGINE_ALGEBRA_RECURRENCE_H

#include "engine/algebra/extension.h"

/* Sets its monic characteristic polynomial, which has the root 0 where the sequence starts with
 * terms that later ones do not depend on. It is the only one if `count` is at least twice its
 * degree. `count` is at most twice MAX_LENGTH, and the degree at most MAX_LENGTH + 1. */
void shortest_recurrence(ElementPoly *result, const Extension *big, const Element *sequence,
                         int count);

#endif
