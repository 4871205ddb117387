#include "tests/unit/plot/sight.h"

#include <math.h>
#include <stdio.h>

#include "engine/base/ascii.h"

void sight_fail(const Sight *sight, const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s%s:%d: not so: %s\n", sight->text.bytes, file, line, condition);
    fail();
}

Cell sight_cell(const Sight *sight, int x, int y)
{
    const Cell *cell = canvas_cell(&sight->canvas, x, y);
    return cell ? *cell : (Cell){' '};
}

static bool is_numeral(const Sight *sight, int x, int y)
{
    uint32_t glyph = sight_cell(sight, x, y).glyph;
    return glyph < 0x80 && (is_digit((char)glyph) || glyph == '|');
}

void sight_read_numbers(const Sight *sight, int x, int y, Text *numbers)
{
    text_truncate(numbers, 0);
    text_add(numbers, "");
    while (is_numeral(sight, x, y) && is_numeral(sight, x - 1, y))
        x--;
    for (; is_numeral(sight, x, y); x++)
        text_add_codepoint(numbers, sight_cell(sight, x, y).glyph);
}

/* From the first and the last position that are written under the chart. */
static void read_x_axis(Sight *sight)
{
    bool ticked = sight_cell(sight, sight->axis_column, sight->axis_row).glyph == U'└';
    double first = NAN, first_column = 0;
    Text number = {0};
    for (int x = sight->axis_column + 1; x < sight->canvas.width; x++) {
        if (ticked ? sight_cell(sight, x, sight->axis_row).glyph != U'┬'
                   : is_numeral(sight, x + 1, sight->axis_row))
            continue;
        sight_read_numbers(sight, x, sight->axis_row + ticked, &number);
        double value = number.length ? strtod(number.bytes, NULL) : NAN;
        if (isnan(first)) {
            first = value;
            first_column = x;
        } else if (!isnan(value)) {
            sight->pitch = (x - first_column) / (value - first);
            sight->origin = first_column - sight->pitch * first;
        }
    }
    text_clear(&number);
}

Sight sight_of(Chart *chart, int width, int height, const ChartPlace *steady)
{
    Sight sight = {canvas_new(width, height, false, false)};
    chart_dress(chart);
    sight.place = chart_draw(&sight.canvas, sight.canvas.clip, chart, (ChartCursor){0}, steady);
    canvas_to_text(&sight.canvas, &sight.text);
    for (int i = 0; i < width * height; i++) {
        uint32_t glyph = sight.canvas.cells[i].glyph;
        bool on_axis = (glyph == U'│' || glyph == U'┤') && !sight.axis_row;
        if (on_axis || (i % width == sight.axis_column && (glyph == U'│' || glyph == U'┤'))) {
            sight.axis_column = i % width;
            sight.axis_row = i / width + 1;
        }
    }
    read_x_axis(&sight);
    return sight;
}

void sight_clear(Sight *sight)
{
    canvas_clear(&sight->canvas);
    text_clear(&sight->text);
}

int sight_column(const Sight *sight, double x)
{
    EXPECT(sight, sight->pitch > 0);
    return (int)lround(sight->origin + sight->pitch * x);
}

bool sight_check_tick(const Sight *sight, int y, long double value)
{
    if (sight_cell(sight, sight->axis_column, y).glyph != U'┤')
        return false;
    Text label = {0};
    for (int x = 0; x < sight->axis_column; x++)
        text_add_codepoint(&label, sight_cell(sight, x, y).glyph);
    const char *at = skip_blanks(text_string(&label)), *dash = strstr(at, "–");
    if (starts_with(at, "≤"))
        EXPECT(sight, value <= strtold(at + strlen("≤"), NULL));
    else if (dash)
        EXPECT(sight, value >= strtold(at, NULL) && value <= strtold(dash + strlen("–"), NULL));
    else
        EXPECT(sight, value == strtold(at, NULL));
    text_clear(&label);
    return true;
}

int sight_bar(const Sight *sight, int x, Style colour, int *top)
{
    int eighths = 0;
    for (int y = sight->axis_row - 1; y >= 0; y--) {
        Cell cell = sight_cell(sight, x, y);
        if ((cell.style & STYLE_COLOUR) == colour && cell.glyph >= U'▁' && cell.glyph <= U'█') {
            eighths += (int)(cell.glyph - U'▁') + 1;
            *top = y;
        } else if (eighths > 0) {
            break;
        }
    }
    return eighths;
}
