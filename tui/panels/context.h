/* All that a page is given, to draw itself or to answer a key. It changes the workspace only by
 * running commands. */
#ifndef TUI_PANELS_CONTEXT_H
#define TUI_PANELS_CONTEXT_H

#include "tui/language/run.h"
#include "tui/panels/view.h"
#include "tui/widgets/menu.h"
#include "tui/widgets/report_box.h"

typedef struct {
    const char *title;
    void (*fill)(Context *context, Menu *menu);
    bool stays_open; /* a small one in the corner, filled again after each pick; else it filters */
    void (*add_last)(Menu *menu); /* may be NULL; adds what is there whatever the filter */
} Chooser;

/* What the explorer does for a page. */
typedef struct {
    void (*run)(Context *context, const char *commands);             /* without waiting */
    void (*say)(Context *context, Style style, const char *message); /* until the next key */
    void (*prompt)(Context *context, const char *typed);
    void (*choose)(Context *context, const Chooser *chooser);
} Host;

/* A figure of the code before and after the last edit. */
typedef struct {
    unsigned long revision;
    int now, before;
} Highlight;

struct Context {
    const Host *host;
    Workspace *workspace;
    Canvas *canvas; /* only while drawing */
    const Page *page;
    void *memory;       /* the page's own */
    ReportPlace *place; /* the page's own, in its report */
    unsigned long keys_pressed;
    bool stepping;     /* the last key was an edit, so axes hold still */
    int charts_beside; /* drawn so far in this frame */
    bool editing;      /* digits go to the page */
    bool animates;     /* this frame wants another soon, though no key comes */
    bool shows_facts;  /* this frame has d and t in a panel already */
    Highlight highlights[FIGURE_COUNT + 1];
};

const State *context_state(const Context *context);
int context_option(const Context *context, const Option *option);
Query context_query(const Context *context);

/* Whether words should be in large digits where those fit: on a large screen, or for a class. */
bool wants_large_words(const Context *context);

/* Whether the code is linear, or may still turn out so; and whether λ differs from 1 anywhere. */
bool code_may_be_linear(const Context *context);
bool space_is_weighted(const Context *context);

bool has_blocks(const Context *context);     /* more than one */
bool has_few_cosets(const Context *context); /* enough so for a table of them */
bool code_is_cyclic(const Context *context);
bool code_is_not_cyclic(const Context *context);
bool code_has_generator(const Context *context); /* it is cyclic, or shortened from such a code */
bool code_lacks_generator(const Context *context);
bool is_on_z_channel(const Context *context);

void context_run(Context *context, const char *format, ...) PRINTF_LIKE(2, 3);
void context_say(Context *context, Style style, const char *format, ...) PRINTF_LIKE(3, 4);

/* Says why a query that a key needed gave nothing. */
void context_refuse(Context *context, const Query *query);

/* Returns whether results are concealed, and if so says that in `rect`. */
bool draw_veil(Context *context, Rect rect);

#endif
