#include "tui/plot/cells.h"

#include <math.h>

#include "tests/unit/support.h"

static void check_ruler(const Ruler *ruler, int room)
{
    Tick ticks[MAX_TICKS];
    int count = axis_ticks(&ruler->axis, ruler->step, ticks);
    for (int i = 2; i < count && !ruler->uneven; i++)
        assert_int_equal(ruler_tick_cell(ruler, &ticks[i]) - ruler_tick_cell(ruler, &ticks[i - 1]),
                         ruler_tick_cell(ruler, &ticks[1]) - ruler_tick_cell(ruler, &ticks[0]));
    assert_in_range(ruler_tick_cell(ruler, &(Tick){ruler->axis.high}), room / 4, room - 1);
    assert_in_range(ruler->cells, room / 3, room);
}

TEST(ticks_are_evenly_spaced_and_the_data_fits)
{
    Random random = {12};
    for (int round = 0; round < 4000; round++) {
        int room = random_between(&random, 8, 120),
            span = random_between(&random, 2, PICK(&random, 30, 300, 30000));
        Axis whole = {0, span}, real = {0, span * random_unit(&random) + 0.01, false, true},
             logarithmic = {-random_between(&random, 1, 40), 0, true, true};
        const Ruler rulers[] = {ruler_across(whole, room),          ruler_across(real, room + 20),
                                ruler_up(whole, room, false),       ruler_up(real, room, false),
                                ruler_up(logarithmic, room, false), ruler_up(whole, room, true),
                                ruler_up(logarithmic, room, true)};
        for (int i = 0; i < COUNT_OF(rulers); i++)
            check_ruler(&rulers[i], room + 20 * (i == 1));
    }
}

TEST(whole_positions_get_equal_slots)
{
    for (int count = 2; count <= 70; count++) {
        Ruler ruler = ruler_across((Axis){3, 2 + count}, 70);
        for (int value = 4; value <= 2 + count; value++)
            assert_int_equal(ruler_cell(&ruler, value) - ruler_cell(&ruler, value - 1), 70 / count);
        assert_int_equal(lround(ruler_value(&ruler, ruler_cell(&ruler, 4))), 4);
    }
}

TEST(a_frame_without_points_leaves_a_held_axis_alone)
{
    Axis rates = {-5, 0, true, true}, bare = chart_y_axis(&(Chart){.log_y = true}, 0);
    Axis waiting = axis_held(bare, &rates), after = axis_held((Axis){-4, 0, true, true}, &waiting);
    assert_true(after.low == -5 && after.high == 0);
    after = axis_held((Axis){-4, -2, true, true}, &bare);
    assert_true(after.low == -4 && after.high == -2);
}
