#include "engine/channel/array_rates.h"

#include "engine/base/alloc.h"
#include "engine/decode/erasure/product.h"

/* A cell is the number of errors. */
static void draw_count(const void *context, int errors, Random *random, BlockWeight *cell)
{
    (void)context;
    (void)random;
    cell->in[0] = (uint16_t)errors;
}

static Verdict try_array(const void *context, const BlockWeight *cell, Random *random,
                         long double *work)
{
    const ArrayDecoder *decoder = context;
    const Codebook *book = decoder->book;
    Matrix errors = matrix_zero(book->n, book->n);
    for (int placed = 0; placed < cell->in[0];) {
        Symbol *symbol = &errors.entries[random_below(random, book->n * book->n)];
        placed += !*symbol;
        *symbol = (Symbol)random_between(random, 1, book->field->q - 1);
    }
    ProductDecoding decoding =
        product_decode(book->field, &book->code, decoder->corrects_one, &errors);
    matrix_clear(&errors);
    *work += 10.0L * book->n * book->n + 1e4L;
    int deciding = product_deciding_pass(&decoding, decoder->reach);
    return deciding >= 0 && decoding.passes[deciding].clean ? VERDICT_DECODED : VERDICT_GAVE_UP;
}

/* Fewer than d errors touch fewer than d rows, so all are detected and no other array fits. */
Estimate simulate_array(TrialLog *log, const ArrayDecoder *decoder, double p, long double budget)
{
    int cells = decoder->book->n * decoder->book->n;
    long double *probability = NEW(long double, cells + 1);
    binomial_probabilities(probability, cells, p);
    Estimate estimate = strata_estimate(
        log,
        &(Experiment){cells + 1, probability, MIN(decoder->reach, decoder->distance - 1),
                      draw_count, try_array, decoder, decoder->task},
        budget);
    free(probability);
    return estimate;
}
