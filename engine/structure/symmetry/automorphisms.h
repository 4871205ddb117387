/* The group of the maps that keep a code and each position's λ: monomial maps for a linear code,
 * and permutations for a list of words. */
#ifndef ENGINE_STRUCTURE_SYMMETRY_AUTOMORPHISMS_H
#define ENGINE_STRUCTURE_SYMMETRY_AUTOMORPHISMS_H

#include "engine/structure/symmetry/chain.h"
#include "engine/structure/symmetry/code_graph.h"

typedef struct {
    fmpz order;
    Chain chain;          /* of its action on the positions */
    Monomial *generators; /* each has been checked on the code */
    int generator_count;
    int n, orbit_count;
    int orbit_of[MAX_LENGTH]; /* numbered from 0, by their first positions */
} Automorphisms;

/* These fail if cancelled or past the limits; else the caller clears. */
bool automorphisms_find(Automorphisms *group, const Codebook *book, const Space *space,
                        const SymmetryLimits *limits, Task *task, Error *error);
bool automorphisms_from_labelling(Automorphisms *group, const Skeleton *skeleton,
                                  const Labelling *labelling, const Space *space, Task *task,
                                  Error *error);
void automorphisms_clear(Automorphisms *group);
size_t automorphisms_bytes(const Automorphisms *group);

/* The greatest t such that the group takes any t positions, in order, to any others. */
int automorphisms_transitivity(const Automorphisms *group);

#endif
