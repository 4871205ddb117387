#include "engine/code/capability.h"

#include "engine/base/alloc.h"

void sums_add_item(uint64_t *sums, int words, int item)
{
    int skip = item / 64, shift = item % 64;
    for (int i = words - 1; i >= skip; i--) {
        uint64_t moved = sums[i - skip] << shift;
        if (shift && i > skip)
            moved |= sums[i - skip - 1] >> (64 - shift);
        sums[i] |= moved;
    }
}

int sums_largest_up_to(const uint64_t *sums, int limit)
{
    int word = limit / 64;
    uint64_t bits = sums[word] & ~UINT64_C(0) >> (63 - limit % 64);
    while (!bits) /* ends, because 0 is always a sum */
        bits = sums[--word];
    return 64 * word + 63 - __builtin_clzll(bits);
}

/* The largest weight up to `limit` of a part of the support that lies in the first `blocks`. */
static int largest_part(const Space *space, const BlockWeight *weight, int blocks, int limit)
{
    uint64_t small[16] = {0};
    int words = limit / 64 + 1;
    uint64_t *large = words > COUNT_OF(small) ? NEW(uint64_t, words) : NULL;
    uint64_t *sums = large ? large : small;
    sums[0] = 1;
    for (int b = 0; b < blocks; b++) {
        /* Bundles of 1, 2, 4, ... positions reach every count. */
        for (int left = weight->in[b], bundle = 1; left > 0; left -= bundle, bundle *= 2)
            sums_add_item(sums, words, MIN(bundle, left) * space->lambda[b]);
    }
    int largest = sums_largest_up_to(sums, limit);
    free(large);
    return largest;
}

int capability_of(const Space *space, const BlockWeight *weight)
{
    int total = space_weigh(space, weight);
    return total - largest_part(space, weight, space->blocks, total / 2) - 1;
}

int measure_of(const Space *space, Measure measure, const BlockWeight *weight)
{
    return measure == MEASURE_D ? space_weigh(space, weight) : capability_of(space, weight);
}

int measure_greatest(const Space *space, Measure measure)
{
    BlockWeight full = space_cheapest(space, space_length(space));
    return measure_of(space, measure, &full);
}

int capability_floor(int d)
{
    return (d - 1) / 2;
}

int capability_ceiling(const Space *space, int d)
{
    return (d + space_largest_lambda(space)) / 2 - 1;
}

void capability_split(const Space *space, const Symbol *word, Symbol *heavier)
{
    BlockWeight weight = space_block_weight(space, word);
    int lighter = largest_part(space, &weight, space->blocks, space_weigh(space, &weight) / 2);
    COPY(heavier, word, space_length(space));
    for (int b = space->blocks - 1; b >= 0; b--) {
        int end = space_block_start(space, b + 1);
        while (largest_part(space, &weight, b, lighter) != lighter) {
            while (!heavier[end - 1])
                end--;
            heavier[end - 1] = 0;
            lighter -= space->lambda[b];
        }
    }
}

int distance_needed_for(const Space *space, int t)
{
    return MAX(1, 2 * (t + 1) - space_largest_lambda(space));
}

int distance_enough_for(int t)
{
    return 2 * t + 1;
}
