#include <limits.h>

#include "engine/families/concatenation/concatenation.h"
#include "engine/weights/enumerate.h"
#include "tests/unit/support.h"

static void random_codeword(const Codebook *book, Random *random, Symbol *word)
{
    Symbol message[MAX_LENGTH];
    for (int i = 0; i < book->code.k; i++)
        message[i] = (Symbol)random_below(random, book->field->q);
    codebook_encode(book, message, word);
}

typedef struct {
    const Codebook *book;
    int lambdas[MAX_LENGTH];
    Symbol sent[MAX_LENGTH], received[MAX_LENGTH];
    long words;
} Drill;

static void decode_every_error(Drill *drill, int from, int budget)
{
    const Codebook *book = drill->book;
    Symbol decoded[MAX_LENGTH];
    Trace trace = {0};
    assert_true(codebook_decode(book, &(Reception){drill->received}, decoded,
                                drill->words++ % 64 ? NULL : &trace));
    assert_memory_equal(decoded, drill->sent, (size_t)book->n);
    trace_clear(&trace);
    for (int i = from; i < book->n; i++) {
        for (int value = 1; value < book->field->q && drill->lambdas[i] <= budget; value++) {
            drill->received[i] = book->field->add[drill->sent[i]][value];
            decode_every_error(drill, i + 1, budget - drill->lambdas[i]);
        }
        drill->received[i] = drill->sent[i];
    }
}

static void check_own_decoder(const Codebook *book, const Space *space, int t, Random *random)
{
    Drill drill = {.book = book};
    space_position_lambdas(space, drill.lambdas);
    random_codeword(book, random, drill.sent);
    COPY(drill.received, drill.sent, book->n);
    decode_every_error(&drill, 0, t);
}

static bool lacks_a_symbol(const Concatenation *whole)
{
    for (const Level *level = whole->levels; level < whole->levels + whole->level_count; level++)
        for (int b = 0; b < whole->space.blocks; b++)
            if (level->outer.size[b] == 0 && level->outer.generator.rows > 0)
                return true;
    return false;
}

TEST(algorithm_1_corrects_every_error_up_to_the_designed_t)
{
    Random random = {14};
    int gapped = 0, correcting = 0;
    for (int trial = 0; trial < 500; trial++) {
        int q = PICK(&random, 2, 2, 2, 3, 4), table[3 * 6], length = 0;
        Space space = random_space(&random, random_between(&random, 3, q == 2 ? 15 : 8), 5);
        for (int level = 0, levels = random_between(&random, 1, 3); level < levels; level++) {
            table[length++] = random_between(&random, 1, MAX(space.blocks - level, 1));
            for (int b = 0; b < space.blocks; b++)
                table[length++] =
                    random_between(&random, 1, 2 + level) + level * random_below(&random, 2);
        }
        Codebook *book = build_code("concatenated", q, space, NULL, 0, table, length);
        Enumerator all = {0};
        if (book->code.k > 0 &&
            enumerate_blocks(&all, book->field, &book->code.generator, &space, NULL, NULL)) {
            assert_true(enumerator_minimum(&all, &space, MEASURE_D) >= book->designed[FIGURE_D]);
            assert_true(enumerator_minimum(&all, &space, MEASURE_T) >= book->designed[FIGURE_T]);
            check_own_decoder(book, &space, book->designed[FIGURE_T], &random);
            gapped += lacks_a_symbol(concatenation_of(book));
            correcting += book->designed[FIGURE_T] > 1;
        }
        enumerator_clear(&all);
        codebook_free(book);
    }
    assert_true(gapped > 50 && correcting > 50);
}

TEST(a_code_too_large_to_list_decodes)
{
    Random random = {15};
    Space space = {2, {63, 63}, {1, 2}};
    Codebook *book = build_code("best", 2, space, (int[]){MEASURE_T, 8, 1}, 3, NULL, 0);
    for (int trial = 0; trial < 200; trial++) {
        Symbol sent[MAX_LENGTH], received[MAX_LENGTH], decoded[MAX_LENGTH];
        random_codeword(book, &random, sent);
        COPY(received, sent, book->n);
        for (int weight = 0; weight < 8;) {
            int block = weight < 7 && random_below(&random, 2);
            received[63 * block + random_below(&random, 63)] ^= 1;
            weight += 1 + block;
        }
        assert_true(codebook_decode(book, &(Reception){received}, decoded, NULL));
        assert_memory_equal(decoded, sent, 126);
    }
    codebook_free(book);
}

TEST(construction_12_corrects_weight_2)
{
    Random random = {16};
    for (int trial = 0; trial < 60; trial++) {
        Space space = {2, {random_between(&random, 5, 16), random_between(&random, 3, 16)}, {1, 2}};
        Codebook *book =
            build_code("construction-12", PICK(&random, 2, 3, 4, 7, 8), space, NULL, 0, NULL, 0);
        check_own_decoder(book, &space, 2, &random);
        codebook_free(book);
    }
}

TEST(component_codes_decode_to_half_their_distance)
{
    Random random = {17};
    for (int trial = 0; trial < 120; trial++) {
        int q = PICK(&random, 2, 3, 4, 7, 8), kind = trial % 4,
            n = kind == 0 ? random_between(&random, 2, q + 1)
                          : random_between(&random, 5, q == 2 ? 20 : 8);
        int value = kind == 0   ? random_between(&random, MAX(n - 5, 1), n)
                    : kind == 1 ? random_between(&random, 2, 5)
                                : 2;
        Codebook *book = build_code((const char *[]){"rs", "bch", "hamming", "repetition"}[kind], q,
                                    space_hamming(kind == 3 ? 5 : n), &value, kind < 3, NULL, 0);
        Space space = space_hamming(book->n);
        check_own_decoder(book, &space, ((const int[]){n - value + 1, value, 3, 5}[kind] - 1) / 2,
                          &random);
        codebook_free(book);
    }
}
