#include "engine/decode/trace.h"
#include "tests/unit/support.h"

typedef struct {
    const char *family;
    int q, n, values[MAX_PARAMETERS];
    const char *decoder;
    int distance;
    int list_length, list[12];
} Member;

static const Member MEMBERS[] = {
    {"bch", 2, 21, {5, 0, 1, 1}, "algebraic", 5},
    {"bch", 2, 63, {8, 0, 1, 0}, "algebraic", 8},
    {"bch", 3, 26, {6, 0, 1, 24}, "algebraic", 8},
    {"bch", 2, 47, {5, 0, 1, 1}, "trapping", 5},
    {"rs", 16, 5, {2, 0, 1, 3}, "algebraic", 4},
    {"zeros", 2, 31, {31, 2}, "algebraic", 5, 2, {3, 9}},
    {"cyclic", 2, 14, {7}, "trapping", 3, 7, {1, 0, 1, 0, 0, 0, 1}},
    {"qr", 2, 0, {47}, "trapping", 11},
    {"qr", 2, 0, {31, 1}, "trapping", 8},
    {"qr", 3, 0, {23}, "trapping", 8},
    {"golay", 2, 0, {0}, "trapping", 7},
    {"golay", 2, 0, {1}, "trapping", 8},
    {"golay", 3, 0, {1}, "trapping", 6},
    {"reed-muller", 2, 0, {2, 6}, "majority", 16},
    {"hadamard", 2, 0, {20}, "correlation", 10},
    {"hadamard", 2, 0, {32}, "correlation", 16},
    {"grs", 9, 0, {2, 0, 6}, "algebraic", 5, 12, {0, 1, 3, 4, 7, 8, 5, 1, 2, 2, 6, 3}},
    {"alternant", 3, 0, {3, 4, 27}, "algebraic", 5},
    {"goppa", 2, 0, {6, 5}, "algebraic", 11},
    {"goppa", 2, 0, {4, 0, 0, 3}, "algebraic", 3, 3, {1, 0, 1}},
    {"goppa", 4, 0, {3, 4, 40}, "algebraic", 5},
};

/* At the edge of the guarantee, with erasures where the decoder itself takes them. */
static void try_decoding(const Codebook *book, int distance, Random *random)
{
    Symbol message[MAX_LENGTH], sent[MAX_LENGTH], word[MAX_LENGTH], found[MAX_LENGTH];
    bool erased[MAX_LENGTH] = {0};
    int positions[MAX_LENGTH],
        erasures = book->scheme->receive ? random_below(random, distance) : 0;
    codebook_random_message(book, random, message);
    codebook_encode(book, message, sent);
    COPY(word, sent, book->n);
    for (int i = 0; i < book->n; i++)
        positions[i] = i;
    random_shuffle(random, positions, book->n);
    for (int i = 0; i < erasures + (distance - 1 - erasures) / 2; i++) {
        erased[positions[i]] = i < erasures;
        word[positions[i]] =
            book->field->add[word[positions[i]]][random_between(random, 1, book->alphabet - 1)];
    }
    Space space = space_hamming(book->n);
    Trace trace = {0};
    assert_true(codebook_decode(book, &(Reception){word, erased, &space}, found, &trace));
    assert_memory_equal(found, sent, (size_t)book->n);
    assert_true(trace.count > 0);
    trace_clear(&trace);
}

TEST(each_decoder_corrects_all_that_it_promises)
{
    Random random = {5};
    for (const Member *member = MEMBERS; member < MEMBERS + COUNT_OF(MEMBERS); member++) {
        Codebook *book =
            build_code(member->family, member->q, space_hamming(member->n), member->values,
                       MAX_PARAMETERS, member->list, member->list_length);
        assert_non_null(book);
        assert_string_equal(book->scheme->name, member->decoder);
        assert_int_equal(book->scheme->distance(book), member->distance);
        for (int trial = 0; trial < 40; trial++)
            try_decoding(book, member->distance, &random);
        codebook_free(book);
    }
}

TEST(the_extended_golay_decoder_detects_four_errors)
{
    Random random = {6};
    Codebook *book = build_code("golay", 2, space_hamming(0), (int[]){1}, 1, NULL, 0);
    int positions[24];
    for (int i = 0; i < 24; i++)
        positions[i] = i;
    for (int trial = 0; trial < 100; trial++) {
        Symbol word[24] = {0}, found[24];
        random_shuffle(&random, positions, 24);
        for (int i = 0; i < 4; i++)
            word[positions[i]] = 1;
        assert_false(book->scheme->decode(book, word, found, NULL));
    }
    codebook_free(book);
}

TEST(hadamard_words_differ_in_half_their_positions_or_in_all)
{
    int built = 0;
    for (int n = 4; n <= 104; n += 4) {
        Codebook *book = build_code("hadamard", 2, space_hamming(0), &n, 1, NULL, 0);
        Matrix words = {0};
        assert_true(!book || (codebook_list(book, &words, NULL) && words.rows == 2 * n));
        for (int i = 0; i < words.rows; i++) {
            for (int j = 0; j < i; j++) {
                Symbol difference[MAX_LENGTH];
                vector_subtract(book->field, difference, matrix_row(&words, i),
                                matrix_row(&words, j), n);
                assert_int_equal(vector_weight(difference, n) % (n / 2), 0);
            }
        }
        built += book != NULL;
        matrix_clear(&words);
        codebook_free(book);
    }
    assert_int_equal(built, 25); /* all but 92 */
}

TEST(the_weighted_goppa_guarantees_hold_under_any_lambda)
{
    Random random = {7};
    for (int trial = 0; trial < 30; trial++) {
        Space space = random_space(&random, 9, 3);
        Codebook *book = build_code("weighted-goppa", 2, space, (int[]){2, 2}, 2, NULL, 0);
        Matrix words = brute_codewords(book->field, &book->code.generator);
        for (int i = 1; i < words.rows; i++) {
            assert_true(space_word_weight(&space, matrix_row(&words, i)) >=
                        book->designed[FIGURE_D]);
            assert_true(brute_capability(&space, matrix_row(&words, i)) >=
                        book->designed[FIGURE_T]);
        }
        Symbol word[9] = {0}, found[9];
        do {
            assert_true(book->scheme->decode(book, word, found, NULL));
            assert_true(code_contains(book->field, &book->code, found));
            if (space_word_weight(&space, word) <= book->scheme->radius(book, &space))
                assert_int_equal(vector_weight(found, 9), 0);
        } while (vector_next(book->field, word, 9));
        matrix_clear(&words);
        codebook_free(book);
    }
}
