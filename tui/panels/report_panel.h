/* Drawing a report in a panel, and the keys that every such panel has. */
#ifndef TUI_PANELS_REPORT_PANEL_H
#define TUI_PANELS_REPORT_PANEL_H

#include "tui/panels/context.h"

/* The current view's report, as a chart with a cursor or as a table that scrolls. */
void draw_view_report(Context *context, Rect frame);

/* Any report's chart, or else its text, without a cursor. `title` may be NULL for its own. */
void draw_side_report(Context *context, Rect frame, const char *statement, const char *title);

/* On a wide screen, gives part of `rect` to another page's report, or this one's under other
 * settings. */
bool has_room_beside(const Context *context, Rect rect);
void draw_report_beside(Context *context, Rect *rect, const Page *page, const Settings *settings);

/* Runs the current view's report at its cursor, for the chart. The caller clears the reply. */
Outcome run_view_report(Context *context, Reply *reply);

/* Moves the cursor to a clicked place of the current view's chart. */
void click_view_report(Context *context, int x, int y);

extern const Binding REPORT_KEYS[];

/* For the pages that show a map of bounds. */
extern const Option OPTION_LINES;
#define LINES_SWITCH                                                                               \
    {                                                                                              \
        "lines, not regions", &OPTION_LINES                                                        \
    }

#endif
