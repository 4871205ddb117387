/* Exact counts indexed by a weight 0..length-1. `Counts c = {0}` is valid and empty. */
#ifndef ENGINE_CODE_COUNTS_H
#define ENGINE_CODE_COUNTS_H

#include "engine/base/big.h"

typedef struct {
    int length;
    fmpz *at;
} Counts;

/* All zero. Release with counts_clear(). */
Counts counts_new(int length);
void counts_clear(Counts *counts);

/* Replaces each count by the sum of those up to it. */
void counts_accumulate(Counts *counts);

size_t counts_bytes(const Counts *counts);

#endif
