/* The command line. */
#ifndef TUI_OPTIONS_H
#define TUI_OPTIONS_H

#include "tui/batch.h"

#define VERSION "0.3.0"

/* The strings belong to argv; the caller frees `commands`. */
typedef struct {
    bool batch, ascii, resume, present, help, version;
    OutputForm form;
    const char *file, *lesson;
    const char **commands;
    int command_count;
    int commands_before_file;
} Options;

bool options_parse(Options *options, int argc, char **argv, Error *error);

extern const char USAGE[];

#endif
