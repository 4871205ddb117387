/* What the commands that use files share. */
#ifndef TUI_COMMANDS_FILE_COMMANDS_H
#define TUI_COMMANDS_FILE_COMMANDS_H

#include "tui/language/call.h"
#include "tui/workspace/loading.h"

/* A name may hold spaces without quotes where nothing else can follow it. `replace` is NULL if that
 * word may not end the command. */
bool read_file_name(Call *call, Text *name, bool *replace);

/* The first state and the first settings, but for the time limit; a lesson goes on presenting. */
void start_afresh(Call *call);

/* Runs a saved workspace on the call's drafts. */
bool restore_workspace(Call *call, const Contents *contents);

/* The FORM of `export` at `index`, or NULL past the last. */
const char *export_form_name(int index);

#endif
