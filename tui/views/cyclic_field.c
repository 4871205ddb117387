/* The page of a field's elements, with its + and × tables where there is room. */
#include "engine/algebra/extension.h"
#include "engine/base/alloc.h"
#include "engine/families/cyclic/cyclotomy.h"
#include "tui/panels/report_panel.h"
#include "tui/plot/glyphs.h"
#include "tui/reports/field.h"

enum { PRIME_LIST_WIDTH = 46, LIST_WIDTH = 70 };

static const Option OPTION_FIELD = {WORDS("field-of-zeros", "field-of-symbols")};
static const Option OPTION_OPERATION = {WORDS("field-elements", "field-sums", "field-products")};

/* The field of α, if there is such a Field. */
static int shown_order(const State *state, const Settings *settings)
{
    int period = space_length(&state->space), p = field_characteristic(state->q),
        members[MAX_LENGTH];
    if (period == 0 || settings_get(settings, &OPTION_FIELD))
        return state->q;
    while (period % p == 0)
        period /= p;
    long size = extension_size(state->q, cyclotomic_coset(state->q, period, 1, members));
    return size <= MAX_Q ? (int)size : state->q;
}

static void add_arguments(const State *state, const Settings *settings, Text *report)
{
    text_printf(report, " %d elements", shown_order(state, settings));
}

/* Takes its panel off the top of `area`, or fills that. */
static void draw_table(Context *context, Rect *area, const Field *field, bool product,
                       bool as_powers, bool fills)
{
    Canvas *canvas = context->canvas;
    Text text = {0};
    text_printf(&text, "%s in GF(%d)", product ? "Products" : "Sums", field->q);
    Rect rect = canvas_panel(canvas, rect_take_top(area, fills ? area->height : field->q + 3),
                             text.bytes),
         old = canvas_clip(canvas, rect);
    text_truncate(&text, 0);
    text_add_operation_table(&text, field, product, as_powers);
    if (canvas->raises)
        text_raise_exponents(&text, true);
    int y = rect.y;
    for (char *line = text.bytes, *end = NULL; (end = strchr(line, '\n')); line = end + 1, y++) {
        *end = '\0';
        int margin = (int)(strstr(line, "│") - line);
        int x = canvas_printf(canvas, rect.x, y, STYLE_DATA | STYLE_BOLD, "%.*s", margin, line);
        x = canvas_text(canvas, x, y, STYLE_FAINT, "│");
        canvas_text(canvas, x, y, y == rect.y ? STYLE_DATA | STYLE_BOLD : STYLE_PLAIN,
                    line + margin + strlen("│"));
    }
    canvas->clip = old;
    text_clear(&text);
}

static int table_width(const Field *field, bool as_powers)
{
    Text text = {0};
    text_add_operation_table(&text, field, false, as_powers);
    int width = (int)strcspn(text.bytes, "\n") + 2; /* the frame, less the bar's extra bytes */
    text_clear(&text);
    return width;
}

static void draw(Context *context, Rect area)
{
    const State *state = context_state(context);
    int q = shown_order(state, &context->workspace->settings),
        operation = context_option(context, &OPTION_OPERATION);
    if (q > MAX_OPERATION_TABLE) {
        draw_view_report(context, area);
        return;
    }
    Field *field = field_new(q, q == state->q ? state->modulus : 0, NULL);
    bool as_powers = field->degree > 1 && context_option(context, &OPTION_POWERS) &&
                     table_width(field, true) <= area.width;
    int width = table_width(field, as_powers);
    if (operation && 2 * width <= area.width) {
        Rect left = rect_take_left(&area, area.width / 2);
        draw_table(context, &left, field, false, as_powers, true);
        draw_table(context, &area, field, true, as_powers, true);
    } else if (operation) {
        draw_table(context, &area, field, operation == 2, as_powers, true);
    } else if (width + (field->degree > 1 ? LIST_WIDTH : PRIME_LIST_WIDTH) <= area.width) {
        draw_view_report(context, rect_take_left(&area, area.width - MAX(width, 24)));
        if (area.height >= 2 * (q + 3))
            draw_table(context, &area, field, false, as_powers, false);
        draw_table(context, &area, field, true, as_powers, true);
    } else {
        draw_view_report(context, area);
    }
    free(field);
}

static bool has_tables(const Context *context)
{
    return shown_order(context_state(context), &context->workspace->settings) <=
           MAX_OPERATION_TABLE;
}

static const Binding KEYS[] = {
    {"o",
     "+ and ×",
     "Show the table of sums, of products, or of the elements.",
     {'o'},
     .cycles = &OPTION_OPERATION,
     .applies = has_tables},
    {", .",
     "which field",
     "Show the field of the symbols, or that of α if it has at most 256 elements.",
     {'.', ','},
     .cycles = &OPTION_FIELD},
    {0},
};

const Page FIELD_PAGE = {"field",
                         "The field",
                         "field",
                         add_arguments,
                         draw,
                         .keys = KEYS,
                         .topic = "cyclic",
                         .standing = GUEST,
                         .former_view = "cyclic",
                         .options = {&OPTION_FIELD, &OPTION_OPERATION}};
