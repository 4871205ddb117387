/* The state with its history, the settings, and the work in progress. */
#ifndef TUI_WORKSPACE_WORKSPACE_H
#define TUI_WORKSPACE_WORKSPACE_H

#include "tui/workspace/jobs.h"
#include "tui/workspace/settings.h"
#include "tui/workspace/state.h"

enum { UNDO_STEPS = 1000, UNDO_MIB = 64 };

/* What the views tell the commands below them. */
typedef struct {
    const Option *const *options; /* all of them, ending with NULL */
    /* Shows the page that these words of `view` name, if any; they end with NULL. `saved` says that
     * they are from a workspace. */
    void (*open_page)(Settings *settings, const char *const *words, bool saved);
    /* Appends the command behind what is shown, and returns whether that is its chart or table.
     * With `compared`, a pinned state is laid over it. */
    bool (*name_report)(const State *state, const Settings *settings, bool compared,
                        Text *statement);
    /* The same for its charts, which may be several commands. */
    void (*name_charts)(const State *state, const Settings *settings, Text *statements);
} Display;

typedef struct Command Command;

typedef struct {
    const Command *commands;
    const Display *display;
    State state;
    Settings settings;
    Jobs *jobs;
    State *history; /* history[present] is a copy of `state` */
    size_t history_count, history_capacity, present;
    enum { STEPS_APART, STEP_OPEN, STEP_BEGUN } step;
    unsigned long revision; /* grows with each change of state */
    bool interactive, ascii;
    Text journal;       /* commands that lead from a fresh start to the present state */
    Text last_decoding; /* the latest `decode` on this state, for `explain`; or empty */
    Text lesson;        /* the Markdown of the open lesson; empty if there is none */
    unsigned lessons_opened, examples_opened;
    Shared *doubted;         /* a load that waits for the explorer's preview, or NULL */
    unsigned commands_ended; /* of those that use files, whether done, failed or dropped */
    unsigned loads_ended;    /* so that no load is answered from an earlier one's cache */
    bool worth_keeping;      /* for --resume: the commands on the command line have edited it */
    bool resumed;
    bool wants_quit;
} Workspace;

/* Both tables must outlive it. */
void workspace_init(Workspace *workspace, const Command *commands, const Display *display);
void workspace_clear(Workspace *workspace);

/* Makes a copy of `state` the present one, as one step of undo, if it differs. */
void workspace_commit(Workspace *workspace, const State *state);

/* From the first call to the second, all commits are one step of undo. */
void workspace_open_step(Workspace *workspace);
void workspace_close_step(Workspace *workspace);

/* Moves back (-1) or forward (1) in the history; false at its end. */
bool workspace_travel(Workspace *workspace, int direction);

/* Makes the present state the first one. */
void workspace_forget_history(Workspace *workspace);

#endif
