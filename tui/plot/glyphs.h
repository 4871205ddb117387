/* What a character looks like on a terminal: its width, and its stand-in where it cannot be shown.
 */
#ifndef TUI_PLOT_GLYPHS_H
#define TUI_PLOT_GLYPHS_H

#include "engine/base/text.h"

/* Appends `source` so that it is only ever text: control characters, invalid bytes and characters
 * that reorder a line become visible escapes. Newlines stay if `keep_newlines`. With `ascii`, the
 * result is ASCII. */
void text_add_printable(Text *text, const char *source, bool ascii, bool keep_newlines);

/* The columns that a character of printable text takes: 0, 1 or 2. */
int glyph_width(uint32_t codepoint);

/* The columns that `source` takes once made printable. */
int display_width(const char *source, bool ascii);

/* One ASCII character for a line-drawing character or a marker. */
uint32_t glyph_in_ascii(uint32_t codepoint);

/* Turns each exponent of digits, as in x^12, into superscripts. With `keep_width` a space before
 * its word makes up for the caret. */
void text_raise_exponents(Text *text, bool keep_width);

#endif
