/* The open lesson: its text beside the view, and the keys that step through it. */
#ifndef TUI_EXPLORER_LESSON_PANEL_H
#define TUI_EXPLORER_LESSON_PANEL_H

#include "tui/views/view_table.h"

typedef struct Explorer Explorer;

typedef struct {
    unsigned opened;        /* the workspace's count, when this lesson was taken up */
    int step;               /* from 0 */
    bool solved;            /* by the key that shows its solution */
    unsigned long revision; /* of the state that the step left; any other is the user's own */
} LessonPlace;

/* Call after running commands. Starts a lesson that they opened. */
void lesson_follow(Explorer *explorer);

/* Whether the state is just as a lesson set it up. */
bool lesson_owns_state(const Explorer *explorer);

/* If a lesson is open, cuts its panel off `body`. */
void draw_lesson_panel(Explorer *explorer, Rect *body);

extern const Binding LESSON_KEYS[];

/* These come before a view's own keys. */
extern const Binding CLICKER_KEYS[];

#endif
