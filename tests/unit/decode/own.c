#include "engine/code/capability.h"
#include "engine/decode/decoder.h"
#include "tests/unit/support.h"

static void send(const Codebook *book, Random *random, Symbol *sent, Symbol *received)
{
    Symbol message[MAX_LENGTH];
    codebook_random_message(book, random, message);
    codebook_encode(book, message, sent);
    COPY(received, sent, book->n);
}

static void spoil(const Codebook *book, Random *random, Symbol *symbol)
{
    *symbol = book->field->add[*symbol][random_between(random, 1, book->field->q - 1)];
}

/* Every step must have a picture, also after a failure. */
static Verdict run_traced(const Decoder *decoder, const Symbol *received, Symbol *decoded)
{
    Trace trace = {0};
    Symbol untraced[MAX_LENGTH];
    Verdict verdict = decoder_run(decoder, received, decoded, &trace, NULL);
    assert_int_equal(decoder_run(decoder, received, untraced, NULL, NULL), verdict);
    assert_true(verdict != VERDICT_DECODED || SAME(decoded, untraced, decoder->book->n));
    assert_true(trace.count > 0);
    for (size_t i = 0; i < trace.count; i++)
        assert_true(trace.steps[i].line_count > 0 && *trace.steps[i].text);
    trace_clear(&trace);
    return verdict;
}

/* Every support of weight up to `radius`, with random values. */
static long correct_all_supports(const Decoder *decoder, int radius, Random *random)
{
    const Codebook *book = decoder->book;
    long count = 0;
    for (unsigned support = 0; support < 1U << book->n; support++) {
        Symbol marks[MAX_LENGTH] = {0}, sent[MAX_LENGTH], received[MAX_LENGTH], decoded[MAX_LENGTH];
        for (int i = 0; i < book->n; i++)
            marks[i] = support >> i & 1;
        if (space_word_weight(&decoder->space, marks) > radius)
            continue;
        send(book, random, sent, received);
        for (int i = 0; i < book->n; i++)
            if (marks[i])
                spoil(book, random, &received[i]);
        assert_int_equal(count++ % 16 ? decoder_run(decoder, received, decoded, NULL, NULL)
                                      : run_traced(decoder, received, decoded),
                         VERDICT_DECODED);
        assert_memory_equal(decoded, sent, (size_t)book->n);
    }
    return count;
}

TEST(a_reed_solomon_code_corrects_every_error_up_to_its_weighted_t)
{
    Random random = {32};
    int past_half = 0;
    for (int trial = 0; trial < 300; trial++) {
        int q = PICK(&random, 4, 5, 7, 8, 9, 11, 16),
            n = random_between(&random, 2, MIN(q + 1, 10)), k = random_between(&random, 1, n);
        Space space = random_space(&random, n, 5);
        Codebook *book = build_code("rs", q, space, &k, 1, NULL, 0);
        BlockWeight lightest = space_cheapest(&space, n - k + 1);
        int t = capability_of(&space, &lightest);
        assert_int_equal(decoder_radius(DECODER_OWN, book, &space, t, n - k + 1), t);
        correct_all_supports(&(Decoder){DECODER_OWN, book, space}, t, &random);
        past_half += 2 * t >= space_weigh(&space, &lightest);
        codebook_free(book);
    }
    assert_true(past_half > 20);
}

static int brute_t(const Codebook *book, const Space *space)
{
    Matrix words = brute_codewords(book->field, &book->code.generator);
    int t = space_max_weight(space);
    for (int i = 1; i < words.rows; i++) {
        BlockWeight weight = space_block_weight(space, matrix_row(&words, i));
        int own = capability_of(space, &weight);
        t = MIN(t, own);
    }
    matrix_clear(&words);
    return t;
}

static bool errors_only(const Codebook *book, const Symbol *received, Symbol *codeword,
                        Trace *trace)
{
    const Codebook *whole = book->structure;
    return codebook_decode(whole, &(Reception){received}, codeword, trace);
}

/* The same code with a decoder that takes no erasures. It borrows from `book`. */
static Codebook without_erasures(Codebook *book)
{
    static const Scheme scheme = {"plain", errors_only, .distance = codebook_designed_distance};
    Codebook plain = *book;
    plain.scheme = &scheme;
    plain.structure = book;
    return plain;
}

static Codebook *random_classical_code(Random *random, Space *space)
{
    int q = PICK(random, 2, 2, 3), kind = random_below(random, 4),
        n = kind == 0 ? (q == 2 ? 7 : 4) : random_between(random, 5, q == 2 ? 11 : 7),
        value = kind == 0 ? 5 - q : random_between(random, 2, 5);
    *space = random_space(random, n, 3);
    return build_code((const char *[]){"hamming", "bch", "repetition", "parity"}[kind], q, *space,
                      &value, kind < 2, NULL, 0);
}

TEST(a_decoder_corrects_every_error_up_to_the_radius_that_it_states)
{
    Random random = {33};
    int short_of_t = 0;
    for (int trial = 0; trial < 200; trial++) {
        Space space, hamming;
        Codebook *book = random_classical_code(&random, &space), plain = without_erasures(book);
        hamming = space_unweighted(&space);
        int t = brute_t(book, &space), distance = 2 * brute_t(book, &hamming) + 1;
        Decoder decoder = {trial % 3 ? DECODER_OWN : DECODER_HAMMING, trial % 2 ? book : &plain,
                           space, .budget = 1e9L};
        int radius = decoder_radius(decoder.kind, decoder.book, &space, t, distance);
        assert_true(correct_all_supports(&decoder, radius, &random) > 0);
        short_of_t += radius < t;
        codebook_free(book);
    }
    assert_true(short_of_t > 10);
}

TEST(errors_and_erasures_are_corrected_below_the_distance)
{
    Random random = {34};
    for (int trial = 0; trial < 600; trial++) {
        Space space;
        Codebook *book = NULL;
        if (trial % 2) {
            int q = PICK(&random, 4, 7, 8), n = random_between(&random, 2, q + 1),
                k = random_between(&random, 1, n);
            book = build_code("rs", q, space_hamming(n), &k, 1, NULL, 0);
        } else {
            book = random_classical_code(&random, &space);
        }
        Codebook plain = without_erasures(book);
        int order[MAX_LENGTH], room = book->designed[FIGURE_HAMMING] - 1,
                               erasures = random_between(&random, 0, room);
        Symbol sent[MAX_LENGTH], received[MAX_LENGTH], decoded[MAX_LENGTH];
        bool erased[MAX_LENGTH] = {0};
        send(book, &random, sent, received);
        for (int i = 0; i < book->n; i++)
            order[i] = i;
        random_shuffle(&random, order, book->n);
        for (int i = 0; i < erasures + (room - erasures) / 2; i++) {
            erased[order[i]] = i < erasures;
            spoil(book, &random, &received[order[i]]);
        }
        Decoder decoder = {DECODER_OWN, trial % 4 ? book : &plain, space_hamming(book->n),
                           .erased = erased};
        assert_int_equal(run_traced(&decoder, received, decoded), VERDICT_DECODED);
        assert_memory_equal(decoded, sent, (size_t)book->n);
        for (int i = 0; i < book->n; i++) {
            erased[i] = random_below(&random, 4) == 0;
            received[i] = (Symbol)random_below(&random, book->field->q);
        }
        if (run_traced(&decoder, received, decoded) == VERDICT_DECODED)
            assert_true(code_contains(book->field, &book->code, decoded));
        codebook_free(book);
    }
}

TEST(beside_erasures_a_decoder_corrects_up_to_the_radius_that_it_states)
{
    Random random = {35};
    int with_errors = 0;
    for (int trial = 0; trial < 300; trial++) {
        Space space;
        Codebook *book = random_classical_code(&random, &space);
        bool erased[MAX_LENGTH] = {0};
        for (int i = random_between(&random, 1, 3); i > 0; i--)
            erased[random_below(&random, book->n)] = true;
        int radius = own_radius(book, &(Reception){NULL, erased, &space});
        correct_all_supports(&(Decoder){DECODER_OWN, book, space, .erased = erased}, radius,
                             &random);
        with_errors += radius > 0;
        codebook_free(book);
    }
    assert_true(with_errors > 20);
}
