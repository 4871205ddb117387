#include "tui/workspace/workspace.h"

#include "engine/base/alloc.h"

static void record(Workspace *workspace)
{
    RESERVE(workspace->history, workspace->history_capacity, workspace->history_count + 1);
    workspace->present = workspace->history_count++;
    workspace->history[workspace->present] = state_copy(&workspace->state);
}

static void keep_first(Workspace *workspace, size_t count)
{
    while (workspace->history_count > count)
        state_clear(&workspace->history[--workspace->history_count]);
}

void workspace_init(Workspace *workspace, const Command *commands, const Display *display)
{
    *workspace = (Workspace){
        .commands = commands, .display = display, .state = state_initial(), .jobs = jobs_new()};
    record(workspace);
}

void workspace_clear(Workspace *workspace)
{
    jobs_free(workspace->jobs);
    shared_release(workspace->doubted);
    keep_first(workspace, 0);
    text_clear(&workspace->journal);
    text_clear(&workspace->last_decoding);
    text_clear(&workspace->lesson);
    free(workspace->history);
    state_clear(&workspace->state);
}

static void become(Workspace *workspace, const State *state)
{
    State fresh = state_copy(state);
    state_clear(&workspace->state);
    workspace->state = fresh;
    workspace->revision++;
    text_truncate(&workspace->last_decoding, 0);
    jobs_new_state(workspace->jobs);
}

static size_t history_bytes(const Workspace *workspace)
{
    size_t bytes = 0;
    for (size_t i = 0; i < workspace->history_count; i++) {
        const Shared *written = workspace->history[i].source.written;
        if (written && (i == 0 || written != workspace->history[i - 1].source.written))
            bytes += written->bytes;
    }
    return bytes;
}

void workspace_commit(Workspace *workspace, const State *state)
{
    if (state_equal(state, &workspace->state))
        return;
    become(workspace, state);
    keep_first(workspace, workspace->present + (workspace->step != STEP_BEGUN));
    record(workspace);
    workspace->step = workspace->step == STEPS_APART ? STEPS_APART : STEP_BEGUN;
    while (workspace->present > UNDO_STEPS ||
           (workspace->present > 1 && history_bytes(workspace) > (size_t)UNDO_MIB << 20)) {
        state_clear(&workspace->history[0]);
        COPY(workspace->history, workspace->history + 1, --workspace->history_count);
        workspace->present--;
    }
}

void workspace_open_step(Workspace *workspace)
{
    workspace->step = STEP_OPEN;
}

void workspace_close_step(Workspace *workspace)
{
    workspace->step = STEPS_APART;
}

bool workspace_travel(Workspace *workspace, int direction)
{
    if (direction < 0 ? workspace->present == 0
                      : workspace->present + 1 == workspace->history_count)
        return false;
    workspace->present = direction < 0 ? workspace->present - 1 : workspace->present + 1;
    workspace_close_step(workspace);
    become(workspace, &workspace->history[workspace->present]);
    return true;
}

void workspace_forget_history(Workspace *workspace)
{
    workspace_close_step(workspace);
    keep_first(workspace, 0);
    record(workspace);
}
