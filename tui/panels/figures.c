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

Style text_add_figure(Text *text, Context *context, Figure figure, const Space *space,
                      const Distances *distances)
{
    const Range *range = &distances->of[figure];
    bool concealed = context_option(context, &OPTION_CONCEALED);
    if (concealed)
        text_printf(text, "%s = ?", figure_symbol(figure, space));
    else
        text_add_range(text, figure, space, range);
    return range_exact(range) && !concealed ? change_style(context, (int)figure, range->upper)
                                            : STYLE_PLAIN;
}

int headline_figures(Context *context, const Codebook *book, HeadlineFigure figures[2])
{
    Query query = context_query(context);
    if (on_z_channel(query.state, book)) {
        const ClosestPair *closest = ask_closest_pair(&query);
        if (!closest || closest->lower == 0)
            return 0;
        int most = MIN(closest->upper, space_length(&query.state->space));
        figures[0] = (HeadlineFigure){"Δ", closest->lower, most, STYLE_BOLD};
        figures[1] = (HeadlineFigure){"t_Z", closest->lower - 1, most - 1, STYLE_BOLD};
        return 2;
    }
    const Distances *distances = ask_distances(&query);
    for (Figure figure = FIGURE_D; distances && figure <= FIGURE_T; figure++) {
        const Range *range = &distances->of[figure];
        bool lit = range_exact(range) && !context_option(context, &OPTION_CONCEALED);
        figures[figure - FIGURE_D] =
            (HeadlineFigure){figure_symbol(figure, &query.state->space), range->lower, range->upper,
                             lit ? change_style(context, (int)figure, range->upper) : STYLE_PLAIN};
    }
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

    HeadlineFigure figures[2];
    int count = headline_figures(context, book, figures);
    for (const HeadlineFigure *figure = figures; figure < figures + count; figure++) {
        x = canvas_text(canvas, x, y, STYLE_PLAIN, "  ");
        if (context_option(context, &OPTION_CONCEALED))
            x = canvas_printf(canvas, x, y, STYLE_PLAIN, "%s = ?", figure->symbol);
        else if (figure->lower == figure->upper)
            x = canvas_printf(canvas, x, y, figure->style, "%s = %d", figure->symbol,
                              figure->upper);
        else
            x = canvas_printf(canvas, x, y, STYLE_PLAIN, "%d ≤ %s ≤ %d", figure->lower,
                              figure->symbol, figure->upper);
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
