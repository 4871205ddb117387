/* Views and their keys. Each view has a file that defines one View, and a row in views.def. */
#ifndef TUI_VIEWS_VIEW_TABLE_H
#define TUI_VIEWS_VIEW_TABLE_H

#include "tui/plot/canvas.h"
#include "tui/term/keys.h"
#include "tui/workspace/settings.h"
#include "tui/workspace/state.h"

typedef struct Explorer Explorer;

enum { MAX_BOUND_KEYS = 10 };

#define ARROW_KEYS K_LEFT, K_RIGHT, K_UP, K_DOWN
#define FAR_KEYS K_HOME, K_END, K_PAGE_UP, K_PAGE_DOWN
#define DIGIT_KEYS '1', '2', '3', '4', '5', '6', '7', '8', '9', '0'

/* One row drives the key, the key bar and the help. A list of them ends with an empty row. */
typedef struct {
    const char *name;  /* as shown: "←→" */
    const char *label; /* in the key bar; NULL keeps it out */
    const char *help;
    Key keys[MAX_BOUND_KEYS];
    void (*act)(Explorer *explorer, Key key);
    const char *command; /* to run, if there is no `act` */
    Setting cycles;      /* to step, if there is neither; a second key steps back */
    bool (*applies)(const Explorer *explorer); /* NULL for always */
} Binding;

enum { MAX_PAGES = 8 };

typedef struct View View;

struct View {
    const char *title;
    const char *topic; /* its page of the manual */
    void (*draw)(Explorer *explorer, Rect rect);
    const Binding *keys; /* may be NULL */
    /* Appends the command whose report the view shows; `export` and the explain key use it. */
    void (*report)(const State *state, const Settings *settings, Text *statement);
    bool has_table; /* it draws that report, with the keys that all charts and tables share */
    bool shows_rho;
    Setting pages;                     /* the setting that picks one of its pages, or 0 */
    const View *page_views[MAX_PAGES]; /* for the pages that it does not draw itself */
};

enum {
#define VIEW(name, object) object##_INDEX,
#include "tui/views/views.def"
#undef VIEW
    VIEW_COUNT
};

const View *view_at(int index);

/* The view that the settings choose, or the one that draws its chosen page. */
const View *view_shown(const Settings *settings);

/* Appends the command behind what is shown, with the pinned state laid over it if there is one. */
void view_name_report(const State *state, const Settings *settings, Text *statement);

/* For a View whose pages are named after their reports. */
void name_page_report(const State *state, const Settings *settings, Text *statement);

#endif
