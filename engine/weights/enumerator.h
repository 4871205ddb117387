/* The block-weight enumerator of a set of words, stored sparsely. It does not depend on λ:
 * spectra, d and t for any λ are folds over it. `Enumerator e = {0}` is valid and empty. */
#ifndef ENGINE_WEIGHTS_ENUMERATOR_H
#define ENGINE_WEIGHTS_ENUMERATOR_H

#include "engine/base/task.h"
#include "engine/code/counts.h"
#include "engine/code/space.h"

enum { MAX_ENUMERATOR_TERMS = 1 << 20 };

typedef struct {
    BlockWeight weight;
    fmpz count; /* never zero */
} Term;

typedef struct {
    Term *terms; /* in lexicographic order of weight */
    size_t count;
    size_t capacity;
} Enumerator;

void enumerator_clear(Enumerator *enumerator);
size_t enumerator_bytes(const Enumerator *enumerator);

/* Adds a term and returns its count, zero, for the caller to set. After additions out of order,
 * or of one weight twice, call enumerator_sort(). */
fmpz *enumerator_append(Enumerator *enumerator, const BlockWeight *weight);
void enumerator_sort(Enumerator *enumerator);

/* The count at `weight`, or NULL if it is zero. */
const fmpz *enumerator_find(const Enumerator *enumerator, const BlockWeight *weight);

/* The counts by weighted weight; the caller clears them. */
Counts enumerator_fold(const Enumerator *enumerator, const Space *space);

/* The least d or t over the non-zero block weights, or -1 if there is none. */
int enumerator_minimum(const Enumerator *enumerator, const Space *space, Measure measure);

#endif
