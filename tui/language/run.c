#include "tui/language/run.h"

#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/family_table.h"
#include "tui/workspace/snapshot.h"

enum { MAX_JOURNAL_BYTES = 4 << 20, MAX_COMMANDS = 256, DWARFING_RATIO = 12 };

/* After the time limit, the short jobs that sum up the stopped ones still get this long. */
#define GRACE_SECONDS 0.1

bool command_is(const Command *command, const char *name)
{
    return command && command->name && strcmp(command->name, name) == 0;
}

const Command *command_in(const Command *table, const char *name)
{
    name = strcmp(name, "λ") == 0 ? "lambda" : strcmp(name, "ρ") == 0 ? "rho" : name;
    for (; table->summary; table++)
        if (command_is(table, name))
            return table;
    return NULL;
}

Reply reply_new(void)
{
    return (Reply){.report = report_new()};
}

void reply_clear(Reply *reply)
{
    report_clear(&reply->report);
    text_clear(&reply->notice);
    text_clear(&reply->warning);
}

static bool refuse_command(Call *call, const char *name)
{
    const char *known[MAX_COMMANDS + 1] = {0};
    int count = 0;
    for (const Command *row = call->workspace->commands; row->summary; row++)
        if (row->name && count < MAX_COMMANDS)
            known[count++] = row->name;
    if (family_find(name))
        return REFUSE(call, "`%s` is a family; did you mean `code %s`?", name, name);
    return refuse_unknown(call, "command", name, known);
}

static bool find_command(Call *call, const char *statement)
{
    statement += strspn(statement, " \t\n");
    size_t length = strcspn(statement, " \t\n[(");
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)MIN(length ? length : 1, sizeof name), statement);
    call->rest = statement + length;
    call->command = command_in(call->workspace->commands, name);
    if (!call->command)
        return refuse_command(call, name);
    if (call->origin != FROM_USER && call->command->kind > REPORTS)
        return REFUSE(call, "`%s` is not allowed in a %s", name,
                      call->origin == FROM_LESSON ? "lesson" : "workspace file");
    return true;
}

static void choose_curves(Chart *chart, const Settings *settings)
{
    CurveChoice choice = (CurveChoice)settings_get(settings, &OPTION_CURVES);
    bool any_named = false;
    for (int s = 0; s < chart->series_count; s++)
        any_named |= curves_have(&settings->shown, chart->series[s].key);
    int curves = 0;
    for (Series *series = chart->series; series < chart->series + chart->series_count; series++) {
        bool is_edge = chart->is_map && (series->part == MAP_CEILING || series->part == MAP_FLOOR),
             is_curve = !series->prominent && !series->ghost && !is_edge;
        if (series->tabled_only || is_edge)
            series->hidden = series->tabled_only;
        else if (curves_have(&settings->hidden, series->key) ||
                 curves_have(&settings->shown, series->key))
            series->hidden = curves_have(&settings->hidden, series->key);
        else if (is_curve && (choice == CURVES_ALL || (choice == CURVES_NAMED && any_named)))
            series->hidden = choice != CURVES_ALL;
        else if (is_curve)
            series->hidden |= curves >= CURVES_AT_FIRST;
        curves += is_curve && !series->hidden;
    }
}

/* Whether one series of bars would lie flat beside another. */
static bool dwarfs(const Chart *chart)
{
    long double least = INFINITY, most = 0;
    for (const Series *series = chart->series; series < chart->series + chart->series_count;
         series++) {
        long double tallest = 0;
        for (int i = 0; i < chart->count && series->drawing == DRAW_BARS && !series->hidden; i++)
            tallest = fmaxl(tallest, series->points[i].y);
        least = tallest > 0 ? fminl(least, tallest) : least;
        most = fmaxl(most, tallest);
    }
    return most > DWARFING_RATIO * least;
}

static void finish_chart(Report *report, const Settings *settings)
{
    Chart *chart = &report->chart;
    snprintf(chart->title, sizeof chart->title, "%s", text_string(&report->title));
    Scale scale = (Scale)settings_get(settings, &OPTION_SCALE);
    chart->is_map &= scale != SCALE_LOG;
    choose_curves(chart, settings);
    chart->log_y = scale == SCALE_AUTO ? chart->log_y || dwarfs(chart) : scale == SCALE_LOG;
    chart_dress(chart);
}

/* What a saved workspace recorded for a recipe lapses once the recipe would be built anew. */
static void drop_saved_code(State *state, const State *before)
{
    bool same = state->q == before->q && state->modulus == before->modulus &&
                SAME(&state->space, &before->space, 1) && state->source.dual == before->source.dual;
    if (state->source.kind == SOURCE_RECIPE && state->source.written == before->source.written &&
        !same)
        state_drop_written(state);
}

static bool run_found(Call *call)
{
    State before = state_copy(&call->state);
    bool ok = call->command->run(call);
    drop_saved_code(&call->state, &before);
    state_clear(&before);
    finish_chart(call->report, &call->settings);
    return ok;
}

bool call_statement(Call *call, const char *statement)
{
    const Command *outer = call->command;
    const char *rest = call->rest;
    bool ok = find_command(call, statement);
    if (ok && (call->origin != FROM_WORKSPACE || call->command->kind != REPORTS ||
               outer->kind == REPORTS))
        ok = run_found(call);
    call->command = outer;
    call->rest = rest;
    return ok;
}

bool call_report(Call *call, const char *statement, Report *report)
{
    Call probe = *call;
    if (!find_command(&probe, statement))
        return REFUSE(call, "%s", probe.query.error.message);
    bool wraps = strstr(probe.command->arguments, "REPORT") &&
                 (!command_is(probe.command, "compare") || call->command == probe.command);
    if (probe.command->kind != REPORTS || wraps)
        return REFUSE(call, "`%s` is not a report that `%s` can use", probe.command->name,
                      call->command->name);
    Report *outer = call->report;
    call->report = report;
    bool ok = call_statement(call, statement);
    call->report = outer;
    return ok;
}

/* A command that a lesson could not repeat, like `undo` or `load`, is noted by its result. */
static void keep_journal(Workspace *workspace, const Command *command, const char *arguments,
                         bool changed_state)
{
    Text *journal = &workspace->journal;
    if (!workspace->interactive || command->kind == REPORTS ||
        (command->kind > REPORTS && !changed_state))
        return;
    bool large = snapshot_is_large(&workspace->state); /* `record` then starts from the present */
    if (journal->length > MAX_JOURNAL_BYTES || command_is(command, "workspace") || large)
        text_truncate(journal, 0);
    if (large)
        return;
    if (command->kind < REPORTS && (journal->length || command_is(command, "workspace"))) {
        text_printf(journal, "%s%s\n", command->name, arguments);
        return;
    }
    snapshot_write(journal, &(Query){.jobs = workspace->jobs, .state = &workspace->state},
                   &workspace->settings);
}

Outcome command_run_handler(Workspace *workspace, const Command *command, const char *arguments,
                            Origin origin, Reply *reply)
{
    Call call = {.workspace = workspace,
                 .origin = origin,
                 .command = command,
                 .rest = arguments,
                 .state = state_copy(&workspace->state),
                 .settings = workspace->settings,
                 .report = &reply->report};
    call.query = (Query){.jobs = workspace->jobs, .state = &call.state};
    unsigned long revision = workspace->revision;
    bool ok = run_found(&call);
    Outcome outcome = call.query.pending ? OUTCOME_PENDING : ok ? OUTCOME_DONE : OUTCOME_FAILED;
    if (outcome == OUTCOME_DONE) {
        workspace_commit(workspace, &call.state);
        if (origin == FROM_USER && command_is(command, "q"))
            call.settings.chosen_q = call.state.q;
        workspace->settings = call.settings;
        keep_journal(workspace, command, arguments, workspace->revision != revision);
        if (command_is(command, "decode")) {
            text_truncate(&workspace->last_decoding, 0);
            text_printf(&workspace->last_decoding, "%s %s", command->name, skip_blanks(arguments));
        }
        while (call.notice.length && strchr(" .", call.notice.bytes[call.notice.length - 1]))
            text_truncate(&call.notice, call.notice.length - 1);
        text_add(&reply->notice, text_string(&call.notice));
        text_add(&reply->warning, text_string(&call.warning));
    }
    workspace->commands_ended += outcome != OUTCOME_PENDING && command->kind == USES_FILES;
    reply->error = ok ? (Error){""} : call.query.error;
    text_clear(&call.notice);
    text_clear(&call.warning);
    state_clear(&call.state);
    return outcome;
}

Outcome command_run(Workspace *workspace, const char *statement, Origin origin, Reply *reply)
{
    Call probe = {.workspace = workspace, .origin = origin};
    if (find_command(&probe, statement))
        return command_run_handler(workspace, probe.command, probe.rest, origin, reply);
    reply->error = probe.query.error;
    return OUTCOME_FAILED;
}

bool command_would_succeed(Workspace *workspace, const char *statement)
{
    Report report = report_new();
    Call call = {.workspace = workspace, .state = state_copy(&workspace->state), .report = &report};
    call.query = (Query){.jobs = workspace->jobs, .state = &call.state};
    bool ok = find_command(&call, statement) && call.command->kind == EDITS && run_found(&call);
    state_clear(&call.state);
    text_clear(&call.notice);
    text_clear(&call.warning);
    report_clear(&report);
    return ok;
}

Outcome command_run_to_end(Workspace *workspace, const char *statement, Origin origin, Reply *reply)
{
    double limit = workspace->settings.time_limit, deadline = clock_seconds() + limit;
    jobs_resume(workspace->jobs);
    for (bool late = false;;) {
        /* A dry run first, so that a long table is not filled again for every partial result. */
        Reply trial = reply_new();
        trial.report.most_rows = 0;
        Call probe = {.workspace = workspace, .origin = origin};
        bool is_report = find_command(&probe, statement) && probe.command->kind == REPORTS;
        Outcome outcome =
            is_report ? command_run(workspace, statement, origin, &trial) : OUTCOME_DONE;
        reply_clear(&trial);
        if (outcome != OUTCOME_PENDING)
            outcome = command_run(workspace, statement, origin, reply);
        if (outcome == OUTCOME_DONE && late && reply->report.table_key &&
            !strstr(text_string(&reply->report.notes), "time limit") && reply->report.row_count > 0)
            report_note(&reply->report,
                        "The time limit was reached; what is missing was not known by then.");
        if (outcome != OUTCOME_PENDING)
            return outcome;
        reply_clear(reply);
        *reply = reply_new();
        jobs_cancel_unwanted(workspace->jobs);
        jobs_wait(workspace->jobs, limit > 0 ? deadline - clock_seconds() : 60);
        if (limit > 0 && clock_seconds() >= deadline) {
            (late ? jobs_close : jobs_stop)(workspace->jobs, "the time limit was reached");
            late = true;
            deadline = clock_seconds() + GRACE_SECONDS;
        }
    }
}
