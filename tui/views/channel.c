#include <math.h>

#include "engine/base/alloc.h"
#include "tui/panels/report_panel.h"
#include "tui/panels/transmission_panel.h"
#include "tui/widgets/table.h"

enum { LABEL_WIDTH = 22, VALUE_WIDTH = 19, TALL = 28 };

static void draw_bar(Canvas *canvas, Rect line, double share, uint32_t glyph, Style style)
{
    canvas_fill(canvas,
                (Rect){line.x + LABEL_WIDTH, line.y,
                       MAX((int)lround(share * (line.width - LABEL_WIDTH - VALUE_WIDTH)), 1), 1},
                glyph, style);
}

/* What an error costs in each block, on the channel and under λ. The bars agree if λ suits it. */
static void draw_weights(Canvas *canvas, Rect *rect, const Channel *channel)
{
    const Space *space = &channel->space;
    double heaviest = 0;
    for (int b = 0; b < space->blocks; b++)
        heaviest = fmax(heaviest, channel_real_weight(channel->q, channel->rho[b]));
    int right = rect->x + rect->width - VALUE_WIDTH + 1,
        gap = 3 * space->blocks + 6 <= rect->height;
    for (int b = 0; b < space->blocks && rect->height >= 2; b++) {
        double weight = channel_real_weight(channel->q, channel->rho[b]);
        Rect line = rect_take_top(rect, 1);
        canvas_printf(canvas, line.x, line.y, block_style(b) | STYLE_BOLD, "block %d, ρ = %.3g",
                      b + 1, channel->rho[b]);
        draw_bar(canvas, line, weight / heaviest, U'▇', block_style(b));
        canvas_printf(canvas, right, line.y, STYLE_PLAIN, "real weight ≈%.2f", weight);
        line = rect_take_top(rect, 1 + gap);
        draw_bar(canvas, line, (double)space->lambda[b] / space_largest_lambda(space), U'━',
                 block_style(b));
        canvas_printf(canvas, right, line.y, STYLE_BOLD, "λ%d = %d", b + 1, space->lambda[b]);
    }
}

static void draw_verdict(Canvas *canvas, Rect *rect, const Report *report, const Space *space)
{
    const json_t *least = report_find_fact(report, "lambda");
    if (!json_is_array(least))
        return;
    bool matches = true;
    for (int b = 0; b < space->blocks; b++)
        matches &= json_integer_value(json_array_get(least, (size_t)b)) * space->lambda[0] ==
                   json_integer_value(json_array_get(least, 0)) * space->lambda[b];
    Text text = {0};
    text_add(&text, matches ? "✓ λ = " : "This channel wants λ = ");
    text_add_shown(&text, least, LOOK_TUPLE);
    text_add(&text, matches ? " matches this channel: the nearest codeword is the likeliest."
                            : "; Enter adopts it.");
    canvas_wrapped(canvas, rect_take_top(rect, 1 + (rect->height > 7)),
                   (matches ? STYLE_GOOD : STYLE_WARNING) | STYLE_BOLD, text.bytes);
    text_clear(&text);
}

static void draw_matching(Context *context, Rect frame)
{
    Canvas *canvas = context->canvas;
    Channel channel;
    if (!state_channel(context_state(context), &channel, NULL) ||
        context_option(context, &OPTION_CONCEALED) || context_option(context, &OPTION_TABLE)) {
        draw_view_report(context, frame);
        return;
    }
    Reply reply = reply_new();
    Outcome outcome = run_view_report(context, &reply);
    const Report *report = &reply.report;
    Rect rect = canvas_panel(canvas, frame, "The weight of an error: on the channel, and under λ"),
         old = canvas_clip(canvas, rect);
    draw_weights(canvas, &rect, &channel);
    draw_verdict(canvas, &rect, report, &channel.space);
    if (report->table_key) {
        int rows = (int)report->row_count + 1;
        draw_table(canvas, rect_take_top(&rect, rows + (rect.height > rows + 2)), report, 0, false);
        canvas_wrapped(canvas, rect, STYLE_PLAIN, text_string(&report->notes));
    } else {
        draw_absence(canvas, rect, outcome == OUTCOME_PENDING, &reply.error);
    }
    context->place->has_action = report->action.length > 0;
    canvas->clip = old;
    reply_clear(&reply);
}

static void draw_best_lambda(Context *context, Rect rect)
{
    if (rect.height >= TALL && !context_option(context, &OPTION_ZOOM))
        draw_side_report(context, rect_take_bottom(&rect, rect.height - TALL / 2 - 2), "apart",
                         NULL);
    draw_matching(context, rect);
}

static void type_signal(Context *context, Key key)
{
    (void)key;
    context->host->prompt(context, "ebn0 ");
}

static const Binding KEYS[] = {
    CHANNEL_BINDING,
    {"~", "Eb/N0", "Type a signal-to-noise ratio in place of ρ.", {'~'}, type_signal},
    {0},
};

const View CHANNEL_VIEW = {
    "Channel",
    "channel",
    {
        PAGE("error-rate", "Error rate", "error-rate", .keys = KEYS),
        PAGE("error-bounds", "Error bounds", "error-bounds", .keys = KEYS, .standing = OTHER_FORM,
             .applies = code_may_be_linear),
        PAGE("matching", "Best λ", "matching", .draw = draw_best_lambda, .keys = KEYS,
             .applies = has_blocks),
        PAGE("shares", "Erasure rate", "erasures", .topic = "erasures",
             .applies = code_may_be_linear, .former_view = "erasures"),
        PAGE("apart", "Coding apart", "apart", .standing = GUEST),
        PAGE("array-failure", "Array failure", "array-failure simulate", .topic = "erasures",
             .standing = GUEST, .former_view = "erasures"),
    },
    .shows_rho = true};
