#include "engine/weights/distance.h"

#include <limits.h>
#include <math.h>
#include <pthread.h>

#include "engine/base/alloc.h"
#include "engine/space/capability.h"
#include "engine/weights/divisibility.h"
#include "engine/weights/information_set.h"

#define MIN_GUESSING_STEP 1e6L /* a cheaper step is quicker than guessing */
#define MAX_GUESSING_WORK 4e9L
#define MAX_GUESS_WORK 2e7L

typedef struct {
    InformationSet set;
    int levels_done;
    long double next_work;
} Progress;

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
    InformationSet roaming;
    Random random;
} Search;

int figure_of(const Space *space, Figure figure, const BlockWeight *weight)
{
    Space unweighted = space_unweighted(space);
    return measure_of(figure == FIGURE_HAMMING ? &unweighted : space,
                      figure == FIGURE_T ? MEASURE_T : MEASURE_D, weight);
}

Distances distances_unknown(const Space *space)
{
    Distances distances = {0};
    BlockWeight single = space_cheapest(space, 1),
                full = space_cheapest(space, space_length(space));
    for (Figure f = 0; f < FIGURE_COUNT; f++)
        distances.of[f] =
            (Range){figure_of(space, f, &single), figure_of(space, f, &full), INT_MAX, {0}};
    return distances;
}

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

bool distances_exact(const Distances *distances)
{
    return range_exact(&distances->of[FIGURE_HAMMING]) && range_exact(&distances->of[FIGURE_D]) &&
           range_exact(&distances->of[FIGURE_T]);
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
    int least =
        round_up(MAX(count, search->distances->of[FIGURE_HAMMING].lower), search->hamming_divisor);
    Symbol support[MAX_LENGTH];
    for (int i = search->n - 1; i >= 0; i--) {
        int position = search->by_lambda[i];
        support[position] = taken[position] || count++ < least;
    }
    return space_block_weight(search->space, support);
}

static void raise_lower_bounds(Search *search, bool all_seen)
{
    Range *of = search->distances->of;
    BlockWeight unseen = all_seen ? (BlockWeight){0} : unseen_weight(search);
    for (Figure f = 0; f < FIGURE_COUNT; f++) {
        int bound = all_seen ? INT_MAX : figure_of(search->space, f, &unseen);
        if (f == FIGURE_D && !all_seen)
            bound = round_up(MAX(bound, of[f].lower), search->weighted_divisor);
        if (f == FIGURE_T)
            bound = MAX(bound, capability_floor(of[FIGURE_D].lower));
        of[f].lower = MAX(of[f].lower, MIN(bound, of[f].witnessed));
    }
    announce(search);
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
        progress->levels_done = set->rank == code->k;
        progress->next_work = information_set_work(set, search->field, progress->levels_done);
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
            raise_lower_bounds(search, false);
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
            progress->next_work / (weighted_open(search) ? search->lambdas[gained] : 1);
        if (price < best_price) {
            best = progress;
            best_price = price;
        }
    }
    return best;
}

static void shuffle_roaming_set(Search *search)
{
    InformationSet *set = &search->roaming;
    bool towards_dear = random_below(&search->random, 4) != 0;
    for (int tries = 0; tries < 64; tries++) {
        int row = random_below(&search->random, set->rank),
            position = random_below(&search->random, search->n);
        if (matrix_row(&set->rows, row)[position] &&
            (!towards_dear || search->lambdas[position] >= search->lambdas[set->pivots[row]]))
            information_set_exchange(set, search->field, row, position);
    }
}

static void guess(Search *search, long double work)
{
    InformationSet *set = &search->roaming;
    while (work > 0 && any_open(search) && !task_cancelled(search->options->task)) {
        shuffle_roaming_set(search);
        work -= 64.0L * set->rank * search->n / (search->field->q == 2 ? 32 : 1);
        for (int level = 1; level <= MIN(2, set->rank); level++) {
            long double cost = information_set_work(set, search->field, level);
            if (level > 1 && cost > MAX_GUESS_WORK)
                break;
            information_set_scan(set, search->field, level, &search->visitor);
            work -= cost;
        }
    }
}

static void take_steps(Search *search)
{
    Task *task = search->options->task;
    while (any_open(search) && !task_cancelled(task)) {
        Progress *step = cheapest_step(search);
        long double work = step->next_work, budget = search->options->budget;
        if (work > MIN_GUESSING_STEP)
            guess(search, fminl(fminl(work, budget) / (distances_exact(search->distances) ? 1 : 8),
                                MAX_GUESSING_WORK));
        if (!any_open(search))
            return;
        if (work > budget) {
            search->distances->next_work = work;
            return;
        }
        if (!information_set_scan(&step->set, search->field, step->levels_done, &search->visitor))
            return;
        bool all_seen = ++step->levels_done > step->set.rank;
        if (!all_seen)
            step->next_work = information_set_work(&step->set, search->field, step->levels_done);
        raise_lower_bounds(search, all_seen);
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
    raise_lower_bounds(&search, false);
    const InformationSet *first = &search.sets[0].set;
    search.roaming =
        (InformationSet){matrix_copy(&first->rows), first->rank, CLONE(first->pivots, first->rank)};
    take_steps(&search);
    information_set_clear(&search.roaming);
    for (int s = 0; s < search.set_count; s++)
        information_set_clear(&search.sets[s].set);
    free(search.sets);
}
