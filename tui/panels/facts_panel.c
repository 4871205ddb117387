#include "tui/panels/facts_panel.h"

#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "tui/panels/figures.h"
#include "tui/reports/describe.h"
#include "tui/reports/properties.h"
#include "tui/widgets/card.h"
#include "tui/workspace/query_decode.h"
#include "tui/workspace/query_likeness.h"
#include "tui/workspace/query_symmetry.h"
#include "tui/workspace/query_weights.h"

static Text *add_paragraph(Card *card, Style style)
{
    return &card_add(card, CARD_PARAGRAPH, style)->text;
}

static void add_half_distance(Card *card, const Distances *distances)
{
    const Range *d = &distances->of[FIGURE_D], *t = &distances->of[FIGURE_T];
    if (!range_exact(d))
        return;
    int half = capability_floor(d->lower);
    if (gain_over_half(card->space, d->lower, t->lower) > 0)
        text_printf(add_paragraph(card, STYLE_GOOD | STYLE_BOLD), "t passes ⌊(%d − 1)/2⌋ = %d",
                    d->lower, half);
    else if (range_exact(t) && t->lower > half)
        text_add(add_paragraph(card, STYLE_PLAIN),
                 "λ has a common factor, which only rescales d and t");
    else if (range_exact(t))
        text_printf(add_paragraph(card, STYLE_PLAIN), "t is just ⌊(%d − 1)/2⌋ = %d", d->lower,
                    half);
}

static void add_gap(Card *card, Query *query, Measure measure, const Codebook *book,
                    const Distances *distances)
{
    Bounds bounds;
    if (book->kind != CODE_LINEAR || !ask_bounds(query, measure, LP_FOR_K, &bounds))
        return;
    CardEntry *entry = card_add(card, CARD_PARAGRAPH, STYLE_PLAIN);
    if (!text_add_gap(&entry->text, &bounds, distances->of[figure_for(measure)].lower,
                      book->code.k))
        entry->style = STYLE_GOOD;
}

static void add_word(Card *card, const char *label, const Symbol *word)
{
    CardEntry *entry = card_add(card, CARD_WORD, STYLE_FAINT);
    text_printf(&entry->text, "%s, weight %d:", label, space_word_weight(card->space, word));
    COPY(entry->word, word, space_length(card->space));
}

static void add_witnesses(Card *card, const Codebook *book, const Distances *distances)
{
    const Range *d = &distances->of[FIGURE_D], *t = &distances->of[FIGURE_T];
    if (d->witnessed == d->upper && book->kind == CODE_LISTED) {
        for (int i = 0; i < 2; i++) {
            CardEntry *entry = card_add(card, CARD_WORD, STYLE_FAINT);
            text_add(&entry->text, i ? "and" : "a closest pair:");
            COPY(entry->word, matrix_row(&book->words, d->pair[i]), book->n);
        }
    } else if (d->witnessed == d->upper)
        add_word(card, range_exact(d) ? "lightest word" : "lightest so far", d->witness);
    if (t->witnessed == t->upper) {
        Symbol error[MAX_LENGTH];
        capability_split(card->space, t->witness, error);
        add_word(card, "error that can fail", error);
    }
}

static void add_asymmetric(Card *card, Query *query)
{
    const ClosestPair *closest = ask_closest_pair(query);
    if (!closest || closest->lower == 0)
        return;
    const char *relation = closest->lower == closest->upper ? "=" : "≥";
    text_printf(add_paragraph(card, STYLE_BOLD), "Z-channel: Δ %s %d, t_Z %s %d", relation,
                closest->lower, relation, closest->lower - 1);
}

static void add_results(Card *card, Query query, Measure measure, const Codebook *book,
                        const Distances *distances)
{
    if (on_z_channel(query.state, book))
        add_asymmetric(card, &query);
    if (distances) {
        add_half_distance(card, distances);
        int own = ask_own_radius_short_of_t(&query);
        if (own >= 0)
            text_printf(add_paragraph(card, STYLE_WARNING), "its own decoder is sure only to %d",
                        own);
        text_add_properties(add_paragraph(card, STYLE_GOOD), &query);
        add_gap(card, &query, measure, book, distances);
        add_witnesses(card, book, distances);
    }
    const Likeness *likeness = ask_likeness(&query);
    if (likeness)
        text_printf(add_paragraph(card, STYLE_PLAIN), "%s%s",
                    likeness->equal ? "" : "equivalent to ", likeness->title);
    else
        text_add(add_paragraph(card, STYLE_FAINT), text_string(&book->origin));
}

static void add_figures(Card *card, Context *context, const Distances *distances, bool pinned)
{
    static const Figure order[] = {FIGURE_D, FIGURE_T, FIGURE_HAMMING};
    for (int i = 0; i < COUNT_OF(order) - (space_largest_lambda(card->space) == 1); i++) {
        CardEntry *entry = card_add(card, CARD_FIGURE, STYLE_BOLD);
        ShownFigure figure = shown_figure(context, order[i], card->space, distances);
        text_add_figure(&entry->text, &figure);
        entry->style = pinned ? STYLE_BOLD : figure.style;
    }
}

static void draw_facts_of(Context *context, Rect frame, const char *title, const State *state)
{
    Rect rect = canvas_panel(context->canvas, frame, title),
         old = canvas_clip(context->canvas, rect);
    context->shows_facts = true;
    bool pinned = state != context_state(context);
    Query query = {.jobs = context->workspace->jobs, .state = state};
    const Codebook *book = ask_code(&query);
    const Distances *distances = book ? ask_distances(&query) : NULL;
    Card card = {&state->space, book ? book->field : NULL, context_option(context, &OPTION_POWERS)};
    if (book)
        text_add_code_name(
            add_paragraph(&card,
                          pinned ? STYLE_BOLD : change_style(context, FIGURE_COUNT, book->code.k)),
            book);
    if (distances)
        add_figures(&card, context, distances, pinned);
    if (book && !context_option(context, &OPTION_CONCEALED))
        add_results(&card, query_aside(&query), shown_measure(state, &context->workspace->settings),
                    book, distances);
    draw_card(context->canvas, &rect, &card);
    if (!distances)
        draw_absence(context->canvas, rect, query.pending, &query.error);
    card_clear(&card);
    context->canvas->clip = old;
}

void draw_facts_panel(Context *context, Rect frame, const char *title)
{
    draw_facts_of(context, frame, title, context_state(context));
}

void draw_pinned_panel(Context *context, Rect frame)
{
    const State *pinned = shared_value(context_state(context)->pinned);
    Text title = {0};
    text_add(&title, "Pinned: ");
    text_add_space(&title, pinned);
    draw_facts_of(context, frame, title.bytes, pinned);
    text_clear(&title);
}
