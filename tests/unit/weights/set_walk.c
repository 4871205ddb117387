#include "engine/weights/set_walk.h"

#include <math.h>

#include "engine/base/keyset.h"
#include "engine/weights/divisibility.h"
#include "tests/unit/support.h"

typedef struct {
    const Example *example;
    int limit;
    KeySet words;
} Seen;

static bool note_word(void *context, const Symbol *word)
{
    Seen *seen = context;
    uint64_t key[8] = {0};
    memcpy(key, word, (size_t)seen->example->code.n);
    vector_make_monic(seen->example->field, (Symbol *)key, seen->example->code.n);
    if (space_word_weight(&seen->example->space, word) <= seen->limit)
        keyset_add(&seen->words, key);
    return true;
}

TEST(a_walk_visits_every_word_within_its_limit)
{
    Random random = {25};
    for (int trial = 0; trial < 300; trial++) {
        int q = PICK(&random, 2, 2, 3, 4, 5), n = random_between(&random, 2, 40);
        int rows = random_between(&random, 1, exponent_within(q, 4096));
        Example e = random_example(&random, q, n, rows, 3);
        Matrix all = brute_codewords(e.field, &e.code.generator);
        int lambdas[MAX_LENGTH], order[MAX_LENGTH], wanted = 0;
        Seen seen = {&e, random_between(&random, 1, space_max_weight(&e.space) / 2 + 1)};
        for (int i = 1; i < all.rows; i++)
            wanted += space_word_weight(&e.space, matrix_row(&all, i)) <= seen.limit;
        keyset_init(&seen.words, 8);
        space_position_lambdas(&e.space, lambdas);
        space_positions_by_lambda(&e.space, order);
        atomic_int limit = seen.limit;
        Visitor visitor = {{{lambdas, &limit}}, 1, note_word, &seen, .in_order = true};
        SetWalk walk;
        set_walk_init(&walk, e.field, &e.code.generator, order, &visitor);
        int divisor = weighted_divisor(e.field, &e.code.generator, &e.space);
        WalkState end = WALK_GOING;
        while (end == WALK_GOING)
            end = set_walk_advance(&walk, divisor, INFINITY);
        assert_int_equal(end, WALK_COMPLETE);
        assert_int_equal(seen.words.count * (size_t)(q - 1), wanted);
        set_walk_clear(&walk);
        keyset_clear(&seen.words);
        matrix_clear(&all);
        example_clear(&e);
    }
}
