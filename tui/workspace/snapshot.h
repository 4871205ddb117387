/* A workspace as a script of commands. help/files.md describes the format. */
#ifndef TUI_WORKSPACE_SNAPSHOT_H
#define TUI_WORKSPACE_SNAPSHOT_H

#include "tui/workspace/query.h"
#include "tui/workspace/settings.h"

enum { WORKSPACE_FORMAT = 3 };

/* Starts the comment that says what a workspace is about. */
#define SUBJECT_MARK "# Subject: "

/* Whether writing it takes longer than a frame should. */
bool snapshot_is_large(const State *state);

/* Writes the script. If the code of a recipe is not built yet, it sets query->pending and writes
 * the recipe alone. */
void snapshot_write(Text *script, Query *query, const Settings *settings);

/* Whether the first command of `text` is `workspace`. */
bool is_snapshot(const char *text);

/* From format 2 on, a workspace has a line `end`. Fails if that of `text` is missing. */
bool snapshot_check_whole(const char *text, Error *error);

/* The shortest decimal that reads back as `value`. */
void text_add_real(Text *text, double value);

#endif
