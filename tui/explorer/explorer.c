#include "tui/explorer/explorer.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/commands/examples.h"
#include "tui/commands/load_command.h"
#include "tui/commands/table.h"
#include "tui/explorer/bindings.h"
#include "tui/explorer/page_line.h"
#include "tui/explorer/parameter_line.h"
#include "tui/explorer/swept_field.h"
#include "tui/language/print.h"
#include "tui/panels/report_panel.h"
#include "tui/workspace/snapshot.h"

enum { MAX_PAGED_ROWS = 5000, MAX_PAGED_BYTES = 3 << 20 };

static void run_for_page(Context *context, const char *commands)
{
    explorer_run(explorer_of(context), commands);
}

static void say_for_page(Context *context, Style style, const char *message)
{
    explorer_say(explorer_of(context), style, "%s", message);
}

static void prompt_for_page(Context *context, const char *typed)
{
    explorer_open_prompt(explorer_of(context), typed);
}

void explorer_init(Explorer *explorer, Workspace *workspace)
{
    static const Host host = {run_for_page, say_for_page, prompt_for_page, chooser_open};
    *explorer = (Explorer){.context = {&host, workspace}, .workspace = workspace};
    workspace->interactive = true;
    jobs_yield_priority(workspace->jobs);
    explorer_follow_page(explorer);
}

static void drop_memories(Explorer *explorer)
{
    for (PageMemory *memory = explorer->memories; memory < explorer->memories + MAX_PAGES;
         memory++) {
        free(memory->own);
        *memory = (PageMemory){0};
    }
}

static void asking_clear(Asking *asking)
{
    text_clear(&asking->statement);
    state_clear(&asking->state);
}

void explorer_clear(Explorer *explorer)
{
    asking_clear(&explorer->asked);
    asking_clear(&explorer->detached);
    drop_memories(explorer);
    story_clear(&explorer->story);
    preview_close(&explorer->preview);
    pager_close(&explorer->pager);
    chooser_close(&explorer->context);
    text_clear(&explorer->message);
    text_clear(&explorer->waiting);
    text_clear(&explorer->prompt_text);
}

void explorer_say(Explorer *explorer, Style style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_truncate(&explorer->message, 0);
    text_vprintf(&explorer->message, format, arguments);
    va_end(arguments);
    explorer->message_style = style;
}

void explorer_open_prompt(Explorer *explorer, const char *text)
{
    explorer->wants_prompt = true;
    text_truncate(&explorer->prompt_text, 0);
    text_add(&explorer->prompt_text, text);
    explorer->selection[0] = explorer->selection[1] = explorer->prompt_text.length;
}

void explorer_select_word(Explorer *explorer, int word)
{
    const char *line = explorer->prompt_text.bytes, *at = line;
    for (; word > 0; word--)
        at = skip_blanks(at + strcspn(at, " "));
    explorer->selection[0] = (size_t)(at - line);
    explorer->selection[1] = explorer->selection[0] + strcspn(at, " ;");
}

int explorer_setting(const Explorer *explorer, const Option *option)
{
    return context_option(&explorer->context, option);
}

const View *explorer_view(const Explorer *explorer)
{
    return view_at(view_of(explorer->context.page));
}

void explorer_follow_page(Explorer *explorer)
{
    const Settings *settings = &explorer->workspace->settings;
    Context *context = &explorer->context;
    PageMemory *memory = &explorer->memories[page_number(page_shown(settings))];
    context->editing &= context->page == page_shown(settings);
    context->page = page_shown(settings);
    if (!memory->own)
        memory->own = alloc_zeroed(1, context->page->memory_size);
    context->memory = memory->own;
    context->place = &memory->place;
    focus_the_sweep(explorer);
}

void explorer_start_afresh(Explorer *explorer)
{
    explorer->examples_opened = explorer->workspace->examples_opened;
    explorer->context.editing = explorer->context.stepping = false;
    ZERO(explorer->context.highlights, FIGURE_COUNT + 1);
    story_clear(&explorer->story);
    focus_last_lambda(explorer);
    drop_memories(explorer);
    explorer_follow_page(explorer);
}

void explorer_add_target(Explorer *explorer, Rect rect, TargetKind kind, int index)
{
    if (explorer->target_count < MAX_TARGETS)
        explorer->targets[explorer->target_count++] = (Target){rect, kind, index};
}

static void show_reply(Explorer *explorer, Outcome outcome, Reply *reply)
{
    Report *report = &reply->report;
    if (outcome == OUTCOME_FAILED || !report_take_output(report, MAX_PAGED_BYTES, &reply->error)) {
        explorer_say(explorer, STYLE_BAD, "%s", reply->error.message);
        return;
    }
    if (reply->notice.length)
        explorer_say(explorer, STYLE_NOTICE, "%s", reply->notice.bytes);
    if (!report->filled)
        return;
    if (report->source && report->row_count > 0) {
        Text cells[MAX_SOURCE_COLUMNS] = {0};
        size_t bytes = 1;
        row_source_read(report->source, 0, cells);
        for (int c = 0; c < MAX_SOURCE_COLUMNS; c++)
            bytes += cells[c].length;
        report->most_rows = MIN(report->most_rows, MAX_PAGED_BYTES / bytes + 1);
        cells_clear(cells);
    }
    if (report->row_count > report->most_rows)
        report_note(report, "These are the first %zu rows; `export` writes all %zu.",
                    report->most_rows, report->row_count);
    Sink sink = {0};
    Text title = report->title;
    report->title = (Text){0};
    report_write(&sink, report, PRINT_TEXT);
    pager_take(&explorer->pager, report->is_markdown ? "Help" : text_string(&title), sink.text,
               report->is_markdown                     ? PAGER_MARKDOWN
               : report->table_key || report->verbatim ? PAGER_LINES
                                                       : PAGER_PROSE);
    text_clear(&title);
}

/* It opens at once on what is known, and is filled in as results arrive. */
static void show_explanation(Explorer *explorer, Outcome outcome, Reply *reply)
{
    int line = explorer->explaining ? explorer->pager.first_line : 0;
    if (outcome == OUTCOME_PENDING)
        report_note(&reply->report, reply->report.filled
                                        ? "The work goes on; this follows it."
                                        : "Nothing is known yet; this follows the work.");
    show_reply(explorer, OUTCOME_DONE, reply);
    explorer->pager.first_line = line;
    explorer->explaining = outcome == OUTCOME_PENDING;
}

/* A file gets what was shown when it was asked for, whatever the user has done since. */
static Outcome try_writing(Workspace *workspace, Asking *asking, Reply *reply)
{
    Workspace then = *workspace;
    then.state = asking->state;
    then.settings = asking->settings;
    then.commands_ended = asking->ticket;
    Outcome outcome = command_run(&then, asking->statement.bytes, FROM_USER, reply);
    if (outcome != OUTCOME_PENDING)
        asking_clear(asking);
    return outcome;
}

static Outcome try_statement(Explorer *explorer, const char *statement, Reply *reply)
{
    Workspace *workspace = explorer->workspace;
    const Command *command = command_of(statement);
    if (explorer->waiting_origin != FROM_USER ||
        !(command_is(command, "export") || command_is(command, "save")))
        return command_run(workspace, statement, explorer->waiting_origin, reply);
    if (!explorer->asked.statement.length) {
        explorer->asked = (Asking){.state = state_copy(&workspace->state),
                                   .settings = workspace->settings,
                                   .ticket = workspace->commands_ended++};
        text_add(&explorer->asked.statement, statement);
    }
    return try_writing(workspace, &explorer->asked, reply);
}

static void run_detached(Explorer *explorer)
{
    Reply reply = reply_new();
    Outcome outcome = try_writing(explorer->workspace, &explorer->detached, &reply);
    if (outcome != OUTCOME_PENDING)
        show_reply(explorer, outcome, &reply);
    reply_clear(&reply);
}

/* Returns whether the waiting commands were just one that writes a file, which now goes on alone.
 */
static bool detach_writing(Explorer *explorer)
{
    if (!explorer->asked.statement.length || explorer->detached.statement.length ||
        strlen(skip_any(explorer->waiting.bytes, "; \n")) > explorer->asked.statement.length + 1)
        return false;
    explorer->detached = explorer->asked;
    explorer->asked = (Asking){0};
    return true;
}

static void run_waiting(Explorer *explorer)
{
    char *commands = text_take(&explorer->waiting);
    Script script = {.at = commands};
    Text statement = {0};
    for (Outcome outcome = OUTCOME_DONE; outcome == OUTCOME_DONE;) {
        const char *rest = script.at;
        Reply reply = reply_new();
        reply.report.most_rows = MAX_PAGED_ROWS;
        const State *state = &explorer->workspace->state;
        bool aside = !state_check_code(state, NULL);
        ScriptStatus status = script_next(&script, &statement, &reply.error);
        outcome = status == SCRIPT_STATEMENT ? try_statement(explorer, statement.bytes, &reply)
                                             : OUTCOME_FAILED;
        if (aside && state_check_code(state, NULL)) /* what was said of that is past */
            text_truncate(&explorer->message, 0);
        if (explorer->waiting_origin == FROM_LESSON)
            text_truncate(&reply.notice, 0);
        if (outcome == OUTCOME_PENDING)
            text_add(&explorer->waiting, rest);
        if (status == SCRIPT_STATEMENT &&
            (reply.report.narrows || command_is(command_of(statement.bytes), "explain")) &&
            outcome != OUTCOME_FAILED)
            show_explanation(explorer, outcome, &reply);
        else if (outcome != OUTCOME_PENDING && status != SCRIPT_END)
            show_reply(explorer, outcome, &reply);
        reply_clear(&reply);
    }
    if (!explorer->waiting.length)
        workspace_close_step(explorer->workspace);
    if (explorer->examples_opened != explorer->workspace->examples_opened)
        explorer_start_afresh(explorer);
    explorer_follow_page(explorer);
    text_clear(&statement);
    free(commands);
    lesson_follow(explorer);
}

void explorer_drop_waiting(Explorer *explorer)
{
    if (!explorer->waiting.length)
        return;
    text_truncate(&explorer->waiting, 0);
    asking_clear(&explorer->asked);
    workspace_close_step(explorer->workspace);
    explorer->workspace->commands_ended++;
    jobs_new_state(explorer->workspace->jobs); /* so that its work is cancelled */
}

void explorer_drop_all(Explorer *explorer)
{
    explorer_drop_waiting(explorer);
    asking_clear(&explorer->detached);
}

/* A look at another page leaves a waiting command alone. */
static bool only_shows(const char *commands)
{
    return starts_with(commands, "view ") && !strpbrk(commands, ";\n#");
}

void explorer_run(Explorer *explorer, const char *commands)
{
    explorer_run_from(explorer, commands, FROM_USER);
}

void explorer_run_from(Explorer *explorer, const char *commands, Origin origin)
{
    if (explorer->waiting.length && origin == FROM_USER && !explorer->explaining &&
        only_shows(commands)) {
        Reply reply = reply_new();
        show_reply(explorer, command_run(explorer->workspace, commands, origin, &reply), &reply);
        reply_clear(&reply);
        explorer_follow_page(explorer);
        return;
    }
    if (!detach_writing(explorer) && explorer->waiting.length && origin == FROM_USER &&
        !explorer->explaining)
        explorer_say(explorer, STYLE_WARNING, "dropped `%.40s`, which was still waiting",
                     skip_any(explorer->waiting.bytes, "; "));
    explorer_drop_waiting(explorer);
    text_add(&explorer->waiting, commands);
    explorer->waiting_origin = origin;
    explorer->explaining = false;
    workspace_open_step(explorer->workspace);
    run_waiting(explorer);
}

void explorer_open_first_example(Explorer *explorer)
{
    explorer_runf(explorer, "example %s", example_at(0)->name);
    text_truncate(&explorer->message, 0);
    workspace_forget_history(explorer->workspace);
}

void explorer_run_typed(Explorer *explorer, const char *line)
{
    bool quits = strcmp(line, "q") == 0 || strcmp(line, "q!") == 0 || strcmp(line, "wq") == 0;
    explorer->context.stepping = false;
    explorer_run(explorer, quits ? "quit" : line);
}

void explorer_runf(Explorer *explorer, const char *format, ...)
{
    Text commands = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&commands, format, arguments);
    va_end(arguments);
    explorer_run(explorer, commands.bytes);
    text_clear(&commands);
}

void explorer_update(Explorer *explorer)
{
    jobs_collect(explorer->workspace->jobs);
    explorer_follow_page(explorer);
    if (explorer->explaining && !explorer->pager.open)
        explorer_drop_waiting(explorer);
    explorer->frame_start = jobs_clock(explorer->workspace->jobs);
    if (explorer->waiting.length)
        run_waiting(explorer);
    if (explorer->detached.statement.length)
        run_detached(explorer);
    if (preview_update(&explorer->preview, &explorer->context)) {
        text_truncate(&explorer->message, 0);
        pager_close(&explorer->pager);
        chooser_close(&explorer->context);
    }
    explorer_follow_page(explorer);
    story_follow(&explorer->story, explorer->workspace);
}

void explorer_key(Explorer *explorer, Key key)
{
    if (key & K_META) { /* outside the prompt, this is Esc followed quickly by a key */
        explorer_key(explorer, K_ESCAPE);
        key &= ~(Key)K_META;
    }
    text_truncate(&explorer->message, 0);
    memmove(explorer->echo + 1, explorer->echo, sizeof explorer->echo - sizeof key);
    explorer->echo[0] = key;
    explorer->context.keys_pressed++;
    bool stepped =
        key < 0x80 ? is_one_of((char)key, "+-<>,.{}()nuU") : key == K_UP || key == K_DOWN;
    unsigned long revision = explorer->workspace->revision;
    const Page *page = explorer->context.page;
    bindings_dispatch(explorer, key);
    explorer->context.stepping =
        page == explorer->context.page && !explorer->context.editing && stepped &&
        (revision != explorer->workspace->revision || explorer->waiting.length);
}

void explorer_click(Explorer *explorer, int x, int y)
{
    if (preview_is_open(&explorer->preview))
        return;
    text_truncate(&explorer->message, 0);
    for (int i = 0; i < explorer->target_count; i++) {
        const Target *target = &explorer->targets[i];
        if (!rect_contains(target->rect, x, y))
            continue;
        pager_close(&explorer->pager);
        chooser_close(&explorer->context);
        if (target->kind == TARGET_FIELD)
            focus_field_at(explorer, target->index);
        else if (target->kind == TARGET_VIEW)
            open_view(explorer, target->index);
        else
            open_page(explorer, page_at(target->index));
        return;
    }
    const ReportPlace *place = explorer->context.place;
    if (explorer->context.page->click && !explorer->pager.open && !explorer->chooser) {
        explorer->context.page->click(&explorer->context, x, y);
    } else if (place->shows_chart && rect_contains(place->chart.plot, x, y)) {
        pager_close(&explorer->pager);
        chooser_close(&explorer->context);
        click_view_report(&explorer->context, x, y);
    }
}

void explorer_paste_matrix(Explorer *explorer, const char *text, const char *typed)
{
    text_truncate(&explorer->message, 0);
    pager_close(&explorer->pager);
    chooser_close(&explorer->context);
    preview_paste(&explorer->preview, &explorer->context, text, typed);
    explorer_follow_page(explorer);
}

void explorer_paste(Explorer *explorer, const char *text)
{
    if (is_snapshot(text) || !text_starts_with_command(COMMANDS, text)) {
        explorer_paste_matrix(explorer, text, "");
        return;
    }
    text_truncate(&explorer->message, 0);
    pager_close(&explorer->pager);
    chooser_close(&explorer->context);
    Script script = {.at = text};
    Text statement = {0}, line = {0};
    while (script_next(&script, &statement, NULL) == SCRIPT_STATEMENT)
        text_printf(&line, "%s%s", line.length ? "; " : "", statement.bytes);
    text_add(&line, script.at);
    explorer_open_prompt(explorer, text_string(&line));
    text_clear(&statement);
    text_clear(&line);
}
