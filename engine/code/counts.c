#include "engine/code/counts.h"

Counts counts_new(int length)
{
    return (Counts){length, length ? _fmpz_vec_init(length) : NULL};
}

void counts_clear(Counts *counts)
{
    if (counts->at)
        _fmpz_vec_clear(counts->at, counts->length);
    *counts = (Counts){0};
}

void counts_accumulate(Counts *counts)
{
    for (int i = 1; i < counts->length; i++)
        fmpz_add(counts->at + i, counts->at + i, counts->at + i - 1);
}

size_t counts_bytes(const Counts *counts)
{
    size_t bytes = 0;
    for (int i = 0; i < counts->length; i++) {
        size_t bits = fmpz_bits(counts->at + i);
        bytes += sizeof(fmpz) + (bits > FLINT_BITS - 2 ? 32 + bits / 8 : 0);
    }
    return bytes;
}
