/* The line of fields on every view: q, the blocks, λ and the code's own parameters. */
#ifndef TUI_EXPLORER_PARAMETER_LINE_H
#define TUI_EXPLORER_PARAMETER_LINE_H

#include "tui/explorer/explorer.h"

void draw_parameter_line(Explorer *explorer, Rect rect);

/* By its place in the line, round and round. */
void focus_field_at(Explorer *explorer, int place);

/* Puts the cursor where an edit says most. */
void focus_last_lambda(Explorer *explorer);

/* A line of help for the field under the cursor. */
void text_add_field_help(Text *text, Explorer *explorer);

extern const Binding FIELD_KEYS[], SPACE_KEYS[];

#endif
