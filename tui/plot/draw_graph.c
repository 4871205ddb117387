/* A graph of two rows of nodes in cells. Of a dense one, only the edges at the cursor show. */
#include "engine/base/alloc.h"
#include "tui/plot/cells.h"

enum { LEAST_ROUND_WIDTH = 2, LEAST_SQUARE_WIDTH = 4, MOST_FAINT_EDGES = 160 };

typedef struct {
    const ChartGraph *graph;
    Rect edges;
    int first[2], count[2]; /* of the round and of the square nodes that are in sight */
} Sight;

static int node_x(const Sight *sight, int side, int index)
{
    int slot = sight->edges.width / sight->count[side];
    return sight->edges.x + (sight->edges.width - slot * sight->count[side]) / 2 +
           (index - sight->first[side]) * slot + slot / 2;
}

/* Later passes draw over earlier ones: the plain edges, the cursor's, and those from an error to a
 * check that it spoils. */
static void draw_edges(Canvas *canvas, const Sight *sight, int cursor)
{
    static const Style styles[] = {STYLE_FAINT, STYLE_DATA, STYLE_BAD};
    const ChartGraph *graph = sight->graph;
    int top = sight->edges.y, bottom = top + sight->edges.height - 1, edges = 0;
    for (int pass = -1; pass < COUNT_OF(styles); pass++) {
        pass += pass == 0 && edges > MOST_FAINT_EDGES;
        for (int i = sight->first[1]; i < sight->first[1] + sight->count[1]; i++) {
            for (int j = sight->first[0]; j < sight->first[0] + sight->count[0]; j++) {
                bool joined = graph->joined[i * graph->counts[0] + j];
                edges += joined && pass < 0;
                if (joined && pass == (graph_edge_is_lit(graph, j, i) ? 2 : j == cursor))
                    canvas_line(canvas, node_x(sight, 0, j), top, node_x(sight, 1, i), bottom,
                                styles[pass]);
            }
        }
    }
}

static void draw_label(Canvas *canvas, int x, int y, Style style, int number)
{
    canvas_printf(canvas, x - (number > 99), y, style, "%d", number);
}

ChartPlace graph_draw(Canvas *canvas, Rect rect, const ChartGraph *graph, ChartCursor cursor)
{
    int numbers = rect_take_top(&rect, 1).y, symbols = rect_take_top(&rect, 1).y,
        names = rect_take_bottom(&rect, 1).y, boxes = rect_take_bottom(&rect, 1).y,
        width = LEAST_ROUND_WIDTH;
    for (int j = 0; j < graph->counts[0]; j++)
        width = graph->nodes[0][j].value > 9 ? LEAST_ROUND_WIDTH + 2 : width;
    Sight sight = {graph,
                   rect,
                   {0},
                   {CLAMP(rect.width / width, 1, graph->counts[0]),
                    CLAMP(rect.width / LEAST_SQUARE_WIDTH, 1, graph->counts[1])}};
    sight.first[0] = CLAMP(cursor.index - sight.count[0] / 2, 0, graph->counts[0] - sight.count[0]);
    sight.first[1] = CLAMP(cursor.row, 0, graph->counts[1] - sight.count[1]);
    for (int i = sight.first[1]; i < sight.first[1] + sight.count[1]; i++) {
        bool lit = graph->nodes[1][i].lit;
        canvas_put(canvas, node_x(&sight, 1, i), boxes, lit ? U'■' : U'□',
                   lit ? STYLE_BAD : STYLE_GOOD);
        draw_label(canvas, node_x(&sight, 1, i), names, lit ? STYLE_BAD : STYLE_FAINT, i + 1);
    }
    for (int j = sight.first[0], every = rect.width / sight.count[0] > 3 ? 1 : 5;
         j < sight.first[0] + sight.count[0]; j++) {
        const ChartNode *node = &graph->nodes[0][j];
        draw_label(canvas, node_x(&sight, 0, j), symbols,
                   (node->lit ? STYLE_BAD | STYLE_UNDERLINE : node->colour | STYLE_BOLD) |
                       (cursor.shown && j == cursor.index ? STYLE_REVERSE : 0),
                   node->value);
        if ((j + 1) % every == 0)
            draw_label(canvas, node_x(&sight, 0, j), numbers, STYLE_FAINT, j + 1);
    }
    draw_edges(canvas, &sight, cursor.shown ? cursor.index : -1);
    return (ChartPlace){0};
}
