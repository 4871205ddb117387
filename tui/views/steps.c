/* A word on its way: the message, the error, and the decoder's steps. */
#include "engine/base/alloc.h"
#include "tui/panels/decoding_panels.h"
#include "tui/reports/describe.h"

enum { ROW_ERROR, ROW_MESSAGE };
enum { WIDE = 116, MAIN_WIDTH = 80, FRAME_LINES = 3, FRAME_COLUMNS = 4, USUAL_STEP_LINES = 8 };
enum { LARGE_HEIGHT = 29 }; /* for large words, and the usual step below them */

/* What the steps are of. */
typedef struct {
    int kind, n, first_step;
    Symbol received[MAX_LENGTH];
    bool erased[MAX_LENGTH];
} Subject;

typedef struct {
    GridCursor cursor;
    Subject subject;
    int step, step_count;
    bool keeps_step; /* the next change of the word comes from this page's keys */
} Memory;

/* As `decode` takes them: auto, then by DecoderKind, then its default. */
static const char *const DECODER_WORDS[] = {
    "by-auto",
#define DECODER(name, word) "by-" word,
#include "engine/decode/decoders.def"
#undef DECODER
    "by-default",
    NULL,
};
static const Option OPTION_DECODER = {DECODER_WORDS};

static Memory *memory_of(const Context *context)
{
    return context->memory;
}

static DecoderKind chosen_decoder(const Context *context, const Transmission *sending)
{
    int chosen = context_option(context, &OPTION_DECODER);
    if (chosen > DECODER_COUNT)
        return decoder_default(sending->book);
    return chosen ? (DecoderKind)(chosen - 1) : natural_decoder(sending);
}

static void add_decoder(const State *state, const Settings *settings, Text *statement)
{
    (void)state;
    text_printf(statement, " example %s", settings_word(settings, &OPTION_DECODER) + strlen("by-"));
}

/* Another word or decoder starts again, unless the user is trying words at one step. */
static void follow_subject(Context *context, const Decoding *decoding)
{
    Memory *memory = memory_of(context);
    const Transmission *sending = &decoding->sending;
    Subject subject = {(int)decoding->kind, sending->book->n,
                       *knobs_get(&context_state(context)->knobs, &STEP_KNOB)};
    COPY(subject.received, sending->received, subject.n);
    COPY(subject.erased, sending->erased, subject.n);
    if (SAME(&subject, &memory->subject, 1))
        return;
    if (!memory->keeps_step || subject.kind != memory->subject.kind ||
        subject.first_step != memory->subject.first_step)
        memory->step = subject.first_step - 1;
    memory->subject = subject;
    memory->keeps_step = false;
}

static void draw_decoder(Context *context, Rect frame, const Decoding *decoding)
{
    Text title = {0};
    if (decoding->decoded)
        text_printf(&title, "Step %d of %zu, by ", decoding->step + 1,
                    decoding->decoded->trace.count);
    else
        text_add(&title, "Decoding by ");
    text_add(&title, decoder_title(decoding->kind, decoding->sending.book));
    Rect rect = joined_panel(context->canvas, frame, title.bytes);
    if (decoding->decoded)
        draw_steps(context->canvas, rect, decoding);
    else if (!draw_veil(context, rect))
        draw_absence(context->canvas, rect, decoding->query.pending, &decoding->query.error);
    text_clear(&title);
}

/* The words give up lines to the picture, but keep their place from step to step. */
static int lines_for_words(const Context *context, const Decoding *decoding, Rect rect)
{
    int width = rect.width - FRAME_COLUMNS, least = journey_height(context, decoding, width, false),
        most = journey_height(context, decoding, width, true),
        step = decoding->decoded ? steps_height(context->canvas, decoding, width) : 1;
    return CLAMP(rect.height - FRAME_LINES - MIN(step, USUAL_STEP_LINES + 1), least, most);
}

static void draw(Context *context, Rect rect)
{
    Memory *memory = memory_of(context);
    Decoding decoding = {.query = context_query(context),
                         .on_message = memory->cursor.row == ROW_MESSAGE};
    const Transmission *sending = &decoding.sending;
    if (!open_transmission(context, rect, &decoding.sending))
        return;
    decoding.kind = chosen_decoder(context, sending);
    follow_subject(context, &decoding);
    if (!context_option(context, &OPTION_CONCEALED))
        decoding.decoded =
            ask_decoded(&decoding.query, decoding.kind, sending->received, sending->erased);
    memory->step_count = decoding.decoded ? (int)decoding.decoded->trace.count : 0;
    decoding.step = MIN(memory->step, memory->step_count - 1);
    if (rect.width >= WIDE) {
        Rect side = rect;
        rect = rect_take_left(&side, MAX(MAIN_WIDTH, side.width * 2 / 3));
        draw_other_decoders(context, side, &decoding);
    }
    decoding.words = lay_out_words(context, rect.width - FRAME_COLUMNS, sending->book->field);
    WordLayout small = decoding.words;
    if (wants_large_words(context) && rect.height >= LARGE_HEIGHT)
        word_layout_enlarge(&decoding.words, rect.width - FRAME_COLUMNS - WORD_LABEL_WIDTH);
    Rect top = rect_take_top(&rect, lines_for_words(context, &decoding, rect) + 2);
    draw_journey(
        context,
        canvas_panel(context->canvas, top,
                     sending->z_channel ? "Over the Z-channel" : "Over the symmetric channel"),
        &decoding);
    decoding.words = small;
    if (rect.height > 0)
        draw_decoder(context, rect, &decoding);
}

static void switch_row(Context *context, Key key)
{
    memory_of(context)->cursor.row = key == K_UP ? ROW_MESSAGE : ROW_ERROR;
}

static void change_symbol(Context *context, Key key)
{
    Memory *memory = memory_of(context);
    Transmission sending;
    memory->keeps_step = true;
    if (memory->cursor.row == ROW_ERROR) {
        step_error(context, key);
    } else if (need_transmission(context, &sending)) {
        int at = memory->cursor.column =
                CLAMP(memory->cursor.column, 0, MAX(sending.message_length - 1, 0)),
            values = sending.book->alphabet;
        edit_transmission(context, &sending, "message at %d %d", at + 1,
                          (sending.message[at] + (key == ' ' ? 1 : values - 1)) % values);
    }
}

static void change_word(Context *context, Key key)
{
    Transmission sending;
    if (!need_transmission(context, &sending))
        return;
    memory_of(context)->keeps_step = true;
    if (key == 'E')
        edit_transmission(context, &sending, "erase toggle %d", word_cursor(context) + 1);
    else
        edit_transmission(context, &sending, "%s",
                          key == 'r'         ? "error random"
                          : key == '!'       ? "error failing"
                          : key == 'w'       ? "message random"
                          : sending.erasures ? "error clear; erase clear"
                                             : "error clear");
}

static void type_word(Context *context, Key key)
{
    (void)key;
    Transmission sending;
    if (!need_transmission(context, &sending))
        return;
    if (sending.example_word)
        edit_transmission(context, &sending, "%s", "");
    context->host->prompt(context,
                          memory_of(context)->cursor.row == ROW_ERROR ? "error " : "message ");
}

static void take_step(Context *context, Key key)
{
    Memory *memory = memory_of(context);
    int count = memory->step_count;
    if (count == 0)
        context_say(context, STYLE_BAD,
                    context_option(context, &OPTION_CONCEALED)
                        ? "the steps are hidden; v reveals them"
                        : "there are no steps to show");
    else
        memory->step = (MIN(memory->step, count - 1) + (key == ',' ? count - 1 : 1)) % count;
}

static void list_decoders(Context *context, Menu *menu)
{
    Transmission sending;
    if (!need_transmission(context, &sending))
        return;
    for (DecoderKind kind = 0; kind < DECODER_COUNT; kind++) {
        if (!decoder_is_offered(kind, &sending))
            continue;
        if (kind == chosen_decoder(context, &sending))
            menu->cursor.row = (int)menu->count;
        Query query = context_query(context);
        int radius =
            context_option(context, &OPTION_CONCEALED) ? -1 : ask_decoder_radius(&query, kind);
        MenuItem *item = menu_add(menu);
        text_add(&item->label, DECODER_NAMES[kind]);
        text_add(&item->detail, DECODERS[kind]->detail);
        if (radius >= 0)
            text_printf(&item->detail, "; radius %d", radius);
        text_printf(&item->command, "view by-%s", DECODER_NAMES[kind]);
    }
    MenuItem *item = menu_add(menu);
    text_add(&item->label, "auto");
    text_printf(&item->detail, "follows the code: here %s",
                DECODER_NAMES[natural_decoder(&sending)]);
    text_add(&item->command, "view by-auto");
}

static void choose_decoder(Context *context, Key key)
{
    (void)key;
    static const Chooser chooser = {"Decoders", list_decoders};
    context->host->choose(context, &chooser);
}

static const Binding KEYS[] = {
    {"←→", NULL, "Move along the word.", {K_LEFT, K_RIGHT, K_HOME, K_END}, move_along_word},
    {"↑↓", NULL, "Go to the message, or to the error.", {K_UP, K_DOWN}, switch_row},
    {"s",
     "step",
     "Take the decoder's next step, as the full stop does; the comma goes back.",
     {'s', '.', ','},
     take_step},
    {"o", "decoder", "Pick another decoder from a list.", {'o'}, choose_decoder},
    {"Space",
     "flip",
     "Step the symbol under the cursor; Backspace steps it back.",
     {' ', K_BACKSPACE},
     change_symbol},
    {"Enter", NULL, "Type the whole message or error.", {K_ENTER}, type_word},
    {"r", "random", "Place a random error of weight up to t.", {'r'}, change_word},
    {"!", "fail", "Set up an error of weight t + 1 that is not corrected.", {'!'}, change_word},
    {"E", "erase", "Erase the position under the cursor, or restore it.", {'E'}, change_word},
    {"C", "clear", "Clear the error and the erasures.", {'C'}, change_word},
    {"w", "message", "Send a random message.", {'w'}, change_word},
    CHANNEL_BINDING,
    {0},
};

const Page STEPS_PAGE = {"steps",
                         "Steps",
                         "decode",
                         add_decoder,
                         draw,
                         .own_picture = true,
                         .keys = KEYS,
                         .memory_size = sizeof(Memory),
                         .options = {&OPTION_DECODER}};
