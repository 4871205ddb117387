/* Seeded random numbers (SplitMix64). A seed gives the same sequence on every machine; saved
 * workspaces rely on that, so the sequence must never change. */
#ifndef ENGINE_BASE_RANDOM_H
#define ENGINE_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state; /* any value serves as a seed */
} Random;

uint64_t random_bits(Random *random);

/* Uniform on 0..bound-1, on low..high, and on [0, 1). */
int random_below(Random *random, int bound);
int random_between(Random *random, int low, int high);
double random_unit(Random *random);

void random_shuffle(Random *random, int *items, int count);

#endif
