#include "tui/panels/figures.h"

#include "engine/base/alloc.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_transmission.h"
#include "tui/workspace/query_weights.h"

static int pinned_value(Context *context, int which, int fallback)
{
    Query query = context_query(context);
    query.state = shared_value(query.state->pinned);
    const Codebook *book = ask_code(&query);
    const Distances *distances = book && which != FIGURE_COUNT ? ask_distances(&query) : NULL;
    return distances                       ? distances->of[which].upper
           : book && which == FIGURE_COUNT ? book->code.k
                                           : fallback;
}

Style change_style(Context *context, int which, int value)
{
    Highlight *highlight = &context->highlights[which];

    if (context_state(context)->pinned)
        return value == pinned_value(context, which, value) ? STYLE_BOLD : STYLE_CHANGED;
    if (highlight->revision != context->workspace->revision) {
        highlight->before = highlight->revision ? highlight->now : value;
        highlight->revision = context->workspace->revision;
    }
    highlight->now = value;
    return value == highlight->before ? STYLE_BOLD : STYLE_CHANGED;
}

ShownFigure shown_figure(Context *context, Figure figure, const Space *space,
                         const Distances *distances)
{
    const Range *range = &distances->of[figure];
    bool concealed = context_option(context, &OPTION_CONCEALED);
    return (ShownFigure){figure_symbol(figure, space), range->lower, range->upper, concealed,
                         range_exact(range) && !concealed
                             ? change_style(context, (int)figure, range->upper)
                             : STYLE_PLAIN};
}

void text_add_figure(Text *text, const ShownFigure *figure)
{
    if (figure->concealed)
        text_printf(text, "%s = ?", figure->symbol);
    else
        text_add_between(text, figure->symbol, figure->lower, figure->upper);
}

int headline_figures(Context *context, const Codebook *book, ShownFigure figures[2])
{
    Query query = context_query(context);
    if (on_z_channel(query.state, book)) {
        const ClosestPair *closest = ask_closest_pair(&query);
        if (!closest || closest->lower == 0)
            return 0;
        bool concealed = context_option(context, &OPTION_CONCEALED);
        int most = MIN(closest->upper, space_length(&query.state->space));
        figures[0] = (ShownFigure){"Δ", closest->lower, most, concealed, STYLE_BOLD};
        figures[1] = (ShownFigure){"t_Z", closest->lower - 1, most - 1, concealed, STYLE_BOLD};
        return 2;
    }
    const Distances *distances = ask_distances(&query);
    for (Figure figure = FIGURE_D; distances && figure <= FIGURE_T; figure++)
        figures[figure - FIGURE_D] = shown_figure(context, figure, &query.state->space, distances);
    return distances ? 2 : 0;
}

static int draw_headline_from(Context *context, int x, int y, const Codebook *book)
{
    Canvas *canvas = context->canvas;
    Text size = {0};
    text_add_code_size(&size, book);
    x = canvas_text(canvas, x, y, STYLE_PLAIN, " ");
    x = canvas_text(canvas, x, y, change_style(context, FIGURE_COUNT, book->code.k), size.bytes);
    text_clear(&size);

    ShownFigure figures[2];
    int count = headline_figures(context, book, figures);
    for (const ShownFigure *figure = figures; figure < figures + count; figure++) {
        x = canvas_text(canvas, x, y, STYLE_PLAIN, "  ");
        Text text = {0};
        text_add_figure(&text, figure);
        bool settled = figure->lower >= figure->upper && !figure->concealed;
        x = canvas_text(canvas, x, y, settled ? figure->style : STYLE_PLAIN, text.bytes);
        text_clear(&text);
    }
    return canvas_text(canvas, x, y, STYLE_PLAIN, " ");
}

void draw_headline(Context *context, int right, int y)
{
    Query query = context_query(context);
    const Codebook *book = ask_code(&query);
    if (book)
        draw_headline_from(context, right - draw_headline_from(context, 0, -1, book), y, book);
}
