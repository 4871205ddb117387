/* Heat maps in cells. The outline runs through gaps left between the map's cells, so that it hides
 * no value. A map too large for that marks its region with dots, and scrolls with the cursor. */
#include <math.h>

#include "engine/base/alloc.h"
#include "tui/plot/cells.h"

typedef struct {
    Canvas *canvas;
    const Chart *chart;
    Rect plot;
    int cell_width, cell_height; /* each includes its gap */
    int gap_x, gap_y;
    int first_x, first_y, columns, rows; /* the part in view */
    long double largest;
} Map;

static Rect cell_rect(const Map *map, int x, int y)
{
    return (Rect){map->plot.x + (x - map->first_x) * map->cell_width,
                  map->plot.y + (map->first_y + map->rows - 1 - y) * map->cell_height,
                  map->cell_width - map->gap_x, map->cell_height - map->gap_y};
}

/* More ink is brighter on a dark screen and darker on a light one, which no colour can be. */
static void shade(Canvas *canvas, Rect rect, int level)
{
    static const uint32_t shades[HEAT_LEVELS] = {U'░', U'▒', U'▓', U'█'};
    canvas_fill(canvas, rect, shades[level], STYLE_DATA);
}

static void draw_cell(const Map *map, int x, int y, bool chosen)
{
    const HeatMap *heat = &map->chart->heat;
    const Point *point = &heat->cells[y * heat->width + x];
    Rect rect = cell_rect(map, x, y);
    int level = heat_level(map->chart, point->y, map->largest),
        middle = rect.y + (rect.height - 1) / 2;
    bool inside = heat_outlined(heat, x, y);
    Text value = {0};
    text_add_point(&value, point, false, 30);
    int width = canvas_width_of(map->canvas, value.bytes);
    if (level < 0) {
        canvas_put(map->canvas, rect.x + (rect.width - 1) / 2, middle, inside ? U'×' : U'·',
                   inside ? STYLE_WARNING : STYLE_FAINT);
    } else {
        shade(map->canvas, rect, level);
        if (width < rect.width + (rect.height > 1))
            canvas_text(map->canvas, rect.x + (rect.width - width + 1) / 2, middle, STYLE_BOLD,
                        value.bytes);
    }
    if (chosen && rect.width >= width + 2) {
        canvas_put(map->canvas, rect.x, middle, '[', STYLE_BOLD | STYLE_REVERSE);
        canvas_put(map->canvas, rect.x + rect.width - 1, middle, ']', STYLE_BOLD | STYLE_REVERSE);
    } else if (chosen) {
        canvas_fill(map->canvas, (Rect){rect.x, middle, rect.width, 1}, ' ', STYLE_REVERSE);
        canvas_text(map->canvas, rect.x, middle, STYLE_BOLD | STYLE_REVERSE,
                    level >= 0 && width <= rect.width ? value.bytes : "+");
    }
    text_clear(&value);
}

/* The right and top edges of a cell, and the corner between them. */
static void draw_outline(const Map *map, int x, int y)
{
    static const uint32_t corners[16] = {0, 0,    0,    U'┘', 0,    U'─', U'└', U'┴',
                                         0, U'┐', U'│', U'┤', U'┌', U'┬', U'├', U'┼'};
    const HeatMap *heat = &map->chart->heat;
    Rect rect = cell_rect(map, x, y);
    bool here = heat_outlined(heat, x, y), right = heat_outlined(heat, x + 1, y);
    bool above = heat_outlined(heat, x, y + 1), beyond = heat_outlined(heat, x + 1, y + 1);
    if (here != right && map->gap_x)
        canvas_fill(map->canvas, (Rect){rect.x + rect.width, rect.y, 1, rect.height}, U'│',
                    STYLE_BAD);
    if (here != above && map->gap_y)
        canvas_fill(map->canvas, (Rect){rect.x, rect.y - 1, rect.width, 1}, U'─', STYLE_BAD);
    uint32_t corner = corners[(here != above) | (above != beyond) << 1 | (right != beyond) << 2 |
                              (here != right) << 3];
    if (corner && map->gap_x && map->gap_y)
        canvas_put(map->canvas, rect.x + rect.width, rect.y - 1, corner, STYLE_BAD);
}

static void draw_axes(const Map *map)
{
    Canvas *canvas = map->canvas;
    const Chart *chart = map->chart;
    Rect plot = map->plot;
    int bottom = plot.y + plot.height;
    canvas_fill(canvas, (Rect){plot.x - 1, plot.y, 1, plot.height}, U'│', STYLE_FAINT);
    for (int y = map->first_y; y < map->first_y + map->rows; y++) {
        Rect rect = cell_rect(map, map->first_x, y);
        canvas_printf(canvas, plot.x - 5, rect.y + (rect.height - 1) / 2, chart->y_colour, "%4d",
                      chart->heat.first_y + y);
    }
    int digits = 1 + (int)log10(chart->heat.first_x + chart->heat.width),
        every = map->cell_width > digits       ? 1
                : 5 * map->cell_width > digits ? 5
                                               : 10;
    for (int x = map->first_x; x < map->first_x + map->columns; x++) {
        Rect rect = cell_rect(map, x, map->first_y);
        if ((chart->heat.first_x + x) % every == 0)
            canvas_printf(canvas, rect.x + (rect.width - 1) / 2, bottom, chart->x_colour, "%d",
                          chart->heat.first_x + x);
    }
}

static void draw_scale(Canvas *canvas, Rect rect, const Map *map)
{
    const Chart *chart = map->chart;
    int x = canvas_printf(canvas, rect.x, rect.y, chart->x_colour, "→ %s  ", chart->x_label);
    if (chart->heat.height > 1)
        x = canvas_printf(canvas, x, rect.y, chart->y_colour, "↑ %s  ", chart->y_label);
    if (*chart->heat.region)
        canvas_printf(canvas, canvas_text(canvas, x, rect.y, STYLE_BAD, "×│"), rect.y, STYLE_PLAIN,
                      " %s", chart->heat.region);
    int y = rect.y + 1;
    bool ranges = map->largest > 1;
    x = canvas_text(canvas, rect.x, y, STYLE_PLAIN, ranges ? "1 " : "");
    for (int level = 0; level < (ranges ? HEAT_LEVELS : 1); level++)
        shade(canvas, (Rect){x++, y, 1, 1}, level);
    x = canvas_printf(canvas, x, y, STYLE_PLAIN, " %.6Lg %s%s  ", map->largest, chart->heat.unit,
                      chart->log_y && ranges ? ", log scale" : "");
    canvas_text(canvas, x, y, STYLE_BOLD, text_string(&chart->remark));
}

ChartPlace heat_draw(Canvas *canvas, Rect rect, const Chart *chart, ChartCursor cursor)
{
    const HeatMap *heat = &chart->heat;
    Map map = {.canvas = canvas, .chart = chart, .plot = rect, .largest = heat_largest(heat)};

    Rect legend = rect_take_bottom(&map.plot, 2);
    rect_take_bottom(&map.plot, 1);
    rect_take_left(&map.plot, 5);
    map.cell_width = CLAMP(map.plot.width / heat->width, 1, 12);
    map.cell_height =
        CLAMP((map.plot.height + 1) / heat->height, 1, 4); /* the top row needs no gap */
    map.gap_x = map.cell_width > 1;
    map.gap_y = map.cell_height > 1;
    map.columns = MIN(heat->width, map.plot.width / map.cell_width);
    map.rows = MIN(heat->height, (map.plot.height + map.gap_y) / map.cell_height);
    map.first_x = CLAMP(cursor.index - map.columns / 2, 0, heat->width - map.columns);
    map.first_y = CLAMP(cursor.row - map.rows / 2, 0, heat->height - map.rows);
    int spare = map.plot.height - (map.rows * map.cell_height - map.gap_y);
    rect_take_top(&map.plot, spare / 2);
    rect_take_bottom(&map.plot, spare - spare / 2);
    map.plot.width = map.columns * map.cell_width;
    for (int y = map.first_y; y < map.first_y + map.rows; y++) {
        for (int x = map.first_x; x < map.first_x + map.columns; x++) {
            draw_cell(&map, x, y, cursor.shown && x == cursor.index && y == cursor.row);
            draw_outline(&map, x, y);
        }
    }
    draw_axes(&map);
    draw_scale(canvas, legend, &map);
    Axis across = {heat->first_x + map.first_x - 0.5L,
                   heat->first_x + map.first_x + map.columns - 0.5L},
         up = {heat->first_y + map.first_y - 0.5L, heat->first_y + map.first_y + map.rows - 0.5L};
    return (ChartPlace){map.plot, {across, 1, map.cell_width}, {up}};
}
