#include "engine/weights/information_set.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/big.h"
#include "engine/code/span.h"
#include "engine/weights/word_table.h"

enum {
    MAX_TABLE_SYMBOLS = 1 << 24,
    MAX_TABLE_WORDS = 1 << 18,
    SHARED_DEPTH = 2,
    PARALLEL_WORK = 1 << 21
};

/* The table holds every combination of `depth` systematic rows, or the span of `free_rows` of the
 * other rows. The rest of a word is added up outside it. */
typedef struct {
    int depth, free_rows;
    long double words, work;
} Plan;

typedef struct {
    const InformationSet *set;
    const Field *field;
    const Visitor *visitor;
    int outer_depth;
    Matrix words;
    int *words_after; /* how many table words, from the first, use only rows past this one */
    WordTable tables[MAX_SIEVES];
    int floor[MAX_SIEVES]; /* the least cost on the set itself, which the tables leave out */
    int scale[MAX_SIEVES]; /* brings the costs within 16 bits */
    Matrix free_steps;
    uint64_t free_words;
    double total_words;
    _Atomic uint64_t next_ticket, words_done;
    atomic_bool ended;
} Scan;

typedef struct {
    Scan *scan;
    Matrix sums; /* one partial sum for each depth */
    uint16_t *weights;
    uint64_t node, ticket, words_done;
} Walker;

void information_set_init(InformationSet *set, const Field *field, const Matrix *generator,
                          const int *positions, int count)
{
    set->rows = matrix_copy(generator);
    set->pivots = NEW(int, generator->rows);
    set->rank = matrix_eliminate(field, &set->rows, positions, count, set->pivots);
}

void information_set_clear(InformationSet *set)
{
    matrix_clear(&set->rows);
    free(set->pivots);
}

void information_set_exchange(InformationSet *set, const Field *field, int row, int position)
{
    Symbol *pivot = matrix_row(&set->rows, row);
    vector_scale(field, pivot, field->inv[pivot[position]], set->rows.cols);
    for (int i = 0; i < set->rows.rows; i++) {
        Symbol *other = matrix_row(&set->rows, i);
        if (i != row)
            vector_add_scaled(field, other, pivot, field->neg[other[position]], set->rows.cols);
    }
    set->pivots[row] = position;
}

static long double combinations(int rows, int depth, int q)
{
    long double count = real_binomial(rows, depth);
    for (int i = 0; i < depth && q > 2; i++)
        count *= q - 1;
    return count;
}

static Plan plan_table(const InformationSet *set, int q, int level, int depth, int free_rows)
{
    int n = set->rows.cols, k = set->rows.rows;
    long double multiples = level ? q - 1 : 1;
    long double words = combinations(set->rank, level, q) / multiples * powl(q, k - set->rank);
    long double table = combinations(set->rank, depth, q) * powl(q, free_rows);
    long double shifts = combinations(set->rank - depth, level - depth, q) / multiples *
                         powl(q, k - set->rank - free_rows);
    long double per_word = 0.2L + (n - set->rank) * (q == 2 ? 0.005L : q <= 4 ? 0.01L : 0.02L);
    Plan plan = {depth, free_rows, words,
                 words * per_word + table * 5 * n + shifts * (100 + 3 * n) + 2.0L * n * k};
    if (table > MAX_TABLE_WORDS || table * n > MAX_TABLE_SYMBOLS)
        plan.work = INFINITY;
    return plan;
}

static Plan plan_level(const InformationSet *set, int q, int level)
{
    Plan best = plan_table(set, q, level, 0, 0);
    for (int size = 1; size <= 18; size++) {
        Plan deep = size < level ? plan_table(set, q, level, size, 0) : best;
        Plan wide = size <= set->rows.rows - set->rank ? plan_table(set, q, level, 0, size) : best;
        best = deep.work < best.work ? deep : best;
        best = wide.work < best.work ? wide : best;
    }
    return best;
}

long double information_set_work(const InformationSet *set, const Field *field, int level)
{
    return plan_level(set, field->q, level).work;
}

/* Lists the combinations by falling first row, so that those past any row form a prefix. */
static void list_combinations(Scan *scan, const Symbol *sum, int from, int depth, int *listed)
{
    int n = scan->words.cols;
    if (depth == 0) {
        COPY(matrix_row(&scan->words, *listed), sum, n);
        ++*listed;
        return;
    }
    for (int row = scan->set->rank - depth; row >= from; row--) {
        for (int factor = 1; factor < scan->field->q; factor++) {
            Symbol next[MAX_LENGTH];
            COPY(next, sum, n);
            vector_add_scaled(scan->field, next, matrix_row(&scan->set->rows, row), (Symbol)factor,
                              n);
            list_combinations(scan, next, row + 1, depth - 1, listed);
        }
    }
}

static void list_words(Scan *scan, const Plan *plan)
{
    const InformationSet *set = scan->set;
    int q = scan->field->q, n = set->rows.cols;
    Matrix inner = {plan->free_rows, n, matrix_row(&set->rows, set->rank)};
    Matrix outer = {set->rows.rows - set->rank - inner.rows, n, matrix_row(&inner, inner.rows)};
    scan->free_steps = span_steps(scan->field, &outer);
    scan->free_words = span_size(q, outer.rows);
    if (plan->depth == 0) {
        scan->words = span_list(scan->field, &inner);
    } else {
        Symbol zero[MAX_LENGTH] = {0};
        int listed = 0;
        scan->words = matrix_zero((int)lroundl(combinations(set->rank, plan->depth, q)), n);
        list_combinations(scan, zero, 0, plan->depth, &listed);
    }
    scan->words_after = NEW(int, set->rank + 1);
    for (int row = 0; row <= set->rank; row++)
        scan->words_after[row] = plan->depth
                                     ? (int)lroundl(combinations(set->rank - row, plan->depth, q))
                                     : scan->words.rows;
}

static int compare_ints(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

int information_set_least_cost(const InformationSet *set, const int *cost, int level)
{
    int on_set[MAX_LENGTH], least = 0;
    for (int i = 0; i < set->rank; i++)
        on_set[i] = cost[set->pivots[i]];
    qsort(on_set, (size_t)set->rank, sizeof *on_set, compare_ints);
    for (int i = 0; i < MIN(level, set->rank); i++)
        least += on_set[i];
    return least;
}

bool visitor_offer(const Visitor *visitor, const Symbol *word, int n)
{
    for (int sieve = 0; sieve < visitor->sieve_count; sieve++) {
        const int *cost = visitor->sieves[sieve].cost;
        int sum = 0;
        for (int i = 0; i < n; i++)
            sum += cost[i] & -(word[i] != 0);
        if (sum <= *visitor->sieves[sieve].limit)
            return vector_weight(word, n) == 0 || visitor->visit(visitor->context, word);
    }
    return true;
}

static void prepare_sieve(Scan *scan, int sieve, int level)
{
    const InformationSet *set = scan->set;
    int n = set->rows.cols, cost[MAX_LENGTH], total = 0;
    COPY(cost, scan->visitor->sieves[sieve].cost, n);
    scan->floor[sieve] = information_set_least_cost(set, cost, level);
    for (int i = 0; i < set->rank; i++)
        cost[set->pivots[i]] = 0;
    for (int i = 0; i < n; i++)
        total += cost[i];
    scan->scale[sieve] = total / UINT16_MAX + 1;
    for (int i = 0; i < n; i++)
        cost[i] /= scan->scale[sieve];
    word_table_init(&scan->tables[sieve], scan->field, &scan->words, &set->rows, cost);
}

static int sieve_limit(const Scan *scan, int sieve)
{
    int room = *scan->visitor->sieves[sieve].limit - scan->floor[sieve];
    return room < 0 ? -1 : room / scan->scale[sieve];
}

static void sift(Walker *walker, int sieve, const Symbol *shift, int count)
{
    Scan *scan = walker->scan;
    int n = scan->words.cols, limit = sieve_limit(scan, sieve);
    if (limit < 0)
        return;
    word_table_weigh(&scan->tables[sieve], shift, count, walker->weights);
    if (word_table_least(&scan->tables[sieve], walker->weights, count) > limit)
        return;
    for (int j = 0; j < count && !scan->ended; j++) {
        if (walker->weights[j] > limit)
            continue;
        Symbol word[MAX_LENGTH];
        COPY(word, shift, n);
        vector_add_scaled(scan->field, word, matrix_row(&scan->words, j), 1, n);
        if (vector_weight(word, n) && !scan->visitor->visit(scan->visitor->context, word))
            scan->ended = true;
        limit = sieve_limit(scan, sieve);
    }
}

static void walk_free_rows(Walker *walker, Symbol *shift, int count)
{
    Scan *scan = walker->scan;
    for (uint64_t index = 0; index < scan->free_words && !scan->ended; index++) {
        if (index)
            span_advance(scan->field, &scan->free_steps, index, shift);
        for (int sieve = 0; sieve < scan->visitor->sieve_count; sieve++)
            sift(walker, sieve, shift, count);
        if (task_cancelled(scan->visitor->task))
            scan->ended = true;
        walker->words_done += (uint64_t)count;
        if (walker->words_done >= PARALLEL_WORK) {
            uint64_t before = atomic_fetch_add(&scan->words_done, walker->words_done);
            task_report(scan->visitor->task, (double)before / scan->total_words);
            walker->words_done = 0;
        }
    }
}

/* Every thread walks the top of the tree, and enters the subtrees whose ticket it has drawn. */
static bool claim_subtree(Walker *walker)
{
    if (walker->node++ != walker->ticket)
        return false;
    walker->ticket = walker->scan->next_ticket++;
    return true;
}

static void walk(Walker *walker, int depth, int from)
{
    Scan *scan = walker->scan;
    int n = scan->words.cols, later = scan->outer_depth - depth - 1;
    Symbol *sum = matrix_row(&walker->sums, depth);
    if (later < 0) {
        walk_free_rows(walker, sum, scan->words_after[from]);
        return;
    }
    bool shared = depth + 1 == MIN(scan->outer_depth, SHARED_DEPTH);
    for (int row = from; row + later < scan->set->rank && scan->words_after[row + later + 1];
         row++) {
        for (int factor = 1; factor < (depth ? scan->field->q : 2) && !scan->ended; factor++) {
            if (shared && !claim_subtree(walker))
                continue;
            COPY(sum + n, sum, n);
            vector_add_scaled(scan->field, sum + n, matrix_row(&scan->set->rows, row),
                              (Symbol)factor, n);
            walk(walker, depth + 1, row + 1);
        }
    }
}

static void run_walker(void *context)
{
    Scan *scan = context;
    Walker walker = {
        .scan = scan,
        .sums = matrix_zero(scan->outer_depth + 1, scan->words.cols),
        .weights = NEW(uint16_t, word_table_padded(scan->words.rows)),
        .ticket = scan->next_ticket++,
    };
    walk(&walker, 0, 0);
    matrix_clear(&walker.sums);
    free(walker.weights);
}

bool information_set_scan(const InformationSet *set, const Field *field, int level,
                          const Visitor *visitor)
{
    Plan plan = plan_level(set, field->q, level);
    Scan scan = {.set = set,
                 .field = field,
                 .visitor = visitor,
                 .outer_depth = level - plan.depth,
                 .total_words = (double)plan.words};
    list_words(&scan, &plan);
    for (int sieve = 0; sieve < visitor->sieve_count; sieve++)
        prepare_sieve(&scan, sieve, level);
    parallel_run(level > 0 && plan.work > PARALLEL_WORK && !visitor->in_order ? parallel_width()
                                                                              : 1,
                 run_walker, &scan);
    for (int sieve = 0; sieve < visitor->sieve_count; sieve++)
        word_table_clear(&scan.tables[sieve]);
    matrix_clear(&scan.words);
    matrix_clear(&scan.free_steps);
    free(scan.words_after);
    return !scan.ended;
}
