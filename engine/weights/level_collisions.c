/* The rows are taken in turn, the free ones first. For each j there is a list of heads: sums with j
 * systematic rows among those taken. Once it is as long as the list of tails that complete it, the
 * two are joined and the heads start afresh, so every join is about square. */
#include "engine/weights/level_collisions.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/big.h"
#include "engine/base/platform.h"
#include "engine/weights/near_pairs.h"

enum { MAX_LEVEL = 24, MAX_LIST = 1 << 17, SAMPLES = 64, PARALLEL_WORK = 1 << 20 };

#define MAX_WORDS 0x1p62 /* a name has 64 bits */
#define SUM_WORK 2.0

/* One sieve's view of the level. A word's name is the colexicographic rank of its systematic rows,
 * followed by a bit for each free row, and so is the sum of the names of its head and its tail. */
typedef struct {
    const InformationSet *set;
    const Field *field;
    const Visitor *visitor;
    int level, free_rows;
    int length, limit;
    Print rows[MAX_LENGTH];               /* in the order in which they are taken */
    uint64_t (*binomials)[MAX_LEVEL + 1]; /* by row of the set, saturating */
    double words;
    atomic_int next_ticket;
    _Atomic uint64_t words_done;
    atomic_bool ended;
} Level;

typedef struct {
    Level *level;
    PrintList heads[MAX_LEVEL + 1], tails;
    int join, ticket;
} Worker;

static double count_tails(const Level *level, int taken, int chosen)
{
    int systematic = level->set->rank - MAX(0, taken - level->free_rows);
    return ldexp((double)real_binomial(systematic, level->level - chosen),
                 MAX(0, level->free_rows - taken));
}

static bool joins_now(double heads, double tails)
{
    return heads > 0 && heads >= fmin(tails, MAX_LIST);
}

static double joins_work(const Level *level)
{
    double heads[MAX_LEVEL + 1] = {1}, work = 0;
    for (int taken = 0; taken <= level->set->rows.rows; taken++) {
        for (int j = level->level; j >= 0; j--) {
            double tails = heads[j] > 0 ? count_tails(level, taken, j) : 0;
            if (!joins_now(heads[j], tails))
                continue;
            if (tails > 0)
                work += SUM_WORK * (heads[j] + tails) +
                        fmax(1, tails / MAX_LIST) * near_pairs_work(heads[j], fmin(tails, MAX_LIST),
                                                                    level->length, level->limit);
            heads[j] = 0;
        }
        for (int j = level->level; j >= 0; j--)
            heads[j] += taken < level->free_rows ? heads[j] : j > 0 ? heads[j - 1] : 0;
    }
    return work;
}

static Print print_sum(const Print *a, const Print *b, uint64_t name)
{
    return (Print){{a->bits[0] ^ b->bits[0], a->bits[1] ^ b->bits[1]}, a->name + name};
}

/* From a sample, because sparse rows or repeated columns let far more pass than chance would. */
static double passing_share(const Level *level)
{
    Random random = {0};
    double sum = 0, squares = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
        Print print = {0};
        for (int row = 0; row < level->free_rows; row++)
            if (random_bits(&random) & 1)
                print = print_sum(&print, &level->rows[row], 0);
        for (int i = 0; i < level->level; i++)
            print = print_sum(
                &print, &level->rows[level->free_rows + random_below(&random, level->set->rank)],
                0);
        int weight = __builtin_popcountll(print.bits[0]) + __builtin_popcountll(print.bits[1]);
        sum += weight;
        squares += weight * weight;
    }
    double mean = sum / SAMPLES, variance = squares / SAMPLES - mean * mean;
    return erfc((mean - level->limit - 0.5) / sqrt(2 * variance + 0.1)) / 2;
}

static void take_prints(Level *level, const int *positions, int length, int limit)
{
    const InformationSet *set = level->set;
    level->length = length;
    level->limit = MIN(limit, length);
    for (int taken = 0; taken < set->rows.rows; taken++) {
        const Symbol *row = matrix_row(&set->rows, (taken + set->rank) % set->rows.rows);
        level->rows[taken] = (Print){0};
        for (int i = 0; i < length; i++)
            level->rows[taken].bits[i / 64] |= (uint64_t)row[positions[i]] << i % 64;
    }
}

static int compare_dearest_first(const void *a, const void *b, void *costs)
{
    int i = *(const int *)a, j = *(const int *)b, *cost = costs;
    return cost[i] != cost[j] ? cost[j] - cost[i] : i - j;
}

/* Prints the dearest positions off the set. The cheapest of them decides how many can be non-zero,
 * so it tries each cost as the last. Returns the work; 0 if no word can pass. */
static double plan_sieve(Level *level, const Sieve *sieve)
{
    const InformationSet *set = level->set;
    int n = set->rows.cols, positions[MAX_LENGTH], count = 0;
    int room = *sieve->limit - information_set_least_cost(set, sieve->cost, level->level);
    if (room < 0)
        return 0;
    bool on_set[MAX_LENGTH] = {0};
    for (int row = 0; row < set->rank; row++)
        on_set[set->pivots[row]] = true;
    for (int i = 0; i < n; i++)
        if (!on_set[i] && sieve->cost[i] > 0)
            positions[count++] = i;
    sort_with(positions, (size_t)count, sizeof *positions, compare_dearest_first,
              (void *)sieve->cost);
    count = MIN(count, PRINT_BITS);
    double least_work = INFINITY;
    int best = 0;
    for (int length = 1; length <= count; length++) {
        int cost = sieve->cost[positions[length - 1]];
        if (length < count && sieve->cost[positions[length]] == cost)
            continue;
        take_prints(level, positions, length, room / cost);
        double work = joins_work(level) +
                      level->words * passing_share(level) * (100 + n * (level->level + 8) / 8.0);
        if (work < least_work) {
            least_work = work;
            best = length;
        }
    }
    if (best)
        take_prints(level, positions, best, room / sieve->cost[positions[best - 1]]);
    return least_work;
}

static bool visit_pair(void *context, const Print *one, const Print *other)
{
    Level *level = context;
    const InformationSet *set = level->set;
    int n = set->rows.cols;
    uint64_t name = one->name + other->name, rank = name >> level->free_rows;
    Symbol word[MAX_LENGTH];
    ZERO(word, n);
    for (int i = 0; i < level->free_rows; i++)
        vector_add_scaled(level->field, word, matrix_row(&set->rows, set->rank + i), name >> i & 1,
                          n);
    for (int j = level->level, row = set->rank - 1; j > 0; j--) {
        while (level->binomials[row][j] > rank)
            row--;
        rank -= level->binomials[row][j];
        vector_add_scaled(level->field, word, matrix_row(&set->rows, row--), 1, n);
    }
    if (!visitor_offer(level->visitor, word, n))
        level->ended = true;
    return !level->ended;
}

/* Every thread builds all the lists, and does the joins whose ticket it has drawn. */
static void join_tails(Worker *worker, const PrintList *heads)
{
    Level *level = worker->level;
    Task *task = level->visitor->task;
    if (worker->tails.count > 0 && worker->join++ == worker->ticket) {
        near_pairs_find(heads, &worker->tails,
                        &(Nearness){level->length, level->limit, visit_pair, level, task});
        worker->ticket = level->next_ticket++;
        level->words_done += heads->count * worker->tails.count;
        task_report(task, (double)level->words_done / level->words);
    }
    if (task_cancelled(task))
        level->ended = true;
    worker->tails.count = 0;
}

/* What a row adds to a name; `chosen` systematic rows come before it. */
static uint64_t name_of(const Level *level, int taken, int chosen)
{
    return taken < level->free_rows
               ? (uint64_t)1 << taken
               : level->binomials[taken - level->free_rows][chosen + 1] << level->free_rows;
}

static void list_tails(Worker *worker, const PrintList *heads, Print sum, int taken, int chosen)
{
    const Level *level = worker->level;
    if (taken >= level->free_rows && chosen == level->level) {
        worker->tails.at[worker->tails.count++] = sum;
        if (worker->tails.count == MAX_LIST)
            join_tails(worker, heads);
        return;
    }
    bool is_free = taken < level->free_rows;
    int last = is_free ? taken : level->set->rows.rows - (level->level - chosen);
    for (int row = taken; row <= last && !level->ended; row++)
        list_tails(worker, heads, print_sum(&sum, &level->rows[row], name_of(level, row, chosen)),
                   row + 1, chosen + !is_free);
    if (is_free)
        list_tails(worker, heads, sum, taken + 1, chosen);
}

static void take_row(Worker *worker, int taken)
{
    const Level *level = worker->level;
    int step = taken >= level->free_rows;
    for (int j = level->level - step; j >= 0; j--) {
        PrintList *from = &worker->heads[j], *to = from + step;
        size_t count = from->count;
        if (count == 0)
            continue;
        RESERVE(to->at, to->capacity, to->count + count);
        uint64_t name = name_of(level, taken, j);
        for (size_t i = 0; i < count; i++)
            to->at[to->count + i] = print_sum(&from->at[i], &level->rows[taken], name);
        to->count += count;
    }
}

static void run_worker(void *context)
{
    Level *level = context;
    Worker worker = {.level = level, .ticket = level->next_ticket++};
    worker.heads[0] = (PrintList){NEW(Print, 1), 1, 1};
    for (int taken = 0; taken <= level->set->rows.rows && !level->ended; taken++) {
        for (int j = 0; j <= level->level; j++) {
            double tails = count_tails(level, taken, j);
            if (!joins_now((double)worker.heads[j].count, tails))
                continue;
            RESERVE(worker.tails.at, worker.tails.capacity, fmin(tails + 1, MAX_LIST));
            list_tails(&worker, &worker.heads[j], (Print){0}, taken, j);
            join_tails(&worker, &worker.heads[j]);
            worker.heads[j].count = 0;
        }
        if (taken < level->set->rows.rows)
            take_row(&worker, taken);
    }
    for (int j = 0; j <= level->level; j++)
        free(worker.heads[j].at);
    free(worker.tails.at);
}

static Level level_of(const InformationSet *set, const Field *field, int number,
                      const Visitor *visitor)
{
    Level level = {.set = set,
                   .field = field,
                   .visitor = visitor,
                   .level = number,
                   .free_rows = set->rows.rows - set->rank};
    level.words = count_tails(&level, 0, 0);
    return level;
}

long double level_collisions_work(const InformationSet *set, const Field *field, int level,
                                  const Visitor *visitor)
{
    if (field->q != 2 || level > MIN(MAX_LEVEL, set->rank))
        return INFINITY;
    Level plan = level_of(set, field, level, visitor);
    if (plan.words > MAX_WORDS)
        return INFINITY;
    double work = 20.0 * set->rows.cols;
    for (int sieve = 0; sieve < visitor->sieve_count; sieve++)
        work += plan_sieve(&plan, &visitor->sieves[sieve]);
    return work;
}

static void fill_binomials(Level *level)
{
    level->binomials = alloc_zeroed((size_t)level->set->rank + 1, sizeof *level->binomials);
    for (int row = 0; row < level->set->rank; row++) {
        level->binomials[row][0] = 1;
        for (int j = 1; row > 0 && j <= level->level; j++)
            level->binomials[row][j] =
                MIN(level->binomials[row - 1][j - 1] + level->binomials[row - 1][j], INT64_MAX);
    }
}

bool level_collisions_scan(const InformationSet *set, const Field *field, int level,
                           const Visitor *visitor)
{
    Level scan = level_of(set, field, level, visitor);
    fill_binomials(&scan);
    for (int sieve = 0; sieve < visitor->sieve_count && !scan.ended; sieve++) {
        double work = plan_sieve(&scan, &visitor->sieves[sieve]);
        scan.next_ticket = 0;
        scan.words_done = 0;
        if (work > 0)
            parallel_run(work > PARALLEL_WORK && !visitor->in_order ? parallel_width() : 1,
                         run_worker, &scan);
    }
    free(scan.binomials);
    return !scan.ended;
}
