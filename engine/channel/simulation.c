#include "engine/channel/simulation.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/platform.h"
#include "engine/decode/fair.h"

enum {
    MOST_WEIGHTS = 1 << 14,
    POOL_WORDS = 1 << 14,
    POOL_OF_LONG_WORDS = 1 << 11,
    LONG_WORD = 128
};

/* One that breaks ties draws a new lot for each word. */
static Decoder for_one_word(const Decoder *decoder, Random *random)
{
    Decoder own = *decoder;
    own.lot = decoder->lot ? random_bits(random) | 1 : 0;
    return own;
}

static Verdict decode_back(const Decoder *decoder, const Symbol *sent, const Symbol *received,
                           long double *work)
{
    Symbol decoded[MAX_LENGTH];
    Verdict verdict = decoder->lot ? decode_fairly(decoder, NULL, received, decoded, work)
                                   : decoder_run(decoder, received, decoded, NULL, work);
    return verdict == VERDICT_DECODED && !SAME(decoded, sent, decoder->book->n) ? VERDICT_GAVE_UP
                                                                                : verdict;
}

static void draw_codeword(const Codebook *book, Random *random, Symbol *word)
{
    Symbol message[MAX_LENGTH];
    if (book->kind == CODE_LISTED) {
        COPY(word, matrix_row(&book->words, random_below(random, book->words.rows)), book->n);
    } else {
        codebook_random_message(book, random, message);
        codebook_encode(book, message, word);
    }
}

/* The first of `count` shares at which their sum passes a random point below `total`. */
static int draw_share(const long double *shares, int count, long double total, Random *random)
{
    long double left = random_unit(random) * total;
    int last = 0;
    for (int i = 0; i < count && left >= 0; left -= shares[i++])
        last = shares[i] > 0 ? i : last;
    return last;
}

/* A cell is a block weight. Large λ are rounded up to a coarser unit, which only blurs the strata.
 */
typedef struct {
    const Decoder *decoder;
    int safe, alphabet;
    Space metric, coarse;
    int weights;
    long double *hits[MAX_BLOCKS];       /* the probability of so many errors in the block */
    long double *onward[MAX_BLOCKS + 1]; /* of each coarse weight in the blocks from this one on */
} Symmetric;

static void draw_block_weight(const void *context, int weight, Random *random, BlockWeight *cell)
{
    const Symmetric *source = context;
    for (int b = 0; b < source->coarse.blocks; b++) {
        long double shares[MAX_LENGTH + 1];
        int lambda = source->coarse.lambda[b],
            most = MIN(source->coarse.length[b], weight / lambda);
        for (int j = 0; j <= most; j++)
            shares[j] = source->hits[b][j] * source->onward[b + 1][weight - j * lambda];
        cell->in[b] = (uint16_t)draw_share(shares, most + 1, source->onward[b][weight], random);
        weight -= cell->in[b] * lambda;
    }
}

static void draw_error(const Symmetric *source, const BlockWeight *cell, Random *random,
                       Symbol *error)
{
    for (int b = 0; b < source->metric.blocks; b++) {
        for (int left = source->metric.length[b], wanted = cell->in[b]; left > 0; left--) {
            bool hit = wanted > 0 && random_below(random, left) < wanted;
            *error++ = (Symbol)(hit ? random_between(random, 1, source->alphabet - 1) : 0);
            wanted -= hit;
        }
    }
}

static Verdict try_symmetric(const void *context, const BlockWeight *cell, Random *random,
                             long double *work)
{
    const Symmetric *source = context;
    const Decoder own = for_one_word(source->decoder, random), *decoder = &own;
    const Codebook *book = decoder->book;
    int weight = space_weigh(&source->metric, cell);
    if (weight <= source->safe)
        return VERDICT_DECODED;
    Symbol error[MAX_LENGTH] = {0}, sent[MAX_LENGTH], other[MAX_LENGTH];
    draw_error(source, cell, random, error);
    if (book->kind == CODE_LINEAR && DECODERS[decoder->kind]->finds_nearest) {
        /* The zero word serves, and any other error as light as the true one decides. */
        *work += (long double)book->code.k * book->code.k * book->n / 8 + 200.0L * book->n;
        Verdict verdict = nearest_error(decoder, &source->metric, error, weight, other, sent, work);
        verdict = verdict == VERDICT_TIE && decoder->lot ? VERDICT_DECODED : verdict;
        return verdict == VERDICT_DECODED && !SAME(other, error, book->n) ? VERDICT_GAVE_UP
                                                                          : verdict;
    }
    draw_codeword(book, random, sent);
    for (int i = 0; i < book->n; i++)
        other[i] = codebook_add_symbols(book, sent[i], error[i]);
    return decode_back(decoder, sent, other, work);
}

static void weigh_blocks(Symmetric *source, const Channel *channel, Task *task)
{
    const Space *coarse = &source->coarse;
    source->onward[coarse->blocks] = NEW(long double, source->weights);
    source->onward[coarse->blocks][0] = 1;
    for (int b = coarse->blocks - 1; b >= 0; b--) {
        source->hits[b] = NEW(long double, coarse->length[b] + 1);
        source->onward[b] = NEW(long double, source->weights);
        binomial_probabilities(source->hits[b], coarse->length[b], channel->rho[b]);
        for (int w = 0; w < source->weights && !task_cancelled(task); w++)
            for (int j = 0; source->onward[b + 1][w] > 0 && j <= coarse->length[b]; j++)
                source->onward[b][w + j * coarse->lambda[b]] +=
                    source->onward[b + 1][w] * source->hits[b][j];
    }
}

Estimate simulate_symmetric(TrialLog *log, const Decoder *decoder, int safe, const Channel *channel,
                            long double budget)
{
    Symmetric source = {decoder, safe, channel->q, decoder_metric(decoder->kind, &decoder->space)};
    int unit = space_max_weight(&source.metric) / MOST_WEIGHTS + 1;
    source.coarse = source.metric;
    for (int b = 0; b < source.coarse.blocks; b++)
        source.coarse.lambda[b] = (source.metric.lambda[b] + unit - 1) / unit;
    source.weights = space_max_weight(&source.coarse) + 1;
    weigh_blocks(&source, channel, decoder->task);
    Estimate estimate =
        strata_estimate(log,
                        &(Experiment){source.weights, source.onward[0], safe / unit,
                                      draw_block_weight, try_symmetric, &source, decoder->task},
                        budget);
    for (int b = 0; b < source.coarse.blocks; b++) {
        free(source.hits[b]);
        free(source.onward[b]);
    }
    free(source.onward[source.coarse.blocks]);
    return estimate;
}

static int sum_of(const Symbol *word, int n)
{
    int sum = 0;
    for (int i = 0; i < n; i++)
        sum += word[i];
    return sum;
}

static int compare_sums(const void *a, const void *b, void *sums)
{
    int first = *(const int *)a, second = *(const int *)b,
        order = ((const int *)sums)[first] - ((const int *)sums)[second];
    return order ? order : first - second;
}

void word_pool_init(WordPool *pool, const Codebook *book, uint64_t seed, Task *task)
{
    fmpz_t size = {0};
    codebook_size(size, book);
    if (fmpz_cmp_si(size, POOL_WORDS) > 0 || !codebook_list(book, &pool->words, NULL)) {
        Random random = {seed};
        pool->words = matrix_zero(book->n > LONG_WORD ? POOL_OF_LONG_WORDS : POOL_WORDS, book->n);
        for (int i = 0; i < pool->words.rows && !task_cancelled(task); i++)
            draw_codeword(book, &random, matrix_row(&pool->words, i));
    }
    fmpz_clear(size);
    int count = pool->words.rows;
    pool->order = NEW(int, count);
    pool->sums = NEW(int, count);
    for (int i = 0; i < count; i++) {
        pool->order[i] = i;
        pool->sums[i] = sum_of(matrix_row(&pool->words, i), book->n);
    }
    sort_with(pool->order, (size_t)count, sizeof *pool->order, compare_sums, pool->sums);
    for (int i = 0; i < count; i++)
        pool->sums[i] = sum_of(matrix_row(&pool->words, pool->order[i]), book->n);
}

void word_pool_clear(WordPool *pool)
{
    matrix_clear(&pool->words);
    free(pool->order);
    free(pool->sums);
}

/* A cell is the units lost, in two halves, and the run of the pool's words that have one sum. */
enum { CELL_LOST_LOW, CELL_LOST_HIGH, CELL_FIRST, CELL_COUNT };

typedef struct {
    const Decoder *decoder;
    const WordPool *pool;
    long double rho;
    int runs;
    int *starts;                /* of each run, and the end of the last */
    long double *log_factorial; /* up to the largest sum */
    long double *probability;   /* of losing so many */
    long double *shares;        /* scratch, by run */
} Falling;

static long double run_share(const Falling *source, int run, int lost)
{
    int sum = source->pool->sums[source->starts[run]];
    if (lost > sum)
        return 0;
    const long double *factorial = source->log_factorial;
    long double kept = lost < sum ? (sum - lost) * log1pl(-source->rho) : 0;
    return expl(factorial[sum] - factorial[lost] - factorial[sum - lost] +
                lost * logl(source->rho) + kept) *
           (source->starts[run + 1] - source->starts[run]) / source->pool->words.rows;
}

static void draw_run(const void *context, int lost, Random *random, BlockWeight *cell)
{
    const Falling *source = context;
    for (int run = 0; run < source->runs; run++)
        source->shares[run] = run_share(source, run, lost);
    int run = draw_share(source->shares, source->runs, source->probability[lost], random);
    cell->in[CELL_LOST_LOW] = (uint16_t)lost;
    cell->in[CELL_LOST_HIGH] = (uint16_t)(lost >> 16);
    cell->in[CELL_FIRST] = (uint16_t)source->starts[run];
    cell->in[CELL_COUNT] = (uint16_t)(source->starts[run + 1] - source->starts[run]);
}

static Verdict try_falling(const void *context, const BlockWeight *cell, Random *random,
                           long double *work)
{
    const Falling *source = context;
    const WordPool *pool = source->pool;
    int place = cell->in[CELL_FIRST] + random_below(random, cell->in[CELL_COUNT]),
        wanted = cell->in[CELL_LOST_HIGH] << 16 | cell->in[CELL_LOST_LOW], left = pool->sums[place];
    const Symbol *sent = matrix_row(&pool->words, pool->order[place]);
    Symbol received[MAX_LENGTH];
    for (int i = 0; i < pool->words.cols; i++) {
        received[i] = sent[i];
        for (int unit = 0; unit < sent[i] && wanted > 0; unit++) {
            bool hit = random_below(random, left--) < wanted;
            received[i] = (Symbol)(received[i] - hit);
            wanted -= hit;
        }
    }
    Decoder decoder = for_one_word(source->decoder, random);
    return decode_back(&decoder, sent, received, work);
}

Estimate simulate_z_channel(TrialLog *log, const Decoder *decoder, int safe, const WordPool *pool,
                            double rho, long double beyond, long double budget)
{
    int count = pool->words.rows, weights = pool->sums[count - 1] + 1;
    Falling source = {decoder,
                      pool,
                      rho,
                      0,
                      NEW(int, count + 1),
                      NEW(long double, weights),
                      NEW(long double, weights),
                      NEW(long double, count)};
    for (int i = 0; i < count; i++)
        if (i == 0 || pool->sums[i] != pool->sums[i - 1])
            source.starts[source.runs++] = i;
    source.starts[source.runs] = count;
    for (int i = 2; i < weights; i++)
        source.log_factorial[i] = source.log_factorial[i - 1] + logl(i);
    for (int lost = 0; lost < weights && !task_cancelled(decoder->task); lost++)
        for (int run = 0; run < source.runs; run++)
            source.probability[lost] += run_share(&source, run, lost);
    Estimate estimate = strata_estimate(log,
                                        &(Experiment){weights, source.probability, safe, draw_run,
                                                      try_falling, &source, decoder->task},
                                        budget);
    long double pooled = 0;
    for (int lost = safe + 1; lost < weights; lost++)
        pooled += source.probability[lost];
    if (beyond > 0 && pooled > 0) {
        estimate.value *= beyond / pooled;
        estimate.low *= beyond / pooled;
        estimate.high *= beyond / pooled;
    }
    free(source.starts);
    free(source.log_factorial);
    free(source.probability);
    free(source.shares);
    return estimate;
}
