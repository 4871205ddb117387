/* Lessons: Markdown in which each "## " heading starts a step, and each block fenced as `whamlab`
 * holds the commands that set that step up. A puzzle also has blocks fenced as `goal` and
 * `solution`. */
#ifndef TUI_MANUAL_LESSON_H
#define TUI_MANUAL_LESSON_H

#include "engine/base/text.h"

/* The name of the built-in lesson at `index`, or NULL past the last. */
const char *lesson_name(int index);

/* Appends a built-in lesson, or else a file's text. Fails if it has no step. */
bool lesson_find(Text *markdown, const char *name, Error *error);

int lesson_step_count(const char *markdown);

/* Appends. */
void lesson_title(Text *title, const char *markdown);

typedef struct {
    Text heading, text, commands;
    Text goal;     /* a `goal` statement, if the step is a puzzle */
    Text solution; /* commands that meet it */
} LessonStep;

/* From 0. Release with lesson_step_clear(). */
LessonStep lesson_step(const char *markdown, int index);
void lesson_step_clear(LessonStep *step);

#endif
