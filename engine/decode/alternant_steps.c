/* The sentences and pictures of alternant_decode(). */
#include "engine/algebra/recurrence.h"
#include "engine/base/alloc.h"
#include "engine/decode/alternant_work.h"
#include "engine/decode/trace_picture.h"

enum { MOST_TRIALS_SHOWN = 16, MOST_DEGREE_IN_ROUNDS = 16 };

static const char *primitive_name(const Alternant *code)
{
    return code->primitive ? code->primitive : "α";
}

static void add_power(Text *text, const char *base, unsigned exponent)
{
    text_add(text, exponent ? base : "1");
    if (exponent > 1)
        text_printf(text, "^%u", exponent);
}

/* Where the locators are symbols themselves, they are written as symbols are. */
static void add_element(Text *text, const Alternant *code, Element element)
{
    const Field *field = code->big->base;
    if (!element || (code->big->degree == 1 && field->degree == 1))
        text_printf(text, "%u", element);
    else if (code->big->degree == 1)
        add_power(text, "a", field->log[element]);
    else
        add_power(text, primitive_name(code), code->big->log[element]);
}

static void element_cell(Trace *trace, Tone tone, const Alternant *code, Element element)
{
    Text text = {0};
    add_element(&text, code, element);
    picture_cell(trace, tone, "%s", text_string(&text));
    text_clear(&text);
}

static void show_symbol_field(const Field *field, Trace *trace)
{
    if (field->degree == 1)
        return;
    Text modulus = {0};
    text_add_polynomial(&modulus, field->p, field->modulus, "a");
    if (field->generator == field->p)
        picture_formula(trace, "field", "GF(%d), with %s = 0", field->q, modulus.bytes);
    else
        picture_formula(trace, "field", "GF(%d), with a = %d", field->q, field->generator);
    text_clear(&modulus);
}

/* Which element the powers are of: "α^4 = α + 1". */
static void show_field(const Alternant *code, Trace *trace)
{
    const Extension *big = code->big;
    Element q = (Element)big->base->q, rest = big->exp[big->degree], unit = big->size / q;
    Text text = {0};
    add_power(&text, primitive_name(code), (unsigned)big->degree);
    const char *joint = " = ";
    for (int power = big->degree - 1; power >= 0; power--, rest %= unit, unit /= q) {
        if (rest < unit)
            continue;
        text_add(&text, joint);
        if (rest / unit > 1)
            text_printf(&text, "%u", rest / unit);
        if (rest / unit == 1 || power > 0)
            add_power(&text, primitive_name(code), (unsigned)power);
        joint = " + ";
    }
    picture_formula(trace, "field", "GF(%u), with %s", big->size, text_string(&text));
    text_clear(&text);
}

static void show_syndromes(const AlternantWork *work, Tone tone, Trace *trace)
{
    picture_row(trace, "");
    for (int j = 0; j < work->code->checks; j++)
        picture_cell(trace, TONE_FAINT, "S%d", work->code->first_power + j);
    picture_row(trace, "syndromes");
    for (int j = 0; j < work->code->checks; j++)
        element_cell(trace, j < work->used ? tone : TONE_STRUCK, work->code, work->syndromes[j]);
}

static void add_polynomial(Text *text, const Alternant *code, const ElementPoly *polynomial)
{
    size_t start = text->length;
    for (int i = polynomial->degree; i >= 0; i--) {
        Element coefficient = polynomial->at[i];
        if (!coefficient)
            continue;
        text_add(text, text->length > start ? " + " : "");
        if (coefficient > 1) {
            add_element(text, code, coefficient);
            text_add(text, i ? "·" : "");
        }
        if (coefficient == 1 || i > 0)
            add_power(text, "x", (unsigned)i);
    }
    text_add(text, text->length > start ? "" : "0");
}

static void show_locator_polynomial(const AlternantWork *work, Tone tone, Trace *trace)
{
    Text text = {0};
    text_add(&text, "σ(x) = ");
    add_polynomial(&text, work->code, &work->errors);
    picture_formula(trace, "locator", "%s", "");
    picture_note(trace, tone, "%s", text_string(&text));
    text_clear(&text);
}

static bool is_faulty(const AlternantWork *work, int position, bool with_values)
{
    return work->is_root[position] ||
           (with_values && (work->values[position] || (work->erased && work->erased[position])));
}

/* A column for each root; with the values, one for each erasure too. */
static void show_faults(const AlternantWork *work, bool with_values, Trace *trace)
{
    const Alternant *code = work->code;
    picture_row(trace, "position");
    for (int i = 0; i < code->n; i++)
        if (is_faulty(work, i, with_values))
            picture_cell(trace, TONE_PLAIN, "%d", i + 1);
    picture_row(trace, with_values ? "X" : "root X");
    for (int i = 0; i < code->n; i++) {
        if (is_faulty(work, i, with_values) && i == work->finite)
            picture_cell(trace, TONE_PLAIN, "∞");
        else if (is_faulty(work, i, with_values))
            element_cell(trace, with_values ? TONE_PLAIN : TONE_LIT, code, code->locators[i]);
    }
    if (!with_values)
        return;
    picture_row(trace, "value");
    for (int i = 0; i < code->n; i++) {
        Element value = work->values[i];
        if (!is_faulty(work, i, true))
            continue;
        Text text = {0};
        add_element(&text, code, value);
        bool in_field = value < (Element)code->big->base->q;
        if (value > 1 && in_field && code->big->degree > 1)
            text_printf(&text, "=%u", value);
        picture_cell(trace, in_field ? TONE_LIT : TONE_BAD, "%s", text_string(&text));
        text_clear(&text);
    }
}

static void show_trials(const AlternantWork *work, Trace *trace)
{
    picture_row(trace, "position");
    for (int i = 0; i < work->finite; i++)
        picture_cell(trace, work->is_root[i] ? TONE_PLAIN : TONE_FAINT, "%d", i + 1);
    picture_row(trace, "X");
    for (int i = 0; i < work->finite; i++)
        element_cell(trace, TONE_PLAIN, work->code, work->code->locators[i]);
    picture_row(trace, "σ(X)");
    for (int i = 0; i < work->finite; i++)
        element_cell(trace, work->is_root[i] ? TONE_LIT : TONE_FAINT, work->code, work->trials[i]);
}

static void show_forney(const AlternantWork *work, Trace *trace)
{
    const Alternant *code = work->code;
    Text text = {0};
    text_printf(&text, "value = ω(X) / (%s", code->multipliers ? "v·" : "");
    if (code->first_power > 0) {
        add_power(&text, "X", (unsigned)code->first_power);
        text_add(&text, "·");
    }
    text_add(&text, "σ′(X)), with ω = ");
    add_polynomial(&text, code, &work->evaluator);
    text_add(&text, " and σ′ = ");
    add_polynomial(&text, code, &work->derivative);
    picture_formula(trace, "formula", "%s%s", text.bytes,
                    work->erasures ? "; the erasures are now among the roots of σ" : "");
    text_clear(&text);
}

static void tell_multipliers(const AlternantWork *work, Trace *trace)
{
    const Alternant *code = work->code;
    trace_add(trace, "The checks give each position a locator X and a multiplier v.%s",
              code->multipliers_of_dual
                  ? " These are the dual code's: v = 1/(V·Π(X − X′)), over the other locators X′."
                  : "");
    picture_row(trace, "position");
    for (int i = 0; i < work->finite; i++)
        picture_cell(trace, TONE_FAINT, "%d", i + 1);
    picture_row(trace, "X");
    for (int i = 0; i < work->finite; i++)
        element_cell(trace, TONE_PLAIN, code, code->locators[i]);
    picture_row(trace, "v");
    for (int i = 0; i < work->finite; i++)
        element_cell(trace, TONE_PLAIN, code, code->multipliers[i]);
}

/* Returns whether there is more to tell. */
static bool tell_syndromes(const AlternantWork *work, const Symbol *received, Trace *trace)
{
    const Alternant *code = work->code;
    bool clean = true;
    for (int j = 0; j < code->checks; j++)
        clean &= work->syndromes[j] == 0;
    clean &= work->outcome == ALTERNANT_CORRECTED;
    trace_add(trace, "%s syndromes Sj = Σ y·%sX^j, where X is a position's locator, %s.",
              work->erased ? "With 0 for each erasure, the" : "The", code->multipliers ? "v·" : "",
              clean ? "are all 0: that is a codeword" : "depend only on the error");
    picture_word(trace, "word y", received, code->n);
    picture_mark_where(trace, work->erased, TONE_STRUCK);
    show_syndromes(work, TONE_LIT, trace);
    if (code->big->degree == 1)
        show_symbol_field(code->big->base, trace);
    else
        show_field(code, trace);
    return !clean;
}

typedef struct {
    const AlternantWork *work;
    Trace *trace;
} RoundTable;

static void show_round(void *context, const RecurrenceRound *round)
{
    const RoundTable *table = context;
    const Alternant *code = table->work->code;
    Trace *trace = table->trace;
    Text text = {0};
    text_printf(&text, "%d", round->term + 1);
    picture_row(trace, text.bytes);
    element_cell(trace, TONE_PLAIN, code, table->work->rest[round->term]);
    element_cell(trace, round->miss ? TONE_BAD : TONE_GOOD, code, round->miss);
    picture_cell(trace, TONE_PLAIN, "%d", round->length);
    if (round->length <= MOST_DEGREE_IN_ROUNDS) {
        ElementPoly connection = {round->length};
        COPY(connection.at, round->connection, round->length + 1);
        text_truncate(&text, 0);
        add_polynomial(&text, code, &connection);
        picture_note(trace, TONE_PLAIN, "%s", text.bytes);
    }
    text_clear(&text);
}

static void tell_rounds(const AlternantWork *work, Trace *trace)
{
    trace_add(
        trace,
        "Berlekamp-Massey predicts each syndrome%s from the L before it, by the recurrence Λ. "
        "After a miss, it mends Λ.",
        work->erasures ? ", with the erasures taken out," : "");
    picture_row(trace, "round");
    picture_cell(trace, TONE_FAINT, "syndrome");
    picture_cell(trace, TONE_FAINT, "miss");
    picture_cell(trace, TONE_FAINT, "L");
    picture_note(trace, TONE_FAINT, "Λ(x)");
    ElementPoly again;
    shortest_recurrence(&again, work->code->big, work->rest, work->used - work->erasures,
                        &(RoundWatcher){show_round, &(RoundTable){work, trace}});
}

static void tell_locator(const AlternantWork *work, Trace *trace)
{
    int degree = work->errors.degree, spare = work->used - work->erasures;
    bool fits = work->outcome > ALTERNANT_DEGREE_TOO_HIGH;
    if (spare == 0)
        trace_add(trace, "The erasures use up every syndrome, so no other error can be located.");
    else if (fits)
        trace_add(trace,
                  "The shortest recurrence has length %d, which means %d error%s. Reversed, it is "
                  "the locator polynomial σ.",
                  degree, degree, plural(degree));
    else
        trace_add(trace, "Berlekamp-Massey needs degree %d, but %d syndrome%s can locate only %d.",
                  degree, spare, plural(spare), spare / 2);
    show_syndromes(work, TONE_PLAIN, trace);
    show_locator_polynomial(work, fits ? TONE_LIT : TONE_BAD, trace);
}

static void tell_roots(const AlternantWork *work, const Symbol *received, Trace *trace)
{
    if (work->outcome == ALTERNANT_TOO_FEW_ROOTS)
        trace_add(trace,
                  "σ has degree %d but %d root%s among the locators, so there are more errors "
                  "than it can locate.",
                  work->errors.degree, work->root_count, plural(work->root_count));
    else
        trace_add(trace, "Each root of σ is the locator of a wrong position.");
    show_locator_polynomial(work, TONE_PLAIN, trace);
    if (work->finite <= MOST_TRIALS_SHOWN) {
        show_trials(work, trace);
        return;
    }
    picture_word(trace, "word y", received, work->code->n);
    picture_mark_where(trace, work->erased, TONE_STRUCK);
    picture_mark_where(trace, work->is_root, TONE_LIT);
    if (work->root_count)
        show_faults(work, false, trace);
}

static void tell_values(const AlternantWork *work, Trace *trace)
{
    const Alternant *code = work->code;
    if (work->outcome == ALTERNANT_OUTSIDE_THE_FIELD) {
        trace_add(trace, "An error value lies outside GF(%d), so no codeword is that near.",
                  code->big->base->q);
    } else {
        trace_add(trace,
                  work->outcome == ALTERNANT_CORRECTED
                      ? "Forney's formula gives the error's value at each of those positions."
                      : "With the last position, that is more than the checks can correct.");
        Symbol error[MAX_LENGTH];
        for (int i = 0; i < code->n; i++)
            error[i] = (Symbol)work->values[i];
        picture_changes(trace, "error", error, (Symbol[MAX_LENGTH]){0}, code->n, TONE_LIT);
    }
    if (work->derivative.degree >= 0)
        show_forney(work, trace);
    show_faults(work, true, trace);
}

void alternant_tell(const AlternantWork *work, const Symbol *received, Trace *trace)
{
    trace->order_free = true;
    if (work->outcome == ALTERNANT_TOO_MANY_ERASURES) {
        int erasures =
            work->erasures + (work->finite < work->code->n && work->erased[work->finite]);
        trace_add(trace, "The erasures, %d, are more than the %d check%s can fill.", erasures,
                  work->code->checks, plural(work->code->checks));
        picture_word(trace, "word y", received, work->code->n);
        picture_mark_where(trace, work->erased, TONE_STRUCK);
        return;
    }
    if (work->code->multipliers)
        tell_multipliers(work, trace);
    if (!tell_syndromes(work, received, trace))
        return;
    if (work->used > work->erasures)
        tell_rounds(work, trace);
    tell_locator(work, trace);
    if (work->outcome > ALTERNANT_DEGREE_TOO_HIGH && work->errors.degree > 0)
        tell_roots(work, received, trace);
    if (work->outcome > ALTERNANT_TOO_FEW_ROOTS)
        tell_values(work, trace);
}
