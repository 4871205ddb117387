/* There are two ways, and the cheaper is taken: a walk through information sets or, for few checks,
 * trying all of a word but its last symbol, and looking that one up by its column. */
#include "engine/weights/lightest.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/keyset.h"
#include "engine/base/platform.h"
#include "engine/weights/divisibility.h"
#include "engine/weights/set_walk.h"

/* In the unit of enumerate_work(). */
#define MAX_LISTING_WORK 6e10L
#define LOOKUP_WORK 30
#define QUICK_LOOKUPS 1e6

enum { POLL_MASK = (1 << 14) - 1 };

typedef struct {
    const Field *field;
    int n, d, most, lambdas[MAX_LENGTH], least_lambda;
    Task *task;
    KeySet words;
} Listing;

typedef struct {
    Listing *listing;
    Matrix columns; /* of H, padded to whole chunks of the hash */
    int *slots; /* position · q + symbol, by the hash of the syndrome that it cancels; else 0 */
    uint32_t mask;
    Matrix sums; /* a partial syndrome for each depth */
    Symbol word[MAX_LENGTH];
    uint64_t lookups;
    double all_lookups;
    bool stopped;
} ColumnSearch;

/* False once there are more than are wanted. */
static bool keep(void *context, const Symbol *word)
{
    Listing *listing = context;
    int weight = 0;
    for (int i = 0; i < listing->n; i++)
        weight += (word[i] != 0) * listing->lambdas[i];
    if (weight != listing->d)
        return true;
    uint64_t key[MAX_LENGTH / 8];
    key[listing->words.key_words - 1] = 0;
    memcpy(key, word, (size_t)listing->n);
    vector_make_monic(listing->field, (Symbol *)key, listing->n);
    keyset_add(&listing->words, key);
    return listing->words.count <= (size_t)listing->most;
}

/* The words that leave room for one more symbol, up to a factor. */
static double count_lookups(const Listing *listing)
{
    int q = listing->field->q, allowance = listing->d - listing->least_lambda;
    double *within = NEW(double, allowance + 1), total = 0;
    within[0] = 1;
    for (int i = 0; i < listing->n; i++)
        for (int w = allowance; w >= listing->lambdas[i]; w--)
            within[w] += (q - 1) * within[w - listing->lambdas[i]];
    for (int w = 0; w <= allowance; w++)
        total += within[w];
    free(within);
    return total / (q - 1);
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
static void complete_word(ColumnSearch *search, const Symbol *syndrome, int from, int left)
{
    const Field *field = search->listing->field;
    int checks = search->columns.cols;
    for (uint32_t at = hash_of(syndrome, checks);
         search->slots[at & search->mask] && !search->stopped; at++) {
        int position = search->slots[at & search->mask] / field->q,
            symbol = search->slots[at & search->mask] % field->q, i = 0;
        if (position < from || search->listing->lambdas[position] != left ||
            (from == 0 && symbol != 1))
            continue;
        const Symbol *column = matrix_row(&search->columns, position);
        while (i < checks && !field->add[syndrome[i]][field->mul[symbol][column[i]]])
            i++;
        search->word[position] = (Symbol)symbol;
        search->stopped = i == checks && !keep(search->listing, search->word);
        search->word[position] = 0;
    }
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as a light word has symbols
static void combine(ColumnSearch *search, int depth, int from, int left)
{
    const Listing *listing = search->listing;
    Symbol *sum = matrix_row(&search->sums, depth), *next = sum + search->sums.cols;
    complete_word(search, sum, from, left);
    if ((++search->lookups & POLL_MASK) == 0) {
        search->stopped |= task_cancelled(listing->task);
        task_report(listing->task, (double)search->lookups / search->all_lookups);
    }
    int spare = left - listing->least_lambda;
    for (int i = from; spare >= listing->least_lambda && i < listing->n && !search->stopped; i++) {
        for (int symbol = depth ? listing->field->q - 1 : 1;
             symbol > 0 && listing->lambdas[i] <= spare && !search->stopped; symbol--) {
            COPY(next, sum, search->columns.cols);
            vector_add_scaled(listing->field, next, matrix_row(&search->columns, i), (Symbol)symbol,
                              search->columns.cols);
            search->word[i] = (Symbol)symbol;
            combine(search, depth + 1, i + 1, left - listing->lambdas[i]);
        }
        search->word[i] = 0;
    }
}

static bool list_by_columns(Listing *listing, const Code *code, double lookups)
{
    const Field *field = listing->field;
    int n = code->n, width = (code->check.rows + 7) / 8 * 8;
    ColumnSearch search = {listing, matrix_zero(n, width), .sums = matrix_zero(n + 1, width + 8),
                           .all_lookups = lookups + POLL_MASK};
    Matrix columns = matrix_transpose(&code->check);
    matrix_paste(&search.columns, 0, 0, &columns);
    matrix_clear(&columns);
    while (search.mask < 8 * (uint32_t)(n * (field->q - 1)))
        search.mask = 2 * search.mask + 1;
    search.slots = NEW(int, search.mask + 1);
    for (int entry = 0; entry < n * field->q; entry++) {
        Symbol cancelled[MAX_LENGTH];
        COPY(cancelled, matrix_row(&search.columns, entry / field->q), width);
        vector_scale(field, cancelled, field->neg[entry % field->q], width);
        if (entry % field->q == 0 || (entry % field->q > 1 && !vector_weight(cancelled, width)))
            continue;
        uint32_t at = hash_of(cancelled, width);
        while (search.slots[at & search.mask])
            at++;
        search.slots[at & search.mask] = entry;
    }
    combine(&search, 0, 0, listing->d);
    free(search.slots);
    matrix_clear(&search.columns);
    matrix_clear(&search.sums);
    return !search.stopped;
}

/* Unless the columns are quick, the quick levels come first: where light words abound, they give
 * enough of them at once. */
static bool list_words(Listing *listing, const Code *code, const Space *space)
{
    double lookups = count_lookups(listing);
    if (lookups <= QUICK_LOOKUPS)
        return list_by_columns(listing, code, lookups);
    int by_lambda[MAX_LENGTH], divisor = weighted_divisor(listing->field, &code->generator, space);
    space_positions_by_lambda(space, by_lambda);
    atomic_int limit = listing->d;
    Visitor visitor = {
        {{listing->lambdas, &limit}}, 1, keep, listing, listing->task, .in_order = true};
    SetWalk walk;
    set_walk_init(&walk, listing->field, &code->generator, by_lambda, &visitor);
    long double by_columns = LOOKUP_WORK * (long double)lookups;
    WalkState state = WALK_GOING;
    while (state == WALK_GOING)
        state = set_walk_advance(&walk, divisor, fminl(by_columns, MAX_LISTING_WORK));
    set_walk_clear(&walk);
    return state == WALK_COMPLETE || (state == WALK_TOO_LONG && by_columns <= MAX_LISTING_WORK &&
                                      list_by_columns(listing, code, lookups));
}

static int compare_falling(const void *a, const void *b, void *length)
{
    return memcmp(b, a, (size_t) * (const int *)length);
}

bool lightest_words(Matrix *words, const Field *field, const Code *code, const Space *space, int d,
                    int most, Task *task)
{
    int n = code->n;
    BlockWeight one = space_cheapest(space, 1);
    Listing listing = {field, n, d, most, .least_lambda = space_weigh(space, &one), .task = task};
    space_position_lambdas(space, listing.lambdas);
    keyset_init(&listing.words, (size_t)(n + 7) / 8);
    bool all = list_words(&listing, code, space);
    *words = matrix_zero(MIN((int)listing.words.count, most), n);
    for (int i = 0; i < words->rows; i++)
        memcpy(matrix_row(words, i), keyset_key(&listing.words, (size_t)i), (size_t)n);
    keyset_clear(&listing.words);
    sort_with(words->entries, (size_t)words->rows, (size_t)n, compare_falling, &n);
    return all;
}
