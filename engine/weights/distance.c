#include "engine/weights/distance.h"

#include <limits.h>
#include <math.h>
#include <pthread.h>

#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "engine/weights/divisibility.h"
#include "engine/weights/enumerate.h"
#include "engine/weights/level_collisions.h"
#include "engine/weights/roaming.h"
#include "engine/weights/rotations.h"

/* A cheaper step is quicker than looking for a way round it. */
#define MIN_COLLIDING_STEP 1e5L
#define MIN_GUESSING_STEP 1e6L

#define MAX_GUESSING_WORK 4e10L

typedef struct {
    InformationSet set;
    int levels_done;
    long double plain_work, next_work; /* of the next level: word by word, and by the better way */
    int planned_limits[MAX_SIEVES];
} Progress;

/* An information set that stands for all its images under a group. */
typedef struct {
    Progress progress;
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
    Progress *sets;
    int set_count;
    bool sought_orbits;
    Orbit *weighted_orbit, *hamming_orbit; /* NULL, or under groups that keep λ and that need not */
    Roaming *roaming;
} Search;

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

static bool is_open(const Search *search, Figure figure)
{
    return search->distances->of[figure].witnessed > search->distances->of[figure].lower;
}

static bool weighted_open(const Search *search)
{
    return is_open(search, FIGURE_D) || is_open(search, FIGURE_T);
}

static bool any_open(const Search *search)
{
    return is_open(search, FIGURE_HAMMING) || weighted_open(search);
}

/* The greatest figure that would still be news. */
static int wanted(const Search *search, Figure figure)
{
    const Range *range = &search->distances->of[figure];
    return is_open(search, figure) ? range->witnessed - 1 : -1;
}

static void announce(Search *search)
{
    search->hamming_limit = wanted(search, FIGURE_HAMMING);
    search->weighted_limit = MAX(wanted(search, FIGURE_D), 2 * wanted(search, FIGURE_T) + 2);
    if (search->options->improved)
        search->options->improved(search->options->context, search->distances);
}

static bool record_word(Search *search, const Symbol *word)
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
    Search *search = context;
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
    return orbit ? shares_least_cost(&orbit->shares, cost, orbit->progress.levels_done) : 0;
}

/* The cheapest support that a word not yet seen can have. */
static BlockWeight unseen_weight(const Search *search)
{
    bool taken[MAX_LENGTH] = {0};
    int count = 0;
    for (int s = 0; s < search->set_count; s++) {
        const Progress *progress = &search->sets[s];
        for (int i = 0; i < progress->levels_done; i++, count++)
            taken[progress->set.pivots[progress->set.rank - 1 - i]] = true;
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

static void raise_lower_bounds(Search *search)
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

static void close_ranges(Search *search)
{
    for (Figure f = 0; f < FIGURE_COUNT; f++)
        raise_to(&search->distances->of[f], INT_MAX);
    announce(search);
}

static void start_level(const Search *search, Progress *progress, int level)
{
    progress->levels_done = level;
    progress->plain_work = information_set_work(&progress->set, search->field, level);
    progress->next_work = progress->plain_work;
    progress->planned_limits[0] = INT_MIN;
}

/* Collisions gain as the limits fall. */
static long double step_work(const Search *search, Progress *progress)
{
    int limits[MAX_SIEVES] = {search->hamming_limit, search->weighted_limit};
    if (progress->plain_work > MIN_COLLIDING_STEP &&
        !SAME(limits, progress->planned_limits, MAX_SIEVES)) {
        COPY(progress->planned_limits, limits, MAX_SIEVES);
        progress->next_work = fminl(progress->plain_work,
                                    level_collisions_work(&progress->set, search->field,
                                                          progress->levels_done, &search->visitor));
    }
    return progress->next_work;
}

static void order_positions(Search *search)
{
    space_position_lambdas(search->space, search->lambdas);
    space_positions_by_lambda(search->space, search->by_lambda);
    for (int i = 0; i < search->n; i++)
        search->ones[i] = 1;
}

/* Dear positions first: a level of such a set is worth more, and light words avoid it. Each set's
 * pivots then run from dearest to cheapest. */
static void choose_sets(Search *search, const Code *code)
{
    int left[MAX_LENGTH], count = search->n;
    COPY(left, search->by_lambda, count);
    search->sets = NEW(Progress, search->n + 1);
    while (count > 0 && (search->set_count == 0 || !task_cancelled(search->options->task))) {
        Progress *progress = &search->sets[search->set_count];
        InformationSet *set = &progress->set;
        information_set_init(set, search->field, &code->generator, left, count);
        if (set->rank == 0) {
            information_set_clear(set);
            break;
        }
        search->set_count++;
        start_level(search, progress, set->rank == code->k);
        int kept = 0;
        for (int i = 0, pivot = 0; i < count; i++) {
            if (pivot < set->rank && left[i] == set->pivots[pivot])
                pivot++;
            else
                left[kept++] = left[i];
        }
        count = kept;
        for (int row = 0; row < code->k; row++)
            record_word(search, matrix_row(&set->rows, row));
        if (search->set_count == 1)
            raise_lower_bounds(search);
    }
}

static Progress *cheapest_step(const Search *search)
{
    Progress *best = search->sets;
    long double best_price = INFINITY;
    for (int s = 0; s < search->set_count; s++) {
        Progress *progress = &search->sets[s];
        int gained = progress->set.pivots[MAX(0, progress->set.rank - 1 - progress->levels_done)];
        long double price =
            step_work(search, progress) / (weighted_open(search) ? search->lambdas[gained] : 1);
        if (price < best_price) {
            best = progress;
            best_price = price;
        }
    }
    return best;
}

static Orbit *find_orbit(const Search *search, const int *cost)
{
    const InformationSet *first = &search->sets[0].set;
    int orbit_of[MAX_LENGTH];
    if (!rotation_orbits(orbit_of, search->field, first, search->space, cost,
                         search->options->task))
        return NULL;
    Orbit *orbit = NEW(Orbit, 1);
    orbit_set_init(&orbit->progress.set, &orbit->shares, search->field, &first->rows, orbit_of,
                   cost);
    start_level(search, &orbit->progress, 1);
    orbit->cost = cost;
    return orbit;
}

static void free_orbit(Orbit *orbit)
{
    if (orbit)
        information_set_clear(&orbit->progress.set);
    free(orbit);
}

/* Whether the orbit proves a word of this cost the lightest, before the disjoint sets can do so
 * with one level less each. A row that a set lacks costs it about as much as a third of a binary
 * level. */
static bool orbit_leads(const Search *search, const Orbit *orbit, int target)
{
    int k = orbit->progress.set.rank, levels = orbit->progress.levels_done, high = k, reached = 0;
    while (levels < high) {
        int middle = (levels + high) / 2;
        if (shares_least_cost(&orbit->shares, orbit->cost, middle) < target)
            levels = middle + 1;
        else
            high = middle;
    }
    for (const Progress *other = search->sets; other < search->sets + search->set_count; other++) {
        int lost = (k - other->set.rank) / (search->field->q == 2 ? 3 : 1);
        reached += information_set_least_cost(&other->set, orbit->cost,
                                              MAX(other->levels_done, levels - 1 - lost));
    }
    return reached < target;
}

static Progress *next_step(Search *search)
{
    Progress *step = cheapest_step(search);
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
               ? &orbit->progress
               : step;
}

/* A guess is worth a small part of a step while the proof can end, and else more than the step. */
static long double guessing_share(const Search *search, const Progress *step)
{
    if (distances_exact(search->distances))
        return 1;
    const InformationSet *first = &search->sets[0].set;
    int last_level = search->distances->of[FIGURE_HAMMING].upper * first->rank / search->n - 1;
    long double last_work = information_set_work(first, search->field, MAX(last_level, 1));
    bool endless = search->options->budget >= MAX_WORK &&
                   last_work * step->next_work / step->plain_work > 16 * MAX_WORK;
    return endless ? 4 : 1.0L / 8;
}

static void guess(Search *search, const Progress *step)
{
    long double work = fminl(step->next_work, search->options->budget);
    work = fminl(work * guessing_share(search, step), MAX_GUESSING_WORK);
    if (!search->roaming)
        search->roaming = roaming_new(search->field, &search->sets[0].set, search->lambdas);
    roaming_search(search->roaming, (double)work,
                   search->visitor.sieve_count > 1 && weighted_open(search), &search->visitor);
}

static void take_steps(Search *search)
{
    Task *task = search->options->task;
    while (any_open(search) && !task_cancelled(task)) {
        Progress *step = next_step(search);
        if (step_work(search, step) > MIN_GUESSING_STEP)
            guess(search, step);
        if (!any_open(search))
            return;
        long double work = step_work(search, step);
        if (work > search->options->budget) {
            search->distances->next_work = work;
            return;
        }
        if (!(work < step->plain_work ? level_collisions_scan : information_set_scan)(
                &step->set, search->field, step->levels_done, &search->visitor))
            return;
        if (step->levels_done == step->set.rank) {
            close_ranges(search);
            return;
        }
        start_level(search, step, step->levels_done + 1);
        raise_lower_bounds(search);
    }
}

void distances_search(Distances *distances, const Field *field, const Code *code,
                      const Space *space, const SearchOptions *options)
{
    Search search = {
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
    for (int s = 0; s < search.set_count; s++)
        information_set_clear(&search.sets[s].set);
    free(search.sets);
}
