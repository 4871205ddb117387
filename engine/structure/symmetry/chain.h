/* A chain of stabilisers of a permutation group, by the random Schreier-Sims method.
 *
 * The product of the orbit lengths found can only fall short of the order, and then by at least 1
 * part in n + 1. So an estimate of the order tells when the chain is complete, and the product is
 * then the order exactly. */
#ifndef ENGINE_STRUCTURE_SYMMETRY_CHAIN_H
#define ENGINE_STRUCTURE_SYMMETRY_CHAIN_H

#include "engine/base/task.h"
#include "engine/structure/symmetry/monomial.h"

/* The orbit of a base point, which comes first in it, under the maps that fix the earlier ones. */
typedef struct {
    int size;
    uint16_t *points;
} BasicOrbit;

typedef struct {
    int length;
    BasicOrbit *orbits;
} Chain;

/* For the permutations of the generators, which must give a group of order e^log_order. Fails if
 * cancelled or if they do not; else the caller clears. */
bool chain_init(Chain *chain, const Monomial *generators, int count, double log_order, Task *task,
                Error *error);
void chain_clear(Chain *chain);

void chain_order(fmpz_t order, const Chain *chain);

#endif
