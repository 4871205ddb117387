/* The `send` report, and the words behind its pixels. */
#ifndef TUI_REPORTS_SEND_H
#define TUI_REPORTS_SEND_H

#include "tui/workspace/query.h"

/* Which noise of the present seed the image meets. */
extern const Knob NOISE_KNOB;

/* Appends the commands that open a word of the image in the Decode view, at the decoder of a pane.
 * Fails, with the reason, if that pane has no word of the present code behind this pixel. */
bool text_add_pixel_commands(Text *commands, Query *query, int noise, int pane, int pixel);

#endif
