#include "tui/reports/describe.h"

#include <flint/ulong_extras.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/code/capability.h"
#include "tui/language/row_source.h"

enum { LONGEST_INITIALS = 3 }; /* as in BCH */

void text_add_code_size(Text *text, const Codebook *book)
{
    if (book->kind == CODE_LINEAR) {
        text_printf(text, "[%d, %d]", book->n, book->code.k);
        return;
    }
    text_printf(text, "(%d, %s", book->n, fmpz_is_zero(&book->size) ? "?" : "");
    if (!fmpz_is_zero(&book->size))
        text_add_big_brief(text, &book->size, 12);
    text_add_char(text, ')');
}

void text_add_code_name(Text *text, const Codebook *book)
{
    text_add_code_size(text, book);
    text_printf(text,
                book->kind == CODE_LINEAR ? " code over GF(%d)"
                : book->alphabet == 2     ? " binary code"
                                          : " code on %d symbols",
                book->alphabet);
}

void text_add_space(Text *text, const State *state)
{
    const Space *space = &state->space;
    if (space->blocks == 1 && space->lambda[0] == 1) {
        text_printf(text, "n = %d, q = %d", space->length[0], state->q);
        return;
    }
    text_add(text, "blocks (");
    text_add_ints(text, space->length, space->blocks, ", ");
    text_add(text, "), λ = (");
    text_add_ints(text, space->lambda, space->blocks, ", ");
    text_printf(text, "), q = %d", state->q);
}

void text_add_source_name(Text *text, const Source *source)
{
    static const char *const kinds[] = {
        [SOURCE_NONE] = "no code", [SOURCE_MATRIX] = "matrix", [SOURCE_WORDS] = "words"};
    if (source->kind != SOURCE_RECIPE) {
        text_add(text, kinds[source->kind]);
        return;
    }
    const char *name = source->recipe.family->name;
    text_add(text, source->dual ? "dual " : "");
    for (const char *at = name; *at; at++) {
        bool capital = at == name || at[-1] == '-' || strlen(name) <= LONGEST_INITIALS;
        text_add_char(text, capital && is_letter(*at) ? (char)(*at - 'a' + 'A') : *at);
    }
}

static void add_list(Text *text, const char *name, const int *values, int count)
{
    text_printf(text, "%s = %s", name, count > 1 ? "(" : "");
    text_add_ints(text, values, count, ", ");
    text_add(text, count > 1 ? ")" : "");
}

void text_add_distinction(Text *text, const State *state, const State *other, bool of_space)
{
    const Source *own = &state->source, *theirs = of_space ? own : &other->source;
    const Space *space = &state->space;
    if (own->kind != theirs->kind || own->dual != theirs->dual ||
        (own->kind == SOURCE_RECIPE && own->recipe.family != theirs->recipe.family)) {
        text_add_source_name(text, own);
    } else if (own->kind == SOURCE_RECIPE &&
               !(SAME(own->recipe.values, theirs->recipe.values, MAX_PARAMETERS) &&
                 own->recipe.list_length == theirs->recipe.list_length &&
                 SAME(own->recipe.list, theirs->recipe.list, own->recipe.list_length))) {
        text_add_recipe(text, &own->recipe);
    } else if (state->q != other->q) {
        add_list(text, "q", &state->q, 1);
    } else if (!SAME(space->length, other->space.length, MAX_BLOCKS)) {
        add_list(text, space->blocks > 1 ? "blocks" : "n", space->length, space->blocks);
    } else if (!SAME(space->lambda, other->space.lambda, space->blocks)) {
        add_list(text, "λ", space->lambda, space->blocks);
    } else if (state->seed != other->seed) {
        add_list(text, "seed", &state->seed, 1);
    } else if (!SAME(state->rho, other->rho, space->blocks)) {
        for (int b = 0; b < space->blocks; b++)
            text_printf(text, "%s%g", b ? ", " : "ρ = ", state->rho[b]);
    }
}

const char *figure_symbol(Figure figure, const Space *space)
{
    static const char *const symbols[2][FIGURE_COUNT] = {{"d", "d", "t"}, {"d_H", "d_λ", "t_λ"}};
    return symbols[space_largest_lambda(space) > 1][figure];
}

int gain_over_half(const Space *space, int d, int t)
{
    int factor = space->lambda[0];
    for (int b = 1; b < space->blocks; b++)
        factor = (int)n_gcd((ulong)space->lambda[b], (ulong)factor);
    return t / factor - capability_floor(d / factor);
}

void text_add_between(Text *text, const char *symbol, int lower, int upper)
{
    if (lower >= upper)
        text_printf(text, "%s = %d", symbol, upper);
    else
        text_printf(text, "%d ≤ %s ≤ %d", lower, symbol, upper);
}

void text_add_range(Text *text, Figure figure, const Space *space, const Range *range)
{
    text_add_between(text, figure_symbol(figure, space), range->lower, range->upper);
}

void text_add_word(Text *text, const Space *space, const Symbol *word)
{
    int alphabet = 2;
    for (int i = 0; i < space_length(space); i++)
        alphabet = MAX(alphabet, word[i] + 1);
    text_add_word_over(text, space, alphabet, word);
}

void text_add_block_weight(Text *text, const Space *space, const BlockWeight *weight)
{
    for (int b = 0; b < space->blocks; b++)
        text_printf(text, "%s%d", b ? ", " : "(", weight->in[b]);
    text_add_char(text, ')');
}

int text_add_gap(Text *text, const Bounds *bounds, int value, int k)
{
    BoundRow row = bounds_row(bounds, value);
    BoundKind kind = bound_row_tightest(&row);
    int gap = row.k[kind] - k;
    const char *measure = measure_name(bounds->table->measure);
    if (gap == 0)
        text_printf(text, "optimal among linear codes with %s = %d, by the %s bound", measure,
                    value, bound_label(kind));
    else
        text_printf(text, "k is %d below the %s bound for %s = %d, k ≤ %d", gap, bound_label(kind),
                    measure, value, row.k[kind]);
    return gap;
}

Measure goal_measure(const State *state, Measure fallback)
{
    const Source *source = &state->source;
    bool aims =
        source->kind == SOURCE_RECIPE && !source->dual && source->recipe.family->uses & USES_SEARCH;
    return aims ? (Measure)source->recipe.values[0] : fallback;
}

Measure shown_measure(const State *state, const Settings *settings)
{
    int chosen = settings_get(settings, &OPTION_MEASURE);
    return chosen ? (Measure)(chosen - 1) : goal_measure(state, MEASURE_T);
}
