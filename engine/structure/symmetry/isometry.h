/* Equivalence as the textbooks define it for any code: the positions are reordered, each to one of
 * the same λ, and the symbols of each position are renamed. */
#ifndef ENGINE_STRUCTURE_SYMMETRY_ISOMETRY_H
#define ENGINE_STRUCTURE_SYMMETRY_ISOMETRY_H

#include "engine/structure/symmetry/code_graph.h"

typedef struct {
    int target[MAX_LENGTH];
    Matrix renaming; /* symbol s at position i becomes entry s of row i, at position target[i] */
} Isometry;

/* For two lists of as many words of one length and alphabet. Sets *exists, and if so a map from the
 * first to the second that has been checked; the caller clears its matrix. Fails if cancelled or
 * past the limits. */
bool isometry_find(Isometry *map, bool *exists, const Codebook *first, const Codebook *second,
                   const Space *space, const SymmetryLimits *limits, Task *task, Error *error);

#endif
