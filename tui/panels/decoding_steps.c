#include "engine/base/alloc.h"
#include "tui/panels/decoding_panels.h"
#include "tui/widgets/step_picture.h"

enum { MOST_MEASURED_STEPS = 24, LINES_FOR_SEVERAL = 15, NAME_WIDTH = 9, VERDICT_WIDTH = 14 };

static int step_height(const Canvas *canvas, const Decoding *decoding, int width, int index)
{
    const Step *step = &decoding->decoded->trace.steps[index];
    return canvas_wrapped_height(canvas, width, step->text) +
           step_picture_height(canvas, width, step, &decoding->words);
}

int steps_height(const Canvas *canvas, const Decoding *decoding, int width)
{
    int tallest = 0;
    for (int i = 0; i < MIN((int)decoding->decoded->trace.count, MOST_MEASURED_STEPS); i++) {
        int height = step_height(canvas, decoding, width, i);
        tallest = MAX(tallest, height);
    }
    return tallest;
}

static void draw_step(Canvas *canvas, Rect *rect, const Decoding *decoding, int index)
{
    const Step *step = &decoding->decoded->trace.steps[index];
    Rect all = *rect;
    int lines = canvas_wrapped_height(canvas, rect->width, step->text);
    canvas_wrapped(canvas, rect_take_top(rect, MIN(lines, MAX(rect->height / 2, 1))),
                   index == decoding->step ? STYLE_BOLD : STYLE_PLAIN, step->text);
    rect_take_top(rect, draw_step_picture(canvas, *rect, step, &decoding->words));
    for (int y = all.y; index != decoding->step && y < rect->y; y++) {
        for (int x = all.x; x < all.x + all.width; x++) {
            Cell *cell = canvas_cell(canvas, x, y);
            if (cell)
                cell->style = STYLE_FAINT | (cell->style & STYLE_REVERSE ? STYLE_UNDERLINE : 0);
        }
    }
}

void draw_steps(Canvas *canvas, Rect rect, const Decoding *decoding)
{
    int count = (int)decoding->decoded->trace.count, first = decoding->step, last = first,
        spare = rect.height < LINES_FOR_SEVERAL
                    ? 0
                    : rect.height - step_height(canvas, decoding, rect.width, first);
    for (int direction = -1; direction <= 1; direction += 2) {
        int *end = direction < 0 ? &first : &last;
        while (spare > 0 && *end + direction >= 0 && *end + direction < count) {
            int more = 1 + step_height(canvas, decoding, rect.width, *end + direction);
            if (more > spare)
                break;
            spare -= more;
            *end += direction;
        }
    }
    Rect old = canvas_clip(canvas, rect);
    for (int i = first; i <= last; i++) {
        draw_step(canvas, &rect, decoding, i);
        rect_take_top(&rect, 1);
    }
    canvas->clip = old;
}

static void draw_other(Context *context, Rect line, const Decoding *decoding, DecoderKind kind)
{
    Canvas *canvas = context->canvas;
    const Transmission *sending = &decoding->sending;
    Query query = context_query(context), aside = query;
    const Decoded *decoded = ask_decoded(&query, kind, sending->received, sending->erased);
    canvas_text(canvas, line.x, line.y, kind == decoding->kind ? STYLE_BOLD : STYLE_PLAIN,
                DECODER_NAMES[kind]);
    if (decoded)
        draw_verdict(canvas, line.x + NAME_WIDTH, line.y, sending, decoded);
    else
        canvas_text(canvas, line.x + NAME_WIDTH, line.y, STYLE_FAINT, query.pending ? "…" : "–");
    int radius = ask_decoder_radius(&aside, kind);
    if (radius >= 0)
        canvas_printf(canvas, line.x + NAME_WIDTH + VERDICT_WIDTH, line.y, STYLE_PLAIN, "radius %d",
                      radius);
}

/* Every sentence that fits, with the present one among them. */
static void draw_outline(Canvas *canvas, Rect rect, const Decoding *decoding)
{
    const Trace *trace = &decoding->decoded->trace;
    Rect numbers = rect_take_left(&rect, 4);
    int first = decoding->step + 1;
    for (int used = 0; first > 0; first--) {
        used += canvas_wrapped_height(canvas, rect.width, trace->steps[first - 1].text);
        if (used > rect.height && first <= decoding->step)
            break;
    }
    for (int i = first; i < (int)trace->count && rect.height > 0; i++) {
        Style style = i == decoding->step ? STYLE_BOLD : STYLE_FAINT;
        canvas_printf(canvas, numbers.x, rect.y, style, "%s%2d", i == decoding->step ? "›" : " ",
                      i + 1);
        rect_take_top(&rect, canvas_wrapped(canvas, rect, style, trace->steps[i].text));
    }
}

void draw_other_decoders(Context *context, Rect frame, const Decoding *decoding)
{
    Canvas *canvas = context->canvas;
    Rect rect = canvas_panel(canvas, frame, "Each decoder on this word"),
         old = canvas_clip(canvas, rect);
    bool veiled = draw_veil(context, rect);
    for (int place = 1; place <= DECODER_COUNT && !veiled; place++)
        for (DecoderKind kind = 0; kind < DECODER_COUNT && rect.height > 0; kind++)
            if (DECODERS[kind]->compared_at == place &&
                decoder_is_offered(kind, &decoding->sending))
                draw_other(context, rect_take_top(&rect, 1), decoding, kind);
    canvas->clip = old;
    if (!decoding->decoded || rect.height < 3)
        return;
    rect_take_top(&frame, rect.y + 1 - frame.y);
    rect = joined_panel(canvas, frame, "The steps");
    old = canvas_clip(canvas, rect);
    draw_outline(canvas, rect, decoding);
    canvas->clip = old;
}
