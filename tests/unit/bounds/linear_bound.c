#include "engine/bounds/linear_bound.h"
#include "engine/code/capability.h"
#include "engine/records/record_table.h"
#include "engine/weights/enumerate.h"
#include "tests/unit/support.h"

/* The table with its linear bounds in place. */
static BoundTable full_table(const Space *space, int q, Measure measure)
{
    BoundTable table;
    assert_true(bound_table_init(&table, space, q, measure, NULL, NULL));
    LinearPoint *points = NEW(LinearPoint, table.count);
    linear_solve_table(points, &table, &(LinearOptions){0});
    for (int i = 0; i < table.count; i++)
        table.rows[i].k[BOUND_LINEAR] = points[i].k;
    free(points);
    return table;
}

static int upper_at(const BoundTable *table, int value)
{
    const BoundRow *row = bound_table_row(table, value);
    return row->k[bound_row_tightest(row)];
}

/* Every subspace, by the rows of its reduced form from the last up. Raises largest[v] to the
 * dimension of each whose d or t is v. */
static void list_binary_codes(const int *figures, int n, int *words, int k, int pivots, int least,
                              int *largest)
{
    largest[least] = MAX(largest[least], k);
    int start = pivots ? 2 << (31 - __builtin_clz((unsigned)pivots)) : 1;
    for (int row = start; row < 1 << n; row++) {
        if (row & pivots)
            continue;
        int lower = least;
        for (int i = 0; i < 1 << k; i++) {
            words[(1 << k) + i] = words[i] ^ row;
            lower = MIN(lower, figures[words[i] ^ row]);
        }
        list_binary_codes(figures, n, words, k + 1,
                          pivots | 1 << (31 - __builtin_clz((unsigned)row)), lower, largest);
    }
}

TEST(the_largest_of_all_binary_codes_lies_between_the_bounds)
{
    Random random = {6};
    int tighter = 0;
    for (int trial = 0; trial < 200; trial++) {
        int n = random_between(&random, 3, trial % 10 ? 7 : 8), figures[256] = {0},
            words[256] = {0};
        Space space = random_space(&random, n, 3);
        for (int b = 0; b < space.blocks; b++)
            space.lambda[b] = random_between(&random, 1, 4);
        Measure measure = (Measure)random_below(&random, 2);
        for (int word = 1; word < 1 << n; word++) {
            Symbol symbols[8];
            for (int i = 0; i < n; i++)
                symbols[i] = word >> i & 1;
            BlockWeight weight = space_block_weight(&space, symbols);
            figures[word] = measure_of(&space, measure, &weight);
        }
        int greatest = measure_greatest(&space, measure), largest[40] = {0};
        list_binary_codes(figures, n, words, 0, 0, greatest, largest);
        BoundTable table = full_table(&space, 2, measure);
        for (int value = greatest, k = 0; value >= table.first; value--) {
            const int *row = bound_table_row(&table, value)->k;
            k = MAX(k, largest[value]);
            assert_in_range(k, MAX(row[BOUND_COVERING], row[BOUND_VARSHAMOV]),
                            upper_at(&table, value));
            tighter += row[BOUND_LINEAR] < MIN(row[BOUND_SINGLETON], row[BOUND_PACKING]);
        }
        bound_table_clear(&table);
    }
    assert_true(tighter > 50);
}

/* With no known code to stop it, the programme is tried at every row. */
TEST(no_upper_bound_is_below_a_code_of_the_table)
{
    for (int q = 2; q <= 4; q++) {
        RecordTable records = record_table(q);
        for (int n = 6; n <= records.longest; n += n < 24 ? 3 : 4) {
            Space space = space_hamming(n);
            BoundTable table = full_table(&space, q, MEASURE_D);
            for (int d = 3; d <= n; d++)
                assert_true(record_dimension(q, n, d) <= upper_at(&table, d));
            bound_table_clear(&table);
        }
    }
}

TEST(no_upper_bound_is_below_a_best_code_on_several_blocks)
{
    Random random = {7};
    for (int trial = 0; trial < 18; trial++) {
        int q = PICK(&random, 2, 2, 3, 4, 5), n = random_between(&random, 8, q == 2 ? 17 : 11);
        Space space = random_space(&random, n, 3);
        for (int b = 0; b < space.blocks; b++)
            space.lambda[b] = random_between(&random, 1, 3);
        Measure measure = (Measure)(trial % 2);
        BoundTable table = full_table(&space, q, measure);
        for (int value = 2 + trial % 3; value < table.count * 2 / 3; value += 3) {
            Codebook *best = build_code("best", q, space, (int[]){(int)measure, value}, 2, NULL, 0);
            assert_in_range(best->code.k, 1, upper_at(&table, value));
            codebook_free(best);
        }
        bound_table_clear(&table);
    }
}

TEST(bounds_for_linear_codes_reach_their_known_values)
{
    /* q, n, d, the bound, and its k. */
    static const int cases[][5] = {{2, 7, 3, BOUND_VARSHAMOV, 4}, {2, 7, 3, BOUND_COVERING, 3},
                                   {2, 12, 5, BOUND_GRIESMER, 5}, {3, 11, 5, BOUND_GRIESMER, 6},
                                   {2, 12, 5, BOUND_LINEAR, 4},   {2, 16, 6, BOUND_LINEAR, 7},
                                   {2, 31, 16, BOUND_LINEAR, 5}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Space space = space_hamming(cases[i][1]);
        BoundTable table = full_table(&space, cases[i][0], MEASURE_D);
        assert_int_equal(bound_table_row(&table, cases[i][2])->k[cases[i][3]], cases[i][4]);
        bound_table_clear(&table);
    }
}
