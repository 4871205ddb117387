/* What would a change do? The first pages of this view sweep the field in focus. */
#ifndef TUI_VIEWS_WHAT_IF_H
#define TUI_VIEWS_WHAT_IF_H

#include "tui/workspace/settings.h"

/* The block, counted from 1, whose parameter a sweep moves, if there are `count` to choose from. */
int swept_block(const Settings *settings, int count);

#endif
