#include "engine/bounds/lp_bound.h"
#include "engine/code/capability.h"
#include "engine/search/hunt.h"
#include "engine/weights/distance.h"
#include "engine/weights/enumerate.h"
#include "tests/unit/support.h"

static void check_code_within_bounds(const Example *e, Measure measure, int value)
{
    BoundTable table;
    assert_true(bound_table_init(&table, &e->space, e->field->q, measure, NULL, NULL));
    LpPoint *points = solved_table(&table, false);
    const BoundRow *row = bound_table_row(&table, value);
    assert_true(e->code.k <= points[value - table.first].k);
    for (BoundKind kind = 0; kind < BOUND_COUNT; kind++)
        assert_true(bound_of(kind)->is_lower || row->k[kind] == BOUND_NONE ||
                    e->code.k <= row->k[kind]);
    free(points);
    bound_table_clear(&table);
}

TEST(the_best_code_keeps_its_promise_and_passes_no_upper_bound)
{
    Random random = {12};
    for (int trial = 0; trial < 60; trial++) {
        int q = PICK(&random, 2, 2, 3, 4),
            n = random_between(&random, 2, exponent_within(q, 1 << 13));
        Measure measure = (Measure)(trial % 2);
        Space space = random_space(&random, n, 3);
        BoundTable table;
        assert_true(bound_table_init(&table, &space, q, measure, NULL, NULL));
        int goal = table.first + random_below(&random, (table.count + 1) / 2);
        Codebook *best = build_code("best", q, space, (int[]){(int)measure, goal}, 2, NULL, 0);
        Enumerator all;
        assert_true(enumerate_blocks(&all, best->field, &best->code.generator, &space, NULL, NULL));
        assert_true(best->code.k >= bound_table_row(&table, goal)->k[BOUND_COVERING]);
        assert_true(enumerator_minimum(&all, &space, measure) >= goal);
        check_code_within_bounds(&(Example){best->field, space, best->code}, measure,
                                 enumerator_minimum(&all, &space, measure));
        enumerator_clear(&all);
        codebook_free(best);
        bound_table_clear(&table);
    }
}

static int proven(const Codebook *book, const Space *space, Measure measure)
{
    Distances distances = distances_unknown(space);
    distances_search(&distances, book->field, &book->code, space,
                     &(SearchOptions){.budget = 1e10L});
    return distances.of[figure_for(measure)].lower;
}

TEST(the_best_code_reaches_the_covering_bound_at_middle_lengths)
{
    Random random = {13};
    for (int trial = 0; trial < 12; trial++) {
        int q = 2 + trial % 3;
        Measure measure = (Measure)(trial % 2);
        Space space = random_space(&random, q == 2 ? 50 : 30, 3);
        for (int b = 0; b < space.blocks; b++)
            space.lambda[b] = random_between(&random, 1, 5);
        BoundTable table;
        assert_true(bound_table_init(&table, &space, q, measure, NULL, NULL));
        int goal = random_between(&random, table.count / 6, table.count / 3);
        Codebook *best = build_code("best", q, space, (int[]){(int)measure, goal}, 2, NULL, 0);
        assert_true(best->code.k >= bound_table_row(&table, goal)->k[BOUND_COVERING]);
        assert_true(proven(best, &space, measure) >= goal);
        codebook_free(best);
        bound_table_clear(&table);
    }
}

TEST(a_concatenation_meets_every_goal_that_a_code_can)
{
    Random random = {14};
    for (int trial = 0; trial < 60; trial++) {
        Space space = {.blocks = random_between(&random, 2, trial % 4 ? 16 : 6)};
        for (int b = 0; b < space.blocks; b++) {
            space.length[b] = random_between(&random, 1, 4);
            space.lambda[b] = random_between(&random, 1, 9);
        }
        Measure measure = (Measure)(trial % 2);
        int greatest = measure_greatest(&space, measure),
            goal = random_between(&random, (greatest + 1) / 2, greatest);
        Codebook *best = build_code("best", PICK(&random, 2, 3), space,
                                    (int[]){(int)measure, goal, 1}, 3, NULL, 0);
        assert_true(best->code.k >= 1 && proven(best, &space, measure) >= goal);
        codebook_free(best);
    }
}

TEST(weighted_goppa_codes_fit_other_spaces)
{
    Random random = {15};
    Field *field = field_new(2, 0, NULL);
    int built = 0;
    for (int trial = 0; trial < 60; trial++) {
        Goal goal = {field, {.blocks = 3}, (Measure)(trial % 2)};
        int unit = PICK(&random, 1, 1, 2);
        for (int b = 0; b < 3; b++) {
            goal.space.length[b] = random_between(&random, 1, 14);
            goal.space.lambda[b] =
                random_between(&random, unit * (b + 1), unit * (b + 1) + (b > 0));
        }
        goal.value = random_between(&random, 3, goal.measure == MEASURE_D ? 12 : 6);
        Hunt hunt = {goal, space_length(&goal.space), .ceiling = MAX_LENGTH,
                     .options = &(BestOptions){0}};
        hunt_weighted_goppa(&hunt);
        if (hunt.k > 0) {
            Codebook *book = codebook_new(2, 0);
            hunt_fill_book(&hunt, book);
            assert_int_equal(book->code.k, hunt.k);
            assert_true(proven(book, &goal.space, goal.measure) >= goal.value);
            codebook_free(book);
            built++;
        }
        hunt_clear(&hunt);
    }
    assert_true(built > 40);
    free(field);
}
