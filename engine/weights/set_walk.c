#include "engine/weights/set_walk.h"

#include <limits.h>
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/weights/level_collisions.h"

#define MIN_COLLIDING_STEP 1e5L /* a cheaper one is quicker than looking for a way round it */
#define QUICK_STEP 3e6L

enum { MOST_PLANNED_SETS = 16 };

void set_walk_init(SetWalk *walk, const Field *field, const Matrix *generator, const int *order,
                   const Visitor *visitor)
{
    int n = generator->cols;
    *walk = (SetWalk){field, generator, visitor, NEW(WalkedSet, n + 1), .unused_count = n};
    for (int i = 0; i < n; i++)
        walk->unused[i] = order ? order[i] : i;
}

void set_walk_clear(SetWalk *walk)
{
    for (int s = 0; s < walk->count; s++)
        information_set_clear(&walk->sets[s].set);
    free(walk->sets);
}

static void start_level(const SetWalk *walk, WalkedSet *walked, int level)
{
    walked->levels_done = level;
    walked->plain_work = walked_set_is_through(walked)
                             ? INFINITY
                             : information_set_work(&walked->set, walk->field, level);
    walked->next_work = walked->plain_work;
    walked->planned_limits[0] = INT_MIN;
}

/* Level 0 of a full set is only the zero word. */
void set_walk_begin(const SetWalk *walk, WalkedSet *walked)
{
    start_level(walk, walked, walked->set.rank == walk->generator->rows);
}

bool set_walk_add_set(SetWalk *walk)
{
    if (walk->unused_count == 0)
        return false;
    InformationSet *set = &walk->sets[walk->count].set;
    information_set_init(set, walk->field, walk->generator, walk->unused, walk->unused_count);
    if (set->rank == 0) {
        information_set_clear(set);
        walk->unused_count = 0;
        return false;
    }
    set_walk_begin(walk, &walk->sets[walk->count++]);
    int kept = 0;
    for (int i = 0, pivot = 0; i < walk->unused_count; i++) {
        if (pivot < set->rank && walk->unused[i] == set->pivots[pivot])
            pivot++;
        else
            walk->unused[kept++] = walk->unused[i];
    }
    walk->unused_count = kept;
    return true;
}

/* Collisions gain as the limits fall. */
long double set_walk_step_work(const SetWalk *walk, WalkedSet *walked)
{
    int limits[MAX_SIEVES] = {0};
    for (int i = 0; i < walk->visitor->sieve_count; i++)
        limits[i] = *walk->visitor->sieves[i].limit;
    if (walked->plain_work > MIN_COLLIDING_STEP && !walked_set_is_through(walked) &&
        !SAME(limits, walked->planned_limits, MAX_SIEVES)) {
        COPY(walked->planned_limits, limits, MAX_SIEVES);
        walked->next_work =
            fminl(walked->plain_work, level_collisions_work(&walked->set, walk->field,
                                                            walked->levels_done, walk->visitor));
    }
    return walked->next_work;
}

bool set_walk_step(const SetWalk *walk, WalkedSet *walked)
{
    bool collides = set_walk_step_work(walk, walked) < walked->plain_work;
    if (!(collides ? level_collisions_scan : information_set_scan)(
            &walked->set, walk->field, walked->levels_done, walk->visitor))
        return false;
    start_level(walk, walked, walked->levels_done + 1);
    return true;
}

int walked_set_gain(const WalkedSet *walked, const int *cost)
{
    return cost[walked->set.pivots[MAX(0, walked->set.rank - 1 - walked->levels_done)]];
}

/* Plays the cheapest steps among the first `usable` sets on copies of them, and returns their work.
 * Sets *first to the set of the first step, or to -1 if none is needed. */
static long double plan(const SetWalk *walk, int usable, int divisor, long double enough,
                        int *first)
{
    const Sieve *sieve = &walk->visitor->sieves[0];
    WalkedSet copies[MOST_PLANNED_SETS];
    int unseen = 0, last = *sieve->limit / divisor * divisor;
    bool through = false;
    for (int s = 0; s < walk->count; s++) {
        const WalkedSet *walked = &walk->sets[s];
        unseen += information_set_least_cost(&walked->set, sieve->cost, walked->levels_done);
        through |= walked_set_is_through(walked);
    }
    COPY(copies, walk->sets, usable);
    long double total = 0;
    for (*first = -1; unseen <= last && !through && total <= enough;) {
        WalkedSet *best = copies;
        for (WalkedSet *other = copies + 1; other < copies + usable; other++)
            if (set_walk_step_work(walk, other) / walked_set_gain(other, sieve->cost) <
                set_walk_step_work(walk, best) / walked_set_gain(best, sieve->cost))
                best = other;
        *first = *first < 0 ? (int)(best - copies) : *first;
        total += set_walk_step_work(walk, best);
        unseen += walked_set_gain(best, sieve->cost);
        start_level(walk, best, best->levels_done + 1);
        through = walked_set_is_through(best);
    }
    return total;
}

/* With a small dimension, going through the first set alone is quicker than sharing the levels. */
static long double cheapest_way(SetWalk *walk, int divisor, long double enough, int *first)
{
    while (walk->count == 0 ||
           (walk->count < MOST_PLANNED_SETS && !task_cancelled(walk->visitor->task)))
        if (!set_walk_add_set(walk))
            break;
    long double shared = plan(walk, MIN(walk->count, MOST_PLANNED_SETS), divisor, enough, first);
    if (*first < 0)
        return 0;
    long double alone = plan(walk, 1, divisor, fminl(shared, enough), &(int){0});
    if (alone <= fminl(shared, enough))
        *first = 0;
    return fminl(shared, alone);
}

WalkState set_walk_advance(SetWalk *walk, int divisor, long double most_work)
{
    int next = 0;
    long double work = cheapest_way(walk, divisor, most_work, &next);
    if (next < 0)
        return WALK_COMPLETE;
    if (work > most_work && set_walk_step_work(walk, &walk->sets[next]) > QUICK_STEP)
        return WALK_TOO_LONG;
    return set_walk_step(walk, &walk->sets[next]) ? WALK_GOING : WALK_ENDED;
}
