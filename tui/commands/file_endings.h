/* The form in which a file is written, by its ending. */
#ifndef TUI_COMMANDS_FILE_ENDINGS_H
#define TUI_COMMANDS_FILE_ENDINGS_H

#include "engine/base/error.h"

#define WORKSPACE_FORM "workspace"

/* One of the forms of `export`, or WORKSPACE_FORM. Some endings have another form `for_chart`.
 * NULL, with an error that lists the endings, if it is none of them. */
const char *form_of_file(const char *name, bool for_chart, Error *error);

#endif
