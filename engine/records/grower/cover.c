/* A local search with weights on the rows: it empties the slot that is missed least, refills it
 * with the candidate that helps most, and makes the rows that are still short count for more. */
#include <limits.h>

#include "engine/records/grower/grower.h"

enum { MAX_WEIGHT = 200 };

typedef struct {
    Cover *cover;
    int *lacks, *weights; /* by row */
    uint8_t *held;        /* by slot, then row */
    int *scores, *barred; /* by candidate: its help, and the step until which it is left out */
    int64_t work;
} Walk;

static void put(Walk *walk, int slot, int candidate)
{
    Cover *cover = walk->cover;
    uint8_t *held = walk->held + slot * cover->rows;
    cover->chosen[slot] = candidate;
    for (int row = 0; row < cover->rows; row++) {
        held[row] = cover->gains[row * cover->candidates + candidate];
        walk->lacks[row] -= held[row];
    }
    if (cover->distinct)
        walk->barred[candidate] = INT_MAX;
    walk->work += 3 * cover->rows;
}

static int least_missed(Walk *walk, int newest, Random *random)
{
    const Cover *cover = walk->cover;
    int best = 0, least = INT_MAX, start = random_below(random, cover->slots), rows = cover->rows;
    const int *lacks = walk->lacks, *weights = walk->weights;
    if (!random_below(random, 8))
        return start;
    for (int i = 0; i < cover->slots; i++) {
        int slot = (start + i) % cover->slots, loss = 0;
        if (slot == newest || cover->end[slot] - cover->first[slot] < 2)
            continue;
        const uint8_t *held = walk->held + slot * rows;
        for (int row = 0; row < rows; row++)
            loss += weights[row] * (MAX(lacks[row] + held[row], 0) - MAX(lacks[row], 0));
        walk->work += 10 + rows / 6;
        if (loss < least) {
            least = loss;
            best = slot;
        }
    }
    return best;
}

static void add_help(int *restrict scores, const uint8_t *restrict gains, int count, uint8_t lack,
                     uint8_t weight)
{
    for (int c = 0; c < count; c++)
        scores[c] += (uint16_t)(weight * MIN(gains[c], lack));
}

static int most_helpful(Walk *walk, int slot, int step, Random *random)
{
    const Cover *cover = walk->cover;
    int first = cover->first[slot], count = cover->end[slot] - first, best = -1;
    ZERO(walk->scores + first, count);
    for (int row = 0; row < cover->rows; row++) {
        if (walk->lacks[row] <= 0)
            continue;
        add_help(walk->scores + first, cover->gains + row * cover->candidates + first, count,
                 (uint8_t)walk->lacks[row], (uint8_t)walk->weights[row]);
        walk->work += 12 + count / 12;
    }
    for (int i = 0, c = first + random_below(random, count); i < count; i++) {
        if (walk->barred[c] <= step && (best < 0 || walk->scores[c] > walk->scores[best]))
            best = c;
        c = c + 1 < first + count ? c + 1 : first;
    }
    walk->work += 2 * count + cover->rows;
    return best < 0 ? cover->chosen[slot] : best;
}

/* Returns whether any row is short. */
static bool reweigh(Walk *walk)
{
    int heaviest = 0;
    for (int row = 0; row < walk->cover->rows; row++)
        if (walk->lacks[row] > 0 && ++walk->weights[row] > heaviest)
            heaviest = walk->weights[row];
    for (int row = 0; heaviest > MAX_WEIGHT && row < walk->cover->rows; row++)
        walk->weights[row] = walk->weights[row] / 3 + 1;
    return heaviest > 0;
}

bool cover_solve(Grower *grower, Cover *cover, int64_t work)
{
    Random *random = &grower->random;
    Walk walk = {cover,
                 CLONE(cover->needs, cover->rows),
                 NEW(int, cover->rows),
                 NEW(uint8_t, cover->slots * cover->rows),
                 NEW(int, cover->candidates),
                 NEW(int, cover->candidates)};
    for (int row = 0; row < cover->rows; row++)
        walk.weights[row] = 4;
    for (int slot = 0; slot < cover->slots; slot++) {
        int candidate = 0;
        do
            candidate = random_between(random, cover->first[slot], cover->end[slot] - 1);
        while (walk.barred[candidate]);
        put(&walk, slot, candidate);
    }
    bool short_of = true;
    for (int step = 0, slot = -1; (short_of = reweigh(&walk)) && walk.work < work &&
                                  step < 4 * cover->slots * cover->candidates;
         step++) {
        slot = least_missed(&walk, slot, random);
        for (int row = 0; row < cover->rows; row++)
            walk.lacks[row] += walk.held[slot * cover->rows + row];
        walk.barred[cover->chosen[slot]] = step + 2 + random_below(random, 4);
        put(&walk, slot, most_helpful(&walk, slot, step, random));
    }
    grower->effort.spent += walk.work + 500;
    free(walk.lacks);
    free(walk.weights);
    free(walk.held);
    free(walk.scores);
    free(walk.barred);
    return !short_of;
}
