#include "engine/bounds/lp_bound.h"

#include <math.h>

#include "engine/code/capability.h"
#include "tests/unit/support.h"

TEST(the_lp_lies_between_the_other_bounds_and_its_shortcuts_change_nothing)
{
    Random random = {11};
    for (int trial = 0; trial < 40; trial++) {
        Space space = random_space(&random, random_between(&random, 1, 13), 3);
        BoundTable table;
        assert_true(bound_table_init(&table, &space, PICK(&random, 2, 2, 3, 4, 7, 256),
                                     (Measure)(trial % 2), NULL, NULL));
        LpPoint *quick = solved_table(&table, false), *whole = solved_table(&table, true);
        for (int i = 0; i < table.count; i++) {
            const int *k = table.rows[i].k;
            assert_int_not_equal(quick[i].proof, LP_UNKNOWN);
            assert_int_equal(whole[i].proof, LP_CERTIFIED);
            assert_int_equal(quick[i].k, whole[i].k);
            assert_in_range(quick[i].k, k[BOUND_COVERING],
                            MIN(k[BOUND_SINGLETON], k[BOUND_PACKING]));
        }
        free(quick);
        free(whole);
        bound_table_clear(&table);
    }
}

static bool go_on(void *context)
{
    (void)context;
    return true;
}

TEST(a_folded_programme_has_the_optimum_of_the_plain_one_wherever_it_holds)
{
    Random random = {12};
    int compared[FORM_COUNT] = {0};
    for (int trial = 0; trial < 60; trial++) {
        Space drawn = random_space(&random, random_between(&random, 1, trial % 10 ? 12 : 18), 3);
        Space space = space_merged(&drawn);
        Measure measure = (Measure)(trial % 2);
        for (FormKind kind = FORM_EVEN; kind < FORM_PLAIN; kind++) {
            Form forms[2] = {form_new(FORM_PLAIN, &space, 2, measure),
                             form_new(kind, &space, 2, measure)};
            int greatest = measure_greatest(&space, measure);
            long double *optima = NEW(long double, greatest + 1);
            for (int folded = 0; folded < 2; folded++) {
                LpSweep *sweep = lp_sweep_new(&forms[folded], 2);
                for (int value = greatest; value >= measure_least(measure); value--) {
                    if (!forms[1].holds[value])
                        continue;
                    LpPoint point =
                        lp_sweep_solve(sweep, &(LpQuestion){value, MAX_LENGTH, true, go_on});
                    assert_int_equal(point.proof, LP_CERTIFIED);
                    assert_true(!folded || fabsl(point.optimum / optima[value] - 1) < 2e-8L);
                    optima[value] = point.optimum;
                    compared[kind] += folded;
                }
                lp_sweep_free(sweep);
            }
            free(optima);
            form_clear(&forms[0]);
            form_clear(&forms[1]);
        }
    }
    assert_true(compared[FORM_EVEN] > 100 && compared[FORM_EXTENDED] > 100);
}

typedef struct {
    atomic_int focus;
    int moves;
} Watch;

/* Moves to a lower d whenever the point in focus has arrived. */
static void move_focus(void *context, const LpPoint *points)
{
    Watch *watch = context;
    if (watch->focus > 3 && points[watch->focus - 1].proof != LP_UNKNOWN) {
        watch->focus -= 3;
        watch->moves++;
    }
}

TEST(a_moving_focus_changes_no_point)
{
    BoundTable table;
    assert_true(bound_table_init(&table, &(Space){2, {12, 12}, {1, 2}}, 2, MEASURE_D, NULL, NULL));
    Watch watch = {12};
    LpPoint *plain = solved_table(&table, true), *focused = NEW(LpPoint, table.count);
    lp_solve_table(focused, &table, &(LpOptions){false, NULL, move_focus, &watch, &watch.focus});
    assert_true(watch.moves > 0);
    for (int row = 0; row < table.count; row++)
        assert_int_equal(focused[row].k, plain[row].k);
    free(plain);
    free(focused);
    bound_table_clear(&table);
}
