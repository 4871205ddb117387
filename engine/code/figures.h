/* The three figures of a code, d_H, d_λ and t_λ: each a proven range, with a word as its witness.
 */
#ifndef ENGINE_CODE_FIGURES_H
#define ENGINE_CODE_FIGURES_H

#include "engine/code/space.h"

typedef enum { FIGURE_HAMMING, FIGURE_D, FIGURE_T, FIGURE_COUNT } Figure;

typedef struct {
    int lower, upper;
    int witnessed; /* the figure of `witness`; above `upper` while a better word is being sought */
    Symbol witness[MAX_LENGTH];
    int pair[2]; /* of a list of words only: `witness` is row pair[0] less row pair[1] */
} Range;

typedef struct {
    Range of[FIGURE_COUNT];
    long double next_work; /* the step that a search declined for its budget, else 0 */
} Distances;

static inline bool range_exact(const Range *range)
{
    return range->lower >= range->upper;
}

static inline Figure figure_for(Measure measure)
{
    return measure == MEASURE_D ? FIGURE_D : FIGURE_T;
}

int figure_of(const Space *space, Figure figure, const BlockWeight *weight);

/* What holds for every non-zero code. A caller who knows more may tighten the ranges. */
Distances distances_unknown(const Space *space);

bool distances_exact(const Distances *distances);

#endif
