/* Lays out the Markdown that the manual uses: headings, paragraphs, lists, fenced code, tables,
 * and inline code, bold and links. Comments on a line of their own are skipped. */
#ifndef TUI_MANUAL_MARKDOWN_H
#define TUI_MANUAL_MARKDOWN_H

#include "tui/plot/canvas.h"

typedef struct {
    Rect place; /* of its first word */
    char target[96];
} Link;

typedef struct {
    Canvas page; /* as tall as the text needs */
    bool raises; /* exponents, outside code */
    Link *links;
    size_t link_count, link_capacity;
} Typeset;

/* `like` gives the character set. Release with typeset_clear(). */
Typeset markdown_render(const char *markdown, int width, const Canvas *like);
void typeset_clear(Typeset *typeset);

/* Copies the lines from `first` on into `rect`. */
void typeset_draw(const Typeset *typeset, Canvas *canvas, Rect rect, int first);

/* The first line that holds `phrase`, in any case and with - for a space; headings first; else 0.
 */
int typeset_find(const Typeset *typeset, const char *phrase);

#endif
