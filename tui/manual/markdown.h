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
} Document;

/* `like` gives the character set. Release with document_clear(). */
Document markdown_render(const char *markdown, int width, const Canvas *like);
void document_clear(Document *document);

/* Copies the lines from `first` on into `rect`. */
void document_draw(const Document *document, Canvas *canvas, Rect rect, int first);

/* The first line that holds `phrase`, in any case and with - for a space; headings first; else 0.
 */
int document_find(const Document *document, const char *phrase);

#endif
