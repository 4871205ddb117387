/* A graph whose isomorphisms are the maps between codes that keep each position's λ: monomial maps
 * for a linear code, and permutations for a list of words.
 *
 * Each position has a vertex for each non-zero symbol, and each word is joined to its symbols. */
#ifndef ENGINE_STRUCTURE_SYMMETRY_CODE_GRAPH_H
#define ENGINE_STRUCTURE_SYMMETRY_CODE_GRAPH_H

#include "engine/structure/symmetry/labelling.h"
#include "engine/structure/symmetry/monomial.h"
#include "engine/structure/symmetry/spanning_words.h"

/* What the commands allow. */
extern const SymmetryLimits SYMMETRY_LIMITS;

/* The words that stand for a code. */
typedef struct {
    const Codebook *book; /* borrowed; linear or listed */
    MatrixRole side;      /* ROLE_CHECK if they span the dual */
    Matrix words;
} Skeleton;

/* These fail if cancelled or past the limits; else the caller clears. The first tries both sides.
 */
bool skeleton_init(Skeleton *skeleton, const Codebook *book, const SymmetryLimits *limits,
                   Task *task, Error *error);
bool skeleton_init_on(Skeleton *skeleton, const Codebook *book, MatrixRole side,
                      const SymmetryLimits *limits, Task *task, Error *error);
void skeleton_clear(Skeleton *skeleton);

/* As labelling_find(), for the skeleton's graph. */
bool skeleton_label(Labelling *labelling, const Skeleton *skeleton, const Space *space,
                    bool canonical, Task *task, Error *error);

/* The map behind one of a labelling's generators. */
Monomial skeleton_generator(const Skeleton *skeleton, const Labelling *labelling, int number);

/* The map that matches two canonical labellings, from skeletons of one side and size. It takes the
 * first code to the second if any map does, and else means nothing. */
Monomial skeleton_matching(const Skeleton *skeleton, const Labelling *from, const Labelling *to);

#endif
