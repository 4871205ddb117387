#include "engine/decode/trace_picture.h"

#include "engine/base/alloc.h"

enum { MOST_CHECKS = 64 };

static PictureLine *last_line(Trace *trace)
{
    Step *step = &trace->steps[trace->count - 1];
    return &step->lines[step->line_count - 1];
}

static PictureLine *add_line(Trace *trace, LineKind kind, const char *label)
{
    Step *step = &trace->steps[trace->count - 1];
    RESERVE(step->lines, step->line_capacity, step->line_count + 1);
    step->lines[step->line_count++] = (PictureLine){.kind = kind, .label = alloc_string(label)};
    return last_line(trace);
}

void picture_word(Trace *trace, const char *label, const Symbol *word, int n)
{
    if (!trace)
        return;
    PictureLine *line = add_line(trace, LINE_WORD, label);
    line->count = (size_t)n;
    line->word = CLONE(word, n);
    line->tones = NEW(uint8_t, n);
}

void picture_mark(Trace *trace, int first, int count, Tone tone)
{
    if (trace)
        memset(last_line(trace)->tones + first, (int)tone, (size_t)count);
}

void picture_mark_where(Trace *trace, const bool *where, Tone tone)
{
    for (int i = 0; trace && where && i < (int)last_line(trace)->count; i++)
        if (where[i])
            picture_mark(trace, i, 1, tone);
}

void picture_changes(Trace *trace, const char *label, const Symbol *word, const Symbol *reference,
                     int n, Tone tone)
{
    picture_word(trace, label, word, n);
    for (int i = 0; trace && i < n; i++)
        if (word[i] != reference[i])
            picture_mark(trace, i, 1, tone);
}

void picture_checks(Trace *trace, const char *label, const Matrix *check, const Symbol *syndrome,
                    const Symbol *error)
{
    for (int row = 0; trace && row < MIN(check->rows, MOST_CHECKS); row++) {
        picture_word(trace, row ? "" : label, matrix_row(check, row), check->cols);
        for (int i = 0; error && i < check->cols; i++)
            if (error[i])
                picture_mark(trace, i, 1, TONE_LIT);
        picture_note(trace, syndrome[row] ? TONE_LIT : TONE_PLAIN, "→ %d", syndrome[row]);
    }
}

void picture_row(Trace *trace, const char *label)
{
    if (trace)
        add_line(trace, LINE_ROW, label);
}

void picture_cell(Trace *trace, Tone tone, const char *format, ...)
{
    if (!trace)
        return;
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    PictureLine *line = last_line(trace);
    RESERVE(line->cells, line->capacity, line->count + 1);
    line->cells[line->count++] = (PictureCell){.text = text_take(&text), .tone = tone};
}

void picture_bar(Trace *trace, Tone tone, int value, int most)
{
    if (!trace)
        return;
    picture_cell(trace, tone, "%d", value);
    PictureLine *line = last_line(trace);
    line->cells[line->count - 1].bar = value;
    line->cells[line->count - 1].full_bar = MAX(most, 1);
}

void picture_formula(Trace *trace, const char *label, const char *format, ...)
{
    if (!trace)
        return;
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&add_line(trace, LINE_FORMULA, label)->note, format, arguments);
    va_end(arguments);
}

void picture_note(Trace *trace, Tone tone, const char *format, ...)
{
    if (!trace)
        return;
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&last_line(trace)->note, format, arguments);
    va_end(arguments);
    last_line(trace)->note_tone = tone;
}

void picture_line_clear(PictureLine *line)
{
    for (size_t i = 0; line->cells && i < line->count; i++)
        free(line->cells[i].text);
    free(line->cells);
    free(line->label);
    free(line->word);
    free(line->tones);
    text_clear(&line->note);
}
