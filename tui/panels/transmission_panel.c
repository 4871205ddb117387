#include "tui/panels/transmission_panel.h"

#include "engine/base/alloc.h"
#include "tui/widgets/large_digits.h"

bool open_example(Context *context, Rect frame, ExampleKind kind, Transmission *sending)
{
    Query query = context_query(context);
    if (ask_example(&query, kind, sending))
        return true;
    draw_absence(context->canvas, canvas_panel(context->canvas, frame, ""), query.pending,
                 &query.error);
    return false;
}

bool open_transmission(Context *context, Rect frame, Transmission *sending)
{
    return open_example(context, frame, EXAMPLE_ERROR, sending);
}

bool need_example(Context *context, ExampleKind kind, Transmission *sending)
{
    Query query = context_query(context);
    if (ask_example(&query, kind, sending))
        return true;
    context_refuse(context, &query);
    return false;
}

bool need_transmission(Context *context, Transmission *sending)
{
    return need_example(context, EXAMPLE_ERROR, sending);
}

static void add_placing(Text *commands, const char *name, const Symbol *word, int length)
{
    if (!vector_weight(word, length))
        return;
    text_add(commands, name);
    for (int i = 0; i < length; i++)
        text_printf(commands, " %d", word[i]);
    text_add(commands, "; ");
}

void edit_transmission(Context *context, const Transmission *shown, const char *format, ...)
{
    Text commands = {0};
    int n = shown->book->n;
    if (shown->example_word) {
        add_placing(&commands, "message", shown->message, shown->message_length);
        add_placing(&commands, "error", shown->error, n);
    }
    for (int i = 0; shown->example_erasures && i < n; i++)
        if (shown->erased[i])
            text_printf(&commands, "erase toggle %d; ", i + 1);
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&commands, format, arguments);
    va_end(arguments);
    context->host->run(context, text_string(&commands));
    text_clear(&commands);
}

int word_cursor(const Context *context)
{
    return ((const GridCursor *)context->memory)->column;
}

WordLayout lay_out_words(Context *context, int width, const Field *field)
{
    GridCursor *memory = context->memory;
    memory->column = CLAMP(memory->column, 0, space_length(&context_state(context)->space) - 1);
    WordLayout layout =
        word_layout(&context_state(context)->space, field, context_option(context, &OPTION_POWERS),
                    width - WORD_LABEL_WIDTH, memory->first_column, memory->column);
    memory->first_column = layout.first;
    return layout;
}

WordLayout start_word_lines(Context *context, Rect *rect, const Field *field, bool with_cursor)
{
    WordLayout layout = lay_out_words(context, rect->width, field);
    draw_ruler(context->canvas, rect->x + WORD_LABEL_WIDTH, rect_take_top(rect, 1).y, &layout,
               with_cursor ? word_cursor(context) : -1);
    return layout;
}

void draw_erasures(Canvas *canvas, int x, int y, const WordLayout *layout, const bool *erased,
                   int cursor)
{
    for (int i = layout->first; i < layout->first + layout->count; i++) {
        Rect cell = {x + word_offset(layout, i), y, layout->cell, word_rows(layout)};
        if (erased[i])
            canvas_fill(canvas, cell, layout->large ? ' ' : '?',
                        layout->large ? STYLE_PLAIN
                                      : series_style(1) | STYLE_BOLD | STYLE_UNDERLINE |
                                            (i == cursor ? STYLE_REVERSE : 0));
        if (erased[i] && layout->large)
            draw_large_digits(canvas, cell.x + cell.width + 1 - LARGE_PITCH, y, LARGE_ROWS, 1,
                              series_style(1), "?");
    }
}

Rect joined_panel(Canvas *canvas, Rect frame, const char *title)
{
    frame.y--;
    frame.height++;
    Rect rect = canvas_panel(canvas, frame, title);
    canvas_put(canvas, frame.x, frame.y, U'├', STYLE_FAINT);
    canvas_put(canvas, frame.x + frame.width - 1, frame.y, U'┤', STYLE_FAINT);
    return rect;
}

void move_along_word(Context *context, Key key)
{
    GridCursor *cursor = context->memory;
    grid_move(cursor, cursor->row + 1, MAX(space_length(&context_state(context)->space), 1), key);
}

void step_error(Context *context, Key key)
{
    Transmission sending;
    if (!need_transmission(context, &sending))
        return;
    int at = MIN(word_cursor(context), sending.book->n - 1);
    int values = sending.z_channel ? sending.sent[at] + 1 : sending.book->alphabet;
    if (values == 1)
        context_say(
            context, STYLE_BAD,
            "on the Z-channel a 0 cannot fall; pick another position, or w for another message");
    else
        edit_transmission(context, &sending, "error at %d %d", at + 1,
                          (sending.error[at] + (key == ' ' ? 1 : values - 1)) % values);
}

void switch_channel(Context *context, Key key)
{
    (void)key;
    Transmission sending;
    if (need_transmission(context, &sending))
        context->host->run(context, sending.z_channel ? "channel symmetric" : "channel z");
}

static void type_signal(Context *context, Key key)
{
    (void)key;
    context->host->prompt(context, "ebn0 ");
}

const Binding CHANNEL_KEYS[] = {
    CHANNEL_BINDING,
    {"~", "Eb/N0", "Type a signal-to-noise ratio in place of ρ.", {'~'}, type_signal},
    {0},
};
