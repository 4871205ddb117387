#include "engine/weights/light_scan.h"
#include "engine/code/capability.h"
#include "engine/weights/enumerate.h"
#include "tests/unit/support.h"

TEST(packed_arithmetic_is_that_of_the_field)
{
    Random random = {3};
    for (int q = 2; q <= MAX_PACKED_Q; q = field_next_order(q, 1)) {
        Field *field = field_new(q, 0, NULL);
        Packing packing = packing_for(field);
        for (int trial = 0; trial < 40; trial++) {
            Packed a = packed_random(&packing, 64, &random),
                   b = packed_random(&packing, 64, &random);
            Packed multiples[MAX_PACKED_Q];
            Symbol x[64], y[64], sum[64], factor = (Symbol)random_between(&random, 1, q - 1);
            packed_to_symbols(&packing, &a, x, 64);
            packed_to_symbols(&packing, &b, y, 64);
            packed_multiples(&packing, &b, multiples);
            b = packed_scaled(&packing, &b, factor);
            assert_memory_equal(&b, &multiples[factor - 1], sizeof b);
            packed_add(&packing, &a, &b);
            packed_to_symbols(&packing, &a, sum, 64);
            vector_add_scaled(field, x, y, factor, 64);
            assert_memory_equal(x, sum, 64);
        }
        free(field);
    }
}

static bool count_word(void *count, const Packed *word)
{
    return ++*(long *)count && packed_support(word);
}

TEST(the_scan_finds_each_light_word_once_and_proves_what_listing_shows)
{
    Random random = {4};
    for (int trial = 0; trial < 400; trial++) {
        int q = PICK(&random, 2, 2, 2, 3, 4, 5, 7, 8, 9, 13), lambdas[64];
        int k = random_between(&random, 1, exponent_within(q, 1 << 17));
        Example e =
            random_example(&random, q, random_between(&random, k, MIN(64, 4 * k + 4)), k, 3);
        Metric metric;
        space_position_lambdas(&e.space, lambdas);
        metric_init(&metric, e.field, lambdas, e.code.n);
        PackedCode code = packed_from_matrix(&metric.packing, &e.code.generator);
        Effort effort = {.most_per_scan = INT64_MAX};
        Enumerator all;
        assert_true(enumerate_blocks(&all, e.field, &e.code.generator, &e.space, NULL, NULL));
        for (Measure measure = MEASURE_D; measure <= MEASURE_T; measure++) {
            int value = enumerator_minimum(&all, &e.space, measure);
            assert_int_equal(light_scan_prove(&metric, &code, measure, value, &effort),
                             SCAN_COMPLETE);
            assert_int_equal(light_scan_prove(&metric, &code, measure, value + 1, &effort),
                             SCAN_STOPPED);
        }
        Counts counts;
        assert_true(enumerate_weights(&counts, e.field, &e.code.generator, &e.space, NULL, NULL));
        counts_accumulate(&counts);
        int limit = random_below(&random, counts.length * 2 / 3 + 1);
        long found = 0;
        assert_int_equal(light_scan(&metric, &code, limit, count_word, &found, &effort),
                         SCAN_COMPLETE);
        assert_int_equal(1 + found * (q - 1), fmpz_get_si(counts.at + limit));
        counts_clear(&counts);
        enumerator_clear(&all);
        example_clear(&e);
    }
}
