/* The array of the code's product with itself, with a blot of errors and the lines that it costs.
 */
#include "engine/base/alloc.h"
#include "tui/panels/report_panel.h"
#include "tui/workspace/query_erasure.h"

enum { LEAST_STORY_WIDTH = 24 };

/* How many rows of the array share a line of the screen. A symbol takes two cells side by side,
 * half a cell, or a dot. */
typedef enum { DENSITY_CELLS = 1, DENSITY_HALVES = 2, DENSITY_DOTS = 4 } Density;

typedef struct {
    Rect rect;
    Density density;
    int first_line;
} Picture;

static int x_of(const Picture *picture, int column)
{
    return picture->rect.x + 2 * column / (int)picture->density;
}

static int y_of(const Picture *picture, int row)
{
    return picture->rect.y + row / (int)picture->density - picture->first_line;
}

/* Of the pass that delivers a word, or else of the first two. */
static void draw_fates(Canvas *canvas, const Picture *picture, const ProductDecoding *decoding,
                       int n, int reach)
{
    int deciding = product_deciding_pass(decoding, reach);
    const Pass *rows = deciding < 0   ? &decoding->passes[0]
                       : deciding % 2 ? NULL
                                      : &decoding->passes[deciding];
    const Pass *columns = deciding < 0   ? &decoding->passes[1]
                          : deciding % 2 ? &decoding->passes[deciding]
                                         : NULL;
    for (LineFate fate = LINE_CORRECTED; fate <= LINE_ERASED; fate++) {
        Style style = fate == LINE_ERASED ? series_style(1) : STYLE_DATA;
        for (int i = 0; i < n; i++) {
            if (rows && rows->fates[i] == fate)
                canvas_fill(canvas,
                            (Rect){picture->rect.x, y_of(picture, i), picture->rect.width, 1},
                            fate == LINE_ERASED ? U'─' : U'╌', style);
            if (columns && columns->fates[i] == fate)
                canvas_fill(canvas,
                            (Rect){x_of(picture, i), picture->rect.y, 1, picture->rect.height},
                            fate == LINE_ERASED ? U'│' : U'┊', style);
        }
    }
}

static void draw_picture(Context *context, const Picture *picture, const Blot *blot)
{
    Canvas *canvas = context->canvas;
    int n = blot->errors.rows;
    Rect old = canvas_clip(canvas, picture->rect);
    for (int i = 0; i < n * n; i++)
        canvas_put(canvas, x_of(picture, i % n), y_of(picture, i / n), U'·', STYLE_FAINT);
    if (!context_option(context, &OPTION_CONCEALED))
        draw_fates(canvas, picture, &blot->decoding, n,
                   *knobs_get(&context_state(context)->knobs, &REACH_KNOB));
    for (int i = 0; i < n * n; i++) {
        int row = i / n, column = i % n;
        if (!matrix_row(&blot->errors, row)[column])
            continue;
        bool both = row % 2 && matrix_row(&blot->errors, row - 1)[column];
        uint32_t half = both ? U'█' : row % 2 ? U'▄' : U'▀';
        if (picture->density == DENSITY_DOTS && !canvas->ascii)
            canvas_dot(canvas, 2 * picture->rect.x + column,
                       4 * (picture->rect.y - picture->first_line) + row, STYLE_BAD);
        else
            canvas_put(canvas, x_of(picture, column), y_of(picture, row),
                       picture->density == DENSITY_HALVES && !canvas->ascii ? half : U'■',
                       STYLE_BAD);
    }
    canvas->clip = old;
}

static void draw_story(Context *context, Rect rect, const Blot *blot)
{
    Canvas *canvas = context->canvas;
    const Knobs *knobs = &context_state(context)->knobs;
    Text text = {0};
    int fitted[4];
    blot_fit(fitted, knobs_get(knobs, &BLOT_KNOB), blot->errors.rows);
    text_printf(&text, "A blot of %d × %d at row %d, column %d; d+ = %d. %s\n\n", fitted[2],
                fitted[3], fitted[0], fitted[1], *knobs_get(knobs, &REACH_KNOB),
                blot->corrects_one ? "Single errors are corrected."
                                   : "Every faulty line is erased.");
    rect_take_top(&rect, canvas_wrapped(canvas, rect, STYLE_PLAIN, text.bytes));
    text_truncate(&text, 0);
    bool corrected = text_add_blot_story(&text, blot, *knobs_get(knobs, &REACH_KNOB));
    int y = rect_take_bottom(&rect, 1).y,
        x = canvas_text(canvas, rect.x, y, STYLE_BAD, "■ error  ");
    canvas_text(canvas, canvas_text(canvas, x, y, series_style(1), "─ erased  "), y, STYLE_DATA,
                "╌ corrected");
    if (!draw_veil(context, rect))
        canvas_wrapped(canvas, rect, corrected ? STYLE_GOOD : STYLE_BAD, text.bytes);
    text_clear(&text);
}

static void draw(Context *context, Rect frame)
{
    Query query = context_query(context);
    const Blot *blot = ask_blot(&query);
    Rect rect = canvas_panel(context->canvas, frame, "The product of the code with itself"),
         old = canvas_clip(context->canvas, rect);
    if (blot) {
        int *first_line = context->memory;
        int n = blot->errors.rows, row = MIN(knobs_get(&query.state->knobs, &BLOT_KNOB)[0], n) - 1;
        int density = DENSITY_CELLS;
        while (density < DENSITY_DOTS &&
               (n > density * rect.height || 2 * n / density + LEAST_STORY_WIDTH > rect.width))
            density *= 2;
        int lines = (n - 1) / density + 1, width = 2 * (n - 1) / density + 1;
        *first_line = scroll_to(*first_line, MIN(row / density + 1, lines - 1), rect.height, lines);
        Rect area = {rect.x, rect.y, width, MIN(lines, rect.height)};
        draw_picture(context, &(Picture){area, (Density)density, *first_line}, blot);
        rect_take_left(&rect, width + 2);
        draw_story(context, rect, blot);
    } else {
        draw_absence(context->canvas, rect, query.pending, &query.error);
    }
    context->canvas->clip = old;
}

static void change_blot(Context *context, Key key)
{
    static const Key keys[4][2] = {{K_DOWN, K_UP}, {K_RIGHT, K_LEFT}, {')', '('}, {'}', '{'}};
    const State *state = context_state(context);
    int blot[4], n = CLAMP(space_length(&state->space), 1, MAX_PRODUCT_LENGTH);
    blot_fit(blot, knobs_get(&state->knobs, &BLOT_KNOB), n);
    for (int i = 0; i < 4; i++)
        blot[i] += (key == keys[i][0]) - (key == keys[i][1]);
    blot_fit(blot, blot, n);
    context_run(context, "blot %d %d %d %d", blot[0], blot[1], blot[2], blot[3]);
}

static void change_reach(Context *context, Key key)
{
    context_run(context, "reach %d",
                *knobs_get(&context_state(context)->knobs, &REACH_KNOB) + (key == '.' ? 1 : -1));
}

static void switch_decoder(Context *context, Key key)
{
    (void)key;
    context_run(context, "array-decoder %s",
                *knobs_get(&context_state(context)->knobs, &DETECT_KNOB) ? "correct" : "detect");
}

static bool is_made_for_products(const Context *context)
{
    const Source *source = &context_state(context)->source;
    return source->kind == SOURCE_RECIPE &&
           strcmp(source->recipe.family->group, GROUP_QUASI_PERFECT) == 0;
}

static const Binding KEYS[] = {
    {"←↑↓→", "move", "Move the blot.", {ARROW_KEYS}, change_blot},
    {"( )", "height", "Make it less tall, or taller.", {'(', ')'}, change_blot},
    {"{ }", "width", "Make it narrower, or wider.", {'{', '}'}, change_blot},
    {", .",
     "d+",
     "Lower or raise the number of erased lines that the decoder takes on.",
     {',', '.'},
     change_reach},
    {"o",
     "decoder",
     "Switch between correcting single errors first, and only detecting.",
     {'o'},
     switch_decoder},
    {0},
};

const Page ARRAY_PAGE = {"array",
                         "The product's array",
                         "array",
                         .draw = draw,
                         .own_picture = true,
                         .keys = KEYS,
                         .topic = "erasures",
                         .applies = is_made_for_products,
                         .former_view = "erasures",
                         .memory_size = sizeof(int)};
