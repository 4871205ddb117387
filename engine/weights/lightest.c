/* There are two ways, and the cheaper is taken. With m information sets that are disjoint apart
 * from borrowed positions, a word of weight d weighs at most d/m on one of them. Or, for few
 * checks, all of a word but its last symbol is tried, and that one is looked up by its column. */
#include "engine/weights/lightest.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/platform.h"

#define MAX_STEPS 2e9
#define SAMPLED_STEPS 1e5
#define QUICK_STEPS 1e6

enum { MAX_SETS = 16, POLL_MASK = (1 << 14) - 1 };

/* Rows to combine, each with the weight that using it costs. */
typedef struct {
    Matrix rows;
    int costs[MAX_LENGTH], pivots[MAX_LENGTH];
} Menu;

typedef struct {
    const Field *field;
    int n, d, most, lambdas[MAX_LENGTH], least_lambda;
    Menu *sets;
    int set_count, present, allowance;
    int *slots; /* position · q + symbol, by the hash of the syndrome that it cancels; else 0 */
    uint32_t mask;
    Matrix sums;             /* a partial sum for each depth */
    Symbol word[MAX_LENGTH]; /* the coefficients of the rows */
    Matrix words;
    Task *task;
    int deepest;
    double steps, limit;
    unsigned polls;
    bool stopped;
} Lister;

/* The words of weight up to `allowance` on positions with these costs, up to a factor. */
static double count_light(const int *costs, int count, int q, int allowance)
{
    double *within = NEW(double, allowance + 1), total = 0;
    within[0] = 1;
    for (int i = 0; i < count; i++)
        for (int w = allowance; w >= costs[i]; w--)
            within[w] += (q - 1) * within[w - costs[i]];
    for (int w = 0; w <= allowance; w++)
        total += within[w];
    free(within);
    return total / (q - 1);
}

/* Each takes the dearest positions that are left; a borrowed one costs nothing. */
static void find_sets(Lister *lister, const Code *code, const Space *space)
{
    int by_lambda[MAX_LENGTH], order[MAX_LENGTH], n = code->n, fresh = n;
    bool used[MAX_LENGTH] = {0};
    space_positions_by_lambda(space, by_lambda);
    for (; lister->set_count < MAX_SETS && 2 * fresh >= code->k; lister->set_count++) {
        for (int i = 0, front = 0, back = fresh; i < n; i++)
            order[used[by_lambda[i]] ? back++ : front++] = by_lambda[i];
        Menu *set = &lister->sets[lister->set_count];
        set->rows = matrix_copy(&code->generator);
        matrix_eliminate(lister->field, &set->rows, order, n, set->pivots);
        for (int i = 0; i < code->k; i++) {
            set->costs[i] = used[set->pivots[i]] ? 0 : lister->lambdas[set->pivots[i]];
            fresh -= !used[set->pivots[i]];
            used[set->pivots[i]] = true;
        }
    }
}

/* Returns how many sets are best used, and sets their cost. */
static int plan_sets(const Lister *lister, double *steps)
{
    int best = 1;
    *steps = INFINITY;
    for (int m = 1; m <= lister->set_count; m++) {
        double total = 0;
        for (const Menu *set = lister->sets; set < lister->sets + m; set++)
            total += count_light(set->costs, set->rows.rows, lister->field->q, lister->d / m);
        best = total < *steps ? m : best;
        *steps = fmin(*steps, total);
    }
    return best;
}

static void keep(Lister *lister, const Symbol *word)
{
    Symbol *kept = matrix_row(&lister->words, lister->words.rows++);
    int lead = 0;
    while (!word[lead])
        lead++;
    COPY(kept, word, lister->n);
    vector_scale(lister->field, kept, lister->field->inv[word[lead]], lister->n);
    lister->stopped = lister->words.rows == lister->most;
}

static void judge_codeword(Lister *lister, const Symbol *word)
{
    int weight = 0;
    for (int i = 0; i < lister->n; i++)
        weight += (word[i] != 0) * lister->lambdas[i];
    for (int s = 0; weight == lister->d && s < lister->present; s++) {
        const Menu *earlier = &lister->sets[s];
        int there = 0;
        for (int i = 0; i < earlier->rows.rows; i++)
            there += word[earlier->pivots[i]] ? earlier->costs[i] : 0;
        if (there <= lister->allowance)
            return;
    }
    if (weight == lister->d)
        keep(lister, word);
}

static uint32_t hash_of(const Symbol *syndrome, int length)
{
    uint64_t hash = 0;
    for (int at = 0; at < length; at += 8) {
        uint64_t chunk = 0;
        memcpy(&chunk, syndrome + at, 8);
        hash = (hash ^ chunk ^ hash >> 29) * 0x9E3779B97F4A7C15U;
    }
    return (uint32_t)(hash >> 40);
}

/* The first symbol of a word is 1, and so is the only one of a word that has no other. */
static void complete_word(Lister *lister, const Menu *menu, const Symbol *syndrome, int from,
                          int left)
{
    const Field *field = lister->field;
    for (uint32_t at = hash_of(syndrome, menu->rows.cols);
         lister->slots[at & lister->mask] && !lister->stopped; at++) {
        int position = lister->slots[at & lister->mask] / field->q,
            symbol = lister->slots[at & lister->mask] % field->q, i = 0;
        if (position < from || menu->costs[position] != left || (from == 0 && symbol != 1))
            continue;
        const Symbol *column = matrix_row(&menu->rows, position);
        while (i < menu->rows.cols && !field->add[syndrome[i]][field->mul[symbol][column[i]]])
            i++;
        lister->word[position] = (Symbol)symbol;
        if (i == menu->rows.cols)
            keep(lister, lister->word);
        lister->word[position] = 0;
    }
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as a light word has symbols
static void combine(Lister *lister, const Menu *menu, int depth, int from, int left)
{
    Symbol *sum = matrix_row(&lister->sums, depth), *next = sum + lister->sums.cols;
    if (lister->slots)
        complete_word(lister, menu, sum, from, left);
    else if (depth > 0)
        judge_codeword(lister, sum);
    if ((++lister->polls & POLL_MASK) == 0) {
        lister->steps += POLL_MASK;
        lister->stopped |= task_cancelled(lister->task) || lister->steps > lister->limit;
        task_report(lister->task, lister->steps / lister->limit);
    }
    int spare = left - (lister->slots ? lister->least_lambda : 0);
    if (depth == lister->deepest || spare < (lister->present ? 0 : lister->least_lambda))
        return;
    for (int i = from; i < menu->rows.rows && !lister->stopped; i++) {
        for (int symbol = depth ? lister->field->q - 1 : 1;
             symbol > 0 && menu->costs[i] <= spare && !lister->stopped; symbol--) {
            COPY(next, sum, menu->rows.cols);
            vector_add_scaled(lister->field, next, matrix_row(&menu->rows, i), (Symbol)symbol,
                              menu->rows.cols);
            lister->word[i] = (Symbol)symbol;
            combine(lister, menu, depth + 1, i + 1, left - menu->costs[i]);
        }
        lister->word[i] = 0;
    }
}

static void list_by_columns(Lister *lister, const Code *code)
{
    const Field *field = lister->field;
    Menu *menu = NEW(Menu, 1);
    Matrix columns = matrix_transpose(&code->check);
    menu->rows = matrix_zero(code->n, (columns.cols + 7) / 8 * 8); /* whole chunks for the hash */
    matrix_paste(&menu->rows, 0, 0, &columns);
    COPY(menu->costs, lister->lambdas, code->n);
    while (lister->mask < 8 * (uint32_t)(code->n * (field->q - 1)))
        lister->mask = 2 * lister->mask + 1;
    lister->slots = NEW(int, lister->mask + 1);
    for (int entry = 0; entry < code->n * field->q; entry++) {
        Symbol cancelled[MAX_LENGTH];
        COPY(cancelled, matrix_row(&menu->rows, entry / field->q), menu->rows.cols);
        vector_scale(field, cancelled, field->neg[entry % field->q], menu->rows.cols);
        if (entry % field->q == 0 ||
            (entry % field->q > 1 && !vector_weight(cancelled, columns.cols)))
            continue;
        uint32_t at = hash_of(cancelled, menu->rows.cols);
        while (lister->slots[at & lister->mask])
            at++;
        lister->slots[at & lister->mask] = entry;
    }
    combine(lister, menu, 0, 0, lister->d);
    free(lister->slots);
    lister->slots = NULL;
    matrix_clear(&columns);
    matrix_clear(&menu->rows);
    free(menu);
}

static int compare_falling(const void *a, const void *b, void *length)
{
    return memcmp(b, a, (size_t) * (const int *)length);
}

/* Where light words abound, short messages give enough of them at once. */
static void sample(Lister *lister, int k)
{
    lister->limit = SAMPLED_STEPS;
    for (lister->deepest = 1; lister->deepest <= k && !lister->stopped; lister->deepest++) {
        Matrix before = matrix_copy(&lister->words);
        lister->words.rows = 0;
        combine(lister, &lister->sets[0], 0, 0, lister->d);
        if (lister->words.rows < before.rows) {
            lister->words.rows = before.rows;
            matrix_paste(&lister->words, 0, 0, &before);
        }
        matrix_clear(&before);
    }
}

static void list_all(Lister *lister, const Code *code, int sets, double steps)
{
    lister->words.rows = 0;
    lister->stopped = false;
    lister->deepest = code->n;
    lister->steps = 0;
    lister->limit = steps + 2 * POLL_MASK;
    ZERO(lister->word, code->n);
    if (sets == 0)
        list_by_columns(lister, code);
    else
        lister->allowance = lister->d / sets;
    for (; lister->present < sets && !lister->stopped; lister->present++)
        combine(lister, &lister->sets[lister->present], 0, 0, lister->allowance);
}

bool lightest_words(Matrix *words, const Field *field, const Code *code, const Space *space, int d,
                    int most, Task *task)
{
    int n = code->n;
    BlockWeight one = space_cheapest(space, 1);
    Lister lister = {.field = field,
                     .n = n,
                     .d = d,
                     .most = most + 1,
                     .least_lambda = space_weigh(space, &one),
                     .sets = NEW(Menu, MAX_SETS),
                     .sums = matrix_zero(n + 1, n + 8),
                     .words = matrix_zero(most + 1, n),
                     .task = task};
    lister.words.rows = 0;
    space_position_lambdas(space, lister.lambdas);
    find_sets(&lister, code, space);
    double by_sets = 0,
           by_columns = count_light(lister.lambdas, n, field->q, d - lister.least_lambda);
    int sets = plan_sets(&lister, &by_sets);
    double steps = fmin(by_sets, by_columns);
    if (steps > QUICK_STEPS)
        sample(&lister, code->k);
    bool tries_all = steps <= MAX_STEPS && lister.words.rows <= most;
    if (tries_all)
        list_all(&lister, code, by_columns < by_sets ? 0 : sets, steps);
    for (int s = 0; s < lister.set_count; s++)
        matrix_clear(&lister.sets[s].rows);
    free(lister.sets);
    matrix_clear(&lister.sums);
    *words = lister.words;
    words->rows = MIN(words->rows, most);
    sort_with(words->entries, (size_t)words->rows, (size_t)n, compare_falling, &n);
    return tries_all && !lister.stopped;
}
