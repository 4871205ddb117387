#include "tui/panels/context.h"

#include "engine/decode/cosets.h"
#include "tui/workspace/query_cyclic.h"
#include "tui/workspace/query_transmission.h"

enum { LARGE_WIDTH = 150, LARGE_HEIGHT = 44 };

const State *context_state(const Context *context)
{
    return &context->workspace->state;
}

int context_option(const Context *context, const Option *option)
{
    return settings_get(&context->workspace->settings, option);
}

Query context_query(const Context *context)
{
    return (Query){.jobs = context->workspace->jobs, .state = context_state(context)};
}

bool wants_large_words(const Context *context)
{
    const Canvas *canvas = context->canvas;
    bool crowded = context->workspace->lesson.length && canvas->height < LARGE_HEIGHT;
    return !canvas->ascii && !crowded &&
           (context_option(context, &OPTION_PRESENTING) ||
            (canvas->width >= LARGE_WIDTH && canvas->height >= LARGE_HEIGHT));
}

bool code_may_be_linear(const Context *context)
{
    return !state_code_is_words(context_state(context));
}

bool space_is_weighted(const Context *context)
{
    return space_largest_lambda(&context_state(context)->space) > 1;
}

bool has_blocks(const Context *context)
{
    return context_state(context)->space.blocks > 1;
}

bool has_few_cosets(const Context *context)
{
    Query query = context_query(context);
    const Codebook *book = ask_code(&query);
    return code_may_be_linear(context) &&
           (!book ||
            (book->kind == CODE_LINEAR && cosets_count(book->field, &book->code) <= MAX_COSETS));
}

static const Recognition *recognition_of(const Context *context)
{
    Query query = context_query(context);
    return code_may_be_linear(context) ? ask_recognition(&query) : NULL;
}

bool code_has_generator(const Context *context)
{
    const Recognition *found = recognition_of(context);
    return found && found->has_generator;
}

bool code_lacks_generator(const Context *context)
{
    return !code_has_generator(context);
}

bool code_is_cyclic(const Context *context)
{
    const Recognition *found = recognition_of(context);
    return found && found->is_cyclic;
}

bool code_is_not_cyclic(const Context *context)
{
    return !code_is_cyclic(context);
}

bool is_on_z_channel(const Context *context)
{
    Query query = context_query(context);
    const Codebook *book = ask_code(&query);
    return book ? on_z_channel(query.state, book) : query.state->trial.channel == CHANNEL_Z;
}

void context_run(Context *context, const char *format, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    context->host->run(context, text.bytes);
    text_clear(&text);
}

void context_say(Context *context, Style style, const char *format, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    context->host->say(context, style, text.bytes);
    text_clear(&text);
}

void context_refuse(Context *context, const Query *query)
{
    context->host->say(context, STYLE_BAD,
                       query->pending ? "the code is still being built" : query->error.message);
}

bool draw_veil(Context *context, Rect rect)
{
    if (context_option(context, &OPTION_CONCEALED))
        draw_absence(context->canvas, rect, false, &(Error){"What do you expect? v reveals it."});
    return context_option(context, &OPTION_CONCEALED);
}
