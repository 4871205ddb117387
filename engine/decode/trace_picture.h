/* The picture of a decoder's step: labelled lines, which a view fits to its room.
 *
 * Every function here adds to the last step of a trace, copies what it is given, and does nothing
 * for a NULL trace. Keep a label to 9 characters, and a picture to about 8 lines. */
#ifndef ENGINE_DECODE_TRACE_PICTURE_H
#define ENGINE_DECODE_TRACE_PICTURE_H

#include "engine/algebra/matrix.h"
#include "engine/decode/trace.h"

typedef enum {
    TONE_PLAIN,
    TONE_FAINT,
    TONE_LIT, /* what the step's sentence is about; a view keeps it in sight */
    TONE_GOOD,
    TONE_BAD,
    TONE_STRUCK, /* erased */
    TONE_BLANK,  /* a position of a word that is left out */
} Tone;

typedef enum {
    LINE_WORD,    /* a symbol under each position of the code */
    LINE_ROW,     /* cells; rows that follow each other share their columns */
    LINE_FORMULA, /* only the note, wrapped */
} LineKind;

typedef struct {
    char *text;
    Tone tone;
    int bar, full_bar; /* a bar before the text, if full_bar > 0 */
} PictureCell;

struct PictureLine {
    LineKind kind;
    char *label;
    Text note;
    Tone note_tone;
    size_t count, capacity; /* of the symbols, or of the cells */
    Symbol *word;
    uint8_t *tones; /* a Tone for each symbol */
    PictureCell *cells;
};

/* A word of the length of the code that the decoder works in. The next two mark positions of the
 * last such word. */
void picture_word(Trace *trace, const char *label, const Symbol *word, int n);
void picture_mark(Trace *trace, int first, int count, Tone tone);
void picture_mark_where(Trace *trace, const bool *where, Tone tone); /* `where` may be NULL */

/* A word, with `tone` wherever it differs from `reference`. */
void picture_changes(Trace *trace, const char *label, const Symbol *word, const Symbol *reference,
                     int n, Tone tone);

/* The rows of a check matrix, each with its symbol of the syndrome. The columns at which `error` is
 * not zero are lit; it may be NULL. Rows past the 64th are left out. */
void picture_checks(Trace *trace, const char *label, const Matrix *check, const Symbol *syndrome,
                    const Symbol *error);

/* Starts a row; the next two add a cell to it. */
void picture_row(Trace *trace, const char *label);
void picture_cell(Trace *trace, Tone tone, const char *format, ...) PRINTF_LIKE(3, 4);
void picture_bar(Trace *trace, Tone tone, int value, int most);

void picture_formula(Trace *trace, const char *label, const char *format, ...) PRINTF_LIKE(3, 4);

/* Adds to the few words that stand to the right of the last line, or to a formula. */
void picture_note(Trace *trace, Tone tone, const char *format, ...) PRINTF_LIKE(3, 4);

void picture_line_clear(PictureLine *line);

#endif
