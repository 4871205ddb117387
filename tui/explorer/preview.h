/* The preview of a doubtful load or paste: its text with the lines that were taken, the matrix as
 * understood, and keys to read it otherwise.
 * Nothing changes until the user takes it. */
#ifndef TUI_EXPLORER_PREVIEW_H
#define TUI_EXPLORER_PREVIEW_H

#include "tui/commands/load_command.h"
#include "tui/panels/context.h"

/* `Preview preview = {0}` is closed. */
typedef struct {
    Load load;            /* without contents if there is none */
    Shared *loaded;       /* a Loaded for load.choices, or NULL until it is known */
    bool adopting;        /* it waits for a job, to make the matrix the code */
    int count, number, q; /* as last read: the matrices, which one, and the field */
    RowsKind kind;
    GridCursor cursor;  /* in the matrix */
    int line, top_line; /* in the text, from 1; 0 until it has been read */
    int doubt_lines;    /* the most so far, so that the text holds still */
} Preview;

/* Makes the text the code, or opens the preview if it is in doubt. `choices` holds words of `load`
 * that the user typed before it. */
void preview_paste(Preview *preview, Context *context, const char *text, const char *choices);

/* Takes over a load that workspace->doubted holds, and goes on with one that waits. Returns whether
 * it has just opened. */
bool preview_update(Preview *preview, Context *context);

bool preview_is_open(const Preview *preview);
void preview_draw(Preview *preview, Canvas *canvas, Rect area);
void preview_close(Preview *preview);

/* Whether it shows a text, whose lines can be taken in or out. */
bool preview_has_text(const Preview *preview);

/* Does what a key of the table stands for. */
void preview_key(Preview *preview, Context *context, Key key);
extern const Binding PREVIEW_KEYS[];

#endif
