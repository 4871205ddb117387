/* Bars in cells, with their numbers. */
#include <math.h>

#include "engine/base/alloc.h"
#include "tui/plot/cells.h"

enum { WIDEST_BAR = 5, LEAST_NUMBER_PITCH = 3, NUMBER_DIGITS = 7 };

/* Where several positions share a column, it has the tallest of their bars. */
typedef struct {
    const Series *series;
    int index, eighths;
    int left, width; /* of the whole bar, within the area */
    bool numbered;
} Column;

static void lay_out(const Plot *plot, Column *columns)
{
    const Chart *chart = plot->chart;
    int count = __builtin_popcountll(plot->series),
        width = CLAMP((plot->x.slot - 1) / count, 1, WIDEST_BAR), place = 0;
    for (int s = 0; s < chart->series_count; s++) {
        const Series *series = &chart->series[s];
        for (int i = 0; plot->series >> s & 1 && i < chart->count; i++) {
            Column bar = {series, i, ruler_eighths(&plot->y, series->points[i].y),
                          plot_column(plot, i) - plot->area.x - (count * width - 1) / 2 +
                              place * width,
                          width};
            for (int x = MAX(bar.left, 0); x < MIN(bar.left + width, plot->area.width); x++)
                if (bar.eighths && (!columns[x].series ||
                                    series->points[i].y > series->points[columns[x].index].y))
                    columns[x] = bar;
        }
        place += (int)(plot->series >> s & 1);
    }
}

static int row_above(const Plot *plot, const Column *bar)
{
    return plot->area.y + plot->area.height - 1 - (bar->eighths + 7) / 8;
}

static long double value_of(const Column *bar)
{
    return bar->series->points[bar->index].y;
}

/* A number must not seem to belong to a neighbour, so it rests on no bar of another value. Where
 * ticks can tell the rest, it neither touches one nor passes over it. */
static bool rests_on_own(const Plot *plot, const Column *columns, const Column *bar, int left,
                         int width)
{
    bool strict = plot->y.step > 0 && bar->index != plot->cursor;
    if (left < 0 || left + width > plot->area.width)
        return false;
    for (int x = MAX(left - strict, 0); x < MIN(left + width + strict, plot->area.width); x++) {
        bool under = x >= left && x < left + width;
        if (columns[x].series && value_of(&columns[x]) != value_of(bar) &&
            (row_above(plot, &columns[x]) + !under <= row_above(plot, bar) ||
             (under && (strict || width > 2 * plot->x.slot))))
            return false;
    }
    return true;
}

static bool is_number(const Canvas *canvas, int x, int y)
{
    const Cell *cell = canvas_cell(canvas, x, y);
    return cell && cell->glyph >= '0' && cell->glyph <= '9';
}

static void add_number(Text *text, const Chart *chart, const Point *point)
{
    if (point->exact || !chart->real_y || point->y == floorl(point->y))
        text_add_point(text, &(Point){point->y, point->exact}, false, NUMBER_DIGITS);
    else /* the tick says that it is rounded, and 0.997 must not read as all */
        text_printf(text, "%.*Lg",
                    point->y > 0.99L && point->y < 1 ? 5
                    : point->y < 10                  ? 2
                                                     : 4,
                    point->y);
}

/* In the middle above the bar, or as near to that as there is room. */
static void put_number(const Plot *plot, Column *columns, const Column *bar)
{
    Canvas *canvas = plot->canvas;
    Text number = {0};
    add_number(&number, plot->chart, &bar->series->points[bar->index]);
    int width = canvas_width_of(canvas, number.bytes), y = row_above(plot, bar),
        middle = bar->left + (bar->width - width + 1) / 2;
    bool placed = false;
    for (int tried = 0; tried <= 2 * width && !placed; tried++) {
        int left = middle + (tried % 2 ? -(tried + 1) / 2 : tried / 2), x = plot->area.x + left;
        placed = left + width > bar->left && left < bar->left + bar->width &&
                 rests_on_own(plot, columns, bar, left, width) &&
                 canvas_is_blank(canvas, (Rect){x, y, width, 1}) && !is_number(canvas, x - 1, y) &&
                 !is_number(canvas, x + width, y);
        if (placed)
            canvas_text(canvas, x, y,
                        bar->index == plot->cursor ? STYLE_BOLD | STYLE_REVERSE : STYLE_PLAIN,
                        number.bytes);
        for (int at = left; placed && at < left + width; at++)
            if (columns[at].series && value_of(&columns[at]) == value_of(bar))
                columns[MAX(columns[at].left, 0)].numbered = true;
    }
    text_clear(&number);
}

static bool lacks_number(const Column *columns, int x)
{
    return columns[x].series && x == MAX(columns[x].left, 0) && !columns[x].numbered;
}

/* The cursor's come first. In a crowd no other bar has one. */
static bool put_numbers(const Plot *plot, Column *columns)
{
    int bars = 0, missing = 0;
    for (int x = 0; x < plot->area.width; x++)
        bars += lacks_number(columns, x);
    for (int pass = 0; pass < (LEAST_NUMBER_PITCH * bars <= plot->area.width ? 2 : 1); pass++)
        for (int x = 0; x < plot->area.width; x++)
            if (lacks_number(columns, x) && (pass || columns[x].index == plot->cursor))
                put_number(plot, columns, &columns[x]);
    for (int x = 0; x < plot->area.width; x++)
        missing += lacks_number(columns, x);
    return missing == 0;
}

bool draw_bars(const Plot *plot)
{
    Rect area = plot->area;
    Column *columns = NEW(Column, area.width);
    lay_out(plot, columns);
    for (int x = 0; x < area.width; x++) {
        for (int y = area.y + area.height - 1, left = columns[x].eighths; left > 0;
             y--, left -= 8) {
            uint32_t whole = series_glyph(plot->canvas, columns[x].series);
            Style style = series_style(columns[x].series->number);
            canvas_put(
                plot->canvas, area.x + x, y, left < 8 ? U'▁' + (uint32_t)left - 1 : whole,
                style | (left >= 8 && whole == U'█' && !plot->canvas->ascii ? STYLE_ON(style) : 0));
        }
    }
    bool numbered = put_numbers(plot, columns);
    free(columns);
    return numbered;
}
