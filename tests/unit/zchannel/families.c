
#include "engine/decode/trace.h"
#include "engine/zchannel/z_channel.h"
#include "tests/unit/support.h"

enum { MOST_SENT = 150 };

static void assert_decodes(const Codebook *book, const Symbol *sent, const Symbol *received)
{
    Symbol decoded[MAX_LENGTH];
    Trace trace = {0};
    assert_true(book->scheme->decode(book, received, decoded, &trace));
    assert_memory_equal(decoded, sent, (size_t)book->n);
    assert_true(trace.count > 0);
    trace_clear(&trace);
}

/* Lowers symbols from `from` on, by `errors` in all, and within `burst` of the first that falls. */
static void lower_every_way(const Codebook *book, const Symbol *sent, Symbol *received, int from,
                            int end, int errors, int burst)
{
    assert_decodes(book, sent, received);
    for (int i = from; i < end && errors > 0; i++) {
        if (received[i] == 0)
            continue;
        received[i]--;
        lower_every_way(book, sent, received, i, MIN(end, i + burst), errors - 1, burst);
        received[i]++;
    }
}

/* Also feeds the decoder noise, which it must refuse or take to a codeword. */
static void check_promise(Codebook *book, int errors, int burst)
{
    Random random = {21};
    assert_non_null(book);
    assert_int_equal(book->kind, CODE_LISTED);
    Symbol received[MAX_LENGTH], decoded[MAX_LENGTH];
    for (int i = 0; i < book->words.rows; i += 1 + book->words.rows / MOST_SENT) {
        COPY(received, matrix_row(&book->words, i), book->n);
        lower_every_way(book, matrix_row(&book->words, i), received, 0, book->n, errors, burst);
    }
    for (int trial = 0; trial < 50; trial++) {
        for (int i = 0; i < book->n; i++)
            received[i] = (Symbol)random_below(&random, book->alphabet);
        assert_true(!book->scheme->decode(book, received, decoded, NULL) ||
                    codebook_find_word(book, decoded) >= 0);
    }
    codebook_free(book);
}

#define BUILD(name, ...)                                                                           \
    build_code(name, 2, space_hamming(0), (const int[]){__VA_ARGS__},                              \
               (int)(sizeof(int[]){__VA_ARGS__} / sizeof(int)), NULL, 0)

TEST(codes_for_one_error_correct_it)
{
    for (int n = 3; n <= 16; n++) {
        check_promise(BUILD("kim-freiman", n), 1, n);
        check_promise(BUILD("ananiashvili", MIN(n - 2, 12)), 1, 1);
        check_promise(BUILD("largest-constantin-rao", n, n % 3), 1, n);
        check_promise(BUILD("varshamov-tenengolts", 2 + n % 5, 1, 2 + n % 4), 1, n);
    }
    for (int group = 0; group < 4; group++)
        for (int alphabet = 2; alphabet <= (group < 2 ? 4 : 2); alphabet++)
            check_promise(BUILD("stanley-yoder", group, group, alphabet), 1, 1);
    for (int deleted = 1; deleted < 12; deleted++)
        check_promise(build_code("constantin-rao", 2, space_hamming(0),
                                 (int[]){0, deleted / 2, 2, deleted}, 4, (int[]){2, 2, 3}, 3),
                      1, 1);
}

TEST(codes_for_several_errors_correct_them)
{
    for (int n = 7; n <= 11; n++)
        check_promise(BUILD("delsarte-piret", n, 1), 1, n);
    for (int n = 8; n <= 16; n++)
        if (n != 15)
            check_promise(BUILD("delsarte-piret", n, 2), 2, n);
    for (int t = 1; t <= 3; t++)
        for (int m = 2; m <= 7 - t / 3; m++)
            check_promise(BUILD("modified-kim-freiman", m, t), t, MAX_LENGTH);
}

TEST(generalized_varshamov_codes_correct_their_errors)
{
    int codebook_count = 0;
    for (int variant = 0; variant < 4; variant++) {
        for (int n = 3; n <= 13; n++) {
            for (int t = 2; t <= 3; t++) {
                Codebook *book = BUILD("varshamov", variant, n, t, 0, n < 9 ? 3 : 2);
                codebook_count += book != NULL;
                if (book)
                    check_promise(book, t, n);
            }
        }
    }
    assert_true(codebook_count > 50);
}

TEST(burst_codes_correct_their_bursts)
{
    check_promise(BUILD("oganesyan", 1, 7), 1, 1);
    check_promise(BUILD("oganesyan", 2, 5), 2, 2);
    check_promise(BUILD("oganesyan", 2, 7, 3), 2, 2);
    for (int k = 2; k <= 10; k++)
        for (int b = 1; b <= MIN(k, 5); b++)
            check_promise(BUILD("davydov", k, b), b, b);
}

TEST(a_code_of_length_1000_decodes_without_a_list)
{
    Random random = {22};
    Codebook *book = BUILD("largest-constantin-rao", 1000);
    assert_int_equal(book->kind, CODE_IMPLICIT);
    Symbol sent[MAX_LENGTH], received[MAX_LENGTH];
    book->scheme->sample(book, &random, sent);
    COPY(received, sent, 1000);
    lower_every_way(book, sent, received, 0, 1000, 1, 1);
    codebook_free(book);
}
