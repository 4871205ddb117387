/* What happens at the terminal: keys, clicks, pastes and signals. */
#ifndef TUI_TERM_INPUT_H
#define TUI_TERM_INPUT_H

#include "engine/base/text.h"
#include "tui/term/keys.h"

typedef enum {
    EVENT_NONE,
    EVENT_KEY, /* SIGINT and SIGTSTP arrive as Ctrl-C and Ctrl-Z */
    EVENT_CLICK,
    EVENT_PASTE,
    EVENT_RESIZE,
    EVENT_HANG_UP, /* the terminal closed, or the process was told to end */
} EventKind;

typedef struct {
    EventKind kind;
    Key key;
    int x, y;
    Text pasted; /* raw bytes, cut just past MAX_FILE_BYTES; the caller clears it */
} Event;

/* Call the first before screen_open(), so that ncurses leaves the signals alone, and the second
 * after it. */
void input_catch_signals(void);
void input_start(void);

/* Never waits, except to finish a paste. */
Event input_next(void);

/* Sleeps until there is input, a descriptor is readable, or the time is up. A negative number
 * leaves out a descriptor or the time. */
void input_wait(int first, int second, int milliseconds);

#endif
