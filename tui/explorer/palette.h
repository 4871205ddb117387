/* The lists to pick from: of families, examples and lessons, and one of everything. */
#ifndef TUI_EXPLORER_PALETTE_H
#define TUI_EXPLORER_PALETTE_H

#include "tui/panels/context.h"

/* Key handlers. */
void choose_family(Context *context, Key key);
void choose_example(Context *context, Key key);
void choose_run(Context *context, Key key);
void choose_saving(Context *context, Key key);
void choose_lesson(Context *context, Key key);
void choose_anything(Context *context, Key key);

#endif
