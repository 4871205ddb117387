#include "engine/decode/trace.h"

#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"

void trace_clear(Trace *trace)
{
    for (size_t i = 0; i < trace->count; i++) {
        free(trace->steps[i].text);
        free(trace->steps[i].word);
        for (size_t j = 0; j < trace->steps[i].line_count; j++)
            picture_line_clear(&trace->steps[i].lines[j]);
        free(trace->steps[i].lines);
    }
    free(trace->steps);
    matrix_clear(&trace->rivals);
    *trace = (Trace){0};
}

PRINTF_LIKE(2, 0) static void extend_last(Trace *trace, const char *format, va_list arguments)
{
    Step *step = &trace->steps[trace->count - 1];
    size_t length = step->text ? strlen(step->text) : 0;
    Text text = {step->text, length, length};
    text_vprintf(&text, format, arguments);
    step->text = text_take(&text);
}

void trace_add(Trace *trace, const char *format, ...)
{
    if (!trace)
        return;
    RESERVE(trace->steps, trace->capacity, trace->count + 1);
    trace->steps[trace->count++] = (Step){0};
    va_list arguments;
    va_start(arguments, format);
    extend_last(trace, format, arguments);
    va_end(arguments);
}

void trace_more(Trace *trace, const char *format, ...)
{
    if (!trace)
        return;
    va_list arguments;
    va_start(arguments, format);
    extend_last(trace, format, arguments);
    va_end(arguments);
}

void trace_symbols(Trace *trace, const Symbol *symbols, int count)
{
    if (!trace)
        return;
    Text text = {0};
    text_add_symbols(&text, symbols, count);
    trace_more(trace, "%s", text_string(&text));
    text_clear(&text);
}

void trace_word(Trace *trace, const Symbol *word, int n)
{
    if (trace)
        trace->steps[trace->count - 1].word = CLONE(word, n);
}

void text_add_symbols(Text *text, const Symbol *symbols, int count)
{
    bool spaced = false;
    for (int i = 0; i < count; i++)
        spaced |= symbols[i] > 9;
    for (int i = 0; i < count; i++)
        text_printf(text, "%s%d", i && spaced ? " " : "", symbols[i]);
    text_add(text, count ? "" : "()");
}
