/* The λ that suits the channel, and what it is worth: for this code, and at any length. */
#include <math.h>

#include "engine/base/alloc.h"
#include "tui/panels/report_panel.h"
#include "tui/panels/transmission_panel.h"
#include "tui/widgets/table.h"

enum {
    LABEL_WIDTH = 22,
    VALUE_WIDTH = 19,
    SHORT_LABEL_WIDTH = 17,
    LEAST_WORTH_ROWS = 5,
    HALF_WIDTH = 30
};

static void draw_bar(Canvas *canvas, Rect room, double share, uint32_t glyph, Style style)
{
    int eighths = MAX((int)lround(8 * share * room.width), share > 0);
    room.width = glyph == U'█' ? eighths / 8 : (eighths + 4) / 8;
    canvas_fill(canvas, room, glyph, style);
    if (glyph == U'█' && eighths % 8 && !canvas->ascii)
        canvas_put(canvas, room.x + room.width, room.y, U'█' + 8 - (uint32_t)eighths % 8, style);
}

/* What an error costs in each block, on the channel and under λ. The bars agree if λ suits it. */
static void draw_weights(Canvas *canvas, Rect *rect, const Channel *channel)
{
    const Space *space = &channel->space;
    double heaviest = 0;
    for (int b = 0; b < space->blocks; b++)
        heaviest = fmax(heaviest, channel_real_weight(channel->q, channel->rho[b]));
    int right = rect->x + rect->width - VALUE_WIDTH + 1;
    for (int b = 0; b < space->blocks && rect->height >= 3; b++) {
        double weight = channel_real_weight(channel->q, channel->rho[b]);
        int y = rect_take_top(rect, 2).y;
        Rect room = {rect->x + LABEL_WIDTH, y, rect->width - LABEL_WIDTH - VALUE_WIDTH, 1};
        canvas_printf(canvas, rect->x, y, block_style(b) | STYLE_BOLD, "block %d, ρ = %.3g", b + 1,
                      channel->rho[b]);
        draw_bar(canvas, room, weight / heaviest, U'▇', block_style(b));
        canvas_printf(canvas, right, y, STYLE_PLAIN, "real weight ≈%.2f", weight);
        room.y++;
        draw_bar(canvas, room, (double)space->lambda[b] / space_largest_lambda(space), U'━',
                 block_style(b));
        canvas_printf(canvas, right, y + 1, STYLE_BOLD, "λ%d = %d", b + 1, space->lambda[b]);
    }
}

/* The first choice is the finest λ, and the last is all 1. */
static void draw_verdict(Canvas *canvas, Rect rect, const Report *report, const Space *space)
{
    const json_t *least = report_find_fact(report, "lambda");
    bool matches = json_is_array(least);
    for (int b = 0; b < space->blocks; b++)
        matches &= json_integer_value(json_array_get(least, (size_t)b)) * space->lambda[0] ==
                   json_integer_value(json_array_get(least, 0)) * space->lambda[b];
    Text text = {0};
    text_add(&text, matches                ? "✓ λ = "
                    : json_is_array(least) ? "This channel wants λ = "
                                           : "Near to this channel is λ = ");
    text_add_shown(&text, report_cell_at(report, 0, 0), LOOK_TUPLE);
    text_add(&text, matches ? " matches this channel: the nearest codeword is the likeliest."
                            : "; Enter adopts it.");
    canvas_text(canvas, rect.x, rect.y, (matches ? STYLE_GOOD : STYLE_PLAIN) | STYLE_BOLD,
                text.bytes);
    const json_t *best = report_cell_at(report, 0, report->column_count - 1),
                 *plain = report_cell_at(report, report->row_count - 1, report->column_count - 1);
    if (json_is_number(best) && json_is_number(plain) && report->row_count > 1)
        canvas_printf(canvas, rect.x, rect.y + 1, STYLE_PLAIN,
                      "With it a word is lost with probability ≈%.3g; ignoring λ, ≈%.3g.",
                      json_number_value(best), json_number_value(plain));
    text_clear(&text);
}

static void draw_matching(Context *context, Rect frame, const Channel *channel)
{
    Canvas *canvas = context->canvas;
    Reply reply = reply_new();
    Outcome outcome = run_view_report(context, &reply);
    Rect rect = canvas_panel(canvas, frame, "The weight of an error: on the channel, and under λ"),
         old = canvas_clip(canvas, rect);
    draw_weights(canvas, &rect, channel);
    if (reply.report.table_key)
        draw_verdict(canvas, rect, &reply.report, &channel->space);
    else
        draw_absence(canvas, rect, outcome == OUTCOME_PENDING, &reply.error);
    context->place->has_action = reply.report.action.length > 0;
    canvas->clip = old;
    reply_clear(&reply);
}

/* Takes a line, or two if `thick`. */
static void draw_row(Canvas *canvas, Rect *rect, bool thick, const char *label, Style style,
                     double value, double full)
{
    Rect line = rect_take_top(rect, 1 + thick);
    line.height = MIN(line.height, 1);
    Rect old = canvas_clip(canvas, line);
    canvas_text(canvas, line.x, line.y, STYLE_PLAIN, label);
    rect_take_left(&line, SHORT_LABEL_WIDTH);
    canvas_printf(canvas, rect_take_left(&line, full > 1 ? 4 : 6).x, line.y, STYLE_BOLD,
                  full > 1 ? "%.0f" : "%.3f", value);
    draw_bar(canvas, line, value / full, U'█', style);
    canvas->clip = old;
}

static void draw_capacity(Canvas *canvas, Rect rect, const Report *report)
{
    size_t blocks = json_array_size(report_find_fact(report, "blocks")), rows = report->row_count,
           first = blocks > 1 && (int)rows > rect.height ? blocks : 0;
    bool thick = rect.height >= (int)(2 * rows - 1);
    for (size_t row = first; row < rows; row++) {
        bool is_rate = row + 1 == rows && json_is_number(report_find_fact(report, "rate"));
        draw_row(canvas, &rect,
                 thick || (row + 1 == blocks && blocks > 1 && rect.height > (int)(rows - row)),
                 json_string_value(report_cell_at(report, row, 0)),
                 blocks > 1 && row < blocks ? block_style((int)row) : series_style(is_rate),
                 json_number_value(report_cell_at(report, row, 1)), 1);
    }
}

static void draw_rivals(Canvas *canvas, Rect rect, const Report *report)
{
    static const char *const keys[] = {"k", "k_hamming", "k_apart"}, *const labels[] = {
                                                                         "this code", "ignoring λ",
                                                                         "each block apart"};
    for (int i = 0, thick = rect.height >= 2 * COUNT_OF(keys) - 1; i < COUNT_OF(keys); i++)
        draw_row(canvas, &rect, thick, labels[i], series_style(i == 0),
                 json_number_value(report_find_fact(report, keys[i])), fmax(report->bar_full, 2));
}

static void draw_worth(Context *context, Rect frame, const char *statement, const char *title,
                       void (*draw_bars)(Canvas *, Rect, const Report *))
{
    Reply reply = reply_new();
    Outcome outcome = command_run(context->workspace, statement, FROM_USER, &reply);
    Rect rect = canvas_panel(context->canvas, frame, title);
    if (reply.report.table_key)
        draw_bars(context->canvas, rect, &reply.report);
    else
        draw_absence(context->canvas, rect, outcome == OUTCOME_PENDING, &reply.error);
    reply_clear(&reply);
}

static void draw(Context *context, Rect rect)
{
    Channel channel;
    if (!state_channel(context_state(context), &channel, NULL) ||
        context_option(context, &OPTION_CONCEALED) || context_option(context, &OPTION_TABLE)) {
        draw_view_report(context, rect);
        context->place->has_table = true;
        return;
    }
    bool parallel = has_blocks(context) && !is_on_z_channel(context);
    int needed = 2 * channel.space.blocks + 4;
    if (parallel)
        draw_matching(
            context,
            rect_take_top(&rect, rect.height < needed + LEAST_WORTH_ROWS ? rect.height : needed),
            &channel);
    Rect left = rect_take_left(
        &rect, parallel && rect.width >= 2 * HALF_WIDTH ? rect.width * 11 / 20 : rect.width);
    if (left.height > 0)
        draw_worth(context, left, "capacity", "Capacity ≈, in symbols a position", draw_capacity);
    if (rect.height > 0 && rect.width > 0)
        draw_worth(context, rect, "apart", "k for the same errors", draw_rivals);
    context->place->has_table = true;
    context->place->has_action &= parallel;
}

const Page BEST_LAMBDA_PAGE = {"matching", "Best λ", "matching", .draw = draw,
                               .keys = CHANNEL_KEYS};
