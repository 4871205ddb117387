#include "engine/base/alloc.h"
#include "tui/panels/decoding_panels.h"
#include "tui/workspace/query_weights.h"

enum { GAUGE_CELLS = 12, LEAST_LINES = 3, WORD_PARTS = 4, MOST_REASON_LINES = 2 };

/* From the top down. */
typedef enum {
    PART_MESSAGE,
    PART_RULER,
    PART_SENT,
    PART_ERROR,
    PART_RECEIVED,
    PART_DECODED,
    PART_GAUGE,
    PART_REASON,
    PART_COUNT,
} Part;

static bool add_reason(Text *text, const Context *context, const Decoding *decoding)
{
    return decoding->decoded &&
           text_add_failure(text, decoding->decoded, decoding->kind, &decoding->sending,
                            &context_state(context)->space);
}

static int reason_height(const Context *context, const Decoding *decoding, int width)
{
    Text reason = {0};
    int lines = add_reason(&reason, context, decoding)
                    ? canvas_wrapped_height(context->canvas, width - WORD_LABEL_WIDTH, reason.bytes)
                    : 0;
    text_clear(&reason);
    return MIN(lines, MOST_REASON_LINES);
}

int journey_height(const Context *context, const Decoding *decoding, int width, bool in_full)
{
    int reason = reason_height(context, decoding, width);
    return in_full ? PART_REASON + reason + WORD_PARTS * (word_rows(&decoding->words) - 1)
                   : LEAST_LINES + MIN(reason, 1);
}

int draw_verdict(Canvas *canvas, int x, int y, const Transmission *sending, const Decoded *decoded)
{
    static const char *const failures[] = {
        [VERDICT_DECODED] = "✗ wrong word",
        [VERDICT_TIE] = "✗ a tie",
        [VERDICT_GAVE_UP] = "✗ gives up",
        [VERDICT_TOO_LONG] = "too slow",
    };
    bool right = decoded->verdict == VERDICT_DECODED &&
                 SAME(decoded->codeword, sending->sent, sending->book->n);
    return canvas_text(canvas, x, y, right ? STYLE_GOOD | STYLE_BOLD : STYLE_BAD,
                       right ? "✓ corrected" : failures[decoded->verdict]);
}

/* A bar of length `value`, with a mark at `limit`. */
static int draw_bar(Canvas *canvas, int x, int y, int value, int limit)
{
    int top = MAX(MAX(2 * limit + 2, value), 1),
        cells = top <= GAUGE_CELLS ? top * MIN(GAUGE_CELLS / top, 3) : GAUGE_CELLS,
        mark = limit * cells / top, filled = (value * cells + top - 1) / top;
    filled = value <= limit ? MIN(filled, mark) : MAX(filled, mark + 1);
    for (int i = 0; i < cells; i++) {
        if (i == mark)
            x = canvas_text(canvas, x, y, STYLE_BOLD, "┃");
        x = canvas_text(canvas, x, y,
                        i >= filled ? STYLE_FAINT
                        : i < mark  ? STYLE_GOOD
                                    : STYLE_BAD,
                        i < filled ? "█" : "░");
    }
    return x + 1;
}

/* An erasure costs half as much of the distance as an error. */
static int draw_erasure_gauge(Context *context, int x, int y, const Transmission *sending)
{
    Query query = context_query(context);
    const Distances *distances = sending->z_channel || context_option(context, &OPTION_CONCEALED)
                                     ? NULL
                                     : ask_distances(&query);
    if (!distances)
        return canvas_printf(context->canvas, x, y, STYLE_PLAIN, "%d, and %d erased",
                             sending->error_weight, sending->erasures);
    const Range *d = &distances->of[FIGURE_D];
    int cost = 2 * sending->error_weight + sending->erased_weight;
    return canvas_printf(context->canvas, draw_bar(context->canvas, x, y, cost, d->lower - 1), y,
                         STYLE_PLAIN, "2·%d + %d erased %s %sd = %d", sending->error_weight,
                         sending->erased_weight, cost < d->lower ? "<" : "≥",
                         range_exact(d) ? "" : "proven ", d->lower);
}

static int draw_error_gauge(Context *context, int x, int y, const Decoding *decoding)
{
    Canvas *canvas = context->canvas;
    Query query = context_query(context);
    bool exact = false;
    int t = context_option(context, &OPTION_CONCEALED) ? -1 : ask_capability(&query, &exact),
        weight = decoding->sending.error_weight;
    x = canvas_printf(canvas, t < 0 ? x : draw_bar(canvas, x, y, weight, t), y, STYLE_BOLD, "%d",
                      weight);
    if (t < 0)
        return x;
    x = canvas_printf(canvas, x, y, STYLE_PLAIN, ", %s %st = %d", weight <= t ? "within" : "past",
                      exact ? "" : "proven ", t);
    int radius = ask_decoder_radius(&query, decoding->kind);
    return radius >= 0 && radius < t
               ? canvas_printf(canvas, x, y, STYLE_WARNING, "; own radius %d", radius)
               : x;
}

static void draw_gauge(Context *context, Rect line, const Decoding *decoding)
{
    const Transmission *sending = &decoding->sending;
    int x = line.x + WORD_LABEL_WIDTH;
    canvas_text(context->canvas, line.x, line.y, STYLE_PLAIN, "weight");
    x = sending->erasures ? draw_erasure_gauge(context, x, line.y, sending)
                          : draw_error_gauge(context, x, line.y, decoding);
    if (decoding->decoded)
        draw_verdict(context->canvas, x + 2, line.y, sending, decoding->decoded);
}

static void draw_message(Context *context, Rect line, const Decoding *decoding)
{
    const Transmission *sending = &decoding->sending;
    Space space = space_hamming(MAX(sending->message_length, 1));
    int place = MIN(word_cursor(context), space.length[0] - 1);
    WordLayout layout = word_layout(&space, sending->book->field, decoding->words.as_powers,
                                    line.width - WORD_LABEL_WIDTH, 0, place);
    add_word_line(context->canvas, &line, "message", &layout,
                  sending->message_length ? sending->message : NULL,
                  decoding->on_message ? place : -1, NULL);
}

static void draw_part(Context *context, Rect rect, Part part, const Decoding *decoding)
{
    Canvas *canvas = context->canvas;
    const Transmission *sending = &decoding->sending;
    const Decoded *decoded = decoding->decoded;
    const WordLayout *words = &decoding->words;
    int x = rect.x + WORD_LABEL_WIDTH, cursor = decoding->on_message ? -1 : word_cursor(context);
    Text reason = {0};
    if (part == PART_MESSAGE) {
        draw_message(context, rect, decoding);
    } else if (part == PART_RULER) {
        draw_ruler(canvas, x, rect.y, words, cursor);
    } else if (part == PART_SENT) {
        add_word_line(canvas, &rect, "sent", words, sending->sent, -1, NULL);
    } else if (part == PART_ERROR) {
        add_word_line(canvas, &rect, sending->z_channel ? "lost" : "error", words, sending->error,
                      cursor, NULL);
    } else if (part == PART_RECEIVED) {
        int y =
            add_word_line(canvas, &rect, "received", words, sending->received, -1, sending->sent);
        draw_erasures(canvas, x, y, words, sending->erased, -1);
    } else if (part == PART_DECODED) {
        add_word_line(canvas, &rect, "decoded", words,
                      decoded && decoded->verdict == VERDICT_DECODED ? decoded->codeword : NULL, -1,
                      sending->sent);
    } else if (part == PART_GAUGE) {
        draw_gauge(context, rect, decoding);
    } else if (add_reason(&reason, context, decoding)) {
        canvas_text(canvas, rect.x, rect.y, STYLE_PLAIN, "why");
        rect_take_left(&rect, WORD_LABEL_WIDTH);
        canvas_wrapped(canvas, rect, STYLE_WARNING, reason.bytes);
    }
    text_clear(&reason);
}

void draw_journey(Context *context, Rect rect, const Decoding *decoding)
{
    const Part by_need[] = {decoding->on_message ? PART_MESSAGE : PART_ERROR,
                            PART_GAUGE,
                            PART_RECEIVED,
                            PART_REASON,
                            PART_SENT,
                            PART_RULER,
                            PART_DECODED,
                            decoding->on_message ? PART_ERROR : PART_MESSAGE};
    int heights[PART_COUNT] = {0}, left = rect.height;
    for (int i = 0; i < PART_COUNT; i++) {
        int wanted = by_need[i] == PART_REASON ? reason_height(context, decoding, rect.width)
                     : by_need[i] >= PART_SENT && by_need[i] <= PART_DECODED
                         ? word_rows(&decoding->words)
                         : 1;
        left -= heights[by_need[i]] = CLAMP(wanted, 0, left);
    }
    Rect old = canvas_clip(context->canvas, rect);
    for (Part part = 0; part < PART_COUNT; part++)
        if (heights[part] > 0)
            draw_part(context, rect_take_top(&rect, heights[part]), part, decoding);
    context->canvas->clip = old;
}
