/* The command line, edited by readline and drawn by us. There is one, as readline has one. */
#ifndef TUI_TERM_PROMPT_H
#define TUI_TERM_PROMPT_H

#include "engine/base/text.h"
#include "tui/term/completions.h"
#include "tui/term/keys.h"

typedef enum {
    PROMPT_EDITING,
    PROMPT_ACCEPTED,
    PROMPT_REMEMBERED, /* accepted, and added to the history */
    PROMPT_CANCELLED
} PromptStatus;

/* Borrowed until the next call into this module. */
typedef struct {
    const char *label; /* ":", or readline's own during a search */
    const char *line;
    size_t point;        /* a byte offset into `line` */
    size_t selected;     /* this many bytes before the point give way to what is typed next */
    const char *choices; /* the completions on offer, or "" */
} PromptView;

/* Offers words for the one that ends `line`. */
typedef Completions (*Completer)(const char *line);

/* `history` holds a command on each line. */
void prompt_init(const char *history, int most_lines, Completer complete);
void prompt_finish(void);

/* The bytes from `start` to `end` are selected, and the point is after them. */
void prompt_open(const char *text, size_t start, size_t end);
void prompt_cancel(void);
void prompt_insert(const char *text);

/* Any status but PROMPT_EDITING closes the prompt; an accepted line is appended to `line`. */
PromptStatus prompt_key(Key key, Text *line);

PromptView prompt_view(void);

#endif
