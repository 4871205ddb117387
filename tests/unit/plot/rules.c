/* The rules of cells.h, on random charts whose cells are read back. */
#include <math.h>
#include <stdio.h>

#include "tests/unit/plot/sight.h"

enum { ROUNDS = 1500, MOST_POSITIONS = 24, MOST_SERIES = 3 };

static const char *const LABELS[MOST_SERIES] = {"ant", "bee", "cow"};

/* Values repeat often, within a series and between them. */
static Chart random_chart(Random *random, Drawing drawing, int positions, int most)
{
    Chart chart = {0};
    chart_set_positions(&chart, positions, 0);
    chart_set_labels(&chart, "x", "y");
    for (int s = 0, count = random_between(random, 1, MOST_SERIES); s < count; s++) {
        Point *points =
            chart_add_series(&chart, LABELS[s % MOST_SERIES], LABELS[s % MOST_SERIES], drawing)
                ->points;
        for (int i = 0; i < positions; i++) {
            int kind = random_between(random, 0, 5);
            points[i].y = kind == 0            ? 0
                          : kind == 1          ? 1
                          : kind == 2 && i > 0 ? points[i - 1].y
                          : kind == 3 && s > 0 ? chart.series[0].points[i].y
                                               : random_between(random, 1, most);
        }
    }
    return chart;
}

static Sight random_sight(Random *random, Chart *chart)
{
    return sight_of(chart, random_between(random, 60, 150), random_between(random, 13, 45), NULL);
}

typedef struct {
    long double value;
    int height;
} Mark;

static void check_order(const Sight *sight, const Mark *marks, int count)
{
    for (const Mark *a = marks; a < marks + count; a++)
        for (const Mark *b = marks; b < marks + count; b++)
            EXPECT(sight, a->value < b->value || a->height >= b->height);
}

/* Looks only within half a step of the bar's true x. Returns its height. */
static int check_bar(const Sight *sight, const Series *series, int index, bool *numbered)
{
    long double value = series->points[index].y;
    int middle = sight_column(sight, index), pitch = (int)sight->pitch, height = 0;
    Text number = {0};
    for (int x = middle - (pitch - 1) / 2, top = 0; x <= middle + pitch / 2; x++) {
        int own = sight_bar(sight, x, series_style(series->number), &top);
        if (own == 0)
            continue;
        EXPECT(sight, height == 0 || own == height);
        height = own;
        sight_check_tick(sight, top, value);
        sight_read_numbers(sight, x, top - 1, &number);
        EXPECT(sight, !number.length || strtold(number.bytes, NULL) == value);
        *numbered |= number.length > 0;
    }
    text_clear(&number);
    return height;
}

TEST(bars_are_as_high_as_their_values_say_and_hide_nothing)
{
    Random random = {22};
    for (int round = 0; round < ROUNDS; round++) {
        Chart chart = random_chart(&random, DRAW_BARS, random_between(&random, 3, MOST_POSITIONS),
                                   PICK(&random, 4, 30, 2000, 900000));
        chart.log_y = round % 4 == 0;
        Sight sight = random_sight(&random, &chart);
        Mark marks[MOST_SERIES * MOST_POSITIONS];
        int count = 0;
        for (const Series *series = chart.series; series < chart.series + chart.series_count;
             series++) {
            for (int i = 0; i < chart.count; i++) {
                bool numbered = false;
                Mark mark = {series->points[i].y, check_bar(&sight, series, i, &numbered)};
                EXPECT(&sight, (mark.value > 0) == (mark.height > 0));
                EXPECT(&sight, numbered || mark.value == 0 || strstr(sight.text.bytes, "┤"));
                marks[count++] = mark;
            }
        }
        check_order(&sight, marks, count);
        EXPECT(&sight, chart.log_y == (strstr(sight.text.bytes, "log scale") != NULL));
        sight_clear(&sight);
        chart_clear(&chart);
    }
}

TEST(a_few_bars_all_carry_their_numbers)
{
    Random random = {23};
    for (int round = 0; round < ROUNDS; round++) {
        Chart chart = random_chart(&random, DRAW_BARS, 4, 999);
        Sight sight = sight_of(&chart, 76, random_between(&random, 13, 45), NULL);
        for (int i = 0; i < chart.count * chart.series_count; i++) {
            bool numbered = false;
            int height =
                check_bar(&sight, &chart.series[i / chart.count], i % chart.count, &numbered);
            EXPECT(&sight, numbered == (height > 0));
        }
        sight_clear(&sight);
        chart_clear(&chart);
    }
}

static bool has_number(const char *numbers, long double value)
{
    for (char *end = NULL; *numbers; numbers = end + (*end == '|'))
        if (strtold(numbers, &end) == value)
            return true;
    return false;
}

static bool is_marker(uint32_t glyph)
{
    return glyph == U'●' || glyph == U'×' || glyph == U'▲' || glyph == U'◉';
}

/* The row of a point: that of its number, or else the marks in its column go with the values there
 * in order. Values in one row have no marks, since those would hide each other. */
static int find_point(const Sight *sight, const Chart *chart, int s, int index)
{
    long double value = chart->series[s].points[index].y;
    int x = sight_column(sight, index), greater = 0, row = -1;
    for (int other = 0; other < chart->series_count; other++) {
        bool is_new = chart->series[other].points[index].y > value;
        for (int before = 0; before < other; before++)
            is_new &= chart->series[before].points[index].y != chart->series[other].points[index].y;
        greater += is_new;
    }
    Text numbers = {0};
    for (int y = 0; y < sight->axis_row && row < 0; y++) {
        sight_read_numbers(sight, x, y, &numbers);
        if (has_number(numbers.bytes, value) ||
            (is_marker(sight_cell(sight, x, y).glyph) && greater-- == 0))
            row = y;
    }
    text_clear(&numbers);
    return row;
}

TEST(each_point_of_a_line_can_be_read_and_shared_ones_have_no_colour)
{
    Random random = {24};
    for (int round = 0; round < ROUNDS; round++) {
        Chart chart = random_chart(&random, DRAW_CURVE, random_between(&random, 3, 5),
                                   PICK(&random, 4, 12, 40, 99));
        Sight sight = random_sight(&random, &chart);
        Mark marks[MOST_SERIES * MOST_POSITIONS];
        for (int i = 0; i < chart.count * chart.series_count; i++) {
            int s = i / chart.count, index = i % chart.count,
                row = find_point(&sight, &chart, s, index);
            marks[i] = (Mark){chart.series[s].points[index].y, -row};
            EXPECT(&sight, row >= 0);
            sight_check_tick(&sight, row, marks[i].value);
            Style colour =
                sight_cell(&sight, sight_column(&sight, index), row).style & STYLE_COLOUR;
            bool shared = false;
            for (int other = 0; other < chart.series_count; other++)
                shared |= chart.series[other].line != chart.series[s].line &&
                          chart.series[other].points[index].y == marks[i].value;
            EXPECT(&sight, colour == COLOUR_PLAIN ||
                               (!shared && colour == series_style(chart.series[s].number)));
        }
        check_order(&sight, marks, chart.count * chart.series_count);
        sight_clear(&sight);
        chart_clear(&chart);
    }
}

static bool is_thick(uint32_t glyph)
{
    return (glyph >= U'▀' && glyph <= U'▟') || glyph == U'━' || glyph == U'┃';
}

TEST(curves_that_coincide_are_one_thin_line_under_a_joint_label)
{
    Random random = {25};
    for (int round = 0; round < ROUNDS / 5; round++) {
        Chart chart = random_chart(&random, DRAW_CURVE, random_between(&random, 3, 60), 50);
        chart.real_x = chart.real_y = round % 2;
        for (int s = 1; s < chart.series_count; s++)
            COPY(chart.series[s].points, chart.series[0].points, chart.count);
        Sight sight = random_sight(&random, &chart);
        for (const Cell *cell = sight.canvas.cells;
             cell < sight.canvas.cells + sight.canvas.width * sight.canvas.height; cell++)
            EXPECT(&sight,
                   (cell->style & STYLE_COLOUR) <= series_style(0) && !is_thick(cell->glyph));
        EXPECT(&sight, chart.series_count == 1 ||
                           strstr(sight.text.bytes,
                                  chart.series_count == 2 ? "ant = bee" : "ant = bee = cow"));
        sight_clear(&sight);
        chart_clear(&chart);
    }
}

TEST(the_mark_on_a_map_says_its_value_and_the_regions_keep_their_order)
{
    Random random = {26};
    for (int round = 0; round < ROUNDS; round++) {
        Chart chart = {.is_map = true, .floor_meaning = "some"};
        chart_set_positions(&chart, random_between(&random, 3, 9), 0);
        chart_set_labels(&chart, "x", "y");
        Series *ceiling = chart_add_series(&chart, "upper", "upper", DRAW_CURVE),
               *floor = chart_add_series(&chart, "lower", "lower", DRAW_CURVE),
               *code = chart_add_series(&chart, "code", "code", DRAW_POINTS);
        ceiling->part = MAP_CEILING;
        floor->part = MAP_FLOOR;
        code->prominent = true;
        for (int i = 0, k = PICK(&random, 7, 14, 23, 90); i < chart.count; i++) {
            ceiling->points[i].y = floor->points[i].y = k;
            k = random_between(&random, (k + 1) / 2, k);
        }
        int at = random_between(&random, 0, chart.count - 1), top = 0,
            k = random_between(&random, 1, (int)floor->points[at].y), diamonds = 0;
        code->points[at].y = k;
        Sight sight = random_sight(&random, &chart);
        Mark marks[MOST_POSITIONS] = {0};
        for (int i = 0; i < chart.count; i++) {
            marks[i] = (Mark){ceiling->points[i].y,
                              sight_bar(&sight, sight_column(&sight, i) - 2, COLOUR_EXISTS, &top)};
            EXPECT(&sight, marks[i].height > 0);
            sight_check_tick(&sight, top, marks[i].value);
        }
        check_order(&sight, marks, chart.count);
        Text number = {0};
        for (int i = 0, x = sight_column(&sight, at) - 1; i < 3 * sight.axis_row; i++) {
            sight_read_numbers(&sight, x + i % 3 + 1, i / 3, &number);
            if (sight_cell(&sight, x + i % 3, i / 3).glyph == U'◆' && has_number(number.bytes, k)) {
                sight_check_tick(&sight, i / 3, k);
                diamonds++;
            }
        }
        EXPECT(&sight, diamonds == 1);
        text_clear(&number);
        sight_clear(&sight);
        chart_clear(&chart);
    }
}

static int ink_of(uint32_t glyph)
{
    return glyph == U'█' ? 4 : glyph >= U'░' && glyph <= U'▓' ? (int)(glyph - U'░') + 1 : 0;
}

TEST(more_takes_more_ink_on_a_heat_map)
{
    Random random = {27};
    for (int round = 0; round < ROUNDS / 5; round++) {
        Chart chart = {.log_y = round % 2};
        int count = random_between(&random, 2, 8), most = PICK(&random, 3, 900);
        chart_set_heat(&chart, count, 1);
        for (int i = 0; i < count; i++)
            chart.heat.cells[i].y = i == 0 ? most : random_between(&random, 0, most);
        Sight sight = sight_of(&chart, 76, 14, NULL);
        Rect plot = sight.place.plot;
        Mark marks[MOST_POSITIONS] = {0};
        for (int i = 0; i < count; i++) {
            Cell cell = sight_cell(&sight, plot.x + i * plot.width / count, plot.y);
            marks[i] = (Mark){chart.heat.cells[i].y, ink_of(cell.glyph)};
            EXPECT(&sight, (marks[i].value > 0) == (marks[i].height > 0));
            EXPECT(&sight, !(cell.style >> STYLE_BACKGROUND_SHIFT));
        }
        check_order(&sight, marks, count);
        EXPECT(&sight, marks[0].height == 4);
        EXPECT(&sight, chart.log_y == (strstr(sight.text.bytes, "log scale") != NULL));
        sight_clear(&sight);
        chart_clear(&chart);
    }
}

TEST(axes_hold_still_while_the_data_shrinks_a_little)
{
    Random random = {28};
    for (int round = 0; round < ROUNDS / 5; round++) {
        Chart chart = random_chart(&random, DRAW_CURVE, random_between(&random, 6, 20), 40);
        chart.series[0].points[0].y = 0;
        chart.series[0].points[1].y = 60;
        Sight before = sight_of(&chart, 76, 18, NULL);
        chart.series[0].points[1].y = 45;
        chart.count--;
        Sight after = sight_of(&chart, 76, 18, &before.place);
        EXPECT(&after, after.origin == before.origin && after.pitch == before.pitch);
        EXPECT(&after, after.place.y[0].high == 60);
        sight_clear(&before);
        sight_clear(&after);
        chart_clear(&chart);
    }
}

TEST(only_an_edge_from_an_error_to_a_check_that_it_spoils_is_red)
{
    for (int wrong = 0; wrong < 2; wrong++) {
        Chart chart = {0};
        chart_set_graph(&chart, 2, 1);
        chart.graph.joined[0] = chart.graph.joined[1] = true;
        chart.graph.nodes[0][wrong].lit = chart.graph.nodes[1][0].lit = true;
        Sight sight = sight_of(&chart, 40, 12, NULL);
        int red[2] = {0};
        for (int x = 0; x < 40; x++)
            red[x >= 20] += sight_cell(&sight, x, 3).style == STYLE_BAD;
        EXPECT(&sight, red[wrong] > 0 && red[!wrong] == 0);
        sight_clear(&sight);
        chart_clear(&chart);
    }
}
