/* How results are shown. Settings are saved with a workspace, but undo leaves them alone. */
#ifndef TUI_WORKSPACE_SETTINGS_H
#define TUI_WORKSPACE_SETTINGS_H

#include "engine/base/limits.h"
#include "engine/base/text.h"
#include "engine/code/space.h"

/* A choice among words, made with `view`. Whatever reads an option also defines it. */
typedef struct {
    const char *const *words; /* the default first, and NULL last; no word has two options */
    enum { PICKS_NOTHING, PICKS_PAGE, PICKS_VIEW } picks; /* such words are left to the Display */
    bool lapses; /* it suits one chart only, and returns to its default in another view */
} Option;

#define WORDS(...)                                                                                 \
    (const char *const[])                                                                          \
    {                                                                                              \
        __VA_ARGS__, NULL                                                                          \
    }

/* Those that commands read too. */
extern const Option OPTION_MEASURE, /* 0 to follow the code's goal, else 1 plus a Measure */
    OPTION_ROLE,                    /* a MatrixRole */
    OPTION_SCALE,                   /* a Scale */
    OPTION_CURVES,                  /* a CurveChoice */
    OPTION_POWERS, OPTION_TABLE, OPTION_ZOOM, OPTION_PRESENTING, OPTION_CONCEALED;

typedef enum { SCALE_AUTO, SCALE_LINEAR, SCALE_LOG } Scale;

typedef enum { CURVES_USUAL, CURVES_ALL, CURVES_NAMED } CurveChoice;

/* The keys of some curves, each followed by a space. */
typedef struct {
    char keys[256];
} CurveList;

enum { MAX_OPTIONS = 48, MAX_PAGES = 64 };

typedef struct {
    const Option *option;
    int value;
} Choice;

/* `Settings s = {0}` has every default. */
typedef struct {
    Choice
        choices[MAX_OPTIONS]; /* those off their default: the view, the page, then by their words */
    int choice_count;
    uint8_t recent_pages[MAX_PAGES]; /* by their numbers, the latest first; not saved */
    int recent_count;
    CurveList hidden, shown; /* by name */
    int cursor_count; /* where `cursor` has asked for the cursor to go, until the explorer puts it
                         there */
    double cursor[MAX_BLOCKS];
    int chosen_q; /* the last q that the user set by hand, which prose in a file cannot change */
    Space example_space; /* the last example's, until the user types the same one; not saved */
    double time_limit;   /* seconds that batch mode waits for one command; 0 for no limit */
} Settings;

/* The index of one of its words, or -1. */
int option_find(const Option *option, const char *word);

/* The index of the chosen word. */
int settings_get(const Settings *settings, const Option *option);
void settings_set(Settings *settings, const Option *option, int value);
const char *settings_word(const Settings *settings, const Option *option);

/* The word after (1) or before (-1) the chosen one, round and round. */
const char *settings_next_word(const Settings *settings, const Option *option, int direction);

/* Returns the options that lapse to their defaults. */
void settings_lapse(Settings *settings);

/* Puts a page first among the recent ones. */
void settings_note_page(Settings *settings, int number);

/* In all that a workspace saves. */
bool settings_equal(const Settings *a, const Settings *b);

bool curves_have(const CurveList *list, const char *key);

/* Puts the curve on one list, and takes it off the other. */
void settings_switch_curve(Settings *settings, const char *key, bool hidden);

#endif
