/* The positions in the colours of their blocks: as they are, and as would be best. */
#include "engine/base/alloc.h"
#include "tui/panels/report_panel.h"

enum { LABEL_WIDTH = 14, STRIP_LINES = 4, TABLE_LINES = 4 };

static void draw_strip(Canvas *canvas, Rect rect, const Space *space, const int *block_of,
                       int pitch)
{
    for (int i = 0; i < space_length(space); i++) {
        Rect cell = {rect.x + LABEL_WIDTH + i * pitch, rect.y, MAX(pitch - 1, 1), rect.height};
        Style style = block_style(block_of[i]) | STYLE_BOLD | STYLE_REVERSE;
        canvas_fill(canvas, cell, ' ', style);
        canvas_printf(canvas, cell.x + (cell.width - 1) / 2, cell.y + cell.height / 2, style, "%X",
                      (block_of[i] + 1) % 16);
    }
}

static void draw_picture(Canvas *canvas, Rect rect, const Space *space, const Report *report)
{
    int n = space_length(space), blocks[2][MAX_LENGTH] = {0},
        pitch = CLAMP((rect.width - LABEL_WIDTH) / n, 1, 6), thick = rect.height >= 8 ? 3 : 1,
        ruler = rect_take_top(&rect, 1).y;
    for (int i = 0; i < n; i++) {
        blocks[0][i] = space_block_of(space, i);
        if (pitch > 2 || (i + 1) % 5 == 0)
            canvas_printf(canvas, rect.x + LABEL_WIDTH + i * pitch + MAX(pitch - 2, 0) / 2, ruler,
                          STYLE_FAINT, "%d", i + 1);
    }
    for (int b = 0; b < space->blocks; b++) {
        const json_t *positions = report_cell_at(report, (size_t)b, 2);
        for (size_t i = 0; i < json_array_size(positions); i++)
            blocks[1][json_integer_value(json_array_get(positions, i)) - 1] = b;
    }
    for (int row = 0; row < 2; row++) {
        Rect strip = rect_take_top(&rect, thick);
        canvas_printf(canvas, strip.x, strip.y + thick / 2, STYLE_BOLD, "%s t = %d",
                      row ? "best" : "now ",
                      (int)json_integer_value(report_find_fact(report, row ? "t" : "t_now")));
        draw_strip(canvas, strip, space, blocks[row], pitch);
        rect_take_top(&rect, 1);
    }
}

static void draw(Context *context, Rect rect)
{
    const Space *space = &context_state(context)->space;
    Reply reply = reply_new();
    run_view_report(context, &reply);
    int height = rect.height - space->blocks - TABLE_LINES;
    if (reply.report.table_key && height >= STRIP_LINES + 2 &&
        !context_option(context, &OPTION_CONCEALED)) {
        Rect inside = canvas_panel(context->canvas, rect_take_top(&rect, MIN(height, 11)),
                                   "The block of each position"),
             old = canvas_clip(context->canvas, inside);
        draw_picture(context->canvas, inside, space, &reply.report);
        context->canvas->clip = old;
    }
    reply_clear(&reply);
    draw_view_report(context, rect);
}

const Page LAYOUT_PAGE = {"assignment",          "Layout",
                          "assignment",          .draw = draw,
                          .applies = has_blocks, .former_view = "sweep"};
