#include "tests/screens/photograph.h"

#include "tui/plot/palette.h"

enum { WIDTH = 10, HEIGHT = 20, MARGIN = 10 };

static void add_box(Text *svg, int x, double y, double height, unsigned rgb)
{
    text_printf(svg, "<rect x=\"%d\" y=\"%g\" width=\"%d\" height=\"%g\" fill=\"#%06X\"/>", x, y,
                WIDTH, height, rgb);
}

/* Blocks and frames are shapes, since fonts leave gaps between them. */
static void add_glyph(Text *svg, int x, int y, const Cell *cell, unsigned rgb)
{
    static const uint32_t frames[] = U"─│┌┐└┘┤┬";
    static const char *const strokes[] = {"m-5 0h10",    "m0-10v20",    "m5 0h-5v10",
                                          "m-5 0h5v10",  "m5 0h-5v-10", "m-5 0h5v-10",
                                          "h-5m5-10v20", "v10m-5-10h10"};
    int frame = 0;
    while (frames[frame] && frames[frame] != cell->glyph)
        frame++;
    if (cell->glyph >= U'▁' && cell->glyph <= U'█') {
        double height = HEIGHT * (cell->glyph - U'▁' + 1) / 8.0;
        add_box(svg, x, y + HEIGHT - height, height, rgb);
    } else if (cell->glyph >= U'▉' && cell->glyph <= U'▏') {
        text_printf(svg, "<rect x=\"%d\" y=\"%d\" width=\"%g\" height=\"%d\" fill=\"#%06X\"/>", x,
                    y, WIDTH * (U'▏' + 1 - cell->glyph) / 8.0, HEIGHT, rgb);
    } else if (cell->glyph == U'▀') {
        add_box(svg, x, y, HEIGHT / 2.0, rgb);
    } else if (cell->glyph >= U'░' && cell->glyph <= U'▓') {
        text_printf(svg, "<g opacity=\"%g\">", (cell->glyph - U'░' + 1) / 4.0);
        add_box(svg, x, y, HEIGHT, rgb);
        text_add(svg, "</g>");
    } else if (frames[frame]) {
        text_printf(svg,
                    "<path d=\"M%d %d%s\" stroke=\"#%06X\" stroke-width=\"1.4\" fill=\"none\"/>",
                    x + WIDTH / 2, y + HEIGHT / 2, strokes[frame], rgb);
    } else if (cell->glyph > ' ') {
        text_printf(svg, "<text x=\"%d\" y=\"%d\" fill=\"#%06X\"%s>&#%u;</text>", x, y + 15, rgb,
                    cell->style & STYLE_BOLD ? " font-weight=\"bold\"" : "", cell->glyph);
    }
}

static void add_screen(Text *svg, const Canvas *canvas, int left, int top, bool light)
{
    unsigned paper = light ? 0xFFFFFF : 0x14161A, ink = light ? 0x101010 : 0xDDDDDD;
    text_printf(svg, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"#%06X\"/>\n", left,
                top, canvas->width * WIDTH + 2 * MARGIN, canvas->height * HEIGHT + 2 * MARGIN,
                paper);
    for (int row = 0; row < canvas->height; row++) {
        for (int column = 0; column < canvas->width; column++) {
            const Cell *cell = canvas_cell(canvas, column, row);
            int front = palette_front(cell->style), back = palette_back(cell->style),
                x = left + MARGIN + column * WIDTH, y = top + MARGIN + row * HEIGHT;
            unsigned colours[2] = {front < 0 ? ink : palette_rgb(front),
                                   back < 0 ? paper : palette_rgb(back)};
            bool reversed = cell->style & STYLE_REVERSE;
            if (colours[!reversed] != paper)
                add_box(svg, x, y, HEIGHT, colours[!reversed]);
            if (colours[0] != colours[1])
                add_glyph(svg, x, y, cell, colours[reversed]);
        }
        text_add_char(svg, '\n');
    }
}

void photograph(Text *svg, const Canvas *canvases, int count, int across, bool light)
{
    int width = canvases->width * WIDTH + 2 * MARGIN,
        height = canvases->height * HEIGHT + 2 * MARGIN, gap = count > 1 ? MARGIN : 0;
    text_printf(
        svg,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
        "font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"16\" "
        "shape-rendering=\"crispEdges\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"gray\"/>\n",
        across * (width + gap) - gap, (count + across - 1) / across * (height + gap) - gap);
    for (int i = 0; i < count; i++)
        add_screen(svg, &canvases[i], i % across * (width + gap), i / across * (height + gap),
                   light);
    text_add(svg, "</svg>\n");
}
