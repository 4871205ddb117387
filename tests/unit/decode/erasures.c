#include "engine/decode/erasure/product.h"
#include "engine/weights/enumerate.h"
#include "tests/unit/support.h"

static bool holds_a_codeword(const Matrix *words, const bool *erased)
{
    for (int i = 1; i < words->rows; i++) {
        int j = 0;
        while (j < words->cols && (erased[j] || !matrix_row(words, i)[j]))
            j++;
        if (j == words->cols)
            return true;
    }
    return false;
}

static void count_and_solve(const Example *e, const Matrix *words, int *correctable)
{
    const Symbol *sent = matrix_row(words, words->rows - 1);
    for (unsigned pattern = 0; pattern < 1U << e->code.n; pattern++) {
        bool erased[MAX_LENGTH] = {0};
        Symbol word[MAX_LENGTH], obstacle[MAX_LENGTH];
        for (int j = 0; j < e->code.n; j++)
            word[j] = (erased[j] = pattern >> j & 1) ? 1 : sent[j];
        bool solved = erasures_solve(e->field, &e->code, erased, word, obstacle);
        assert_int_equal(solved, !holds_a_codeword(words, erased));
        assert_true(solved ? SAME(word, sent, e->code.n)
                           : code_contains(e->field, &e->code, obstacle) &&
                                 vector_weight(obstacle, e->code.n));
        correctable[__builtin_popcount(pattern)] += solved;
    }
}

TEST(counts_of_correctable_patterns_match_trying_each)
{
    Random random = {24};
    for (int trial = 0; trial < 80; trial++) {
        int q = PICK(&random, 2, 2, 3, 4), n = random_between(&random, 2, 10),
            correctable[11] = {0};
        Example e =
            random_example(&random, q, n, random_between(&random, 1, exponent_within(q, 128)), 1);
        Matrix words = brute_codewords(e.field, &e.code.generator);
        count_and_solve(&e, &words, correctable);
        Counts spectrum;
        Space plain = space_hamming(n);
        assert_true(enumerate_weights(&spectrum, e.field, &e.code.generator, &plain, NULL, NULL));
        Patterns patterns;
        patterns_init(&patterns, e.field, &e.code, trial % 2 ? &spectrum : NULL, 1, NULL);
        assert_int_equal(patterns.exact_to, n - e.code.k);
        fmpz_t psi = {0};
        for (int rho = 0; rho <= patterns.exact_to; rho++) {
            assert_int_equal(fmpz_get_si(patterns.correctable.at + rho), correctable[rho]);
            patterns_psi(psi, &spectrum, q, rho);
            assert_true(fmpz_cmp_si(psi, correctable[rho]) <= 0);
        }
        fmpz_clear(psi);
        patterns_clear(&patterns);
        counts_clear(&spectrum);
        matrix_clear(&words);
        example_clear(&e);
    }
}

TEST(the_product_decoder_mends_any_three_lines_and_no_codeword)
{
    Random random = {25};
    Codebook *book = build_code("panchenko", 2, space_hamming(0), (int[]){8, 72}, 2, NULL, 0);
    for (int trial = 0; trial < 100; trial++) {
        Matrix errors = matrix_zero(72, 72), lines = matrix_random(book->field, 3, 72, &random);
        matrix_paste(&errors, random_below(&random, 70), 0, &lines);
        if (trial % 2)
            matrix_replace(&errors, matrix_transpose(&errors));
        ProductDecoding decoding = product_decode(book->field, &book->code, true, &errors);
        int pass = product_deciding_pass(&decoding, 3);
        const Symbol *word = matrix_row(&book->code.generator, trial % 64);
        for (int i = 0; i < 72 * 72; i++)
            errors.entries[i] = word[i / 72] & word[i % 72];
        assert_false(product_decode(book->field, &book->code, true, &errors).passes[0].clean);
        /* A line that is itself a codeword passes unseen, and that happens once in 256. */
        bool unseen = false;
        for (int i = 0; i < 3; i++)
            unseen |= code_contains(book->field, &book->code, matrix_row(&lines, i));
        assert_true(unseen || (pass >= 0 && decoding.passes[pass].clean));
        matrix_clear(&errors);
        matrix_clear(&lines);
    }
    codebook_free(book);
}
