/* The views' tabs and the line of pages below them: what stands there, and the keys that turn them.
 */
#ifndef TUI_EXPLORER_PAGE_LINE_H
#define TUI_EXPLORER_PAGE_LINE_H

#include "tui/explorer/explorer.h"

enum { MAX_LINE_PAGES = 6 };

/* Those of the present view that apply to the code, and the one that is shown. Returns how many. */
int list_line(const Explorer *explorer, const Page *line[MAX_LINE_PAGES]);

void draw_view_tabs(Explorer *explorer, Rect rect);

/* Takes the top row of `body`, unless the line has just one page. */
void draw_page_line(Explorer *explorer, Rect *body);

/* At the page of its line that was shown last. */
void open_view(Explorer *explorer, int index);
void open_page(Explorer *explorer, const Page *page);

extern const Binding PAGE_KEYS[];

#endif
