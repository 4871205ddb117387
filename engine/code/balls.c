#include "engine/code/balls.h"

#include <math.h>

#include "engine/algebra/krawtchouk.h"
#include "engine/base/alloc.h"
#include "engine/base/keyset.h"
#include "engine/code/capability.h"

enum { MAX_TABLE_MIB = 128 };

static double count_bytes(const Space *space, int q)
{
    return 48 + space_length(space) * log2(q) / 8;
}

static bool check_size(const Space *space, int q, Error *error)
{
    double mib = space_max_weight(space) * count_bytes(space, q) / (1 << 20);
    if (mib > MAX_TABLE_MIB)
        return FAIL(error, "the table of ball sizes would take about %.0f MiB; the limit is %d MiB",
                    mib, MAX_TABLE_MIB);
    return true;
}

static Counts block_spheres(int q, int n)
{
    Counts spheres = counts_new(n + 1);
    krawtchouk_values(spheres.at, q, n, 0);
    return spheres;
}

bool ball_sizes(Counts *sizes, const Space *space, int q, Task *task, Error *error)
{
    if (!check_size(space, q, error))
        return false;
    Space merged = space_merged(space);
    Counts all = counts_new(space_max_weight(space) + 1);
    fmpz_one(all.at);
    for (int b = 0, top = 0; b < merged.blocks; b++) {
        Counts spheres = block_spheres(q, merged.length[b]);
        for (int weight = top; weight >= 0 && !task_cancelled(task); weight--)
            for (int w = 1; w < spheres.length && !fmpz_is_zero(all.at + weight); w++)
                fmpz_addmul(&all.at[weight + w * merged.lambda[b]], all.at + weight,
                            spheres.at + w);
        top += merged.length[b] * merged.lambda[b];
        counts_clear(&spheres);
    }
    if (!task_continues(task, error)) {
        counts_clear(&all);
        return false;
    }
    counts_accumulate(&all);
    *sizes = all;
    return true;
}

/* Words on the blocks so far, grouped by the set of weights that a part of the support can have.
 * That set decides t, and far fewer sets occur than block weights. */
typedef struct {
    KeySet sums;
    fmpz *words;
    size_t capacity;
} Groups;

static void groups_clear(Groups *groups)
{
    for (size_t i = 0; i < groups->sums.count; i++)
        fmpz_clear(groups->words + i);
    free(groups->words);
    keyset_clear(&groups->sums);
}

static fmpz *groups_find(Groups *groups, const uint64_t *sums)
{
    size_t known = groups->sums.count, number = keyset_add(&groups->sums, sums);
    RESERVE(groups->words, groups->capacity, number + 1);
    if (number == known)
        fmpz_init(groups->words + number);
    return groups->words + number;
}

/* Extends one group by every weight in a block: into `next`, or, for the last block, straight
 * into `by_half`, the counts by the heavier half of the most even split. */
static void extend_group(const Groups *groups, size_t number, int lambda, const Counts *spheres,
                         Groups *next, Counts *by_half)
{
    int words = (int)groups->sums.key_words;
    uint64_t *sums = CLONE(keyset_key(&groups->sums, number), words);
    int total = sums_largest_up_to(sums, 64 * words - 1);
    for (int w = 0; w < spheres->length; w++, total += lambda) {
        if (w > 0)
            sums_add_item(sums, (by_half ? MIN(total, by_half->length) : total) / 64 + 1, lambda);
        fmpz *count = by_half ? by_half->at + total - sums_largest_up_to(sums, total / 2)
                              : groups_find(next, sums);
        fmpz_addmul(count, groups->words + number, spheres->at + w);
    }
    free(sums);
}

bool difference_set_sizes(Counts *sizes, const Space *space, int q, Task *task, Error *error)
{
    if (!check_size(space, q, error))
        return false;
    Space merged = space_merged(space);
    size_t words = (size_t)space_max_weight(space) / 64 + 1;
    size_t most_groups =
        (size_t)((MAX_TABLE_MIB << 19) / (8.0 * (double)words + count_bytes(space, q)));
    Counts by_half = counts_new(measure_greatest(space, MEASURE_T) + 2);

    Groups groups = {0};
    keyset_init(&groups.sums, words);
    uint64_t *only_zero = NEW(uint64_t, words);
    only_zero[0] = 1;
    fmpz_one(groups_find(&groups, only_zero));
    free(only_zero);

    bool ok = true;
    for (int b = 0; ok && b < merged.blocks; b++) {
        Counts spheres = block_spheres(q, merged.length[b]);
        Groups next = {0};
        keyset_init(&next.sums, words);
        for (size_t i = 0; ok && i < groups.sums.count; i++) {
            extend_group(&groups, i, merged.lambda[b], &spheres, &next,
                         b + 1 == merged.blocks ? &by_half : NULL);
            ok = task_continues(task, error);
            if (next.sums.count > most_groups)
                ok = FAIL(error,
                          "sizing the difference sets for these λ would pass the limit of %d MiB",
                          MAX_TABLE_MIB);
        }
        counts_clear(&spheres);
        groups_clear(&groups);
        groups = next;
    }
    groups_clear(&groups);
    if (!ok) {
        counts_clear(&by_half);
        return false;
    }
    counts_accumulate(&by_half);
    *sizes = by_half;
    return true;
}
