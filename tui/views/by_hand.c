/* Erasing by hand: the erased columns of H, and what they make of the word. */
#include "engine/base/alloc.h"
#include "tui/panels/report_panel.h"
#include "tui/panels/transmission_panel.h"
#include "tui/widgets/step_picture.h"
#include "tui/workspace/query_erasure.h"

enum {
    WORD_LINES = 4,
    VERDICT_LINES = 2,
    FRAME_LINES = 2,
    MOST_CHECKS = 12,
    LEAST_CHART_LINES = 12
};

static void draw_verdict(Canvas *canvas, Rect rect, const Solving *solving)
{
    Text text = {0};
    if (solving->erased == 0)
        text_add(&text, "Space erases the position under the cursor.");
    else if (solving->solved)
        text_printf(&text, "✓ %d erased, and filled in: their columns of H are independent.",
                    solving->erased);
    else
        text_printf(&text,
                    "✗ %d erased, with no single solution: the obstacle is a codeword that lies "
                    "within them, so adding it changes nothing that was received.",
                    solving->erased);
    canvas_wrapped(canvas, rect,
                   solving->erased == 0 ? STYLE_PLAIN
                   : solving->solved    ? STYLE_GOOD
                                        : STYLE_BAD,
                   text.bytes);
    text_clear(&text);
}

static void draw_checks(Canvas *canvas, Rect rect, const WordLayout *layout,
                        const Transmission *sending)
{
    const Matrix *check = &sending->book->code.check;
    Trace trace = {0};
    trace_add(&trace, "%s", "");
    for (int row = 0; row < MIN(check->rows, rect.height + 1); row++) {
        picture_word(&trace, row ? "" : "H", matrix_row(check, row), check->cols);
        for (int i = layout->first; i < layout->first + layout->count; i++)
            picture_mark(&trace, i, 1, sending->erased[i] ? TONE_LIT : TONE_PLAIN);
    }
    draw_step_picture(canvas, rect, &trace.steps[0], layout);
    trace_clear(&trace);
}

static void draw_erasing(Context *context, Rect rect, const Transmission *sending)
{
    Canvas *canvas = context->canvas;
    Query query = context_query(context);
    const Solving *solving = ask_solving(&query, sending);
    WordLayout layout = start_word_lines(context, &rect, sending->book->field, true);
    add_word_line(canvas, &rect, "sent", &layout, sending->sent, -1, NULL);
    int cursor = word_cursor(context),
        y = add_word_line(canvas, &rect, "received", &layout, sending->sent, cursor, NULL);
    draw_erasures(canvas, rect.x + WORD_LABEL_WIDTH, y, &layout, sending->erased, cursor);
    Rect result = rect_take_top(&rect, 1 + VERDICT_LINES);
    if (sending->book->kind == CODE_LINEAR)
        draw_checks(canvas, rect, &layout, sending);
    if (!solving) {
        draw_absence(canvas, result, query.pending, &query.error);
    } else if (!draw_veil(context, result)) {
        add_word_line(canvas, &result, solving->solved ? "solved" : "obstacle", &layout,
                      solving->solved ? solving->word : solving->obstacle, -1, NULL);
        draw_verdict(canvas, result, solving);
    }
}

static void draw(Context *context, Rect below)
{
    Transmission sending;
    if (!open_example(context, below, EXAMPLE_ERASURES, &sending))
        return;
    int height =
        FRAME_LINES + WORD_LINES + VERDICT_LINES + MIN(sending.book->code.check.rows, MOST_CHECKS);
    Rect frame = rect_take_top(&below,
                               below.height < height + LEAST_CHART_LINES ? below.height : height),
         rect = canvas_panel(context->canvas, frame, "Erasing by hand"),
         old = canvas_clip(context->canvas, rect);
    draw_erasing(context, rect, &sending);
    context->canvas->clip = old;
    if (below.height > 0)
        draw_side_report(context, below, "erasures", NULL);
}

static void change_erasures(Context *context, Key key)
{
    Transmission sending;
    if (!need_example(context, EXAMPLE_ERASURES, &sending))
        return;
    sending.example_word = false; /* only the erasures become the user's own */
    int count = CLAMP(sending.erasures + (key == '.') - (key == ','), 1, sending.book->n);
    if (key == ' ')
        edit_transmission(context, &sending, "erase toggle %d", word_cursor(context) + 1);
    else
        context_run(context, "erase random %d", count);
}

static const Binding KEYS[] = {
    {"←→", "position", "Move along the word.", {K_LEFT, K_RIGHT, K_HOME, K_END}, move_along_word},
    {"Space", "erase", "Erase the position, or restore it.", {' '}, change_erasures},
    {"r", "random", "Erase as many positions at random.", {'r'}, change_erasures},
    {", .",
     "how many",
     "Erase one position fewer, or one more, at random.",
     {',', '.'},
     change_erasures},
    {"C", "clear", "Restore every position.", {'C'}, .command = "erase clear"},
    {"w", "message", "Send a random message.", {'w'}, .command = "message random"},
    {0},
};

const Page BY_HAND_PAGE = {"by-hand",
                           "Erasures",
                           "solve example",
                           .draw = draw,
                           .own_picture = true,
                           .keys = KEYS,
                           .topic = "erasures",
                           .applies = code_may_be_linear,
                           .former_view = "erasures",
                           .memory_size = sizeof(GridCursor)};
