/* A word's kind comes from its largest proper overlaps: how many of them occur once, twice, ... */
#include "engine/structure/symmetry/overlaps.h"

#include "engine/base/alloc.h"
#include "engine/base/isa.h"

enum { LEAST_WORDS = 1000, MOST_OVERLAPS = 2048, SLOTS = 4 * MOST_OVERLAPS };

#define MAX_PAIR_WORK 2e9

typedef struct {
    int count, width;
    uint64_t *supports;
    int *kinds;
    atomic_int next;
    Task *task;
} Census;

typedef struct {
    size_t first;     /* the word that first gave this overlap */
    int owner, times; /* a slot is free unless its owner is the present word plus 1 */
} Slot;

static uint64_t mix(uint64_t value)
{
    value = (value ^ value >> 31) * 0x9E3779B97F4A7C15U;
    return value ^ value >> 29;
}

/* Lists the first MOST_OVERLAPS of the words that overlap it most, and returns how many there are.
 */
__attribute__((always_inline)) static inline int list_nearest(const Census *census, int width,
                                                              const uint64_t *own, int *nearest)
{
    int weight = 0, most = 1, count = 0;
    for (int i = 0; i < width; i++)
        weight += __builtin_popcountll(own[i]);
    const uint64_t *other = census->supports;
    for (int word = 0, words = census->count; word < words; word++, other += width) {
        int shared = 0;
        for (int i = 0; i < width; i++)
            shared += __builtin_popcountll(own[i] & other[i]);
        if (shared < most || shared == weight)
            continue;
        count = shared > most ? 0 : count;
        most = shared;
        nearest[MIN(count, MOST_OVERLAPS)] = word;
        count++;
    }
    return count;
}

#if HAVE_X86_KERNELS
__attribute__((target("popcnt")))
#endif
static int
list_nearest_counting_bits(const Census *census, const uint64_t *own, int *nearest)
{
    return census->width == 1 ? list_nearest(census, 1, own, nearest)
                              : list_nearest(census, census->width, own, nearest);
}

static bool same_overlap(const Census *census, const uint64_t *own, size_t one, size_t other)
{
    size_t width = (size_t)census->width;
    for (size_t i = 0; i < width; i++)
        if (own[i] & (census->supports[one * width + i] ^ census->supports[other * width + i]))
            return false;
    return true;
}

static int kind_of(const Census *census, int word, const int *nearest, int count, Slot *slots)
{
    const uint64_t *own = census->supports + word * census->width;
    uint64_t kind = mix((uint64_t)count);
    for (int at = 0; count <= MOST_OVERLAPS && at < count; at++) {
        uint64_t hash = 0;
        for (int i = 0; i < census->width; i++)
            hash = mix(hash + (own[i] & census->supports[nearest[at] * census->width + i]));
        Slot *slot = slots + hash % SLOTS;
        while (slot->owner == word + 1 &&
               !same_overlap(census, own, slot->first, (size_t)nearest[at]))
            slot = slots + (slot - slots + 1) % SLOTS;
        if (slot->owner != word + 1)
            *slot = (Slot){(size_t)nearest[at], word + 1};
        kind += mix((uint64_t)++slot->times);
    }
    return (int)(mix(kind) % OVERLAP_KINDS);
}

static void take_census(void *context)
{
    Census *census = context;
    Slot *slots = NEW(Slot, SLOTS);
    bool counts_bits = isa_choose() >= ISA_AVX2;
    int nearest[MOST_OVERLAPS + 1];
    for (int word = 0; (word = census->next++) < census->count && !task_cancelled(census->task);) {
        const uint64_t *own = census->supports + word * census->width;
        int count = counts_bits ? list_nearest_counting_bits(census, own, nearest)
                                : list_nearest(census, census->width, own, nearest);
        census->kinds[word] = kind_of(census, word, nearest, count, slots);
    }
    free(slots);
}

int *overlap_kinds(const Matrix *words, Task *task)
{
    int n = words->cols, degrees[MAX_LENGTH] = {0};
    Census census = {words->rows, (n + 63) / 64, .kinds = NEW(int, words->rows + 1), .task = task};
    if (census.count < LEAST_WORDS ||
        (double)census.count * census.count * census.width > MAX_PAIR_WORK)
        return census.kinds;
    census.supports = NEW(uint64_t, census.count * census.width);
    for (int word = 0; word < census.count; word++) {
        for (int i = 0; i < n; i++) {
            uint64_t used = matrix_row(words, word)[i] != 0;
            census.supports[word * census.width + i / 64] |= used << i % 64;
            degrees[i] += (int)used;
        }
    }
    int most_alike = 0;
    for (int i = 0; i < n; i++) {
        int alike = 0;
        for (int j = 0; j < n; j++)
            alike += degrees[j] == degrees[i];
        most_alike = MAX(most_alike, alike);
    }
    if (3 * most_alike >= n)
        parallel_run(parallel_width(), take_census, &census);
    free(census.supports);
    return census.kinds;
}
