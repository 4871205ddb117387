#include "tui/explorer/lesson_panel.h"

#include "engine/base/alloc.h"
#include "tui/commands/lesson_script.h"
#include "tui/explorer/explorer.h"
#include "tui/manual/lesson.h"

enum { SIDE_FROM = 130, SIDE_WIDTH = 46, MOST_LINES_BELOW = 8, FULL_VIEW_ROWS = 16 };

static bool has_lesson(const Context *context)
{
    return explorer_of(context)->workspace->lesson.length > 0;
}

static void go_to_step(Explorer *explorer, int step)
{
    Text commands = {0};
    explorer->lesson.step = step;
    lesson_commands_to(&commands, explorer->workspace->lesson.bytes, step);
    explorer_run_from(explorer, commands.bytes, FROM_LESSON);
    text_clear(&commands);
}

void lesson_follow(Explorer *explorer)
{
    const Workspace *workspace = explorer->workspace;
    if (explorer->waiting_origin == FROM_LESSON) {
        explorer->lesson.revision = workspace->revision;
        explorer_start_afresh(explorer);
    }
    if (explorer->lesson.opened == workspace->lessons_opened)
        return;
    explorer->lesson.opened = workspace->lessons_opened;
    if (has_lesson(&explorer->context))
        go_to_step(explorer, 0);
}

bool lesson_owns_state(const Explorer *explorer)
{
    return explorer->lesson.opened > 0 &&
           explorer->lesson.revision == explorer->workspace->revision;
}

/* They end at the right end of the frame's line at `y`. Returns where they start. */
static int draw_step_keys(Explorer *explorer, Rect frame, int y, bool cut_short)
{
    Canvas *canvas = explorer->context.canvas;
    bool last = explorer->lesson.step + 1 == lesson_step_count(explorer->workspace->lesson.bytes);
    const char *const entries[][2] = {
        {"Esc", "close"},
        {last ? "L" : "N", last ? "lessons" : "next"},
        {explorer->lesson.step > 0 && !cut_short ? "B" : NULL, "back"},
        {lesson_owns_state(explorer) ? NULL : "A", "again"},
        {cut_short ? "T" : NULL, "more"},
    };
    int x = frame.x + frame.width - 2;
    for (int i = 0; i < COUNT_OF(entries); i++) {
        if (entries[i][0]) {
            x -= (int)(strlen(entries[i][0]) + strlen(entries[i][1])) + 3;
            canvas_printf(canvas, canvas_printf(canvas, x, y, STYLE_KEY, " %s", entries[i][0]), y,
                          STYLE_PLAIN, " %s ", entries[i][1]);
        }
    }
    return x;
}

void draw_lesson_panel(Explorer *explorer, Rect *body)
{
    if (!has_lesson(&explorer->context))
        return;
    const char *lesson = explorer->workspace->lesson.bytes;
    Text heading = {0}, text = {0}, commands = {0};
    text_printf(&heading, "%d/%d  ", explorer->lesson.step + 1, lesson_step_count(lesson));
    lesson_step(lesson, explorer->lesson.step, &heading, &text, &commands);
    bool beside = body->width >= SIDE_FROM;
    Document document = markdown_render(text_string(&text), (beside ? SIDE_WIDTH : body->width) - 4,
                                        explorer->context.canvas);
    Canvas *canvas = explorer->context.canvas;
    if (beside) {
        Rect frame = rect_take_left(body, SIDE_WIDTH),
             rect = canvas_panel(canvas, frame, heading.bytes);
        document_draw(&document, canvas, rect, 0);
        draw_step_keys(explorer, frame, frame.y + frame.height - 1,
                       document.page.height > rect.height);
    } else { /* without a frame, to leave the rows to the view */
        int room =
            CLAMP(body->height - 1 - FULL_VIEW_ROWS, MIN(body->height / 4, 3), MOST_LINES_BELOW);
        Rect rect = rect_take_bottom(body, MIN(document.page.height, room) + 1),
             line = rect_take_top(&rect, 1);
        line.width = draw_step_keys(explorer, (Rect){0, 0, line.width + 2}, line.y,
                                    document.page.height > rect.height) -
                     line.x;
        Rect old = canvas_clip(canvas, line);
        canvas_printf(canvas, line.x + 1, line.y, STYLE_BOLD | STYLE_REVERSE, " %s ",
                      heading.bytes);
        canvas->clip = old;
        document_draw(&document, canvas, (Rect){rect.x + 2, rect.y, rect.width - 4, rect.height},
                      0);
    }
    document_clear(&document);
    text_clear(&heading);
    text_clear(&text);
    text_clear(&commands);
}

static void take_step(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    int step = explorer->lesson.step + (key == 'N' || key == K_PAGE_DOWN) -
               (key == 'B' || key == K_PAGE_UP);
    if (step < 0 || step == lesson_step_count(explorer->workspace->lesson.bytes))
        explorer_say(explorer, STYLE_PLAIN,
                     "this is the %s step; L picks another lesson, and Esc closes this one",
                     step < 0 ? "first" : "last");
    else
        go_to_step(explorer, step);
}

static void show_text(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    (void)key;
    Text heading = {0}, text = {0}, commands = {0};
    lesson_step(explorer->workspace->lesson.bytes, explorer->lesson.step, &heading, &text,
                &commands);
    text_printf(&text, "\n```\n%s```\n", text_string(&commands));
    pager_open(&explorer->pager, text_string(&heading), text.bytes, PAGER_MARKDOWN);
    text_clear(&heading);
    text_clear(&text);
    text_clear(&commands);
}

const Binding LESSON_KEYS[] = {
    {"N B", NULL, "Go to the next step, or back.", {'N', 'B'}, take_step, .applies = has_lesson},
    {"A",
     NULL,
     "Set this step up again, after wandering off.",
     {'A'},
     take_step,
     .applies = has_lesson},
    {"T",
     NULL,
     "Read the step's whole text, and its commands.",
     {'T'},
     show_text,
     .applies = has_lesson},
    {0},
};

const Binding CLICKER_KEYS[] = {
    {"PgDn PgUp",
     NULL,
     "Go to the next step, or back, as a clicker does.",
     {K_PAGE_DOWN, K_PAGE_UP},
     take_step,
     .applies = has_lesson},
    {0},
};
