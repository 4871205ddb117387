/* What the views that send a word have in common. Their memory starts with a GridCursor. */
#ifndef TUI_PANELS_TRANSMISSION_PANEL_H
#define TUI_PANELS_TRANSMISSION_PANEL_H

#include "tui/panels/context.h"
#include "tui/workspace/query_decode.h"

/* False after saying in a panel why there is nothing to send. The second shows EXAMPLE_ERROR. */
bool open_example(Context *context, Rect frame, ExampleKind kind, Transmission *sending);
bool open_transmission(Context *context, Rect frame, Transmission *sending);

/* The same, but false after saying so in a message. */
bool need_example(Context *context, ExampleKind kind, Transmission *sending);
bool need_transmission(Context *context, Transmission *sending);

/* Runs commands on what is shown: an example first becomes the user's own. */
void edit_transmission(Context *context, const Transmission *shown, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Lay out the code's words beside their labels, around the view's cursor. The second takes a line
 * of `rect` for the ruler. */
WordLayout lay_out_words(Context *context, int width, const Field *field);
WordLayout start_word_lines(Context *context, Rect *rect, const Field *field, bool with_cursor);

/* Puts a ? over each erased symbol of a word that starts at (x, y). */
void draw_erasures(Canvas *canvas, int x, int y, const WordLayout *layout, const bool *erased,
                   int cursor);

/* As canvas_panel(), but its top is the last line of the panel above it. */
Rect joined_panel(Canvas *canvas, Rect frame, const char *title);

/* The position under the cursor. */
int word_cursor(const Context *context);

/* Key handlers. The first moves the view's cursor along the word. */
void move_along_word(Context *context, Key key);
void step_error(Context *context, Key key);
void switch_channel(Context *context, Key key);

#define CHANNEL_BINDING                                                                            \
    {                                                                                              \
        "Z", "channel", "Switch between the symmetric channel and the Z-channel.", {'Z'},          \
            switch_channel                                                                         \
    }

/* Of the pages that plot or weigh the channel. */
extern const Binding CHANNEL_KEYS[];

#endif
