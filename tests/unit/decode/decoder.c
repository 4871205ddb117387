#include <limits.h>

#include "engine/decode/decoder.h"
#include "engine/weights/enumerate.h"
#include "tests/unit/support.h"

static int distance_on_the_rest(const Space *metric, const Symbol *a, const Symbol *b,
                                const bool *erased)
{
    Symbol differs[MAX_LENGTH];
    for (int i = 0; i < space_length(metric); i++)
        differs[i] = a[i] != b[i] && !erased[i];
    return space_word_weight(metric, differs);
}

/* The number of nearest codewords, and one of them. */
static int brute_nearest(const Matrix *words, const Space *metric, const Symbol *received,
                         const bool *erased, int *distance, const Symbol **nearest)
{
    int count = 0;
    *distance = INT_MAX;
    for (int i = 0; i < words->rows; i++) {
        int weight = distance_on_the_rest(metric, received, matrix_row(words, i), erased);
        count = weight < *distance ? 1 : count + (weight == *distance);
        if (weight < *distance) {
            *distance = weight;
            *nearest = matrix_row(words, i);
        }
    }
    return count;
}

static void check_decoder(const Example *e, const Codebook *book, DecoderKind kind, bool with_table,
                          Random *random)
{
    Matrix words = brute_codewords(e->field, &e->code.generator),
           received = matrix_random(e->field, 6, e->code.n, random);
    Space metric = decoder_metric(kind, &e->space);
    Cosets cosets;
    assert_true(cosets_init(&cosets, book->field, &book->code, &metric, NULL, NULL));
    bool erased[MAX_LENGTH] = {0};
    Decoder decoder = {.kind = kind,
                       .book = book,
                       .space = e->space,
                       .cosets = with_table ? &cosets : NULL,
                       .budget = MAX_WORK,
                       .erased = erased};
    for (int i = 0; i < received.rows; i++) {
        Symbol decoded[MAX_LENGTH];
        const Symbol *nearest = NULL, *word = matrix_row(&received, i);
        for (int j = 0; j < e->code.n; j++)
            erased[j] = i >= 3 && random_below(random, 4) == 0;
        int distance = 0, count = brute_nearest(&words, &metric, word, erased, &distance, &nearest);
        Trace trace = {0};
        for (int traced = 0; traced < 2; traced++) {
            assert_int_equal(decoder_run(&decoder, word, decoded, traced ? &trace : NULL, NULL),
                             count == 1 ? VERDICT_DECODED : VERDICT_TIE);
            assert_true(count > 1 || (nearest && SAME(decoded, nearest, e->code.n)));
        }
        assert_true(trace.count > 0 && distance <= cosets.radius);
        assert_true(count == 1 || (trace.rivals.rows >= 2 && trace.rivals.rows <= count));
        for (int r = 0; r < trace.rivals.rows; r++) {
            const Symbol *rival = matrix_row(&trace.rivals, r);
            assert_true(code_contains(e->field, &e->code, rival));
            assert_int_equal(distance_on_the_rest(&metric, word, rival, erased), distance);
        }
        trace_clear(&trace);
    }
    cosets_clear(&cosets);
    matrix_clear(&words);
    matrix_clear(&received);
}

TEST(each_complete_decoder_finds_the_nearest_codeword_or_the_tie)
{
    Random random = {18};
    for (int trial = 0; trial < 200; trial++) {
        int q = PICK(&random, 2, 2, 3, 4, 5),
            n = random_between(&random, 1, exponent_within(q, 4096));
        Example e = random_example(&random, q, n, random_between(&random, 1, n), 4);
        Codebook *book = codebook_new(q, 0);
        Matrix generator = matrix_copy(&e.code.generator);
        codebook_take_matrix(book, &generator, ROLE_GENERATOR);
        for (DecoderKind kind = 0; kind < DECODER_COUNT; kind++)
            if (DECODERS[kind]->finds_nearest)
                check_decoder(&e, book, kind, trial % 2 || DECODERS[kind]->cosets == COSETS_SHOWN,
                              &random);
        check_decoder(&e, book, DECODER_INFORMATION_SET, false, &random);
        codebook_free(book);
        example_clear(&e);
    }
}
