#include <math.h>

#include "engine/channel/array_rates.h"
#include "engine/channel/corrected.h"
#include "engine/channel/error_rates.h"
#include "engine/channel/simulation.h"
#include "engine/decode/erasure/product.h"
#include "tests/unit/support.h"

static Channel noisy_channel(Random *random, int q, const Space *space, double scale)
{
    Channel channel = {.space = *space, .q = q};
    for (int b = 0; b < space->blocks; b++)
        channel.rho[b] = scale * (0.05 + random_unit(random));
    return channel;
}

static long double likelihood(const Channel *channel, bool z_channel, const Symbol *sent,
                              const Symbol *received)
{
    long double product = 1;
    for (int i = 0; i < space_length(&channel->space); i++) {
        double rho = channel->rho[z_channel ? 0 : space_block_of(&channel->space, i)];
        if (!z_channel)
            product *= sent[i] == received[i] ? 1 - rho : rho / (channel->q - 1);
        else if (received[i] > sent[i])
            return 0;
        else
            product *= tgamma(sent[i] + 1) / tgamma(received[i] + 1) /
                       tgamma(sent[i] - received[i] + 1) * pow(rho, sent[i] - received[i]) *
                       pow(1 - rho, received[i]);
    }
    return product;
}

/* Over every sent and every received word. Without a decoder it takes the likeliest word. */
static long double brute_rate(const Codebook *book, const Decoder *decoder, const Channel *channel,
                              bool z_channel)
{
    Matrix words = {0};
    assert_true(codebook_list(book, &words, NULL));
    long double rate = 0;
    Symbol received[MAX_LENGTH] = {0}, decoded[MAX_LENGTH];
    do {
        bool found =
            decoder && decoder_run(decoder, received, decoded, NULL, NULL) == VERDICT_DECODED;
        long double most = 0;
        for (int i = 0; i < words.rows; i++) {
            long double p = likelihood(channel, z_channel, matrix_row(&words, i), received);
            rate += found && SAME(decoded, matrix_row(&words, i), book->n) ? 0 : p;
            most = fmaxl(most, p);
        }
        rate -= decoder ? 0 : most;
    } while (vector_next(book->field, received, book->n));
    rate /= words.rows;
    matrix_clear(&words);
    return rate;
}

/* Each of the m nearest codewords is taken with probability 1/m. */
static long double brute_fair_rate(const Codebook *book, const Space *metric,
                                   const Channel *channel, bool z_channel)
{
    Matrix words = {0};
    assert_true(codebook_list(book, &words, NULL));
    long double right = 0;
    Symbol received[MAX_LENGTH] = {0}, error[MAX_LENGTH];
    do {
        int least = INT32_MAX, ties = 0;
        long double sum = 0;
        for (int i = 0; i < words.rows; i++) {
            const Symbol *word = matrix_row(&words, i);
            long double p = likelihood(channel, z_channel, word, received);
            vector_subtract(book->field, error, word, received, book->n);
            int distance = z_channel ? 0 : space_word_weight(metric, error);
            for (int j = 0; z_channel && j < book->n; j++)
                distance += word[j] - received[j];
            if (p == 0 || distance > least)
                continue;
            sum = (distance < least ? 0 : sum) + p;
            ties = (distance < least ? 0 : ties) + 1;
            least = distance;
        }
        right += ties ? sum / ties / words.rows : 0;
    } while (vector_next(book->field, received, book->n));
    matrix_clear(&words);
    return 1 - right;
}

TEST(fair_ties_agree_with_brute_force_and_with_sampling)
{
    Random random = {231};
    int sampled = 0, missed = 0;
    for (int round = 0; round < 60; round++) {
        int q = PICK(&random, 2, 2, 3, 4), n = exponent_within(q, 300);
        Example example = random_example(&random, q, n, random_between(&random, 1, n - 1), 3);
        Codebook *book = codebook_new(q, 0);
        Matrix rows = round % 3 ? matrix_copy(&example.code.generator)
                                : matrix_random(example.field, 7, n, &random);
        if (round % 3) {
            codebook_take_matrix(book, &rows, ROLE_GENERATOR);
        } else {
            codebook_set_alphabet(book, q, n);
            codebook_take_words(book, &rows);
        }
        RateRequest request = {book, noisy_channel(&random, q, &example.space, 0.2),
                               .z_channel = round % 4 == 0, .seed = (uint64_t)round};
        ErrorRates exact, simulated;
        error_rates(&exact, &request);
        request.simulate = true;
        if (round < 24)
            error_rates(&simulated, &request);
        for (RateKind kind = RATE_NEAREST_FAIR;
             kind <= RATE_HAMMING_FAIR && exact.curves[kind].present; kind++) {
            Space metric =
                kind == RATE_NEAREST_FAIR ? example.space : space_unweighted(&example.space);
            long double rate = brute_fair_rate(book, &metric, &request.channel, request.z_channel);
            assert_true(!exact.curves[kind].simulated &&
                        fabsl(exact.curves[kind].value[exact.current] - rate) < 1e-12L);
            if (round >= 24)
                continue;
            const Estimate *estimate = &simulated.curves[kind].estimates[exact.current];
            sampled++;
            missed += rate < estimate->low - 1e-12L || rate > estimate->high + 1e-12L;
        }
        codebook_free(book);
        example_clear(&example);
    }
    assert_true(sampled > 25 && missed <= 4);
}

static long double rate_of(Corrected *corrected, const Channel *channel)
{
    long double rate = channel_mean_miss(channel, &corrected->errors, corrected->words);
    enumerator_clear(&corrected->errors);
    return rate;
}

static Codebook *random_list(Random *random, int q, int n)
{
    Codebook *book = codebook_new(q, 0);
    codebook_set_alphabet(book, q, n);
    Matrix words = matrix_random(book->field, random_between(random, 4, 12), n, random);
    codebook_take_words(book, &words);
    return book;
}

static Codebook *random_own_code(Random *random, int trial, Space *space)
{
    int q = trial % 3 == 0 ? 4 : 2, value = random_between(random, 1, 3), table[2 * 4], length = 0;
    *space = random_space(random, q == 4 ? 4 : 8, 3);
    if (trial % 3 < 2)
        return build_code(q == 4 ? "rs" : "bch", q, *space, (int[]){value + 2 * (q == 2)}, 1, NULL,
                          0);
    for (int level = 0; level < 2; level++) {
        table[length++] = level ? 1 : MIN(2, space->blocks);
        for (int b = 0; b < space->blocks; b++)
            table[length++] = level ? space->length[b] : MIN(value, space->length[b]);
    }
    return build_code("concatenated", q, *space, NULL, 0, table, length);
}

TEST(exact_rates_match_sending_every_word)
{
    Random random = {35};
    for (int trial = 0; trial < 45; trial++) {
        Space space;
        Corrected corrected;
        Codebook *book = random_own_code(&random, trial, &space);
        Channel channel = noisy_channel(&random, book->alphabet, &space, 0.3);
        Decoder decoder = {DECODER_OWN, book, space};
        assert_true(corrected_by_running(&corrected, &decoder));
        assert_true(fabsl(rate_of(&corrected, &channel) -
                          brute_rate(book, &decoder, &channel, false)) < 1e-12);
        assert_true(corrected_by_likelihood(&corrected, book, &channel, NULL));
        assert_true(fabsl(rate_of(&corrected, &channel) - brute_rate(book, NULL, &channel, false)) <
                    1e-12);
        codebook_free(book);

        channel.q = PICK(&random, 2, 3);
        channel.space = random_space(&random, channel.q == 2 ? 8 : 5, 3);
        channel = noisy_channel(&random, channel.q, &channel.space, 0.3);
        book = random_list(&random, channel.q, space_length(&channel.space));
        decoder = (Decoder){DECODER_NEAREST, book, channel.space};
        assert_true(corrected_in_list(&corrected, book, &channel.space, NULL));
        assert_true(fabsl(rate_of(&corrected, &channel) -
                          brute_rate(book, &decoder, &channel, false)) < 1e-12);
        long double rate = 0;
        decoder.kind = DECODER_COVER;
        assert_true(z_rates_by_running(&rate, &decoder, channel.rho, 1));
        assert_true(fabsl(rate - brute_rate(book, &decoder, &channel, true)) < 1e-12);
        codebook_free(book);
    }
}

static bool covers(const Estimate *estimate, long double rate)
{
    return estimate->low <= rate * (1 + 1e-9L) && rate <= estimate->high * (1 + 1e-9L);
}

TEST(sampled_intervals_hold_the_exact_rate_however_small)
{
    enum { TRIALS = 60 };
    Random random = {36};
    int covered = 0, narrow = 0, tiny = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Space space;
        bool z_channel = trial % 4 == 3;
        Codebook *book = random_own_code(&random, trial, &space);
        Channel channel =
            noisy_channel(&random, book->alphabet, &space, trial % 8 < 4 ? 0.2 : 1e-6);
        Decoder decoder = {z_channel   ? DECODER_COVER
                           : trial % 2 ? DECODER_OWN
                                       : DECODER_NEAREST,
                           book, space, .budget = 1e9L};
        int safe = z_channel
                       ? 0
                       : decoder_radius(decoder.kind, book, &space,
                                        codebook_distances(book, &space).of[FIGURE_T].lower, 0);
        TrialLog log;
        trial_log_init(&log, (uint64_t)trial);
        WordPool pool;
        word_pool_init(&pool, book, 1, NULL);
        Estimate estimate =
            z_channel ? simulate_z_channel(&log, &decoder, safe, &pool, channel.rho[0], 0, 3e6L)
                      : simulate_symmetric(&log, &decoder, safe, &channel, 3e6L);
        long double rate = brute_rate(book, &decoder, &channel, z_channel);
        covered += covers(&estimate, rate);
        narrow += estimate.high < 2 * estimate.low;
        tiny += rate < 1e-9 && estimate.low > 0;
        word_pool_clear(&pool);
        trial_log_clear(&log);
        codebook_free(book);
    }
    assert_true(covered >= TRIALS * 0.88 && narrow >= TRIALS * 0.6 && tiny >= 5);
}

TEST(the_sampled_array_matches_every_pattern_of_a_small_one)
{
    enum { N = 4 };
    Codebook *book = build_code("repetition", 2, space_hamming(N), NULL, 0, NULL, 0);
    for (int corrects_one = 0; corrects_one < 2; corrects_one++) {
        const double p = 0.01;
        long double rate = 0;
        Symbol cells[N * N] = {0};
        while (vector_next(book->field, cells, N * N)) {
            ProductDecoding decoding =
                product_decode(book->field, &book->code, corrects_one, &(Matrix){N, N, cells});
            int pass = product_deciding_pass(&decoding, 2), errors = vector_weight(cells, N * N);
            if (pass < 0 || !decoding.passes[pass].clean)
                rate += powl(p, errors) * powl(1 - p, N * N - errors);
        }
        TrialLog log;
        trial_log_init(&log, 1);
        Estimate estimate =
            simulate_array(&log, &(ArrayDecoder){book, N, corrects_one, 2}, p, 2e8L);
        assert_true(covers(&estimate, rate) && estimate.value > rate / 2 &&
                    estimate.value < 2 * rate);
        trial_log_clear(&log);
    }
    codebook_free(book);
}

static void cell_of_weight(const void *context, int weight, Random *random, BlockWeight *cell)
{
    (void)context;
    (void)random;
    cell->in[0] = (uint16_t)weight;
}

/* Light errors fail with the share in `context`, and those of weight 6 always. */
static Verdict fail_rarely(const void *context, const BlockWeight *cell, Random *random,
                           long double *work)
{
    *work += 1;
    return cell->in[0] >= 6 || random_unit(random) < *(const double *)context ? VERDICT_GAVE_UP
                                                                              : VERDICT_DECODED;
}

TEST(an_estimate_that_may_have_missed_rare_failures_is_only_an_interval)
{
    const long double probability[] = {0.9L, 0.09L, 1e-3L, 1e-6L, 1e-9L, 1e-12L, 1e-15L};
    for (int rare = 0; rare < 2; rare++) {
        double share = rare ? 1e-7 : 1e-2;
        TrialLog log;
        trial_log_init(&log, 1);
        Estimate estimate = strata_estimate(
            &log, &(Experiment){7, probability, 1, cell_of_weight, fail_rarely, &share}, 1e6L);
        assert_true(estimate.low < 1e-3L * share && 1e-3L * share < estimate.high);
        assert_int_equal(!!isnan(estimate.value), rare);
        trial_log_clear(&log);
    }
}
