#include "engine/code/figures.h"

#include <limits.h>

#include "engine/code/capability.h"

int figure_of(const Space *space, Figure figure, const BlockWeight *weight)
{
    Space unweighted = space_unweighted(space);
    return measure_of(figure == FIGURE_HAMMING ? &unweighted : space,
                      figure == FIGURE_T ? MEASURE_T : MEASURE_D, weight);
}

Distances distances_unknown(const Space *space)
{
    Distances distances = {0};
    BlockWeight single = space_cheapest(space, 1),
                full = space_cheapest(space, space_length(space));
    for (Figure f = 0; f < FIGURE_COUNT; f++)
        distances.of[f] =
            (Range){figure_of(space, f, &single), figure_of(space, f, &full), INT_MAX, {0}};
    return distances;
}

bool distances_exact(const Distances *distances)
{
    return range_exact(&distances->of[FIGURE_HAMMING]) && range_exact(&distances->of[FIGURE_D]) &&
           range_exact(&distances->of[FIGURE_T]);
}
