/* Between lessons and the commands that they stand for. */
#ifndef TUI_COMMANDS_LESSON_SCRIPT_H
#define TUI_COMMANDS_LESSON_SCRIPT_H

#include "engine/base/text.h"

/* Commands that lead to a step from any state: a fresh start, those of the earlier steps and their
 * solutions less their reports, and its own. */
void lesson_commands_to(Text *commands, const char *markdown, int index);

/* Writes a lesson with a step for each stretch of commands in one view. */
void lesson_from_commands(Text *markdown, const char *commands);

#endif
