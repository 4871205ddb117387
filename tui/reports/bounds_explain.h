/* The formula of each bound, with the numbers of one row filled in. */
#ifndef TUI_REPORTS_BOUNDS_EXPLAIN_H
#define TUI_REPORTS_BOUNDS_EXPLAIN_H

#include "tui/workspace/query_bounds.h"

/* `value` must be a row of the table. */
void explain_bounds(Text *text, const Bounds *bounds, int value);

#endif
