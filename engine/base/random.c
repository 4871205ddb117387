#include "engine/base/random.h"

uint64_t random_bits(Random *random)
{
    uint64_t z = random->state += 0x9E3779B97F4A7C15U;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return z ^ z >> 31;
}

int random_below(Random *random, int bound)
{
    return (int)(random_bits(random) % (uint64_t)bound);
}

int random_between(Random *random, int low, int high)
{
    return low + random_below(random, high - low + 1);
}

double random_unit(Random *random)
{
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

void random_shuffle(Random *random, int *items, int count)
{
    for (int i = count - 1; i > 0; i--) {
        int other = random_below(random, i + 1);
        int kept = items[i];
        items[i] = items[other];
        items[other] = kept;
    }
}
