/* The nearest codeword without a table: the words of the coset are walked by their weight on an
 * information set, until that weight alone is more than the best error found. */
#include <limits.h>

#include "engine/base/alloc.h"
#include "engine/decode/decoder.h"
#include "engine/weights/information_set.h"

typedef struct {
    const Field *field;
    const Space *metric;
    const Symbol *check; /* a row of H that the received word fails */
    Symbol syndrome;     /* its value there */
    int n, enough;
    uint64_t lot;
    pthread_mutex_t lock;
    atomic_int least;
    bool tied;
    Symbol *error, *rival;
} NearestSearch;

static uint64_t draw_for(const NearestSearch *search, const Symbol *error)
{
    Random random = {search->lot};
    for (int i = 0; i < search->n; i++)
        random.state =
            error[i] ? random_bits(&random) ^ (uint64_t)(i * MAX_Q + error[i]) : random.state;
    return random_bits(&random);
}

/* Of two errors that are equally light, the first in lexicographic order wins, or else by lot. */
static int compare_errors(const NearestSearch *search, const Symbol *a, const Symbol *b)
{
    if (!search->lot)
        return memcmp(a, b, (size_t)search->n);
    uint64_t first = draw_for(search, a), second = draw_for(search, b);
    return (first > second) - (first < second);
}

/* The walk gives multiples of the coset's words, and codewords; the check tells them apart. */
static bool consider(void *context, const Symbol *word)
{
    NearestSearch *search = context;
    const Field *field = search->field;
    Symbol value = vector_dot(field, search->check, word, search->n), error[MAX_LENGTH];
    int weight = space_word_weight(search->metric, word);
    if (!value || weight > search->least)
        return true;
    COPY(error, word, search->n);
    vector_scale(field, error, field->mul[search->syndrome][field->inv[value]], search->n);
    pthread_mutex_lock(&search->lock);
    int order = weight == search->least ? compare_errors(search, error, search->error)
                                        : weight - search->least;
    if (weight == search->least && order < 0)
        COPY(search->rival, search->error, search->n);
    else if (weight == search->least && order > 0 &&
             (!search->tied || memcmp(error, search->rival, (size_t)search->n) < 0))
        COPY(search->rival, error, search->n);
    search->tied =
        weight < search->least ? false : search->tied || (weight == search->least && order != 0);
    if (order < 0) {
        COPY(search->error, error, search->n);
        search->least = weight;
    }
    bool settled = search->least < search->enough ||
                   (search->least == search->enough && search->tied && !search->lot);
    pthread_mutex_unlock(&search->lock);
    return !settled;
}

static void choose_set(InformationSet *set, const Codebook *book, const Space *metric,
                       const Symbol *received)
{
    int order[MAX_LENGTH], n = book->n;
    space_positions_by_lambda(metric, order);
    information_set_init(set, book->field, &book->code.generator, order, n);
    Symbol reduced[MAX_LENGTH];
    COPY(reduced, received, n);
    for (int i = 0; i < set->rank; i++)
        vector_add_scaled(book->field, reduced, matrix_row(&set->rows, i),
                          book->field->neg[reduced[set->pivots[i]]], n);
    matrix_insert_row(&set->rows, set->rank, reduced);
}

Verdict nearest_error(const Decoder *decoder, const Space *metric, const Symbol *received,
                      int enough, Symbol *error, Symbol *rival, long double *work)
{
    const Codebook *book = decoder->book;
    NearestSearch search = {.field = book->field,
                            .metric = metric,
                            .n = book->n,
                            .enough = enough,
                            .lot = decoder->lot,
                            .lock = PTHREAD_MUTEX_INITIALIZER,
                            .least = INT_MAX,
                            .error = error,
                            .rival = rival};
    for (int i = 0; i < book->code.check.rows && !search.syndrome; i++) {
        search.check = matrix_row(&book->code.check, i);
        search.syndrome = vector_dot(book->field, search.check, received, book->n);
    }
    ZERO(error, book->n);
    if (!search.syndrome)
        return VERDICT_DECODED;
    InformationSet set;
    choose_set(&set, book, metric, received);
    int lambdas[MAX_LENGTH];
    space_position_lambdas(metric, lambdas);
    Visitor visitor = {.sieves = {{lambdas, &search.least}},
                       .sieve_count = 1,
                       .visit = consider,
                       .context = &search,
                       .task = decoder->task};
    bool complete = true, going = true;
    long double spent = 0;
    for (int level = 0, floor = 0; going && level <= set.rank && floor <= search.least; level++) {
        spent += information_set_work(&set, book->field, level);
        complete = spent <= decoder->budget;
        going = complete && information_set_scan(&set, book->field, level, &visitor);
        floor += level < set.rank ? lambdas[set.pivots[set.rank - 1 - level]] : 0;
    }
    *work += complete ? spent : decoder->budget;
    information_set_clear(&set);
    return !complete || task_cancelled(decoder->task) ? VERDICT_TOO_LONG
           : search.tied                              ? VERDICT_TIE
                                                      : VERDICT_DECODED;
}
