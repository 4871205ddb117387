/* Views, their pages and their keys. A view is a file that defines one View, and a row in
 * views.def. A page is a row in its view. */
#ifndef TUI_PANELS_VIEW_H
#define TUI_PANELS_VIEW_H

#include "tui/plot/canvas.h"
#include "tui/term/keys.h"
#include "tui/workspace/settings.h"
#include "tui/workspace/state.h"

typedef struct Context Context;

enum { MAX_BOUND_KEYS = 12, MAX_VIEW_PAGES = 14, MAX_PAGE_OPTIONS = 4, MAX_SWITCHES = 3 };

#define ARROW_KEYS K_LEFT, K_RIGHT, K_UP, K_DOWN
#define FAR_KEYS K_HOME, K_END, K_PAGE_UP, K_PAGE_DOWN
#define DIGIT_KEYS '1', '2', '3', '4', '5', '6', '7', '8', '9', '0'

/* One row drives the key, the key bar and the help. A list of them ends with an empty row. */
typedef struct {
    const char *name;  /* as shown: "←→" */
    const char *label; /* in the key bar; NULL keeps it out */
    const char *help;
    Key keys[MAX_BOUND_KEYS];
    void (*act)(Context *context, Key key);
    const char *command;  /* to run, if there is no `act` */
    const Option *cycles; /* to step, if there is neither; a second key steps back */
    bool (*applies)(const Context *context);           /* NULL for always */
    const char *(*name_label)(const Context *context); /* or NULL; what stands for `label` now */
} Binding;

/* Where a page stands in its view. */
typedef enum {
    IN_LINE,
    OTHER_FORM, /* of the page before it, whose place in the line it shares */
    GUEST,      /* it opens from the list of everything */
} Standing;

/* An option of two words, to tick in the list of a chart's curves. */
typedef struct {
    const char *label;
    const Option *option;
    bool ticked_at_first;
    bool (*applies)(const Context *context); /* NULL for always */
} Switch;

typedef struct {
    const char *word;   /* that `view` takes */
    const char *title;  /* in plain words */
    const char *report; /* the command behind it, for `export`, `explain` and batch lessons */
    void (*add_arguments)(const State *state, const Settings *settings, Text *report); /* or NULL */
    void (*draw)(Context *context, Rect rect); /* NULL draws the report */
    bool own_picture;    /* it is not the report's chart or table, and lacks the keys of those */
    const Binding *keys; /* may be NULL */
    const char *topic;   /* its page of the manual, if not the view's */
    size_t memory_size;  /* of context->memory: plain data, all zero at first */
    const Option *options[MAX_PAGE_OPTIONS]; /* those that it defines; each is listed once */
    /* Appends the commands behind its charts, if those are not its report's. */
    void (*name_charts)(const State *state, const Settings *settings, Text *reports);
    void (*click)(Context *context, int x, int y); /* or NULL */
    Standing standing;
    bool (*applies)(const Context *context); /* to the code in hand; NULL for always */
    /* The word of the view that it had in the first releases, if another; workspaces keep that. */
    const char *former_view;
    /* Whether it is about other codes than the one in hand, whose figures then stay away. */
    bool (*about_others)(const Context *context);
    Switch switches[MAX_SWITCHES];
} Page;

#define PAGE(...) (&(const Page){__VA_ARGS__})

typedef struct {
    const char *title;
    const char *topic;
    const Page *pages[MAX_VIEW_PAGES];
    bool shows_rho;
} View;

bool page_applies(const Page *page, const Context *context);

bool page_is_about_others(const Page *page, const Context *context);
bool always(const Context *context);

/* Appends the command behind a page. With `compared`, a pinned state is laid over it. */
void page_name_report(const Page *page, const State *state, const Settings *settings, bool compared,
                      Text *statement);

#endif
