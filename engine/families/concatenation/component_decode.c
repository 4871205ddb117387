#include "engine/base/alloc.h"
#include "engine/decode/alternant.h"
#include "engine/decode/erasure/patterns.h"
#include "engine/decode/trace_picture.h"
#include "engine/families/concatenation/component.h"
#include "engine/records/record_table.h"

static bool decode_algebraic(const Component *component, const Symbol *received, const bool *erased,
                             Symbol *codeword, Trace *trace)
{
    Alternant code = {.big = &component->locator_field,
                      .n = component->n,
                      .checks = component->spec.distance - 1,
                      .locators = component->locators,
                      .first_power = component->first_power,
                      .wide = component->width > 1,
                      .at_infinity = component->spec.kind == COMPONENT_PROJECTIVE};
    return alternant_decode(&code, received, erased, codeword, trace);
}

static bool vote(const Component *component, const Symbol *received, const bool *erased,
                 Symbol *codeword, Trace *trace)
{
    int votes[MAX_Q] = {0}, winner = 0, voters = 0;
    for (int i = 0; i < component->n; i++) {
        if (erased && erased[i])
            continue;
        voters++;
        if (++votes[received[i]] > votes[winner])
            winner = received[i];
    }
    bool wins = 2 * votes[winner] > voters;
    for (int i = 0; i < component->n; i++)
        codeword[i] = (Symbol)winner;
    if (!trace)
        return wins;
    trace_add(trace, "The commonest symbol is %d, with %d of %d votes: %s majority.", winner,
              votes[winner], voters, wins ? "a" : "no");
    picture_changes(trace, "word", received, codeword, component->n, TONE_BAD);
    picture_mark_where(trace, erased, TONE_STRUCK);
    for (int symbol = 0; symbol < component->field->q; symbol++) {
        if (!votes[symbol])
            continue;
        char label[24];
        snprintf(label, sizeof label, "for %d", symbol);
        picture_row(trace, label);
        picture_bar(trace, wins && symbol == winner ? TONE_LIT : TONE_PLAIN, votes[symbol], voters);
    }
    return wins;
}

/* The position of the column of H of which the syndrome is a multiple, or -1. */
static int find_column(const Component *component, const Symbol *syndrome, Symbol *factor)
{
    const Field *field = component->field;
    const Matrix *check = &component->code.check;
    int lead = 0;
    while (!syndrome[lead])
        lead++;
    for (int i = 0; i < component->n; i++) {
        *factor = field->mul[syndrome[lead]][field->inv[matrix_row(check, lead)[i]]];
        int row = 0;
        while (row < check->rows && field->mul[*factor][matrix_row(check, row)[i]] == syndrome[row])
            row++;
        if (row == check->rows)
            return i;
    }
    return -1;
}

static bool match_column(const Component *component, Symbol *codeword, Trace *trace)
{
    const Field *field = component->field;
    const Matrix *check = &component->code.check;
    Symbol syndrome[32] = {0}, factor = 0;
    matrix_apply(field, check, codeword, syndrome);
    bool clean = vector_weight(syndrome, check->rows) == 0, locates = component->spec.distance > 2;
    int position = clean || !locates ? -1 : find_column(component, syndrome, &factor);
    if (position >= 0)
        codeword[position] = field->add[codeword[position]][field->neg[factor]];
    if (!trace)
        return clean || position >= 0;
    trace_add(trace, "The syndrome H·y is ");
    trace_symbols(trace, syndrome, check->rows);
    Symbol error[MAX_LENGTH] = {0};
    if (position < 0) {
        trace_more(trace, clean ? ": no check fails."
                          : locates
                              ? ", which matches no column of H: there is more than one error."
                              : ": there is an error, but one check cannot tell where.");
    } else {
        error[position] = factor;
        trace_more(trace, ", which is ");
        if (factor > 1)
            trace_more(trace, "%d times ", factor);
        trace_more(trace, "column %d of H: the error is there.", position + 1);
    }
    picture_checks(trace, "H", check, syndrome, error);
    return clean || position >= 0;
}

/* At distance 3 or less, an erasure leaves no room for an error. */
static bool fill_in(const Component *component, const bool *erased, int erasures, Symbol *codeword,
                    Trace *trace)
{
    if (erasures >= component->spec.distance) {
        trace_add(trace, "Distance %d is sure to fill in only %d erasure%s, not %d.",
                  component->spec.distance, component->spec.distance - 1,
                  plural(component->spec.distance - 1), erasures);
        return false;
    }
    Symbol syndrome[32], marks[MAX_LENGTH], obstacle[MAX_LENGTH];
    for (int i = 0; i < component->n; i++) {
        marks[i] = erased[i];
        codeword[i] = erased[i] ? 0 : codeword[i];
    }
    matrix_apply(component->field, &component->code.check, codeword, syndrome);
    bool solved = erasures_solve(component->field, &component->code, erased, codeword, obstacle);
    trace_add(trace, "With 0 for each erasure the syndrome is ");
    trace_symbols(trace, syndrome, component->code.check.rows);
    trace_more(trace, solved
                          ? ", which the erased columns of H make in one way."
                          : ", which the erased columns of H cannot make: there is an error too.");
    picture_checks(trace, "H", &component->code.check, syndrome, marks);
    return solved;
}

bool component_decode(const Component *component, const Symbol *received, const bool *erased,
                      Symbol *codeword, Trace *trace)
{
    if (component->decode_given)
        return component->decode_given(component->given, received, erased, codeword);
    ComponentKind kind = component->spec.kind;
    if (kind >= COMPONENT_NARROW)
        return decode_algebraic(component, received, erased, codeword, trace);
    if (kind == COMPONENT_ZERO) {
        ZERO(codeword, component->n);
        return true;
    }
    if (kind == COMPONENT_RECORD)
        return record_decode(component->field, &component->code.generator, component->spec.distance,
                             received, erased, codeword);
    if (kind == COMPONENT_REPETITION)
        return vote(component, received, erased, codeword, trace);
    int erasures = 0;
    for (int i = 0; erased && i < component->n; i++)
        erasures += erased[i];
    COPY(codeword, received, component->n);
    return erasures ? fill_in(component, erased, erasures, codeword, trace)
                    : kind == COMPONENT_FULL || match_column(component, codeword, trace);
}
