/* The `summary` report. */
#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "engine/weights/enumerate.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"
#include "tui/reports/formulas.h"
#include "tui/workspace/query_decode.h"
#include "tui/workspace/query_likeness.h"
#include "tui/workspace/query_weights.h"

static const struct {
    const char *key, *range_key, *witness_key, *witness_label;
} KEYS[FIGURE_COUNT] = {
    {"d_hamming", "d_hamming_range", "d_hamming_witness", "witness of d_H"},
    {"d", "d_range", "d_witness", "witness of d"},
    {"t", "t_range", "t_witness", "witness of t"},
};

/* The witness of a list of words is a difference, which need not be in the list. */
static void add_pairs(Report *report, const Codebook *book, const Distances *distances)
{
    static const Heading headings[FIGURE_COUNT] = {{"d_hamming_pair", "a pair at d_H"},
                                                   {"d_pair", "a pair at d"},
                                                   {"t_pair", "a pair that limits t"}};
    for (Figure f = 0; f < FIGURE_COUNT; f++) {
        const Range *range = &distances->of[f];
        json_t *pair = range->witnessed == range->upper ? json_array() : NULL;
        for (int i = 0; pair && i < 2; i++)
            json_array_append_new(pair,
                                  json_word(matrix_row(&book->words, range->pair[i]), book->n));
        report_fact(report, headings[f].key, headings[f].label, pair);
    }
}

static void add_distances(Report *report, const Codebook *book, const Space *space,
                          const Distances *distances)
{
    for (Figure f = 0; f < FIGURE_COUNT; f++) {
        const Range *range = distances ? &distances->of[f] : NULL;
        bool open = range && !range_exact(range);
        report_fact(report, KEYS[f].key,
                    open || (f == FIGURE_HAMMING && space_largest_lambda(space) == 1)
                        ? NULL
                        : figure_symbol(f, space),
                    json_known(range && !open ? range->upper : -1));
        if (!open)
            continue;
        report_fact(report, KEYS[f].range_key, NULL,
                    json_ints((int[]){range->lower, range->upper}, 2));
        text_add_range(&report->notes, f, space, range);
        text_add_char(&report->notes, '\n');
    }
    if (!distances)
        return;
    const Range *d = &distances->of[FIGURE_D], *t = &distances->of[FIGURE_T];
    report_fact(
        report, "t_limits", "limits of t from d",
        json_ints((int[]){capability_floor(d->lower), capability_ceiling(space, d->upper)}, 2));
    for (Figure f = 0; f < FIGURE_COUNT; f++) {
        const Range *range = &distances->of[f];
        report_fact(report, KEYS[f].witness_key,
                    book->kind == CODE_LISTED ? NULL : KEYS[f].witness_label,
                    json_word(range->witnessed == range->upper ? range->witness : NULL,
                              space_length(space)));
    }
    if (book->kind == CODE_LISTED)
        add_pairs(report, book, distances);
    Symbol error[MAX_LENGTH];
    if (t->witnessed == t->upper)
        capability_split(space, t->witness, error);
    report_fact(report, "failing_error", "error that can fail",
                json_word(t->witnessed == t->upper ? error : NULL, space_length(space)));
    if (distances->next_work > 0 && !distances_exact(distances)) {
        text_add(&report->notes, "The next step of the search would take ");
        text_add_duration(&report->notes, distances->next_work / WORK_PER_SECOND);
        text_add(&report->notes, ", which is past the limit.\n");
    }
}

static void explain_witness(Text *text, const Space *space, const Range *range)
{
    if (range->witnessed != range->upper) {
        text_add(text, " A word that shows it has not been found yet.\n\n");
        return;
    }
    BlockWeight weight = space_block_weight(space, range->witness);
    text_add(text, " The codeword\n  ");
    text_add_word(text, space, range->witness);
    text_printf(text, "\nhas %d non-zero symbols and weighs ",
                vector_weight(range->witness, space_length(space)));
    text_add_weighing(text, space, &weight);
    text_printf(text, " = %d.\n\n", space_weigh(space, &weight));
}

static void explain_capability(Text *text, const Field *field, const Space *space,
                               const Distances *distances)
{
    const Range *t = &distances->of[FIGURE_T], *d = &distances->of[FIGURE_D];
    text_add_range(text, FIGURE_T, space, t);
    text_add(text, ": every error up to this weight is corrected.");
    if (t->witnessed == t->upper) {
        Symbol halves[2][MAX_LENGTH];
        capability_split(space, t->witness, halves[0]);
        vector_subtract(field, halves[1], t->witness, halves[0], space_length(space));
        text_add(text, " One more can fail. The codeword\n  ");
        text_add_word(text, space, t->witness);
        text_add(text, "  is the sum of\n");
        for (int i = 0; i < 2; i++) {
            text_add(text, "  ");
            text_add_word(text, space, halves[i]);
            text_printf(text, "  of weight %d%s\n", space_word_weight(space, halves[i]),
                        i ? "," : " and");
        }
        text_add(text, "so the first, as an error, is no nearer to zero than to that codeword.");
    }
    if (range_exact(d))
        text_printf(text,
                    "\n\nThe distance alone gives ⌊(d − 1)/2⌋ ≤ t ≤ ⌊(d + λ_max)/2⌋ − 1, here ⌊(%d "
                    "− 1)/2⌋ = %d and ⌊(%d + %d)/2⌋ − 1 = %d.",
                    d->upper, capability_floor(d->upper), d->upper, space_largest_lambda(space),
                    capability_ceiling(space, d->upper));
    text_add(text, "\n\n");
}

static void explain(Text *text, const Codebook *book, const Space *space,
                    const Distances *distances)
{
    if (book->kind != CODE_LINEAR)
        text_add(text, "This code is not linear: read \"codeword\" below as the difference of two "
                       "codewords.\n\n");
    text_add_range(text, FIGURE_D, space, &distances->of[FIGURE_D]);
    text_add(text, ": the least weight Σ λ·w of a non-zero codeword.");
    explain_witness(text, space, &distances->of[FIGURE_D]);
    explain_capability(text, book->field, space, distances);
    text_add_range(text, FIGURE_HAMMING, space, &distances->of[FIGURE_HAMMING]);
    text_add(text, ": the least number of non-zero symbols.");
    explain_witness(text, space, &distances->of[FIGURE_HAMMING]);
}

/* For a code that was searched for: whether a bound shows that there is no larger one. */
static void add_optimality(Call *call, const Codebook *book, const Distances *distances)
{
    const State *state = call->query.state;
    Measure measure = goal_measure(state, MEASURE_D);
    Bounds bounds;
    if (measure != goal_measure(state, MEASURE_T) || !distances)
        return;
    /* A saved code may fall short of its recipe's goal, and is then judged by what it has. */
    int value = MIN(state->source.recipe.values[1], distances->of[figure_for(measure)].lower);
    bounds_focus(measure, value);
    if (!ask_bounds(&call->query, measure, LP_FOR_K, &bounds))
        return;
    Text verdict = {0};
    int gap = text_add_gap(&verdict, &bounds, value, book->code.k);
    call->query.pending |= gap > 0 && bounds_awaited(&bounds, value);
    report_fact(call->report, "upper_bound", NULL, json_integer(book->code.k + gap));
    report_fact(call->report, "optimal", NULL, json_boolean(gap == 0));
    report_fact(call->report, "verdict", "against the bounds", json_text(verdict.bytes));
    text_clear(&verdict);
    int covering = bounds_row(&bounds, value).k[BOUND_COVERING];
    if (book->code.k < covering)
        report_note(call->report,
                    "This is below the covering bound: a code with k = %d exists, but the search "
                    "has not found one.",
                    covering);
}

static void add_likeness(Call *call)
{
    Query own = query_aside(&call->query);
    const Likeness *likeness = ask_likeness(&own);
    call->query.pending |= own.pending;
    if (!likeness)
        return;
    report_fact(call->report, "equivalent_to", NULL, json_text(likeness->recipe));
    Text name = {0};
    text_printf(&name, "%s (`%s`)", likeness->title, likeness->recipe);
    report_fact(call->report, "likeness", likeness->equal ? "equal to" : "equivalent to",
                json_text(name.bytes));
    text_clear(&name);
}

bool run_summary(Call *call)
{
    const Codebook *book = args_end(call) ? ask_code(&call->query) : NULL;
    if (!book)
        return false;
    Report *report = call->report;
    const Space *space = &call->state.space;
    fmpz_t size = {0};
    codebook_size(size, book);
    report_title(report, "%s", "");
    text_add_code_name(&report->title, book);
    report_fact(report, "q", NULL, json_integer(book->alphabet));
    report_fact(report, "n", NULL, json_integer(book->n));
    report_fact(report, "k", NULL, json_known(book->kind == CODE_LINEAR ? book->code.k : -1));
    report_fact(report, "size", "codewords", json_count(fmpz_is_zero(size) ? NULL : size));
    report_tuple(report, "blocks", "blocks", json_ints(space->length, space->blocks));
    report_tuple(report, "lambda", "λ", json_ints(space->lambda, space->blocks));
    bool has_distances = !fmpz_is_one(size) && book->kind != CODE_IMPLICIT;
    const Distances *distances = has_distances ? ask_distances(&call->query) : NULL;
    if (book->kind == CODE_IMPLICIT)
        report_note(
            report,
            "The words are too many to compare, so d and t are not known; see `asymmetric`.");
    add_distances(report, book, space, distances);
    report_fact(report, "modulus", book->field->modulus ? "modulus" : NULL,
                json_known(book->field->modulus ? book->field->modulus : -1));
    report_fact(report, "origin", "origin", json_text(text_string(&book->origin)));
    if (book->designed[FIGURE_D] && book->scheme) {
        report_fact(report, "d_designed", "designed d'", json_integer(book->designed[FIGURE_D]));
        report_fact(report, "t_designed", "designed t'", json_integer(book->designed[FIGURE_T]));
    }
    int own = distances ? ask_own_radius_short_of_t(&call->query) : -1;
    if (own >= 0)
        report_fact(report, "own_radius", "its own decoder is sure to", json_integer(own));
    add_likeness(call);
    add_optimality(call, book, distances);
    if (report->wants_explanation && distances)
        explain(&report->explanation, book, space, distances);
    else if (report->wants_explanation)
        text_add(&report->explanation,
                 book->kind == CODE_IMPLICIT
                     ? report->notes.bytes
                     : "A code of one word has no distance: d and t are undefined.");
    if (report->wants_explanation)
        explain_class_size(&report->explanation, &call->state);
    bool complete = distances || !has_distances;
    fmpz_clear(size);
    return complete;
}
