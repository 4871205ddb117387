/* One frame: the tabs, the parameter line, the last edit, the view, and the keys below it. */
#include "engine/base/alloc.h"
#include "engine/family_table.h"
#include "tui/commands/table.h"
#include "tui/explorer/bindings.h"
#include "tui/explorer/page_line.h"
#include "tui/explorer/parameter_line.h"
#include "tui/explorer/presenting.h"
#include "tui/panels/figures.h"
#include "tui/panels/report_panel.h"

enum { LEAST_WIDTH = 30, LEAST_HEIGHT = 8, MAX_MESSAGE_LINES = 4, ROOMY = 30, LONG_USAGE = 40 };

/* What the last edit did, or before any, what the field under the cursor is. */
static void draw_story(Explorer *explorer, Rect line)
{
    Text text = {0};
    text_add_story(&text, &explorer->story, !explorer_setting(explorer, &OPTION_CONCEALED));
    if (!text.length)
        text_add_field_help(&text, explorer);
    Rect old = canvas_clip(explorer->context.canvas, line);
    canvas_text(explorer->context.canvas, line.x, line.y,
                explorer->story.has_edit ? STYLE_BOLD : STYLE_PLAIN, text.bytes);
    explorer->context.canvas->clip = old;
    text_clear(&text);
}

/* Returns whether there is work to tell of. */
static bool draw_work(Explorer *explorer, Rect line)
{
    Canvas *canvas = explorer->context.canvas;
    Workspace *workspace = explorer->workspace;
    Activity activity = jobs_activity_since(workspace->jobs, explorer->frame_start);
    progress_follow(&explorer->progress, activity, explorer->context.page, workspace->revision);
    if (activity.label || !jobs_stopped(workspace->jobs))
        return draw_progress(canvas, line, &explorer->progress, activity);
    canvas_text(canvas, line.x, line.y, STYLE_WARNING,
                "Stopped; what is shown still holds. Ctrl-L resumes.");
    return true;
}

/* Grows upwards from the bottom of `rect`. */
static void draw_notice(Canvas *canvas, Rect rect, Style style, const char *text)
{
    int lines = canvas_wrapped_height(canvas, rect.width - 2, text);
    Rect area = rect_take_bottom(&rect, MIN(lines, MAX_MESSAGE_LINES));
    canvas_fill(canvas, area, ' ', STYLE_PLAIN);
    canvas_wrapped(canvas, (Rect){area.x + 1, area.y, area.width - 2, area.height}, style, text);
}

/* What the command being typed expects. */
static void add_hint(Text *hint, const char *line)
{
    const char *last = strrchr(line, ';');
    Text name = {0};
    line = last ? last + 1 + strspn(last + 1, " ") : line;
    text_add_bytes(&name, line, strcspn(line, " "));
    const Command *command = command_find(name.bytes);
    const char *rest = line + name.length + strspn(line + name.length, " ");
    text_truncate(&name, 0);
    text_add_bytes(&name, rest, strcspn(rest, " "));
    const Family *family =
        command && strstr(command->arguments, "FAMILY") ? family_find(name.bytes) : NULL;
    if (family) {
        text_add_family_usage(hint, family);
        text_printf(hint, ": %s", family->summary);
    } else if (command && *rest && strlen(command->arguments) > LONG_USAGE &&
               command->kind == USES_FILES) {
        text_add(hint, command->summary);
    } else if (command) {
        text_printf(hint, "%s%s%s: %s", command->name, *command->arguments ? " " : "",
                    command->arguments, command->summary);
    } else {
        text_add(hint, "Tab completes, ↑ recalls, Esc closes.");
    }
    text_clear(&name);
}

static int draw_prompt(Canvas *canvas, Rect screen, const PromptView *prompt)
{
    Rect line = rect_take_bottom(&screen, 1);
    Text before = {0}, hint = {0};
    text_add(&before, prompt->label);
    text_add_bytes(&before, prompt->line, prompt->point);
    int cursor = canvas_width_of(canvas, before.bytes), shift = MAX(0, cursor - line.width + 4);
    canvas_fill(canvas, line, ' ', STYLE_PLAIN);
    canvas_printf(canvas, -shift, line.y, STYLE_PLAIN, "%s%s", prompt->label, prompt->line);
    canvas_restyle(canvas,
                   (Rect){cursor - shift - (int)prompt->selected, line.y, (int)prompt->selected, 1},
                   STYLE_REVERSE);
    if (shift > 0)
        canvas_put(canvas, 0, line.y, U'‹', STYLE_KEY);
    if (!*prompt->choices)
        add_hint(&hint, prompt->line);
    draw_notice(canvas, screen, *prompt->choices ? STYLE_PLAIN : STYLE_FAINT,
                *prompt->choices ? prompt->choices : hint.bytes);
    text_clear(&before);
    text_clear(&hint);
    return cursor - shift;
}

static Rect inset(Rect rect)
{
    return (Rect){rect.x + 1, rect.y, rect.width - 2, rect.height};
}

static void draw_body(Explorer *explorer, Rect body, bool with_pages, bool raises)
{
    Context *context = &explorer->context;
    Canvas *canvas = context->canvas;
    Rect whole = body, old = canvas_clip(canvas, body);
    canvas->raises = raises;
    draw_lesson_panel(explorer, &body);
    Rect covered = explorer->workspace->lesson.length && body.height >= 12 ? body : whole;
    if (with_pages)
        draw_page_line(explorer, &body);
    if (explorer_setting(explorer, &OPTION_PRESENTING) &&
        !explorer_setting(explorer, &OPTION_ZOOM) && !page_is_about_others(context->page, context))
        draw_large_figures(explorer, &body);
    canvas_clip(canvas, body);
    (context->page->draw ? context->page->draw : draw_view_report)(context, body);
    if (!context->shows_facts && !page_is_about_others(context->page, context))
        draw_headline(context, body.x + body.width - 2, body.y + body.height - 1);
    canvas->clip = whole;
    canvas->raises = false;
    if (preview_is_open(&explorer->preview))
        preview_draw(&explorer->preview, canvas, whole);
    canvas->raises = raises && explorer->pager.kind != PAGER_LINES;
    if (explorer->pager.open)
        pager_draw(&explorer->pager, canvas, covered);
    canvas->raises = false;
    if (explorer->chooser)
        menu_draw(&explorer->menu, canvas, whole);
    canvas->clip = old;
}

/* On a low screen a lesson leaves one line below the view, for the most pressing of what goes
 * there. */
static void draw_screen(Explorer *explorer, Rect screen, bool raises)
{
    bool zoomed = explorer_setting(explorer, &OPTION_ZOOM) && !explorer->context.page->own_picture,
         presenting = explorer_setting(explorer, &OPTION_PRESENTING),
         tight = zoomed || (explorer->workspace->lesson.length && screen.height < ROOMY) ||
                 screen.height < 2 * LEAST_HEIGHT;
    Rect body = screen, status = inset(rect_take_bottom(&body, 1)),
         keys = tight ? status : inset(rect_take_bottom(&body, 1));
    if (!zoomed) {
        draw_view_tabs(explorer, rect_take_top(&body, 1));
        draw_parameter_line(explorer, inset(rect_take_top(&body, 1)));
    }
    if (!tight && !preview_is_open(&explorer->preview))
        draw_story(explorer, inset(rect_take_top(&body, 1)));
    draw_body(explorer, body, !tight, raises);
    bool working = draw_work(explorer, status);
    if (!tight || (!working && (!explorer->story.has_edit || preview_is_open(&explorer->preview) ||
                                explorer->pager.open || explorer->chooser)))
        draw_local_keys(explorer, keys);
    else if (!working)
        draw_story(explorer, status);
    if (!tight && !working)
        draw_global_keys(explorer, status, presenting);
    if (presenting && !zoomed)
        draw_key_echo(explorer, status);
    if (presenting)
        raise_contrast(explorer->context.canvas);
}

int explorer_draw(Explorer *explorer, Canvas *canvas, const PromptView *prompt)
{
    Rect screen = canvas->clip;
    bool raises = canvas->raises; /* only in the body: the lines around it show what is typed */
    canvas->raises = false;
    explorer->context.canvas = canvas;
    explorer->target_count = 0;
    explorer->context.shows_facts = explorer->context.animates = false;
    explorer->context.charts_beside = 0;
    if (screen.width < LEAST_WIDTH || screen.height < LEAST_HEIGHT)
        canvas_wrapped(canvas, screen, STYLE_PLAIN, "Too small: whamlab needs 30×8. q quits.");
    else
        draw_screen(explorer, screen, raises);
    explorer->context.canvas = NULL;
    jobs_cancel_unwanted(explorer->workspace->jobs);
    if (prompt)
        return draw_prompt(canvas, screen, prompt);
    if (explorer->message.length)
        draw_notice(canvas, screen, explorer->message_style, explorer->message.bytes);
    return -1;
}
