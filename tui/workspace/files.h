/* Reading a whole file. */
#ifndef TUI_WORKSPACE_FILES_H
#define TUI_WORKSPACE_FILES_H

#include "engine/base/text.h"

/* Reads a file, or standard input for "-", into UTF-8. A leading ~/ is the home folder. Errors
 * name the file. */
bool file_read_text(Text *text, const char *path, Error *error);

/* The same without any change to its bytes. */
bool file_read_bytes(Text *bytes, const char *path, Error *error);

bool file_exists(const char *path);

/* `path` with a leading ~/ replaced. The caller frees it. */
char *path_expanded(const char *path);

#endif
