/* A report's table, as aligned columns. */
#ifndef TUI_WIDGETS_TABLE_H
#define TUI_WIDGETS_TABLE_H

#include "tui/language/report.h"

/* Draws the heading and the rows that the report holds. After its fixed columns, `skipped` more are
 * left out. Returns how many can be skipped before the last is in sight. */
int draw_table(Canvas *canvas, Rect rect, const Report *report, int skipped, bool large);

/* Whether it has one word to a row, and fits in `width` with that in large digits. Its rows then
 * take LARGE_ROWS lines each. */
bool table_can_be_large(const Canvas *canvas, const Report *report, int width);

#endif
