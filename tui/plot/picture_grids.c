/* Heat maps, graphs and images in a vector picture. */
#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "tui/plot/picture.h"

enum { KEY_X = PICTURE_LEFT + PICTURE_WIDTH + 18, SWATCH = 18, MOST_NAMED_NODES = 40 };

static const unsigned SHADES[HEAT_LEVELS] = {0xD5EEEC, 0x8FCFCB, 0x35A09C, 0x005F5F};

static int level_at(const Chart *chart, int x, int y, long double largest)
{
    return x < chart->heat.width
               ? heat_level(chart, chart->heat.cells[y * chart->heat.width + x].y, largest)
               : -1;
}

/* Neighbours of one shade are one box, so that a large map stays small. */
static void draw_shades(const Frame *frame, Spot size, long double largest)
{
    const HeatMap *heat = &frame->chart->heat;
    for (int y = 0; y < heat->height; y++) {
        double top = frame->top + frame->height - (y + 1) * size.y;
        for (int x = 0, start = 0; x < heat->width; x++) {
            int level = level_at(frame->chart, x, y, largest);
            if (level == level_at(frame->chart, x + 1, y, largest) && x + 1 < heat->width)
                continue;
            if (level >= 0)
                frame_box(frame, (Spot){PICTURE_LEFT + start * size.x, top},
                          (Spot){PICTURE_LEFT + (x + 1) * size.x, top + size.y},
                          (Ink){SHADES[level]});
            start = x + 1;
        }
        for (int x = 0; x < heat->width && size.y > TEXT_SIZE; x++) {
            int level = level_at(frame->chart, x, y, largest);
            Text value = {0};
            text_add_point(&value, &heat->cells[y * heat->width + x], false, 30);
            if (level >= 0 && 7.0 * (double)value.length + 2 < size.x)
                frame_text(frame, (Spot){PICTURE_LEFT + (x + 0.5) * size.x, top + size.y / 2},
                           ANCHOR_MIDDLE, level > 1 ? 0xFFFFFF : 0, value.bytes);
            text_clear(&value);
        }
    }
}

void picture_heat(const Frame *frame)
{
    const HeatMap *heat = &frame->chart->heat;
    Spot size = {(double)PICTURE_WIDTH / heat->width, frame->height / heat->height};
    long double largest = heat_largest(heat);
    Ink outline = {colour_rgb(COLOUR_BAD), 3};
    draw_shades(frame, size, largest);
    for (int y = -1; y < heat->height; y++) {
        for (int x = -1; x < heat->width; x++) {
            Spot corner = {PICTURE_LEFT + (x + 1) * size.x,
                           frame->top + frame->height - (y + 1) * size.y};
            if (heat_outlined(heat, x, y) != heat_outlined(heat, x + 1, y))
                frame_line(frame, corner, (Spot){corner.x, corner.y + size.y}, outline);
            if (heat_outlined(heat, x, y) != heat_outlined(heat, x, y + 1))
                frame_line(frame, corner, (Spot){corner.x - size.x, corner.y}, outline);
        }
    }
    for (int i = 0; i < HEAT_LEVELS; i++)
        frame_box(frame, (Spot){KEY_X, frame->top + i * SWATCH},
                  (Spot){KEY_X + SWATCH, frame->top + (i + 1) * SWATCH},
                  (Ink){SHADES[HEAT_LEVELS - 1 - i]});
    Text most = {0};
    text_printf(&most, "%.6Lg %s", largest, heat->unit);
    double x = KEY_X + SWATCH + 8, below = frame->top + HEAT_LEVELS * SWATCH;
    frame_text(frame, (Spot){x, frame->top + SWATCH / 2.0}, ANCHOR_START, 0, most.bytes);
    frame_text(frame, (Spot){x, below - SWATCH / 2.0}, ANCHOR_START, 0,
               frame->chart->log_y ? "1, on a log scale" : "1");
    text_clear(&most);
    if (*heat->region) {
        frame_line(frame, (Spot){KEY_X, below + 24}, (Spot){KEY_X + SWATCH, below + 24}, outline);
        frame_text(frame, (Spot){x, below + 24}, ANCHOR_START, 0, heat->region);
    }
}

static Spot node_spot(const Frame *frame, int side, int index)
{
    return (Spot){PICTURE_LEFT + PICTURE_WIDTH * (index + 0.5) / frame->chart->graph.counts[side],
                  frame->top + (side ? frame->height - 10 : 36)};
}

static void draw_node(const Frame *frame, int side, int index)
{
    const ChartGraph *graph = &frame->chart->graph;
    const ChartNode *node = &graph->nodes[side][index];
    Spot at = node_spot(frame, side, index);
    double radius = fmin(12, 0.45 * PICTURE_WIDTH / graph->counts[side]);
    Ink fill = {colour_rgb(node->lit ? COLOUR_BAD : side ? COLOUR_GOOD : node->colour)};
    if (side)
        frame_box(frame, (Spot){at.x - radius, at.y - radius}, (Spot){at.x + radius, at.y + radius},
                  fill);
    else
        frame->pen->disc(frame->out, at, radius, fill);
    if (graph->counts[side] > MOST_NAMED_NODES)
        return;
    char number[16];
    Lettering lettering = {0, radius < 9 ? SMALL_SIZE - 2 : TEXT_SIZE, ANCHOR_MIDDLE};
    snprintf(number, sizeof number, "%d", index + 1);
    frame->pen->label(frame->out, (Spot){at.x, at.y + (side ? 24 : -24)}, lettering, number);
    snprintf(number, sizeof number, "%d", node->value);
    lettering.rgb = 0xFFFFFF;
    frame->pen->label(frame->out, at, lettering, number);
}

void picture_graph(const Frame *frame)
{
    const ChartGraph *graph = &frame->chart->graph;
    for (int i = 0; i < graph->counts[1]; i++)
        for (int j = 0; j < graph->counts[0]; j++)
            if (graph->joined[i * graph->counts[0] + j])
                frame_line(frame, node_spot(frame, 0, j), node_spot(frame, 1, i),
                           graph_edge_is_lit(graph, j, i) ? (Ink){colour_rgb(COLOUR_BAD), 1.6}
                                                          : (Ink){0x999999, 1});
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < graph->counts[side]; i++)
            draw_node(frame, side, i);
        frame_text(frame, (Spot){KEY_X, node_spot(frame, side, 0).y}, ANCHOR_START, 0,
                   side ? frame->chart->y_label : frame->chart->x_label);
    }
}

/* Neighbours of one colour are one box. Each reaches into the next row, so that no seam shows. */
static void draw_pixels(const Frame *frame, const ChartPane *pane, Spot corner, double size)
{
    for (int i = 0, start = 0; i < pane->width * pane->height; i++) {
        int row = i / pane->width, end = i % pane->width + 1;
        if (end < pane->width && pane->pixels[i + 1].rgb == pane->pixels[i].rgb)
            continue;
        frame_box(frame, (Spot){corner.x + start * size, corner.y + row * size},
                  (Spot){corner.x + end * size + (end < pane->width),
                         corner.y + (row + 1) * size + (row + 1 < pane->height)},
                  (Ink){pane->pixels[i].rgb});
        start = end % pane->width;
    }
}

void picture_panes(const Frame *frame)
{
    enum { PANE_WIDTH = 210, PANE_GAP = 16, LINE = 22 };
    const Chart *chart = frame->chart;
    double size = fmin((double)PANE_WIDTH / chart->panes->width,
                       (frame->height - 2 * LINE) / chart->panes->height),
           bottom = frame->top + LINE + size * chart->panes->height;
    for (int p = 0; p < chart->pane_count; p++) {
        const ChartPane *pane = &chart->panes[p];
        double x = PICTURE_LEFT + p * (PANE_WIDTH + PANE_GAP);
        frame_text(frame, (Spot){x, frame->top + LINE / 2.0}, ANCHOR_START, 0, pane->title);
        draw_pixels(frame, pane, (Spot){x, frame->top + LINE}, size);
        frame_text(frame, (Spot){x, bottom + LINE / 2.0 + 2}, ANCHOR_START, 0, pane->caption);
    }
    frame_text(frame, (Spot){PICTURE_LEFT, bottom + 2 * LINE}, ANCHOR_START, 0,
               text_string(&chart->remark));
}
