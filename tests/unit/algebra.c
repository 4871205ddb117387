#include "engine/space/balls.h"
#include "engine/space/capability.h"
#include "tests/unit/support.h"

TEST(every_prime_power_gives_a_field)
{
    Random random = {1};
    int fields = 0;
    for (int q = 2; q <= MAX_Q; q++) {
        Field *f = field_new(q, 0, NULL);
        fields += f != NULL;
        for (int trial = 0; f && trial < 200; trial++) {
            int a = random_between(&random, 1, q - 1), b = random_below(&random, q),
                c = random_below(&random, q);
            assert_int_equal(f->mul[a][f->add[b][c]], f->add[f->mul[a][b]][f->mul[a][c]]);
            assert_int_equal(f->mul[a][f->mul[b][c]], f->mul[f->mul[a][b]][c]);
            assert_int_equal(f->mul[a][f->inv[a]], 1);
            assert_int_equal(f->add[b][f->neg[b]], 0);
            assert_int_equal(f->exp[f->log[a]], a);
        }
        free(f);
    }
    assert_int_equal(fields, 70);
}

TEST(the_modulus_decides_products)
{
    Field *conway = field_new(256, 0, NULL), *other = field_new(256, 283, NULL);
    assert_int_equal(conway->mul[128][2], 29);
    assert_int_equal(other->mul[128][2], 27);
    assert_null(field_new(4, 5, NULL)); /* x² + 1 is a square */
    free(conway);
    free(other);
}

TEST(generator_and_check_matrix_are_orthogonal_and_fill_the_length)
{
    Random random = {2};
    for (int trial = 0; trial < 300; trial++) {
        Example e =
            random_example(&random, PICK(&random, 2, 3, 4, 9, 251), random_between(&random, 1, 20),
                           random_between(&random, 1, 22), 1);
        const Matrix *g = &e.code.generator, *h = &e.code.check;
        assert_int_equal(matrix_rank(e.field, g) + matrix_rank(e.field, h), e.code.n);
        assert_int_equal(g->rows + h->rows, e.code.n);
        for (int i = 0; i < g->rows * h->rows; i++)
            assert_int_equal(vector_dot(e.field, matrix_row(g, i % g->rows),
                                        matrix_row(h, i / g->rows), e.code.n),
                             0);
        example_clear(&e);
    }
}

TEST(an_operation_gives_one_code_through_either_matrix)
{
    Random random = {3};
    for (int trial = 0; trial < 300; trial++) {
        Example e = random_example(&random, PICK(&random, 2, 3, 8), random_between(&random, 2, 10),
                                   random_between(&random, 1, 8), 1);
        int position = random_below(&random, e.code.n);
        Code results[2];
        for (MatrixRole role = ROLE_GENERATOR; role <= ROLE_CHECK; role++) {
            Matrix matrix = matrix_copy(code_matrix(&e.code, role));
            if (trial % 3 == 2)
                matrix_extend(e.field, &matrix, role);
            else
                (trial % 3 ? matrix_puncture : matrix_shorten)(e.field, &matrix, role, position);
            results[role] = code_take_matrix(e.field, &matrix, role);
        }
        assert_true(code_equal(e.field, &results[0], &results[1]));
        code_clear(&results[0]);
        code_clear(&results[1]);
        example_clear(&e);
    }
}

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

GROUP_OF(algebra, CASE(every_prime_power_gives_a_field), CASE(the_modulus_decides_products),
         CASE(generator_and_check_matrix_are_orthogonal_and_fill_the_length),
         CASE(an_operation_gives_one_code_through_either_matrix),
         CASE(balls_and_difference_sets_match_a_count_of_the_space))
