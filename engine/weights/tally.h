/* Histograms of the weights that word tables produce.
 *
 * A word's cell has one or more 16-bit digits, each from a table of its own. Few cells are counted
 * in arrays, many in a hash table. */
#ifndef ENGINE_WEIGHTS_TALLY_H
#define ENGINE_WEIGHTS_TALLY_H

#include <stdbool.h>

#include "engine/base/keyset.h"

enum { MAX_DIGITS = 16 };

typedef struct {
    int digits;
    size_t radix[MAX_DIGITS];
    size_t cells;       /* of the dense form; 0 for the sparse form */
    uint32_t *recent;   /* dense: narrow counters, so that more of them stay in the cache */
    size_t copy_stride; /* between copies of `recent`; equal neighbours then do not wait on each
                           other */
    uint64_t recent_words;
    KeySet keys; /* sparse */
    uint64_t *counts;
    size_t capacity;
} Tally;

void tally_init(Tally *tally, const size_t *radix, int digits);
void tally_clear(Tally *tally);

/* Counts `count` words; digit d of word j is values[d * stride + j]. */
void tally_add(Tally *tally, const uint16_t *values, size_t stride, size_t count);

/* Call once after the last addition; then the cells 0..tally_size()-1 can be read. */
void tally_finish(Tally *tally);
size_t tally_size(const Tally *tally);

/* Returns the count of a cell and sets its digits. */
uint64_t tally_read(const Tally *tally, size_t cell, uint16_t *digits);

#endif
