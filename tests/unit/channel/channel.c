#include <math.h>

#include "engine/channel/matching.h"
#include "engine/code/grid.h"
#include "engine/decode/cosets.h"
#include "engine/weights/enumerate.h"
#include "tests/unit/support.h"

static Channel random_channel(Random *random, int q, const Space *space)
{
    Channel channel = {.space = *space, .q = q};
    for (int b = 0; b < space->blocks; b++)
        channel.rho[b] = random_between(random, 1, 300) / 1000.0;
    return channel;
}

static double probability_of(const Channel *channel, const Symbol *error)
{
    double product = 1;
    for (int i = 0; i < space_length(&channel->space); i++) {
        double rho = channel->rho[space_block_of(&channel->space, i)];
        product *= error[i] ? rho / (channel->q - 1) : 1 - rho;
    }
    return product;
}

static bool is_sole_leader(const Example *e, const Matrix *words, const Symbol *error)
{
    Symbol other[MAX_LENGTH];
    for (int i = 1; i < words->rows; i++) {
        vector_subtract(e->field, other, error, matrix_row(words, i), words->cols);
        if (space_word_weight(&e->space, other) <= space_word_weight(&e->space, error))
            return false;
    }
    return true;
}

TEST(error_probabilities_match_a_sum_over_the_space)
{
    Random random = {19};
    for (int trial = 0; trial < 50; trial++) {
        int q = PICK(&random, 2, 3, 4), n = random_between(&random, 2, exponent_within(q, 512)),
            t = random_below(&random, 6);
        Example e = random_example(&random, q, n, random_between(&random, 1, n / 2), 3);
        Channel channel = random_channel(&random, q, &e.space);
        Matrix words = brute_codewords(e.field, &e.code.generator);
        double tail = 0, missed = 0, undetected = 0;
        for (Symbol error[MAX_LENGTH] = {0}; vector_next(e.field, error, n);) {
            double p = probability_of(&channel, error);
            tail += space_word_weight(&e.space, error) > t ? p : 0;
            missed += is_sole_leader(&e, &words, error) ? 0 : p;
            undetected += code_contains(e.field, &e.code, error) ? p : 0;
        }
        Cosets cosets;
        assert_true(cosets_init(&cosets, e.field, &e.code, &e.space, NULL, NULL));
        Enumerator corrected = cosets_corrected(&cosets, false, NULL),
                   code = enumerate_list(&words, &e.space);
        assert_true(fabsl(channel_tail(&channel, t, NULL) - tail) < 1e-12);
        assert_true(fabsl(channel_miss(&channel, &corrected) - missed) < 1e-12);
        assert_true(fabsl(channel_undetected(&channel, &code) - undetected) < 1e-12);
        enumerator_clear(&corrected);
        enumerator_clear(&code);
        cosets_clear(&cosets);
        matrix_clear(&words);
        example_clear(&e);
    }
}

static bool orders_as_channel(const Channel *channel, int first, int second)
{
    for (int a = 0; a <= channel->space.length[0]; a++) {
        for (int b = 0; b <= channel->space.length[1]; b++) {
            double real = a * channel_real_weight(channel->q, channel->rho[0]) -
                          b * channel_real_weight(channel->q, channel->rho[1]);
            int whole = a * first - b * second;
            if ((real > 1e-9) != (whole > 0) || (real < -1e-9) != (whole < 0))
                return false;
        }
    }
    return true;
}

TEST(the_matching_lambda_is_the_least_that_a_plain_search_finds)
{
    Random random = {20};
    for (int trial = 0; trial < 60; trial++) {
        Space space = {2, {random_between(&random, 1, 9), random_between(&random, 1, 9)}, {1, 1}};
        Channel channel = random_channel(&random, PICK(&random, 2, 4), &space);
        int lambda[MAX_BLOCKS];
        assert_true(matching_lambda(lambda, &channel, NULL, NULL));
        assert_true(orders_as_channel(&channel, lambda[0], lambda[1]));
        for (int first = 1; first < lambda[0] + lambda[1]; first++)
            for (int second = 1; first + second < lambda[0] + lambda[1]; second++)
                assert_false(orders_as_channel(&channel, first, second));
    }
}
