#include "engine/weights/distance.h"

#include <limits.h>
#include <math.h>
#include <pthread.h>

#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "engine/weights/divisibility.h"
#include "engine/weights/enumerate.h"
#include "engine/weights/roaming.h"
#include "engine/weights/rotations.h"
#include "engine/weights/set_walk.h"

/* A cheaper step is quicker than looking for a way round it. */
#define MIN_GUESSING_STEP 1e6L

#define MAX_GUESSING_WORK 4e10L

/* An information set that stands for all its images under a group. */
typedef struct {
    WalkedSet walked;
    Shares shares;
    const int *cost; /* which the group keeps */
} Orbit;

typedef struct {
    const Field *field;
    const Space *space;
    const SearchOptions *options;
    Distances *distances;
    pthread_mutex_t lock; /* guards `distances` during a scan */
    int n, hamming_divisor, weighted_divisor;
    int ones[MAX_LENGTH], lambdas[MAX_LENGTH];
    int by_lambda[MAX_LENGTH]; /* the positions, dearest first */
    atomic_int hamming_limit, weighted_limit;
    Visitor visitor;
    SetWalk walk;
    bool sought_orbits;
    Orbit *weighted_orbit, *hamming_orbit; /* NULL, or under groups that keep λ and that need not */
    Roaming *roaming;
} DistanceSearch;

void distances_from_enumerator(Distances *distances, const Enumerator *enumerator,
                               const Space *space)
{
    Space unweighted = space_unweighted(space);
    int exact[FIGURE_COUNT] = {
        [FIGURE_HAMMING] = enumerator_minimum(enumerator, &unweighted, MEASURE_D),
        [FIGURE_D] = enumerator_minimum(enumerator, space, MEASURE_D),
        [FIGURE_T] = enumerator_minimum(enumerator, space, MEASURE_T),
    };
    for (Figure f = 0; f < FIGURE_COUNT; f++)
        distances->of[f].lower = distances->of[f].upper = exact[f];
}

static bool is_open(const DistanceSearch *search, Figure figure)
{
    return search->distances->of[figure].witnessed > search->distances->of[figure].lower;
}

static bool weighted_open(const DistanceSearch *search)
{
    return is_open(search, FIGURE_D) || is_open(search, FIGURE_T);
}

static bool any_open(const DistanceSearch *search)
{
    return is_open(search, FIGURE_HAMMING) || weighted_open(search);
}

/* The greatest figure that would still be news. */
static int wanted(const DistanceSearch *search, Figure figure)
{
    const Range *range = &search->distances->of[figure];
    return is_open(search, figure) ? range->witnessed - 1 : -1;
}

static void announce(DistanceSearch *search)
{
    search->hamming_limit = wanted(search, FIGURE_HAMMING);
    search->weighted_limit = MAX(wanted(search, FIGURE_D), 2 * wanted(search, FIGURE_T) + 2);
    if (search->options->improved)
        search->options->improved(search->options->context, search->distances);
}

static bool record_word(DistanceSearch *search, const Symbol *word)
{
    BlockWeight weight = space_block_weight(search->space, word);
    bool improved = false;
    for (Figure f = 0; f < FIGURE_COUNT; f++) {
        Range *range = &search->distances->of[f];
        if (f == FIGURE_T &&
            capability_floor(space_weigh(search->space, &weight)) >= range->witnessed)
            continue;
        int value = figure_of(search->space, f, &weight);
        if (value >= range->witnessed)
            continue;
        range->witnessed = value;
        range->upper = MIN(range->upper, value);
        COPY(range->witness, word, search->n);
        improved = true;
    }
    return improved;
}

static bool visit_word(void *context, const Symbol *word)
{
    DistanceSearch *search = context;
    pthread_mutex_lock(&search->lock);
    if (record_word(search, word))
        announce(search);
    bool open = any_open(search);
    pthread_mutex_unlock(&search->lock);
    return open;
}

static int round_up(int value, int divisor)
{
    return (value + divisor - 1) / divisor * divisor;
}

/* The least cost of a word none of whose images has been seen. */
static int orbit_bound(const Orbit *orbit, const int *cost)
{
    return orbit ? shares_least_cost(&orbit->shares, cost, orbit->walked.levels_done) : 0;
}

/* The cheapest support that a word not yet seen can have. */
static BlockWeight unseen_weight(const DistanceSearch *search)
{
    bool taken[MAX_LENGTH] = {0};
    int count = 0;
    for (int s = 0; s < search->walk.count; s++) {
        const WalkedSet *walked = &search->walk.sets[s];
        for (int i = 0; i < walked->levels_done; i++, count++)
            taken[walked->set.pivots[walked->set.rank - 1 - i]] = true;
    }
    int least = MAX(count, search->distances->of[FIGURE_HAMMING].lower);
    least = MAX(least, orbit_bound(search->weighted_orbit, search->ones));
    least = round_up(least, search->hamming_divisor);
    Symbol support[MAX_LENGTH];
    for (int i = search->n - 1; i >= 0; i--) {
        int position = search->by_lambda[i];
        support[position] = taken[position] || count++ < least;
    }
    return space_block_weight(search->space, support);
}

static void raise_to(Range *range, int bound)
{
    range->lower = MAX(range->lower, MIN(bound, range->witnessed));
}

static void raise_lower_bounds(DistanceSearch *search)
{
    Range *of = search->distances->of;
    raise_to(&of[FIGURE_HAMMING],
             round_up(orbit_bound(search->hamming_orbit, search->ones), search->hamming_divisor));
    BlockWeight unseen = unseen_weight(search);
    raise_to(&of[FIGURE_HAMMING], figure_of(search->space, FIGURE_HAMMING, &unseen));
    int d = MAX(figure_of(search->space, FIGURE_D, &unseen), of[FIGURE_D].lower);
    d = round_up(MAX(d, orbit_bound(search->weighted_orbit, search->lambdas)),
                 search->weighted_divisor);
    raise_to(&of[FIGURE_D], d);
    raise_to(&of[FIGURE_T], MAX(figure_of(search->space, FIGURE_T, &unseen), capability_floor(d)));
    announce(search);
}

static void close_ranges(DistanceSearch *search)
{
    for (Figure f = 0; f < FIGURE_COUNT; f++)
        raise_to(&search->distances->of[f], INT_MAX);
    announce(search);
}

static void order_positions(DistanceSearch *search)
{
    space_position_lambdas(search->space, search->lambdas);
    space_positions_by_lambda(search->space, search->by_lambda);
    for (int i = 0; i < search->n; i++)
        search->ones[i] = 1;
}

/* The first set already gives bounds to show, long before a large code has all its sets. */
static void choose_sets(DistanceSearch *search, const Code *code)
{
    SetWalk *walk = &search->walk;
    set_walk_init(walk, search->field, &code->generator, search->by_lambda, &search->visitor);
    while ((walk->count == 0 || !task_cancelled(search->options->task)) && set_walk_add_set(walk)) {
        for (int row = 0; row < code->k; row++)
            record_word(search, matrix_row(&walk->sets[walk->count - 1].set.rows, row));
        if (walk->count == 1)
            raise_lower_bounds(search);
    }
}

static WalkedSet *cheapest_step(const DistanceSearch *search)
{
    WalkedSet *best = search->walk.sets;
    long double best_price = INFINITY;
    for (int s = 0; s < search->walk.count; s++) {
        WalkedSet *walked = &search->walk.sets[s];
        long double price = set_walk_step_work(&search->walk, walked) /
                            (weighted_open(search) ? walked_set_gain(walked, search->lambdas) : 1);
        if (price < best_price) {
            best = walked;
            best_price = price;
        }
    }
    return best;
}

static Orbit *find_orbit(const DistanceSearch *search, const int *cost)
{
    const InformationSet *first = &search->walk.sets[0].set;
    int orbit_of[MAX_LENGTH];
    if (!rotation_orbits(orbit_of, search->field, first, search->space, cost,
                         search->options->task))
        return NULL;
    Orbit *orbit = NEW(Orbit, 1);
    orbit_set_init(&orbit->walked.set, &orbit->shares, search->field, &first->rows, orbit_of, cost);
    set_walk_begin(&search->walk, &orbit->walked);
    orbit->cost = cost;
    return orbit;
}

static void free_orbit(Orbit *orbit)
{
    if (orbit)
        information_set_clear(&orbit->walked.set);
    free(orbit);
}

/* Whether the orbit proves a word of this cost the lightest, before the disjoint sets can do so
 * with one level less each. A row that a set lacks costs it about as much as a third of a binary
 * level. */
static bool orbit_leads(const DistanceSearch *search, const Orbit *orbit, int target)
{
    int k = orbit->walked.set.rank, levels = orbit->walked.levels_done, high = k, reached = 0;
    while (levels < high) {
        int middle = (levels + high) / 2;
        if (shares_least_cost(&orbit->shares, orbit->cost, middle) < target)
            levels = middle + 1;
        else
            high = middle;
    }
    for (const WalkedSet *other = search->walk.sets; other < search->walk.sets + search->walk.count;
         other++) {
        int lost = (k - other->set.rank) / (search->field->q == 2 ? 3 : 1);
        reached += information_set_least_cost(&other->set, orbit->cost,
                                              MAX(other->levels_done, levels - 1 - lost));
    }
    return reached < target;
}

static WalkedSet *next_step(DistanceSearch *search)
{
    WalkedSet *step = cheapest_step(search);
    bool one_lambda = search->visitor.sieve_count == 1;
    if (!search->sought_orbits &&
        (step->plain_work > MIN_GUESSING_STEP || search->options->eager)) {
        search->sought_orbits = true;
        search->weighted_orbit = find_orbit(search, search->lambdas);
        search->hamming_orbit = one_lambda ? NULL : find_orbit(search, search->ones);
    }
    const Range *of = search->distances->of;
    bool weighted = one_lambda || weighted_open(search);
    Orbit *orbit = weighted ? search->weighted_orbit : search->hamming_orbit;
    return orbit && orbit_leads(search, orbit, of[weighted ? FIGURE_D : FIGURE_HAMMING].witnessed)
               ? &orbit->walked
               : step;
}

/* A guess is worth a small part of a step while the proof can end, and else more than the step. */
static long double guessing_share(const DistanceSearch *search, const WalkedSet *step)
{
    if (distances_exact(search->distances))
        return 1;
    const InformationSet *first = &search->walk.sets[0].set;
    int last_level = search->distances->of[FIGURE_HAMMING].upper * first->rank / search->n - 1;
    long double last_work = information_set_work(first, search->field, MAX(last_level, 1));
    bool endless = search->options->budget >= MAX_WORK &&
                   last_work * step->next_work / step->plain_work > 16 * MAX_WORK;
    return endless ? 4 : 1.0L / 8;
}

static void guess(DistanceSearch *search, const WalkedSet *step)
{
    long double work = fminl(step->next_work, search->options->budget);
    work = fminl(work * guessing_share(search, step), MAX_GUESSING_WORK);
    if (!search->roaming)
        search->roaming = roaming_new(search->field, &search->walk.sets[0].set, search->lambdas);
    roaming_search(search->roaming, (double)work,
                   search->visitor.sieve_count > 1 && weighted_open(search), &search->visitor);
}

static void take_steps(DistanceSearch *search)
{
    Task *task = search->options->task;
    while (any_open(search) && !task_cancelled(task)) {
        WalkedSet *step = next_step(search);
        if (set_walk_step_work(&search->walk, step) > MIN_GUESSING_STEP)
            guess(search, step);
        if (!any_open(search))
            return;
        long double work = set_walk_step_work(&search->walk, step);
        if (work > search->options->budget) {
            search->distances->next_work = work;
            return;
        }
        if (!set_walk_step(&search->walk, step))
            return;
        if (walked_set_is_through(step)) {
            close_ranges(search);
            return;
        }
        raise_lower_bounds(search);
    }
}

void distances_search(Distances *distances, const Field *field, const Code *code,
                      const Space *space, const SearchOptions *options)
{
    DistanceSearch search = {
        .field = field,
        .space = space,
        .options = options,
        .distances = distances,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .n = code->n,
        .hamming_divisor = hamming_divisor(field, &code->generator),
        .weighted_divisor = weighted_divisor(field, &code->generator, space),
    };
    search.visitor = (Visitor){
        .sieves = {{search.ones, &search.hamming_limit}, {search.lambdas, &search.weighted_limit}},
        /* Under one λ, the lightest word is the witness of all three figures. */
        .sieve_count = space_merged(space).blocks == 1 ? 1 : 2,
        .visit = visit_word,
        .context = &search,
        .task = options->task,
    };
    distances->next_work = 0;
    order_positions(&search);
    choose_sets(&search, code);
    raise_lower_bounds(&search);
    take_steps(&search);
    roaming_free(search.roaming);
    free_orbit(search.weighted_orbit);
    free_orbit(search.hamming_orbit);
    set_walk_clear(&search.walk);
}
