/* The interactive program without its terminal: keys go in, a canvas comes out. */
#ifndef TUI_EXPLORER_EXPLORER_H
#define TUI_EXPLORER_EXPLORER_H

#include "tui/explorer/chooser.h"
#include "tui/explorer/lesson_panel.h"
#include "tui/explorer/line_field.h"
#include "tui/explorer/pager.h"
#include "tui/explorer/preview.h"
#include "tui/explorer/progress.h"
#include "tui/explorer/story.h"
#include "tui/language/run.h"
#include "tui/language/script.h"
#include "tui/plot/draw.h"
#include "tui/term/prompt.h"
#include "tui/views/view_table.h"

/* What a page remembers between frames. None of it affects a result. */
typedef struct {
    void *own;
    ReportPlace place;
} PageMemory;

typedef enum { TARGET_VIEW, TARGET_PAGE, TARGET_FIELD } TargetKind;

typedef struct {
    Rect rect;
    TargetKind kind;
    int index;
} Target;

enum { MAX_TARGETS = 96, ECHOED_KEYS = 6 };

/* A command that writes a file, with all that it was asked in. */
typedef struct {
    Text statement; /* empty if there is none */
    State state;
    Settings settings;
    unsigned ticket; /* the workspace's count of ended commands, which names its job */
} Asking;

struct Explorer {
    Context context;      /* first, so that a key handler can find the rest */
    Workspace *workspace; /* borrowed */
    LineField field;      /* in focus */
    PageMemory memories[MAX_PAGES];
    Target targets[MAX_TARGETS];
    int target_count;
    Story story;
    Progress progress;
    unsigned long frame_start; /* on the jobs' clock */
    unsigned examples_opened;
    bool explaining; /* the pager shows the waiting command as far as it has got */
    LessonPlace lesson;
    Key echo[ECHOED_KEYS]; /* the last keys, newest first */
    Pager pager;
    Preview preview;
    const Chooser *chooser; /* of the open menu, or NULL */
    Menu menu;
    Text message;
    Style message_style;
    Text waiting; /* commands whose first needs a result that is on its way */
    Origin waiting_origin;
    Asking asked;      /* of the first waiting command, if that writes a file */
    Asking detached;   /* one that an edit has overtaken; it goes on alone */
    bool wants_prompt; /* with this text: */
    Text prompt_text;
    size_t selection[2]; /* the start and the end of the part that typing replaces */
};

void explorer_init(Explorer *explorer, Workspace *workspace);
void explorer_clear(Explorer *explorer);

/* What it shows when it is given nothing else; that is no step of undo. */
void explorer_open_first_example(Explorer *explorer);

/* Runs commands as one step of undo, without waiting: they replace any that are still waiting. */
void explorer_run(Explorer *explorer, const char *commands);
void explorer_run_from(Explorer *explorer, const char *commands, Origin origin);
void explorer_run_typed(Explorer *explorer, const char *line); /* where `q` alone quits */
void explorer_runf(Explorer *explorer, const char *format, ...) PRINTF_LIKE(2, 3);

/* The second also gives up a file that is being written. */
void explorer_drop_waiting(Explorer *explorer);
void explorer_drop_all(Explorer *explorer);

/* Takes in finished work, and goes on with waiting commands. */
void explorer_update(Explorer *explorer);

void explorer_key(Explorer *explorer, Key key);
void explorer_click(Explorer *explorer, int x, int y);

/* UTF-8 text: a matrix, a workspace, or commands, which go to the prompt. */
void explorer_paste(Explorer *explorer, const char *text);

/* A matrix or a workspace, after `typed`: a `load` or `matrix` command without its subject. */
void explorer_paste_matrix(Explorer *explorer, const char *text, const char *typed);

/* `prompt` is NULL when it is closed. Returns the column of its cursor, or -1. */
int explorer_draw(Explorer *explorer, Canvas *canvas, const PromptView *prompt);

/* For the explorer's own parts. */

static inline Explorer *explorer_of(const Context *context)
{
    return (Explorer *)context;
}

/* Shows a message until the next key. */
void explorer_say(Explorer *explorer, Style style, const char *format, ...) PRINTF_LIKE(3, 4);
void explorer_open_prompt(Explorer *explorer, const char *text);

/* Selects a word of the prompt that is about to open, counted from 0. */
void explorer_select_word(Explorer *explorer, int word);

/* Points the context at the page that the settings choose. */
void explorer_follow_page(Explorer *explorer);

/* For a new subject: every page forgets its cursor, and no edit is told of. */
void explorer_start_afresh(Explorer *explorer);

const View *explorer_view(const Explorer *explorer);
int explorer_setting(const Explorer *explorer, const Option *option);
void explorer_add_target(Explorer *explorer, Rect rect, TargetKind kind, int index);

#endif
