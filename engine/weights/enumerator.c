#include "engine/weights/enumerator.h"

#include <limits.h>

#include "engine/base/alloc.h"
#include "engine/code/capability.h"

void enumerator_clear(Enumerator *enumerator)
{
    for (size_t i = 0; i < enumerator->count; i++)
        fmpz_clear(&enumerator->terms[i].count);
    free(enumerator->terms);
    *enumerator = (Enumerator){0};
}

size_t enumerator_bytes(const Enumerator *enumerator)
{
    size_t bytes = enumerator->capacity * sizeof(Term);
    for (size_t i = 0; i < enumerator->count; i++)
        bytes += counts_bytes(&(Counts){1, &enumerator->terms[i].count}) - sizeof(fmpz);
    return bytes;
}

fmpz *enumerator_append(Enumerator *enumerator, const BlockWeight *weight)
{
    RESERVE(enumerator->terms, enumerator->capacity, enumerator->count + 1);
    Term *term = &enumerator->terms[enumerator->count++];
    term->weight = *weight;
    fmpz_init(&term->count);
    return &term->count;
}

static int compare_terms(const void *first, const void *second)
{
    const Term *a = first, *b = second;
    for (int i = 0; i < MAX_BLOCKS; i++)
        if (a->weight.in[i] != b->weight.in[i])
            return a->weight.in[i] - b->weight.in[i];
    return 0;
}

void enumerator_sort(Enumerator *enumerator)
{
    if (enumerator->count == 0)
        return;
    Term *terms = enumerator->terms;
    qsort(terms, enumerator->count, sizeof *terms, compare_terms);
    size_t last = 0;
    for (size_t i = 1; i < enumerator->count; i++) {
        if (compare_terms(&terms[last], &terms[i]) != 0) {
            terms[++last] = terms[i];
            continue;
        }
        fmpz_add(&terms[last].count, &terms[last].count, &terms[i].count);
        fmpz_clear(&terms[i].count);
    }
    enumerator->count = last + 1;
}

const fmpz *enumerator_find(const Enumerator *enumerator, const BlockWeight *weight)
{
    Term wanted = {.weight = *weight};
    const Term *term = enumerator->count ? bsearch(&wanted, enumerator->terms, enumerator->count,
                                                   sizeof wanted, compare_terms)
                                         : NULL;
    return term ? &term->count : NULL;
}

Counts enumerator_fold(const Enumerator *enumerator, const Space *space)
{
    Counts counts = counts_new(space_max_weight(space) + 1);
    for (size_t i = 0; i < enumerator->count; i++) {
        fmpz *count = counts.at + space_weigh(space, &enumerator->terms[i].weight);
        fmpz_add(count, count, &enumerator->terms[i].count);
    }
    return counts;
}

int enumerator_minimum(const Enumerator *enumerator, const Space *space, Measure measure)
{
    int least = INT_MAX;
    for (size_t i = 0; i < enumerator->count; i++) {
        const BlockWeight *weight = &enumerator->terms[i].weight;
        int total = space_weigh(space, weight);
        int at_least = measure == MEASURE_D ? total : capability_floor(total);
        if (total > 0 && at_least < least) {
            int value = measure_of(space, measure, weight);
            least = MIN(least, value);
        }
    }
    return least == INT_MAX ? -1 : least;
}
