#include "tui/batch.h"

#include <string.h>

#include "tui/commands/load_command.h"
#include "tui/commands/table.h"
#include "tui/language/print.h"
#include "tui/language/script.h"
#include "tui/manual/lesson.h"
#include "tui/plot/glyphs.h"

static void pass_notice(const Workspace *workspace, const Output *output, const char *notice)
{
    Text text = {0};
    text_add_printable(&text, notice, workspace->ascii, false);
    text_add_char(&text, '\n');
    output->notice(output->context, text.bytes);
    text_clear(&text);
}

static bool pass_reply(const Workspace *workspace, const Output *output, Reply *reply,
                       double deadline)
{
    Report *report = &reply->report;
    if (reply->notice.length)
        pass_notice(workspace, output, reply->notice.bytes);
    if (reply->warning.length) {
        Text warning = {0};
        text_printf(&warning, "warning: %s", reply->warning.bytes);
        pass_notice(workspace, output, warning.bytes);
        text_clear(&warning);
    }
    if (!report->filled)
        return true;
    Sink sink = {.drain = output->result, .context = output->context, .deadline = deadline};
    bool as_csv = output->form == OUTPUT_CSV && (report->table_key || report->fact_count),
         ok = true;
    if (report->producer && output->form != OUTPUT_JSON) {
        ok = report->producer->write(report->producer, &sink, &reply->error);
    } else if ((ok = report_take_output(report, SIZE_MAX, &reply->error))) {
        report_write(&sink, report,
                     output->form == OUTPUT_JSON ? PRINT_JSON
                     : as_csv                    ? PRINT_CSV
                     : workspace->ascii          ? PRINT_ASCII
                                                 : PRINT_TEXT);
    }
    for (char *rest = NULL, *line = as_csv && report->notes.length
                                        ? strtok_r(report->notes.bytes, "\n", &rest)
                                        : NULL;
         line; line = strtok_r(NULL, "\n", &rest))
        pass_notice(workspace, output, line);
    if (ok)
        sink_flush(&sink);
    if (sink.late)
        pass_notice(workspace, output, CUT_SHORT);
    text_clear(&sink.text);
    return ok;
}

bool batch_run(Workspace *workspace, const char *source, const char *name, Origin origin,
               const Output *output, Error *error)
{
    Script script = {.at = source};
    Text statement = {0};
    ScriptStatus status = SCRIPT_STATEMENT;
    while (status == SCRIPT_STATEMENT && !workspace->wants_quit) {
        status = script_next(&script, &statement, error);
        if (status != SCRIPT_STATEMENT)
            break;
        Reply reply = reply_new();
        double limit = workspace->settings.time_limit,
               deadline = limit > 0 ? clock_seconds() + limit : 0;
        if (command_run_to_end(workspace, statement.bytes, origin, &reply) != OUTCOME_DONE ||
            !pass_reply(workspace, output, &reply, deadline)) {
            status = SCRIPT_BROKEN;
            text_truncate(&statement, strcspn(statement.bytes, " \t\n"));
            bool named =
                command_find(statement.bytes) && !starts_with(reply.error.message, statement.bytes);
            error_set(error, "%s%s%s", named ? statement.bytes : "", named ? ": " : "",
                      reply.error.message);
        }
        reply_clear(&reply);
    }
    if (status == SCRIPT_BROKEN && (name || script.line > 1))
        error_set(error, "%.100s%sline %d: %s", name ? name : "", name ? ", " : "", script.line,
                  error->message);
    text_clear(&statement);
    return status != SCRIPT_BROKEN;
}

bool batch_load(Workspace *workspace, Shared *contents, const Output *output, Error *error)
{
    Reply reply = reply_new();
    Outcome outcome;
    while ((outcome = open_load(workspace, &(Load){contents}, &reply)) == OUTCOME_PENDING)
        jobs_wait(workspace->jobs, 60);
    if (outcome == OUTCOME_DONE)
        pass_reply(workspace, output, &reply, 0);
    else
        *error = reply.error;
    reply_clear(&reply);
    return outcome == OUTCOME_DONE;
}

static void pass_markdown(const Workspace *workspace, const Output *output, const char *markdown)
{
    Reply reply = reply_new();
    report_verbatim(&reply.report, markdown);
    reply.report.is_markdown = true;
    if (output->form == OUTPUT_TEXT)
        pass_reply(workspace, output, &reply, 0);
    reply_clear(&reply);
}

/* A puzzle's goal is reported at its start, and again after its solution. */
static bool run_puzzle(Workspace *workspace, const LessonStep *step, const Output *output,
                       Error *error)
{
    bool ok = batch_run(workspace, step->goal.bytes, NULL, FROM_LESSON, output, error);
    if (!ok || !step->solution.length)
        return ok;
    Text page = {0};
    text_printf(&page, "A solution:\n\n```\n%s\n```\n", step->solution.bytes);
    pass_markdown(workspace, output, page.bytes);
    text_clear(&page);
    if (!batch_run(workspace, step->solution.bytes, NULL, FROM_LESSON, output, error) ||
        !batch_run(workspace, step->goal.bytes, NULL, FROM_LESSON, output, error))
        return false;
    Reply reply = reply_new();
    command_run_to_end(workspace, step->goal.bytes, FROM_LESSON, &reply);
    ok = json_is_true(report_find_fact(&reply.report, "met")) ||
         FAIL(error, "the solution does not meet the goal: %s", text_string(&reply.report.verdict));
    reply_clear(&reply);
    return ok;
}

static bool run_step(Workspace *workspace, const char *lesson, int index, const char *name,
                     const Output *output, Error *error)
{
    Text page = {0}, shown = {0};
    LessonStep step = lesson_step(lesson, index);
    text_printf(&page, "%s## %s\n%s\n", index ? "\n" : "", text_string(&step.heading),
                text_string(&step.text));
    pass_markdown(workspace, output, page.bytes);
    bool ok = batch_run(workspace, text_string(&step.commands), NULL, FROM_LESSON, output, error);
    workspace->display->name_report(&workspace->state, &workspace->settings, true, &shown);
    if (ok && step.goal.length)
        ok = run_puzzle(workspace, &step, output, error);
    else if (ok && state_check_code(&workspace->state, NULL))
        ok = batch_run(workspace, shown.bytes, NULL, FROM_LESSON, output, error);
    if (!ok)
        error_set(error, "%.100s, step %d: %s", name, index + 1, error->message);
    lesson_step_clear(&step);
    text_clear(&page);
    text_clear(&shown);
    return ok;
}

bool batch_run_lesson(Workspace *workspace, const char *name, const Output *output, Error *error)
{
    Text lesson = {0};
    bool ok = lesson_find(&lesson, name, error);
    for (int step = 0; ok && step < lesson_step_count(lesson.bytes); step++)
        ok = run_step(workspace, lesson.bytes, step, name, output, error);
    text_clear(&lesson);
    return ok;
}
