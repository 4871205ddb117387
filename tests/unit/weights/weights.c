#include "engine/base/isa.h"
#include "engine/code/capability.h"
#include "engine/weights/doubling.h"
#include "engine/weights/enumerate.h"
#include "engine/weights/macwilliams.h"
#include "tests/unit/support.h"

static void assert_same_counts(const Counts *a, const Counts *b)
{
    assert_int_equal(a->length, b->length);
    for (int w = 0; w < a->length; w++)
        assert_true(fmpz_equal(a->at + w, b->at + w));
}

static void assert_same_terms(const Enumerator *a, const Enumerator *b)
{
    assert_int_equal(a->count, b->count);
    for (size_t i = 0; i < a->count; i++) {
        assert_memory_equal(&a->terms[i].weight, &b->terms[i].weight, sizeof(BlockWeight));
        assert_true(fmpz_equal(&a->terms[i].count, &b->terms[i].count));
    }
}

static Enumerator enumerated(const Example *e, const Matrix *rows)
{
    Enumerator enumerator;
    assert_true(enumerate_blocks(&enumerator, e->field, rows, &e->space, NULL, NULL));
    return enumerator;
}

static void check_each_instruction_set(const Example *e, const Enumerator *expected)
{
    Counts folded = enumerator_fold(expected, &e->space);
    for (Isa isa = 0; isa < ISA_COUNT; isa++) {
        if (!isa_available(isa))
            continue;
        setenv("WHAMLAB_ISA", isa_name(isa), 1);
        assert_int_equal(isa_choose(), isa);
        Enumerator found = enumerated(e, &e->code.generator);
        Counts direct;
        assert_true(
            enumerate_weights(&direct, e->field, &e->code.generator, &e->space, NULL, NULL));
        assert_same_terms(&found, expected);
        assert_same_counts(&direct, &folded);
        enumerator_clear(&found);
        counts_clear(&direct);
    }
    unsetenv("WHAMLAB_ISA");
    counts_clear(&folded);
}

TEST(each_kernel_counts_as_a_plain_list_does)
{
    Random random = {5};
    for (int trial = 0; trial < 250; trial++) {
        int q = PICK(&random, 2, 2, 2, 3, 3, 4, 5, 7, 8, 9, 16, 25, 27, 128, 251, 256),
            n = PICK(&random, 1, 7, 24, 40, 63, 64, 65, 128, 129, 300);
        Example e =
            random_example(&random, q, n, random_between(&random, 1, exponent_within(q, 8192)),
                           PICK(&random, 1, 2, 3, 16));
        Matrix words = brute_codewords(e.field, &e.code.generator);
        Enumerator expected = enumerate_list(&words, &e.space);
        check_each_instruction_set(&e, &expected);
        enumerator_clear(&expected);
        matrix_clear(&words);
        example_clear(&e);
    }
}

/* enumerate_weights() takes the word tables, and enumerate_blocks() the transform and its pairing.
 */
TEST(the_binary_transform_agrees_with_the_word_tables)
{
    Random random = {15};
    for (int trial = 0; trial < 40; trial++) {
        Example e = random_example(&random, 2, PICK(&random, 24, 31, 40, 50, 64, 200),
                                   PICK(&random, 15, 18, 22, 23), 1 + trial % 3);
        Enumerator expected = enumerated(&e, &e.code.generator);
        check_each_instruction_set(&e, &expected);
        enumerator_clear(&expected);
        example_clear(&e);
    }
}

/* Large enough for several threads, and for the fast paths' full tables. */
TEST(fast_kernels_agree_with_the_portable_one_on_millions_of_words)
{
    Random random = {6};
    for (int trial = 0; trial < 16; trial++) {
        int q = (const int[]){2, 3, 4, 7, 8, 2, 5, 2}[trial % 8];
        Example e = random_example(&random, q, PICK(&random, 24, 40, 64, 128),
                                   exponent_within(q, 1 << 22), 1 + trial % 3);
        setenv("WHAMLAB_ISA", "portable", 1);
        Enumerator expected = enumerated(&e, &e.code.generator);
        check_each_instruction_set(&e, &expected);
        enumerator_clear(&expected);
        example_clear(&e);
    }
}

TEST(macwilliams_gives_what_enumerating_the_dual_does)
{
    Random random = {7};
    for (int trial = 0; trial < 150; trial++) {
        int q = PICK(&random, 2, 3, 4, 7, 9),
            n = random_between(&random, 1, exponent_within(q, 1 << 16));
        Example e = random_example(&random, q, n, random_between(&random, 1, n), 4);
        Enumerator code = enumerated(&e, &e.code.generator), dual = enumerated(&e, &e.code.check),
                   transformed;
        Counts weighted, folded = enumerator_fold(&dual, &e.space);
        assert_true(macwilliams_blocks(&transformed, &code, &e.space, q, NULL, NULL) &&
                    macwilliams_weighted(&weighted, &code, &e.space, q, NULL, NULL));
        assert_same_terms(&transformed, &dual);
        assert_same_counts(&weighted, &folded);
        enumerator_clear(&code);
        enumerator_clear(&dual);
        enumerator_clear(&transformed);
        counts_clear(&weighted);
        counts_clear(&folded);
        example_clear(&e);
    }
}

TEST(doubling_recursions_agree_with_macwilliams_up_to_length_1024)
{
    Random random = {10};
    for (int trial = 0; trial < 6; trial++) {
        Example e = random_example(&random, 2, PICK(&random, 4, 5, 8, 9), 3, 1);
        e.space = space_hamming(e.code.n);
        Enumerator code = enumerated(&e, &e.code.generator), dual = enumerated(&e, &e.code.check);
        Counts spectrum = enumerator_fold(&code, &e.space),
               dual_spectrum = enumerator_fold(&dual, &e.space);
        Matrix check = matrix_copy(&e.code.check);
        while (check.cols <= MAX_LENGTH / 2) {
            doubled_spectrum(&spectrum);
            doubled_dual_spectrum(&dual_spectrum, check.rows);
            matrix_replace(&check, matrix_doubled(&check));
            e.space = space_hamming(check.cols);
            enumerator_clear(&dual);
            dual = enumerated(&e, &check);
            Counts listed = enumerator_fold(&dual, &e.space), transformed;
            assert_true(macwilliams_weighted(&transformed, &dual, &e.space, 2, NULL, NULL));
            assert_same_counts(&dual_spectrum, &listed);
            assert_same_counts(&spectrum, &transformed);
            counts_clear(&listed);
            counts_clear(&transformed);
        }
        matrix_clear(&check);
        enumerator_clear(&code);
        enumerator_clear(&dual);
        counts_clear(&spectrum);
        counts_clear(&dual_spectrum);
        example_clear(&e);
    }
}

TEST(a_refused_transform_names_the_limit_that_it_passes)
{
    Enumerator none = {0}, dual;
    Error error;
    assert_false(
        macwilliams_blocks(&dual, &none, &(Space){2, {512, 512}, {1, 2}}, 256, NULL, &error));
    assert_non_null(strstr(error.message, "over 263169 block weights would take about 796 MiB"));
    assert_false(
        macwilliams_blocks(&dual, &none, &(Space){3, {101, 101, 100}, {1, 2, 3}}, 2, NULL, &error));
    assert_non_null(strstr(error.message, "up to 1048576 block weights; this has 1050804"));
}

TEST(counting_half_of_a_binary_code_gives_its_hamming_spectrum)
{
    Random random = {14};
    for (int trial = 0; trial < 6; trial++) {
        Example e = random_example(&random, 2, (int[]){28, 40, 64, 128, 129, 700}[trial], 25, 1);
        Space plain = space_hamming(e.code.n);
        Enumerator all = enumerated(&e, &e.code.generator);
        Counts whole = enumerator_fold(&all, &plain), halved;
        assert_true(enumerate_halves(2, e.code.k));
        assert_true(enumerate_weights(&halved, e.field, &e.code.generator, &plain, NULL, NULL));
        assert_same_counts(&halved, &whole);
        counts_clear(&whole);
        counts_clear(&halved);
        enumerator_clear(&all);
        example_clear(&e);
    }
}
