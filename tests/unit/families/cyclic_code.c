#include "engine/families/cyclic/cyclic_code.h"
#include "engine/families/cyclic/weighted_goppa.h"
#include "tests/unit/support.h"

static int brute_distance(const Field *field, const Code *code)
{
    Matrix words = brute_codewords(field, &code->generator);
    int least = code->k ? code->n : 0;
    for (int i = 1; i < words.rows; i++)
        least = MIN(least, vector_weight(matrix_row(&words, i), code->n));
    matrix_clear(&words);
    return least;
}

/* The last lengths need fields that are past Conway's table. */
TEST(the_factors_multiply_to_the_cycle)
{
    static const int cases[][2] = {{2, 1},   {2, 24},  {2, 255}, {3, 26},    {4, 21},   {9, 40},
                                   {25, 13}, {16, 17}, {2, 937}, {256, 227}, {243, 149}};
    int past_the_table = 0;
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Field *field = field_new(cases[i][0], 0, NULL);
        Cyclotomy cyclotomy;
        cyclotomy_init(&cyclotomy, field, cases[i][1], NULL);
        int powers[MAX_LENGTH];
        for (int f = 0; f < cyclotomy.count; f++)
            powers[f] = cyclotomy.multiplicity;
        Poly product = cyclotomy_product(&cyclotomy, field, powers),
             cycle = poly_cycle(field, cases[i][1]);
        assert_true(poly_equal(&product, &cycle));
        past_the_table += !cyclotomy.conway;
        cyclotomy_clear(&cyclotomy);
        free(field);
    }
    assert_true(past_the_table >= 2);
}

TEST(a_cyclic_code_is_recognised_and_obeys_its_bound)
{
    Random random = {3};
    for (int trial = 0; trial < 300; trial++) {
        Field *field = field_new(PICK(&random, 2, 2, 3, 4, 5, 8), 0, NULL);
        int n = random_between(&random, 1, 24), powers[MAX_LENGTH], found[MAX_LENGTH];
        Cyclotomy cyclotomy;
        cyclotomy_init(&cyclotomy, field, n, NULL);
        for (int f = 0; f < cyclotomy.count; f++)
            powers[f] = random_between(&random, 0, cyclotomy.multiplicity);
        Poly generator = cyclotomy_product(&cyclotomy, field, powers), recognised;
        Code code = cyclic_code(field, &generator, n),
             mixed = code_from_matrix(field, &code.check, ROLE_CHECK);
        assert_true(cyclic_find_generator(field, &mixed, &recognised));
        assert_true(poly_equal(&generator, &recognised));
        cyclotomy_powers(&cyclotomy, field, &recognised, found);
        assert_memory_equal(powers, found, (size_t)cyclotomy.count * sizeof(int));
        if (code.k <= exponent_within(field->q, 4096))
            assert_true(cyclic_bch_bound(&cyclotomy, powers, true) <= brute_distance(field, &code));
        code_clear(&code);
        code_clear(&mixed);
        cyclotomy_clear(&cyclotomy);
        free(field);
    }
}

TEST(recognition_agrees_with_shifting_every_row)
{
    Random random = {4};
    int cyclic = 0;
    for (int trial = 0; trial < 300; trial++) {
        int n = random_between(&random, 2, 5);
        Example example =
            random_example(&random, PICK(&random, 2, 3), n, random_between(&random, 1, n), 1);
        bool closed = true;
        for (int i = 0; i < example.code.k; i++) {
            Symbol shifted[8];
            for (int j = 0; j < n; j++)
                shifted[(j + 1) % n] = matrix_row(&example.code.generator, i)[j];
            closed &= code_contains(example.field, &example.code, shifted);
        }
        Poly generator;
        assert_int_equal(cyclic_find_generator(example.field, &example.code, &generator) &&
                             cyclic_at_length(example.field, &generator, example.code.n),
                         closed);
        cyclic += closed;
        example_clear(&example);
    }
    assert_in_range(cyclic, 20, 280);
}

TEST(every_syndrome_of_a_weighted_goppa_code_has_its_light_error)
{
    static const int cases[][2] = {{1, 1}, {1, 2}, {1, 7}, {2, 4}, {3, 3}, {4, 2}, {5, 1}};
    for (int c = 0; c < COUNT_OF(cases); c++) {
        int m = cases[c][0], t = cases[c][1];
        WeightedGoppa code;
        weighted_goppa_init(&code, m, t);
        Space space = weighted_goppa_space(m, t);
        assert_int_equal(space_length(&space), code.n);
        for (int number = 0; number < 1 << (m * t); number++) {
            Poly syndrome = poly_numbered(1 << m, number),
                 locator = weighted_goppa_locator(&code, &syndrome);
            Symbol error[MAX_LENGTH], found[MAX_WEIGHTED_GOPPA_T];
            for (int j = 0; j < code.n; j++) {
                Poly position = poly_numbered(1 << m, code.positions[j]);
                error[j] = poly_divides(code.field, &position, &locator);
            }
            matrix_apply(code.field, &code.columns, error, found);
            assert_memory_equal(found, syndrome.at, (size_t)t);
            assert_true(space_word_weight(&space, error) <= t);
        }
        weighted_goppa_clear(&code);
    }
}
