/* Images in cells, two pixels to a cell. One that is too large for its pane follows the cursor. */
#include <math.h>

#include "engine/base/alloc.h"
#include "tui/plot/cells.h"
#include "tui/plot/palette.h"

#define LEAST_ENLARGEMENT 1.25

enum { LEAST_PANE_WIDTH = 24 };

typedef struct {
    Rect frame, area;
    double scale;         /* columns, and half rows, to a pixel */
    int first_x, first_y; /* the pixel at the top left */
} Window;

static Window window_of(Rect rect, const Chart *chart, int index, ChartCursor cursor)
{
    const ChartPane *pane = &chart->panes[index];
    int across = MAX(rect.width / chart->pane_count - 2, 1), down = MAX(rect.height - 2, 1);
    down -=
        down > 1 && (2 * down < pane->height || across < pane->width); /* to say that it is cut */
    bool roomy = 2 * (down - 1) >= pane->height;                       /* for the remark too */
    double scale = fmin((double)across / pane->width, 2.0 * (down - roomy) / pane->height);
    scale = scale < LEAST_ENLARGEMENT ? 1 : scale < 2 ? scale : floor(scale);
    int width = MIN((int)(pane->width * scale), across),
        height = MIN(((int)(pane->height * scale) + 1) / 2, down),
        inside = CLAMP(LEAST_PANE_WIDTH, width, across),
        spare = rect.width - chart->pane_count * (inside + 2);
    Rect frame = {rect.x + spare / 2 + index * (inside + 2), rect.y, inside + 2, height + 2};
    int at = cursor.shown ? cursor.index : 0;
    return (Window){frame,
                    {frame.x + 1 + (inside - width) / 2, frame.y + 1, width, height},
                    scale,
                    CLAMP(at % pane->width - width / 2, 0, pane->width - width),
                    CLAMP(at / pane->width - height, 0, pane->height - 2 * height)};
}

/* The pixel in the upper or the lower half of a cell; -1 below the image. */
static int pixel_at(const Window *window, const ChartPane *pane, int x, int y, int half)
{
    int column = window->first_x + (int)((x - window->area.x) / window->scale),
        row = window->first_y + (int)((2 * (y - window->area.y) + half) / window->scale);
    return row < pane->height ? row * pane->width + MIN(column, pane->width - 1) : -1;
}

static int brightness(unsigned rgb)
{
    return (int)(3 * (rgb >> 16) + 6 * (rgb >> 8 & 0xFF) + (rgb & 0xFF)) / 10;
}

/* Without colours a wrong pixel is a cross, among shades for the others. */
static void draw_cell(Canvas *canvas, int x, int y, ChartPixel upper, ChartPixel lower)
{
    static const uint32_t shades[] = U" ░▒▓█", letters[] = U" .:o#";
    int level = (brightness(upper.rgb) + brightness(lower.rgb)) * 5 / 512;
    if (!canvas->ascii && !canvas->colourless)
        canvas_put(canvas, x, y, U'▀',
                   STYLE_OF_PIXELS(palette_nearest(upper.rgb), palette_nearest(lower.rgb)));
    else if (upper.wrong || lower.wrong)
        canvas_put(canvas, x, y, upper.wrong && lower.wrong ? 'X' : 'x', STYLE_BAD);
    else
        canvas_put(canvas, x, y, (canvas->ascii ? letters : shades)[level], STYLE_PLAIN);
}

static void draw_pane(Canvas *canvas, const Window *window, const ChartPane *pane, int cursor)
{
    Rect area = window->area, frame = window->frame;
    canvas_panel(canvas, frame, pane->title);
    Rect old = canvas_clip(canvas, (Rect){frame.x, frame.y, frame.width - 1, frame.height});
    if (*pane->caption)
        canvas_printf(canvas, frame.x + 1, frame.y + frame.height - 1, STYLE_BOLD, " %s ",
                      pane->caption);
    canvas->clip = old;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            int upper = pixel_at(window, pane, x, y, 0), lower = pixel_at(window, pane, x, y, 1);
            if (upper >= 0)
                draw_cell(canvas, x, y, pane->pixels[upper],
                          pane->pixels[lower < 0 ? upper : lower]);
            if (cursor >= 0 && (upper == cursor || lower == cursor)) {
                canvas_put(canvas, x, y, U'◆', STYLE_BOLD | STYLE_REVERSE);
                canvas_put(canvas, frame.x, y, U'›', STYLE_BOLD | STYLE_REVERSE);
                canvas_put(canvas, frame.x + frame.width - 1, y, U'‹', STYLE_BOLD | STYLE_REVERSE);
            }
        }
    }
}

ChartPlace panes_draw(Canvas *canvas, Rect rect, const Chart *chart, ChartCursor cursor)
{
    Window first = window_of(rect, chart, 0, cursor);
    for (int p = 0; p < chart->pane_count; p++) {
        Window window = window_of(rect, chart, p, cursor);
        draw_pane(canvas, &window, &chart->panes[p],
                  cursor.shown && cursor.row == p ? cursor.index : -1);
    }
    bool cut =
        first.area.width < chart->panes->width || 2 * first.area.height < chart->panes->height;
    int x = first.frame.x + 1, y = first.frame.y + first.frame.height;
    if (cut)
        x = canvas_text(canvas, x, y, STYLE_PLAIN, "Only a part is in sight.  ");
    canvas_text(canvas, x, y, STYLE_PLAIN, text_string(&chart->remark));
    return (ChartPlace){rect};
}

bool chart_pick_pixel(Rect rect, const Chart *chart, int x, int y, ChartCursor *cursor)
{
    for (int p = 0; p < chart->pane_count; p++) {
        Window window = window_of(rect, chart, p, *cursor);
        if (!rect_contains(window.area, x, y))
            continue;
        int upper = pixel_at(&window, &chart->panes[p], x, y, 0),
            lower = pixel_at(&window, &chart->panes[p], x, y, 1);
        *cursor = (ChartCursor){
            true, lower >= 0 && chart->panes[p].pixels[lower].wrong ? lower : MAX(upper, 0), p};
        return true;
    }
    return false;
}
