/* Every view, and which of them the settings choose. */
#ifndef TUI_VIEWS_VIEW_TABLE_H
#define TUI_VIEWS_VIEW_TABLE_H

#include "tui/panels/view.h"
#include "tui/workspace/workspace.h"

enum {
#define VIEW(name, object) object##_INDEX,
#include "tui/views/views.def"
#undef VIEW
    VIEW_COUNT
};

const View *view_at(int index);

/* The pages of all views are numbered from 0, in their order. NULL past the last. */
const Page *page_at(int number);
int page_number(const Page *page);

/* The index of the view that holds it. */
int view_of(const Page *page);

const Page *page_shown(const Settings *settings);

/* For workspace_init(). Only the main thread may call it. */
const Display *views_display(void);

#endif
