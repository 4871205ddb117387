/* Exact error rates of any decoder, by running it on every word. */
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/keyset.h"
#include "engine/channel/corrected.h"
#include "engine/zchannel/z_channel.h"

enum { CHUNK = 1 << 10 };

/* The symbols to decode where the space itself is too large to list, and the codewords to scan. */
#define MOST_SYMBOLS 2e7
#define MOST_SCANNING 1e9

typedef struct {
    const Decoder *decoder;
    bool z_channel;
    int positions[MAX_LENGTH], count; /* those that take every value; the others stay 0 */
    long words;
    atomic_long next;
    pthread_mutex_t lock;
    Enumerator found;
} Listing;

/* On the Z-channel a word is counted by the units lost and kept, once for each way to lose them. */
static bool describe_fall(const Symbol *sent, const Symbol *received, int n, BlockWeight *weight,
                          fmpz_t ways)
{
    for (int i = 0; i < n; i++) {
        if (sent[i] < received[i])
            return false;
        weight->in[0] = (uint16_t)(weight->in[0] + sent[i] - received[i]);
        weight->in[1] = (uint16_t)(weight->in[1] + received[i]);
        for (int unit = 0; sent[i] > 1 && unit < received[i]; unit++) {
            fmpz_mul_ui(ways, ways, (ulong)(sent[i] - unit));
            fmpz_divexact_ui(ways, ways, (ulong)unit + 1);
        }
    }
    return true;
}

static void tally_word(const Listing *listing, const Symbol *word, KeySet *seen, Enumerator *tally)
{
    const Decoder *decoder = listing->decoder;
    Symbol decoded[MAX_LENGTH];
    if (decoder_run(decoder, word, decoded, NULL, NULL) != VERDICT_DECODED)
        return;
    BlockWeight weight = {0};
    fmpz_t ways = {1};
    if (!listing->z_channel) {
        for (int i = 0; i < decoder->book->n; i++)
            decoded[i] = decoded[i] != word[i];
        weight = space_block_weight(&decoder->space, decoded);
    }
    if (!listing->z_channel || describe_fall(decoded, word, decoder->book->n, &weight, ways)) {
        uint64_t key[sizeof weight / sizeof(uint64_t)];
        memcpy(key, &weight, sizeof key);
        size_t number = keyset_add(seen, key);
        fmpz *count = number == tally->count ? enumerator_append(tally, &weight)
                                             : &tally->terms[number].count;
        fmpz_add(count, count, ways);
    }
    fmpz_clear(ways);
}

static void run_chunks(void *context)
{
    Listing *listing = context;
    int q = listing->decoder->book->alphabet;
    Enumerator tally = {0};
    KeySet seen;
    keyset_init(&seen, sizeof(BlockWeight) / sizeof(uint64_t));
    Symbol word[MAX_LENGTH] = {0};
    for (long first = 0; (first = atomic_fetch_add(&listing->next, CHUNK)) < listing->words;) {
        for (long number = first;
             number < MIN(first + CHUNK, listing->words) && !task_cancelled(listing->decoder->task);
             number++) {
            for (long i = 0, rest = number; i < listing->count; i++, rest /= q)
                word[listing->positions[i]] = (Symbol)(rest % q);
            tally_word(listing, word, &seen, &tally);
        }
    }
    pthread_mutex_lock(&listing->lock);
    for (size_t i = 0; i < tally.count; i++)
        fmpz_set(enumerator_append(&listing->found, &tally.terms[i].weight), &tally.terms[i].count);
    pthread_mutex_unlock(&listing->lock);
    enumerator_clear(&tally);
    keyset_clear(&seen);
}

static bool run_on_all(Enumerator *found, const Decoder *decoder, bool z_channel, bool by_cosets)
{
    const Codebook *book = decoder->book;
    Listing listing = {decoder, z_channel, .lock = PTHREAD_MUTEX_INITIALIZER};
    listing.count = by_cosets ? book->n - book->code.k : book->n;
    double words = pow(book->alphabet, listing.count);
    if (pow(book->alphabet, book->n) > MAX_LISTED_SPACE && words * book->n > MOST_SYMBOLS)
        return false;
    for (int i = 0; i < book->n; i++)
        listing.positions[i] = i;
    if (by_cosets) {
        Matrix check = matrix_copy(&book->code.check);
        matrix_reduce(book->field, &check, listing.positions);
        matrix_clear(&check);
    }
    listing.words = lround(words);
    parallel_run(parallel_width(), run_chunks, &listing);
    enumerator_sort(&listing.found);
    if (task_cancelled(decoder->task)) {
        enumerator_clear(&listing.found);
        return false;
    }
    *found = listing.found;
    return true;
}

static double size_of(const Codebook *book)
{
    return book->kind == CODE_LINEAR ? pow(book->alphabet, book->code.k) : fmpz_get_d(&book->size);
}

bool corrected_by_running(Corrected *corrected, const Decoder *decoder)
{
    const Codebook *book = decoder->book;
    bool by_cosets =
        book->kind == CODE_LINEAR && (decoder->kind != DECODER_OWN || book->scheme->by_syndrome);
    if (size_of(book) == 0 || !run_on_all(&corrected->errors, decoder, false, by_cosets))
        return false;
    corrected->words = by_cosets ? 1 : lround(size_of(book));
    return true;
}

bool z_rates_by_running(long double *rates, const Decoder *decoder, const double *rho, int count)
{
    const Codebook *book = decoder->book;
    double scanned =
        DECODERS[decoder->kind]->falling ? size_of(book) * (book->kind == CODE_LINEAR ? 20 : 1) : 0;
    Counts sums = {0};
    Enumerator right = {0};
    bool whole = pow(book->alphabet, book->n) <= MAX_LISTED_SPACE &&
                 scanned * pow(book->alphabet, book->n) <= MOST_SCANNING &&
                 sum_spectrum(&sums, book, NULL) && run_on_all(&right, decoder, true, false);
    if (whole)
        ZERO(rates, count);
    fmpz_t wrong = {0};
    for (int sum = 0; whole && sum < sums.length; sum++) {
        for (int lost = 0; lost <= sum && !fmpz_is_zero(sums.at + sum); lost++) {
            const fmpz *decoded =
                enumerator_find(&right, &(BlockWeight){{(uint16_t)lost, (uint16_t)(sum - lost)}});
            big_binomial(wrong, sum, lost);
            fmpz_mul(wrong, wrong, sums.at + sum);
            if (decoded)
                fmpz_sub(wrong, wrong, decoded);
            for (int i = 0; i < count; i++)
                rates[i] += big_to_real(wrong) * powl(rho[i], lost) * powl(1 - rho[i], sum - lost) /
                            size_of(book);
        }
    }
    fmpz_clear(wrong);
    enumerator_clear(&right);
    counts_clear(&sums);
    return whole;
}
