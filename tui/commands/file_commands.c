/* Loading and saving. */
#include "tui/commands/file_commands.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/commands/editing.h"
#include "tui/commands/script.h"
#include "tui/workspace/files.h"
#include "tui/workspace/snapshot.h"

static bool restore_workspace(Call *call, const char *text)
{
    Script script = {.at = text};
    Text statement = {0};
    Origin origin = call->origin;
    call->origin = FROM_WORKSPACE;
    ScriptStatus status = SCRIPT_STATEMENT;
    while (status == SCRIPT_STATEMENT) {
        status = script_next(&script, &statement, &call->query.error);
        if (status == SCRIPT_STATEMENT && !call_statement(call, statement.bytes))
            status = SCRIPT_BROKEN;
    }
    call->origin = origin;
    text_clear(&statement);
    text_truncate(&call->notice, 0);
    text_add(&call->notice, "opened the workspace. ");
    note_if_set_aside(call);
    return status == SCRIPT_END || REFUSE(call, "line %d: %s", script.line, call->query.error.message);
}

static bool open_contents(Call *call, const char *text, int role)
{
    return is_snapshot(text) ? restore_workspace(call, text) : adopt_matrix(call, text, role, false);
}

static bool run_paste(Call *call)
{
    return open_contents(call, call->rest, -1);
}

Outcome open_text(Workspace *workspace, const char *text, Reply *reply)
{
    static const Command paste = {"paste", run_paste, USES_FILES, "", ""};
    return command_run_handler(workspace, &paste, text, FROM_USER, reply);
}

/* A name may hold spaces without quotes where nothing else can follow it. */
static bool read_file_name(Call *call, Text *name, bool *replace)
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

bool run_load(Call *call)
{
    int role = args_accept_any(call, setting_words(SETTING_ROLE));
    Text name = {0}, text = {0};
    bool ok = read_file_name(call, &name, NULL);
    if (ok && strcmp(name.bytes, "-") == 0 && call->workspace->interactive)
        ok = REFUSE(call, "the explorer cannot load from standard input; paste the matrix instead");
    ok = ok && file_read_text(&text, name.bytes, &call->query.error);
    if (ok && !open_contents(call, text_string(&text), role))
        ok = REFUSE(call, "%.100s: %s", name.bytes, call->query.error.message);
    text_clear(&name);
    text_clear(&text);
    return ok;
}

bool run_save(Call *call)
{
    Text name = {0}, script = {0};
    bool replace = false, ok = read_file_name(call, &name, &replace);
    if (ok)
        snapshot_write(&script, &call->query, &call->settings);
    ok = ok && !call->query.pending && file_write(name.bytes, script.bytes, replace ? WRITE_REPLACE : WRITE_NEW, &call->query.error);
    if (ok)
        text_printf(&call->notice, "saved the workspace to %s", name.bytes);
    text_clear(&name);
    text_clear(&script);
    return ok;
}

bool run_workspace(Call *call)
{
    int version = 0;
    if (!args_int(call, "the version", 1, NUMBER_HUGE, &version) || !args_end(call))
        return false;
    if (version > WORKSPACE_FORMAT)
        return REFUSE(call, "this workspace has format %d, from a later whamlab; this one reads up to %d", version, WORKSPACE_FORMAT);
    state_clear(&call->state);
    call->state = state_initial();
    call->settings = (Settings){.time_limit = call->settings.time_limit};
    return true;
}
