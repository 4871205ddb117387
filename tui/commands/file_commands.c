/* Saving and restoring workspaces and lessons. */
#include "tui/commands/file_commands.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/commands/editing.h"
#include "tui/commands/lesson_script.h"
#include "tui/commands/write_job.h"
#include "tui/language/script.h"
#include "tui/manual/lesson.h"
#include "tui/workspace/snapshot.h"

bool restore_workspace(Call *call, const Contents *contents)
{
    const char *text = contents->input.bytes.bytes;
    size_t lists = 0;
    if (!snapshot_check_whole(text, &call->query.error))
        return false;
    Script script = {.at = text};
    Text statement = {0};
    Origin origin = call->origin;
    call->origin = FROM_WORKSPACE;
    ScriptStatus status = SCRIPT_STATEMENT;
    while (status == SCRIPT_STATEMENT) {
        status = script_next(&script, &statement, &call->query.error);
        bool parsed = lists < contents->list_count && contents->lists[lists].line == script.line;
        if (status == SCRIPT_STATEMENT &&
            !(parsed ? adopt_parsed_list(call, &contents->lists[lists++])
                     : call_statement(call, statement.bytes)))
            status = SCRIPT_BROKEN;
    }
    call->origin = origin;
    text_clear(&statement);
    text_truncate(&call->notice, 0);
    text_add(&call->notice, "opened the workspace. ");
    note_if_set_aside(call);
    return status == SCRIPT_END ||
           REFUSE(call, "line %d: %s", script.line, call->query.error.message);
}

bool read_file_name(Call *call, Text *name, bool *replace)
{
    bool ok = args_word(call, "the file name", name);
    while (ok && args_remain(call)) {
        const char *gap = call->rest;
        if (replace && args_accept(call, "replace") && !args_remain(call))
            return *replace = true;
        call->rest = gap;
        text_add_bytes(name, gap, (size_t)(skip_blanks(gap) - gap));
        ok = args_word(call, "the file name", name);
    }
    return ok;
}

/* Takes over `contents`. */
static bool write_named_file(Call *call, const char *what, Text *contents)
{
    Text name = {0};
    bool replace = false;
    bool ok = read_file_name(call, &name, &replace) && !call->query.pending &&
              start_writing(call, name.bytes, replace ? WRITE_REPLACE : WRITE_NEW,
                            producer_of_text(contents), what);
    text_clear(&name);
    text_clear(contents);
    return ok;
}

bool run_save(Call *call)
{
    bool ok = false;
    if (writing_is_under_way(call, &ok))
        return ok;
    Text script = {0};
    snapshot_write(&script, &call->query, &call->settings);
    return write_named_file(call, "saved the workspace", &script);
}

bool run_record(Call *call)
{
    bool ok = false;
    if (writing_is_under_way(call, &ok))
        return ok;
    Text script = {0}, lesson = {0};
    if (!call->workspace->journal.length)
        snapshot_write(&script, &call->query, &call->settings);
    lesson_from_commands(&lesson, text_string(script.length ? &script : &call->workspace->journal));
    text_clear(&script);
    return write_named_file(call, "saved the lesson", &lesson);
}

bool run_lesson(Call *call)
{
    Text name = {0}, text = {0};
    bool ok = read_file_name(call, &name, NULL);
    if (ok && strcmp(name.bytes, "off") != 0)
        ok = lesson_find(&text, name.bytes, &call->query.error);
    if (ok && !call->workspace->interactive)
        ok = REFUSE(call, "in batch mode, give the lesson with --lesson");
    if (ok) {
        text_clear(&call->workspace->lesson);
        text_add(&call->workspace->lesson, text_string(&text));
        call->workspace->lessons_opened++;
    }
    text_clear(&name);
    text_clear(&text);
    return ok;
}

void start_afresh(Call *call)
{
    state_clear(&call->state);
    call->state = state_initial();
    bool presenting =
        call->origin == FROM_LESSON && settings_get(&call->settings, &OPTION_PRESENTING);
    call->settings = (Settings){.time_limit = call->settings.time_limit};
    settings_set(&call->settings, &OPTION_PRESENTING, presenting);
}

bool run_workspace(Call *call)
{
    int version = 0;
    if (!args_int(call, "the version", 1, NUMBER_HUGE, &version) || !args_end(call))
        return false;
    if (version > WORKSPACE_FORMAT)
        return REFUSE(call,
                      "this workspace has format %d, from a later whamlab; this one reads up to %d",
                      version, WORKSPACE_FORMAT);
    start_afresh(call);
    if (version == 1 && call->origin == FROM_WORKSPACE) /* where no word meant d */
        settings_set(&call->settings, &OPTION_MEASURE, 1 + MEASURE_D);
    return true;
}

bool run_end(Call *call)
{
    return args_end(call);
}

bool run_reset(Call *call)
{
    Shared *pinned = shared_retain(call->state.pinned);
    state_clear(&call->state);
    call->state = state_initial();
    call->state.pinned = pinned;
    return args_end(call);
}
