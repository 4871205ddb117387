#include "engine/weights/distance.h"
#include "engine/base/isa.h"
#include "engine/code/capability.h"
#include "engine/weights/enumerate.h"
#include "engine/weights/rotations.h"
#include "tests/unit/support.h"

static void check_search(const Example *e)
{
    Enumerator all;
    assert_true(enumerate_blocks(&all, e->field, &e->code.generator, &e->space, NULL, NULL));
    Space plain = space_unweighted(&e->space);
    int expected[FIGURE_COUNT] = {enumerator_minimum(&all, &plain, MEASURE_D),
                                  enumerator_minimum(&all, &e->space, MEASURE_D),
                                  enumerator_minimum(&all, &e->space, MEASURE_T)};
    Distances found = distances_unknown(&e->space);
    distances_search(&found, e->field, &e->code, &e->space,
                     &(SearchOptions){.budget = MAX_WORK, .eager = true});
    for (Figure figure = 0; figure < FIGURE_COUNT; figure++) {
        assert_int_equal(found.of[figure].lower, expected[figure]);
        assert_int_equal(found.of[figure].upper, expected[figure]);
        assert_true(code_contains(e->field, &e->code, found.of[figure].witness));
    }
    assert_int_equal(vector_weight(found.of[FIGURE_HAMMING].witness, e->code.n),
                     expected[FIGURE_HAMMING]);
    assert_int_equal(space_word_weight(&e->space, found.of[FIGURE_D].witness), expected[FIGURE_D]);
    assert_int_equal(brute_capability(&e->space, found.of[FIGURE_T].witness), expected[FIGURE_T]);
    assert_in_range(expected[FIGURE_T], capability_floor(expected[FIGURE_D]),
                    capability_ceiling(&e->space, expected[FIGURE_D]));
    enumerator_clear(&all);
}

TEST(the_distance_search_agrees_with_enumeration)
{
    Random random = {8};
    for (int trial = 0; trial < 3000; trial++) {
        int q = PICK(&random, 2, 2, 2, 3, 3, 4, 5, 8, 9), large = trial % 50 == 0,
            most = exponent_within(q, large ? 1 << 23 : 1 << 11);
        Example e = random_example(&random, q,
                                   large ? random_between(&random, 2 * most - 4, 3 * most)
                                         : random_between(&random, 1, 30),
                                   large ? most : random_between(&random, 1, most),
                                   large ? 3 : PICK(&random, 1, 3, 16));
        setenv("WHAMLAB_ISA", isa_name((Isa)(trial / 50 % ISA_COUNT)), 1);
        check_search(&e);
        example_clear(&e);
    }
    unsetenv("WHAMLAB_ISA");
}

TEST(the_distance_search_is_right_on_divisible_codes)
{
    Random random = {9};
    for (int trial = 0; trial < 40; trial++) {
        int q = 2 + trial % 2;
        Codebook *book =
            trial % 4 == 0
                ? build_code("reed-muller", 2, space_hamming(0), (int[]){2, 5}, 2, NULL, 0)
                : build_code("golay", q, space_hamming(0), (int[]){1}, 1, NULL, 0);
        check_search(&(Example){book->field, random_space(&random, book->n, 5), book->code});
        codebook_free(book);
    }
}

/* A monomial map: position i, times its factor, goes to target[i]. */
typedef struct {
    int n, target[MAX_LENGTH];
    Symbol factor[MAX_LENGTH];
} Shift;

/* Cyclic, constacyclic, in runs or interleaved, perhaps with a fixed position at the end. */
static Shift random_shift(Random *random, int q)
{
    int runs = PICK(random, 1, 1, 2, 3), run = random_between(random, 3, 27 / runs);
    bool interleaved = random_below(random, 2);
    Shift shift = {runs * run + (random_below(random, 3) == 0)};
    for (int i = 0; i < shift.n; i++) {
        shift.factor[i] = 1;
        shift.target[i] = i == runs * run ? i
                          : interleaved   ? (i + runs) % (runs * run)
                                          : i / run * run + (i + 1) % run;
    }
    if (shift.n == run)
        shift.factor[run - 1] = (Symbol)random_between(random, 1, q - 1);
    return shift;
}

static void apply_shift(const Field *field, const Shift *shift, Symbol *word)
{
    Symbol old[MAX_LENGTH];
    COPY(old, word, shift->n);
    for (int i = 0; i < shift->n; i++)
        word[shift->target[i]] = field->mul[shift->factor[i]][old[i]];
}

/* The span of a word's images. Each product with a random polynomial in the shift may shrink it. */
static Code shifted_code(Random *random, const Field *field, const Shift *shift, int most_rows)
{
    int n = shift->n;
    Matrix rows = matrix_random(field, n, n, random);
    for (int products = 0;; products++) {
        for (int i = 1; i < n; i++) {
            COPY(matrix_row(&rows, i), matrix_row(&rows, i - 1), n);
            apply_shift(field, shift, matrix_row(&rows, i));
        }
        if (matrix_rank(field, &rows) <= most_rows || products == 12)
            return code_take_matrix(field, &rows, ROLE_GENERATOR);
        for (int i = 1; i < n; i++)
            vector_add_scaled(field, rows.entries, matrix_row(&rows, i),
                              (Symbol)random_below(random, field->q), n);
    }
}

static Example shifted_example(Random *random, Shift *shift, int most_words)
{
    int q = PICK(random, 2, 2, 2, 3, 4, 5), most = exponent_within(q, most_words);
    for (Example e = {field_new(q, 0, NULL)};; code_clear(&e.code)) {
        *shift = random_shift(random, q);
        e.code = shifted_code(random, e.field, shift, most);
        e.space = random_space(random, shift->n, PICK(random, 1, 2, 3));
        if (shift->target[shift->n / 2 - 1] == 0 && random_below(random, 2))
            e.space = (Space){2, {shift->n / 2, shift->n - shift->n / 2}, {PICK(random, 1, 3), 2}};
        if (e.code.k >= 1 && e.code.k <= most)
            return e;
    }
}

TEST(the_search_with_symmetry_agrees_with_enumeration_whether_or_not_lambda_breaks_it)
{
    Random random = {10};
    for (int trial = 0; trial < 3000; trial++) {
        Shift shift;
        Example e = shifted_example(&random, &shift, 1 << 14);
        check_search(&e);
        example_clear(&e);
    }
}

/* The least weight on the set among the images of a word. */
static int least_level(const Example *e, const Shift *shift, const InformationSet *set,
                       const Symbol *word)
{
    Symbol image[MAX_LENGTH];
    COPY(image, word, shift->n);
    int least = set->rank;
    for (int turn = 0; turn < shift->n; turn++, apply_shift(e->field, shift, image)) {
        int level = 0;
        for (int row = 0; row < set->rank; row++)
            level += image[set->pivots[row]] != 0;
        least = MIN(least, level);
    }
    return least;
}

TEST(rotations_are_found_in_a_bare_matrix_and_no_word_is_lighter_than_their_bound)
{
    Random random = {11};
    for (int trial = 0; trial < 300; trial++) {
        Shift shift;
        Example e = shifted_example(&random, &shift, 1 << 8);
        int n = shift.n, cost[MAX_LENGTH], found[MAX_LENGTH], planted[MAX_LENGTH];
        for (int i = 0; i < n; i++) {
            planted[i] = i;
            for (int j = shift.target[i]; j != i; j = shift.target[j])
                planted[i] = MIN(planted[i], j);
            cost[i] = planted[i] == i ? random_between(&random, 1, 4) : cost[planted[i]];
        }
        InformationSet set;
        Shares shares;
        orbit_set_init(&set, &shares, e.field, &e.code.generator, planted, cost);
        assert_true(rotation_orbits(found, e.field, &set, &e.space, cost, NULL));
        for (int i = 0; i < n; i++) {
            assert_int_equal(found[i], found[planted[i]]);
            assert_int_equal(cost[i], cost[found[i]]);
        }
        Matrix words = brute_codewords(e.field, &e.code.generator);
        for (int w = 0; w < words.rows; w++) {
            int weight = 0, level = least_level(&e, &shift, &set, matrix_row(&words, w));
            for (int i = 0; i < n; i++)
                weight += matrix_row(&words, w)[i] ? cost[i] : 0;
            assert_in_range(shares_least_cost(&shares, cost, level), level, weight);
        }
        matrix_clear(&words);
        information_set_clear(&set);
        example_clear(&e);
    }
}

TEST(each_witness_of_a_list_is_the_difference_of_its_pair)
{
    Random random = {12};
    for (int trial = 0; trial < 50; trial++) {
        Field *field = field_new(PICK(&random, 2, 3, 4), 0, NULL);
        Space space = random_space(&random, 30, 3);
        Matrix words = matrix_random(field, 12, 30, &random);
        Enumerator pairs;
        assert_true(enumerate_pairs(&pairs, field, &words, &space, NULL, NULL));
        Distances found = distances_unknown(&space);
        distances_from_enumerator(&found, &pairs, &space);
        distances_witness_pairs(&found, field, &words, &space, NULL);
        for (const Range *range = found.of; range < found.of + FIGURE_COUNT; range++) {
            Symbol difference[MAX_LENGTH];
            vector_subtract(field, difference, matrix_row(&words, range->pair[0]),
                            matrix_row(&words, range->pair[1]), 30);
            assert_int_equal(range->witnessed, range->lower);
            assert_memory_equal(difference, range->witness, 30);
        }
        enumerator_clear(&pairs);
        matrix_clear(&words);
        free(field);
    }
}
