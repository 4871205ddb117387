#include "engine/code/balls.h"
#include "engine/code/capability.h"
#include "tests/unit/support.h"

TEST(balls_and_difference_sets_match_a_count_of_the_space)
{
    Random random = {4};
    for (int trial = 0; trial < 60; trial++) {
        Field *field = field_new(PICK(&random, 2, 3, 4), 0, NULL);
        int n = random_between(&random, 1, exponent_within(field->q, 1024));
        Space space = random_space(&random, n, 4);
        Counts balls = {0}, differences = {0};
        assert_true(ball_sizes(&balls, &space, field->q, NULL, NULL) &&
                    difference_set_sizes(&differences, &space, field->q, NULL, NULL));
        int radius = random_below(&random, balls.length),
            t = random_below(&random, differences.length), in_ball = 0, in_differences = 0;
        Symbol word[MAX_LENGTH] = {0};
        do {
            BlockWeight weight = space_block_weight(&space, word);
            assert_int_equal(capability_of(&space, &weight), brute_capability(&space, word));
            in_ball += space_word_weight(&space, word) <= radius;
            in_differences += brute_capability(&space, word) < t;
        } while (vector_next(field, word, n));
        assert_int_equal(fmpz_get_si(balls.at + radius), in_ball);
        assert_int_equal(fmpz_get_si(differences.at + t), in_differences);
        counts_clear(&balls);
        counts_clear(&differences);
        free(field);
    }
}
