#include "tui/explorer/lesson_panel.h"

#include "engine/base/alloc.h"
#include "tui/commands/lesson_script.h"
#include "tui/explorer/explorer.h"
#include "tui/manual/lesson.h"

enum { SIDE_FROM = 130, SIDE_WIDTH = 46, MOST_LINES_BELOW = 8, FULL_VIEW_ROWS = 16 };
enum { GOAL_LINES_BELOW = 2, GOAL_LINES_BESIDE = 6 };

static bool has_lesson(const Context *context)
{
    return explorer_of(context)->workspace->lesson.length > 0;
}

/* The caller clears it. */
static LessonStep present_step(const Explorer *explorer)
{
    return lesson_step(explorer->workspace->lesson.bytes, explorer->lesson.step);
}

static bool has_solution(const Context *context)
{
    if (!has_lesson(context))
        return false;
    LessonStep step = present_step(explorer_of(context));
    bool has = step.solution.length > 0;
    lesson_step_clear(&step);
    return has;
}

static void go_to_step(Explorer *explorer, int step)
{
    Text commands = {0};
    explorer->lesson.step = step;
    explorer->lesson.solved = false;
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
        {lesson_owns_state(explorer) && !explorer->lesson.solved ? NULL : "A", "again"},
        {has_solution(&explorer->context) && !explorer->lesson.solved ? "G" : NULL, "give up"},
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

/* The goal, and under it whether it is met. */
static void draw_goal(Explorer *explorer, Rect rect, const LessonStep *step)
{
    Canvas *canvas = explorer->context.canvas;
    Reply reply = reply_new();
    Outcome outcome = command_run(explorer->workspace, step->goal.bytes, FROM_LESSON, &reply);
    const json_t *met = report_find_fact(&reply.report, "met");
    Text verdict = {0};
    Style style = STYLE_PLAIN;
    if (outcome == OUTCOME_FAILED) {
        style = STYLE_BAD;
        text_printf(&verdict, "The goal is faulty: %s", reply.error.message);
    } else if (explorer_setting(explorer, &OPTION_CONCEALED)) {
        text_add(&verdict, "v shows whether it is met.");
    } else if (outcome == OUTCOME_PENDING && !json_is_false(met)) {
        text_add(&verdict, "Checking…");
    } else if (json_is_true(met)) {
        style = STYLE_GOOD | STYLE_BOLD;
        text_add(&verdict, "✓ Met.");
        if (explorer->lesson.solved && lesson_owns_state(explorer))
            text_printf(&verdict, " One solution: %s", step->solution.bytes);
    } else {
        text_printf(&verdict, "%s %s", json_is_false(met) ? "✗ Not yet:" : "? Open:",
                    text_string(&reply.report.verdict));
    }
    const char *goal = text_string(&reply.report.title);
    int lines = MIN(canvas_wrapped_height(canvas, rect.width, goal), rect.height / 2);
    canvas_wrapped(canvas, rect_take_top(&rect, lines), STYLE_BOLD, goal);
    canvas_wrapped(canvas, rect, style, verdict.bytes);
    text_clear(&verdict);
    reply_clear(&reply);
}

/* Each cuts its room off `body`, and returns that for the text and the goal. */
static Rect frame_beside(Explorer *explorer, Rect *body, const char *heading, int lines)
{
    Rect frame = rect_take_left(body, SIDE_WIDTH),
         rect = canvas_panel(explorer->context.canvas, frame, heading);
    draw_step_keys(explorer, frame, frame.y + frame.height - 1, lines > rect.height);
    rect.height = MIN(rect.height, lines);
    return rect;
}

/* Without a frame, to leave the rows to the view. */
static Rect frame_below(Explorer *explorer, Rect *body, const char *heading, int lines, int least)
{
    Canvas *canvas = explorer->context.canvas;
    int room =
        CLAMP(body->height - 1 - FULL_VIEW_ROWS, MIN(body->height / 4, least), MOST_LINES_BELOW);
    Rect rect = rect_take_bottom(body, MIN(lines, room) + 1), line = rect_take_top(&rect, 1);
    line.width =
        draw_step_keys(explorer, (Rect){0, 0, line.width + 2}, line.y, lines > rect.height) -
        line.x;
    Rect old = canvas_clip(canvas, line);
    canvas_printf(canvas, line.x + 1, line.y, STYLE_BOLD | STYLE_REVERSE, " %s ", heading);
    canvas->clip = old;
    return (Rect){rect.x + 2, rect.y, rect.width - 4, rect.height};
}

void draw_lesson_panel(Explorer *explorer, Rect *body)
{
    if (!has_lesson(&explorer->context))
        return;
    Canvas *canvas = explorer->context.canvas;
    LessonStep step = present_step(explorer);
    Text heading = {0};
    text_printf(&heading, "%d/%d  %s", explorer->lesson.step + 1,
                lesson_step_count(explorer->workspace->lesson.bytes), text_string(&step.heading));
    bool beside = body->width >= SIDE_FROM;
    Typeset typeset =
        markdown_render(text_string(&step.text), (beside ? SIDE_WIDTH : body->width) - 4, canvas);
    int goal_lines = !step.goal.length ? 0
                     : beside          ? GOAL_LINES_BESIDE
                                       : GOAL_LINES_BELOW,
        lines = typeset.page.height + goal_lines + (beside && goal_lines);
    Rect rect = beside ? frame_beside(explorer, body, heading.bytes, lines)
                       : frame_below(explorer, body, heading.bytes, lines, goal_lines ? 4 : 3);
    if (goal_lines)
        draw_goal(explorer, rect_take_bottom(&rect, goal_lines), &step);
    typeset_draw(&typeset, canvas, rect, 0);
    typeset_clear(&typeset);
    text_clear(&heading);
    lesson_step_clear(&step);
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
    LessonStep step = present_step(explorer);
    text_printf(&step.text, "\n```\n%s%s\n```\n", text_string(&step.commands),
                text_string(&step.goal));
    pager_open(&explorer->pager, text_string(&step.heading), step.text.bytes, PAGER_MARKDOWN);
    lesson_step_clear(&step);
}

static void show_solution(Context *context, Key key)
{
    Explorer *explorer = explorer_of(context);
    (void)key;
    LessonStep step = present_step(explorer);
    Text commands = {0};
    lesson_commands_to(&commands, explorer->workspace->lesson.bytes, explorer->lesson.step);
    text_printf(&commands, "\n%s", step.solution.bytes);
    explorer->lesson.solved = true;
    explorer_run_from(explorer, commands.bytes, FROM_LESSON);
    text_clear(&commands);
    lesson_step_clear(&step);
}

const Binding LESSON_KEYS[] = {
    {"N B", NULL, "Go to the next step, or back.", {'N', 'B'}, take_step, .applies = has_lesson},
    {"A",
     NULL,
     "Set this step up again, after wandering off.",
     {'A'},
     take_step,
     .applies = has_lesson},
    {"G",
     NULL,
     "Give up on a puzzle, and see a solution.",
     {'G'},
     show_solution,
     .applies = has_solution},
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
