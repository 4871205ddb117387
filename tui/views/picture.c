/* One image through the channels three times. */
#include "engine/base/alloc.h"
#include "tui/panels/report_panel.h"
#include "tui/panels/transmission_panel.h"
#include "tui/reports/send.h"

#define FRAME_SECONDS 0.2

typedef struct {
    ChartCursor cursor;
    Rect rect; /* as last drawn */
    bool running;
    int ahead; /* of the state's noise, while it runs: running is no edit */
    double shown_at;
} Memory;

static int noise_after(const Context *context, int steps)
{
    const Memory *memory = context->memory;
    return (*knobs_get(&context_state(context)->knobs, &NOISE_KNOB) + memory->ahead + steps - 1) %
               NUMBER_HUGE +
           1;
}

/* The caller clears the reply. */
static Outcome send_image(Context *context, int steps, Reply *reply)
{
    Text statement = {0};
    text_printf(&statement, "send %d", noise_after(context, steps));
    *reply = reply_new();
    reply->report.wants_chart = reply->report.on_screen = true;
    Outcome outcome = command_run(context->workspace, statement.bytes, FROM_USER, reply);
    text_clear(&statement);
    return outcome;
}

/* The next frame takes over only once it is there. */
static void run_on(Context *context)
{
    Memory *memory = context->memory;
    Reply reply;
    if (send_image(context, 1, &reply) == OUTCOME_DONE &&
        clock_seconds() >= memory->shown_at + FRAME_SECONDS) {
        memory->ahead++;
        memory->shown_at = clock_seconds();
    }
    context->animates = true;
    reply_clear(&reply);
}

static void settle_cursor(ChartCursor *cursor, const Chart *chart)
{
    cursor->index = MIN(cursor->index, chart->panes->width * chart->panes->height - 1);
    cursor->row = cursor->shown ? cursor->row : chart->pane_count - 1;
}

static void draw(Context *context, Rect rect)
{
    Memory *memory = context->memory;
    if (memory->running)
        run_on(context);
    Reply reply;
    Outcome outcome = send_image(context, 0, &reply);
    Chart *chart = &reply.report.chart;
    context->place->has_chart = chart->pane_count > 0;
    memory->rect = rect;
    if (chart->pane_count == 0 || context_option(context, &OPTION_CONCEALED)) {
        Rect inside = canvas_panel(context->canvas, rect, "An image through the channel");
        if (!draw_veil(context, inside))
            draw_absence(context->canvas, inside, outcome == OUTCOME_PENDING, &reply.error);
    } else {
        settle_cursor(&memory->cursor, chart);
        text_add(&chart->remark, text_string(&reply.report.notes));
        chart_draw(context->canvas, rect, chart, memory->cursor, NULL);
        /* d and t would cover the end of the remark. */
        context->shows_facts = !canvas_is_blank(context->canvas, rect_take_bottom(&rect, 1));
    }
    reply_clear(&reply);
}

/* Makes the noise that is shown, or a later one, the state's. */
static void keep_noise(Context *context, int steps)
{
    Memory *memory = context->memory;
    int noise = noise_after(context, steps);
    memory->ahead = 0;
    memory->running = false;
    context_run(context, "noise %d", noise);
}

static void draw_noise(Context *context, Key key)
{
    Memory *memory = context->memory;
    if (key == 'r' || memory->running)
        keep_noise(context, key == 'r');
    else
        memory->running = true;
    memory->cursor.shown = false;
}

static const char *name_running(const Context *context)
{
    return ((const Memory *)context->memory)->running ? "stop" : "run";
}

/* The nearest wrong pixel in a direction, round and round, from `first` steps away; or -1. */
static int find_wrong(const ChartPane *pane, int from, int direction, int first)
{
    int count = pane->width * pane->height;
    for (int step = first; step <= count; step++)
        if (pane->pixels[(from + count + direction * step) % count].wrong)
            return (from + count + direction * step) % count;
    return -1;
}

static void open_word(Context *context)
{
    const Memory *memory = context->memory;
    Query query = context_query(context);
    Text commands = {0};
    if (text_add_pixel_commands(&commands, &query, noise_after(context, 0), memory->cursor.row,
                                memory->cursor.index))
        context_run(context, "%s", commands.bytes);
    else
        context_refuse(context, &query);
    text_clear(&commands);
}

static void pick_pixel(Context *context, Key key)
{
    Memory *memory = context->memory;
    ChartCursor *cursor = &memory->cursor;
    if (memory->running)
        keep_noise(context, 0);
    Reply reply;
    send_image(context, 0, &reply);
    const Chart *chart = &reply.report.chart;
    int found = -1;
    if (chart->pane_count) {
        settle_cursor(cursor, chart);
        cursor->row =
            (cursor->row + chart->pane_count + (key == K_DOWN) - (key == K_UP)) % chart->pane_count;
        found = find_wrong(&chart->panes[cursor->row], cursor->index, key == K_LEFT ? -1 : 1,
                           cursor->shown && (key == K_LEFT || key == K_RIGHT));
        cursor->index = found < 0 ? cursor->index : found;
        cursor->shown = true;
    }
    reply_clear(&reply);
    if (found < 0)
        context_say(context, STYLE_PLAIN, "this pane has no wrong pixel; ↑ and ↓ go to another");
    else if (key == K_ENTER)
        open_word(context);
}

static void click(Context *context, int x, int y)
{
    Memory *memory = context->memory;
    if (memory->running)
        keep_noise(context, 0);
    Reply reply;
    send_image(context, 0, &reply);
    bool picked = chart_pick_pixel(memory->rect, &reply.report.chart, x, y, &memory->cursor);
    reply_clear(&reply);
    if (picked)
        open_word(context);
}

static void ask_for_file(Context *context, Key key)
{
    (void)key;
    context->host->prompt(context, "image ");
}

static const Binding KEYS[] = {
    {"r", "random", "Draw new noise.", {'r'}, draw_noise},
    {"Space",
     "run",
     "Let the noise run, or stop it.",
     {' '},
     draw_noise,
     .name_label = name_running},
    {"←→", "wrong pixel", "Go to the next wrong pixel, or back.", {K_LEFT, K_RIGHT}, pick_pixel},
    {"↑↓", "pane", "Go to another pane.", {K_UP, K_DOWN}, pick_pixel},
    {"Enter",
     "decode",
     "Open the word that spoilt this pixel in the Decode view; a click does too.",
     {K_ENTER},
     pick_pixel},
    {"I", "image", "Send a PNG file of your own.", {'I'}, ask_for_file},
    CHANNEL_BINDING,
    {0},
};

const Page PICTURE_PAGE = {"picture",
                           "Picture",
                           "send",
                           .draw = draw,
                           .own_picture = true,
                           .keys = KEYS,
                           .memory_size = sizeof(Memory),
                           .click = click};
