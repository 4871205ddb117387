/* The page that encodes a message by long division, with the highest power at the left. */
#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "engine/families/cyclic/division.h"
#include "tui/panels/report_panel.h"
#include "tui/workspace/query_cyclic.h"

enum { LABEL_WIDTH = 14 };

typedef struct {
    int first_step, last_first_step;
} Memory;

typedef struct {
    Canvas *canvas;
    const Field *field;
    const Poly *generator;
    bool as_powers;
    int cell, top; /* the width of a coefficient, and the power in the first column */
} Sheet;

static int x_of(const Sheet *sheet, Rect line, int power)
{
    return line.x + LABEL_WIDTH + (sheet->top - power) * sheet->cell;
}

/* The coefficients from x^high down to x^low; those of the checks have their own colour. */
static void draw_line(const Sheet *sheet, Rect line, const char *label, const Poly *poly, int high,
                      int low, Style style)
{
    Text text = {0};
    canvas_text(sheet->canvas, line.x, line.y, style & STYLE_BOLD, label);
    for (int power = MIN(high, sheet->top);
         power >= low && x_of(sheet, line, power) <= line.x + line.width; power--) {
        text_truncate(&text, 0);
        if (sheet->field->q == 256 && !sheet->as_powers)
            text_printf(&text, "%02X", poly->at[power]);
        else
            text_add_symbol(&text, sheet->field, poly->at[power], sheet->as_powers);
        Style colour = power < sheet->generator->degree ? series_style(1) : STYLE_DATA;
        canvas_printf(sheet->canvas, x_of(sheet, line, power), line.y,
                      style & STYLE_BOLD ? style | colour : style, "%*s", sheet->cell, text.bytes);
    }
    text_clear(&text);
}

static void draw_powers(const Sheet *sheet, Rect line)
{
    canvas_text(sheet->canvas, line.x, line.y, STYLE_FAINT, "power of x");
    for (int power = sheet->top; power >= 0; power--)
        if (sheet->cell >= (sheet->top > 99 ? 4 : sheet->top > 9 ? 3 : 2) || power % 5 == 0)
            canvas_printf(sheet->canvas,
                          x_of(sheet, line, power) + sheet->cell - 1 - (power > 9) - (power > 99) -
                              (power > 999),
                          line.y, STYLE_FAINT, "%d", power);
}

/* Two lines to a step; one if they are too many for that. */
static void draw_steps(Sheet *sheet, Rect rect, Memory *memory, const Division *division, int n)
{
    const Poly *generator = sheet->generator;
    Rect last = rect_take_bottom(&rect, 1), remainder = rect_take_bottom(&rect, 1),
         ruler = rect_take_top(&rect, 1), first = rect_take_top(&rect, 1);
    int steps = vector_weight(division->quotient.at, division->quotient.degree + 1),
        lines = 2 * steps - 1 <= rect.height ? 2 : 1;
    memory->last_first_step = MAX(steps - (rect.height + lines - 1) / lines, 0);
    memory->first_step = CLAMP(memory->first_step, 0, memory->last_first_step);
    Poly rest = division->dividend;
    for (int i = 0; i < memory->first_step; i++)
        division_step(sheet->field, generator, &rest);
    int columns = (rect.width - LABEL_WIDTH) / sheet->cell;
    sheet->top = memory->first_step ? MIN(MAX(rest.degree, columns - 1), n - 1) : n - 1;
    Text label = {0};
    text_printf(&label, memory->first_step ? "… rest" : "x^%d·m", generator->degree);
    draw_powers(sheet, ruler);
    draw_line(sheet, first, label.bytes, &rest, n - 1, 0, STYLE_BOLD);
    while (rest.degree >= generator->degree && rect.height > 0) {
        int high = rest.degree, low = high - generator->degree;
        text_truncate(&label, 0);
        text_add(&label, "− ");
        bool by_one = low == 0 && rest.at[high] == 1;
        if (!by_one && sheet->field->q == 256 && !sheet->as_powers)
            text_printf(&label, low ? "%02X·x^%d" : "%02X", rest.at[high], low);
        else if (!by_one)
            text_add_poly_term(&label, sheet->as_powers ? sheet->field : NULL, rest.at[high], low);
        text_add(&label, by_one ? "g" : "·g");
        Poly multiple = division_step(sheet->field, generator, &rest);
        draw_line(sheet, rect_take_top(&rect, 1), label.bytes, &multiple, high, low,
                  lines == 2 ? STYLE_UNDERLINE : STYLE_PLAIN);
        if (lines == 2 && rest.degree >= generator->degree)
            draw_line(sheet, rect_take_top(&rect, 1), "", &rest, rest.degree, 0, STYLE_PLAIN);
    }
    text_clear(&label);
    remainder.y -= rect.height;
    last.y -= rect.height - (rect.height > 0);
    draw_line(sheet, remainder, rest.degree >= generator->degree ? "… remainder" : "remainder",
              &division->remainder, generator->degree - 1, 0, STYLE_BOLD);
    draw_line(sheet, last, "codeword", &division->codeword, n - 1, 0, STYLE_BOLD);
}

static void draw_formula(const Sheet *sheet, Rect *rect, const char *name, const Poly *poly)
{
    Text text = {0};
    text_add_poly(&text, sheet->field, poly);
    int y = rect_take_top(rect, 1).y;
    canvas_text(sheet->canvas, rect->x, y, STYLE_FAINT, name);
    canvas_text(sheet->canvas, rect->x + LABEL_WIDTH, y, STYLE_PLAIN, text.bytes);
    text_clear(&text);
}

static void draw_division(Context *context, Rect rect, const Field *field, const Poly *generator)
{
    const State *state = context_state(context);
    int n = space_length(&state->space), k = n - generator->degree;
    bool as_powers = field->degree > 1 && context_option(context, &OPTION_POWERS);
    int digits = as_powers ? 3 + (field->q > 11) + (field->q > 101)
                           : 1 + (field->q > 10) + (field->q > 100 && field->q < 256),
        room = (rect.width - LABEL_WIDTH) / n;
    Sheet sheet = {context->canvas, field, generator, as_powers,
                   CLAMP(room, digits + (digits > 1), digits + 2)};
    Symbol message[MAX_LENGTH];
    cyclic_message(state, k, message);
    Division division;
    division_init(&division, field, generator, message, k);
    bool roomy = rect.height >= 14;
    draw_formula(&sheet, &rect, "message m", &division.message);
    draw_formula(&sheet, &rect, "generator g", generator);
    if (draw_veil(context, rect))
        return;
    if (roomy)
        draw_formula(&sheet, &rect, "codeword c", &division.codeword);
    rect_take_top(&rect, roomy);
    draw_steps(&sheet, rect, context->memory, &division, n);
}

static void draw(Context *context, Rect frame)
{
    Canvas *canvas = context->canvas;
    Query query = context_query(context);
    const Factors *factors = state_check_space(query.state, &query.error)
                                 ? ask_factors(&query, space_length(&query.state->space))
                                 : NULL;
    const Recognition *found = factors ? ask_recognition(&query) : NULL;
    bool own = found && found->has_generator;
    Rect rect = canvas_panel(
             canvas, frame,
             own || query.pending
                 ? "Systematic encoding: shift the message, and take off its remainder"
                 : "The code is not cyclic, so this divides by the factor of α instead"),
         old = canvas_clip(canvas, rect);
    if (!factors || query.pending) {
        draw_absence(canvas, rect, query.pending, &query.error);
    } else {
        const Cyclotomy *cyclotomy = &factors->cyclotomy;
        draw_division(context, rect, factors->field,
                      own ? &found->form.generator : cyclotomy_alpha(cyclotomy));
    }
    canvas->clip = old;
    const Bursts *bursts =
        own && !context_option(context, &OPTION_CONCEALED) ? ask_bursts(&query) : NULL;
    if (bursts)
        canvas_printf(canvas, frame.x + 2, frame.y + frame.height - 1, STYLE_PLAIN,
                      " bursts: detects %d, corrects %d ", bursts->detected, bursts->corrected);
}

static void scroll(Context *context, Key key)
{
    Memory *memory = context->memory;
    if (memory->last_first_step == 0)
        context_say(context, STYLE_PLAIN, "every step is in sight");
    memory->first_step = key == K_HOME  ? 0
                         : key == K_END ? memory->last_first_step
                                        : memory->first_step + (key == K_DOWN ? 1 : -1);
}

static void type_message(Context *context, Key key)
{
    (void)key;
    context->host->prompt(context, "message ");
}

static const Binding KEYS[] = {
    {"↑↓", "steps", "Scroll through the steps.", {K_UP, K_DOWN, K_HOME, K_END}, scroll},
    {"w", "message", "Encode a random message.", {'w'}, .command = "message random"},
    {"W", "type one", "Type the message, as symbols or as a polynomial.", {'W'}, type_message},
    {0},
};

const Page DIVISION_PAGE = {"division",
                            "Division",
                            "division",
                            .draw = draw,
                            .own_picture = true,
                            .keys = KEYS,
                            .topic = "cyclic",
                            .applies = code_has_generator,
                            .about_others = code_lacks_generator,
                            .former_view = "cyclic",
                            .memory_size = sizeof(Memory)};
