#include "engine/bounds/closed_forms.h"

#include "engine/base/alloc.h"
#include "engine/space/capability.h"

int bound_singleton(const Space *space, Measure measure, int value)
{
    int n = space_length(space), too_few = 0, enough = n + 1;
    while (enough - too_few > 1) {
        int middle = (too_few + enough) / 2;
        BlockWeight weight = space_cheapest(space, middle);
        if (measure_of(space, measure, &weight) < value)
            too_few = middle;
        else
            enough = middle;
    }
    return n - too_few;
}

int bound_packing(int q, int n, const fmpz_t ball)
{
    return n - big_ceil_log(ball, q);
}

int bound_covering(int q, int n, const fmpz_t forbidden)
{
    return n - big_floor_log(forbidden, q);
}

int bound_plotkin(const Space *space, int q, int d)
{
    long excess = (long)q * d - (long)(q - 1) * space_max_weight(space);
    if (excess <= 0)
        return BOUND_NONE;
    int k = 0;
    for (long size = (long)q * d / excess; size >= q; size /= q)
        k++;
    return k;
}

int distance_needed_for(const Space *space, int t)
{
    return MAX(1, 2 * (t + 1) - space_largest_lambda(space));
}

int distance_enough_for(int t)
{
    return 2 * t + 1;
}
