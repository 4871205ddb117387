/* Whether a map that keeps each position's λ takes one code to another: a monomial map between
 * linear codes, and a permutation if either is a list of words. */
#ifndef ENGINE_STRUCTURE_SYMMETRY_EQUIVALENCE_H
#define ENGINE_STRUCTURE_SYMMETRY_EQUIVALENCE_H

#include "engine/structure/symmetry/code_graph.h"

typedef enum { CODES_EQUAL, CODES_EQUIVALENT, CODES_DIFFERENT } Relation;

typedef struct {
    Relation relation; /* equal: the identity is such a map */
    Monomial map;      /* unless they are different; it has been checked */
    /* If they are different: a figure that such maps keep, and its two values. All are empty if
     * only the canonical forms tell them apart. */
    char invariant[96], values[2][64];
} Equivalence;

/* `space` is that of the first. Fails if cancelled, past the limits, or if the two fields have one
 * size and different moduli. */
bool equivalence_decide(Equivalence *found, const Codebook *first, const Codebook *second,
                        const Space *space, const SymmetryLimits *limits, Task *task, Error *error);

#endif
