#include "tui/reports/goal_conditions.h"

#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_cyclic.h"
#include "tui/workspace/query_decode.h"
#include "tui/workspace/query_weights.h"

static bool found(Finding *finding, int value)
{
    finding->lower = finding->upper = value;
    return true;
}

enum { OF_Q, OF_N, OF_BLOCKS };

static bool find_in_space(Query *query, int which, Finding *finding)
{
    const Codebook *book = ask_code(query);
    const int blocks = query->state->space.blocks;
    return book && found(finding, which == OF_Q   ? book->alphabet
                                  : which == OF_N ? book->n
                                                  : blocks);
}

static bool has_block(Query *query, int block)
{
    return (block >= 1 && block <= query->state->space.blocks) ||
           FAIL(&query->error, "there is no block %d", block);
}

static bool find_length(Query *query, int block, Finding *finding)
{
    return has_block(query, block) && found(finding, query->state->space.length[block - 1]);
}

static bool find_lambda(Query *query, int block, Finding *finding)
{
    return has_block(query, block) && found(finding, query->state->space.lambda[block - 1]);
}

static bool find_dimension(Query *query, int which, Finding *finding)
{
    (void)which;
    const Codebook *book = ask_linear_code(query, "a dimension");
    return book && found(finding, book->code.k);
}

static bool find_figure(Query *query, int figure, Finding *finding)
{
    const Distances *distances = ask_distances(query);
    if (!distances)
        return false;
    const Range *range = &distances->of[figure];
    const Space *space = &query->state->space;
    finding->lower = MIN(range->lower, range->upper);
    finding->upper = range->upper;
    if (range->witnessed != range->upper)
        return true;
    Symbol word[MAX_LENGTH];
    COPY(word, range->witness, MAX_LENGTH);
    if (figure == FIGURE_T) {
        capability_split(space, range->witness, word);
        text_printf(&finding->why_so_low,
                    "this error of weight %d can fail: ", space_word_weight(space, word));
    } else {
        text_printf(&finding->why_so_low, "%s has %sweight %d: ",
                    ask_code(query)->kind == CODE_LINEAR ? "this word"
                                                         : "this difference of two words",
                    figure == FIGURE_HAMMING ? "Hamming " : "", range->upper);
    }
    text_add_word(&finding->why_so_low, space, word);
    return true;
}

static bool find_gain(Query *query, int which, Finding *finding)
{
    (void)which;
    const Distances *distances = ask_distances(query);
    if (!distances)
        return false;
    const Space *space = &query->state->space;
    int d = distances->of[FIGURE_D].upper, t = distances->of[FIGURE_T].upper;
    finding->upper = space_largest_lambda(space);
    if (!distances_exact(distances))
        return true;
    text_printf(&finding->why_so_low, "t = %d, and ⌊(%d − 1)/2⌋ = %d", t, d, capability_floor(d));
    if (t - capability_floor(d) > gain_over_half(space, d, t))
        text_add(&finding->why_so_low, ", but a common factor of λ only rescales");
    return found(finding, gain_over_half(space, d, t));
}

enum { OF_ERROR, OF_ERASURES };

static bool find_in_word(Query *query, int which, Finding *finding)
{
    Transmission sending;
    if (!ask_transmission(query, &sending))
        return false;
    if (which == OF_ERROR)
        text_printf(&finding->is, "the error weighs %d", sending.error_weight);
    else
        text_printf(&finding->is, "%d position%s erased", sending.erasures,
                    sending.erasures == 1 ? " is" : "s are");
    return found(finding, which == OF_ERROR ? sending.error_weight : sending.erasures);
}

static bool find_corrected(Query *query, int which, Finding *finding)
{
    (void)which;
    Transmission sending;
    if (!ask_transmission(query, &sending))
        return false;
    DecoderKind kind = sending.book->kind == CODE_IMPLICIT ? DECODER_OWN
                       : sending.z_channel                 ? DECODER_COVER
                                                           : DECODER_NEAREST;
    const Decoded *decoded = ask_decoded(query, kind, sending.received, sending.erased);
    if (!decoded)
        return false;
    bool failed = text_add_failure(&finding->is, decoded, kind, &sending, &query->state->space);
    text_add(&finding->is, failed ? "" : "the decoder finds the word that was sent");
    finding->upper = 1;
    return decoded->verdict == VERDICT_TOO_LONG || found(finding, !failed);
}

static bool find_cyclic(Query *query, int which, Finding *finding)
{
    (void)which;
    const Recognition *recognition = ask_recognition(query);
    if (!recognition)
        return false;
    const Codebook *book = ask_code(query);
    for (int i = 0; !recognition->is_cyclic && i < book->code.k && !finding->is.length; i++) {
        const Symbol *row = matrix_row(&book->code.generator, i);
        Symbol shifted[MAX_LENGTH] = {row[book->n - 1]};
        COPY(shifted + 1, row, book->n - 1);
        if (code_contains(book->field, &book->code, shifted))
            continue;
        text_add(&finding->is, "this word's shift is no codeword: ");
        text_add_word(&finding->is, &query->state->space, row);
    }
    return found(finding, recognition->is_cyclic);
}

static void explain_orthogonality(Text *text, const Codebook *book, const Space *space)
{
    const Code dual = code_dual(&book->code);
    for (int i = 0; i < book->code.k && 2 * book->code.k <= book->n; i++) {
        const Symbol *row = matrix_row(&book->code.generator, i);
        if (!code_contains(book->field, &dual, row)) {
            text_add(text, "this word is not in the dual: ");
            text_add_word(text, space, row);
            return;
        }
    }
    text_printf(text, "k is %d, and its dual's is %d", book->code.k, book->n - book->code.k);
}

static bool find_property(Query *query, int property, Finding *finding)
{
    bool of_dual = property == SELF_DUAL || property == SELF_ORTHOGONAL;
    Truth truth = UNKNOWN;
    if (of_dual ? !ask_linear_code(query, "a dual") : !ask_distances(query))
        return false;
    Query own = query_aside(query);
    ask_property(&own, (Property)property, &truth);
    query->pending |= own.pending;
    finding->lower = truth == YES;
    finding->upper = truth != NO;
    if (truth != NO)
        return true;
    const Codebook *book = ask_code(query);
    if (of_dual) {
        explain_orthogonality(&finding->is, book, &query->state->space);
    } else if (property == PERFECT) {
        Finding t = {0};
        find_figure(query, FIGURE_T, &t);
        text_printf(&finding->is, "t = %d leaves gaps%s%s", t.upper,
                    t.why_so_low.length ? "; " : "", text_string(&t.why_so_low));
        text_clear(&t.why_so_low);
    } else if (property == MDS && book->kind == CODE_LINEAR) {
        Finding lightest = {0};
        find_figure(query, FIGURE_HAMMING, &lightest);
        text_printf(&finding->is, "n − k + 1 is %d, but %s", book->n - book->code.k + 1,
                    lightest.why_so_low.length ? lightest.why_so_low.bytes : "d_H is less");
        text_clear(&lightest.why_so_low);
    }
    return true;
}

const Quantity QUANTITIES[] = {
    {"q", "q", find_in_space, OF_Q},
    {"n", "n", find_in_space, OF_N},
    {"k", "k", find_dimension},
    {"d", "d", find_figure, FIGURE_D},
    {"t", "t", find_figure, FIGURE_T},
    {"d_λ", "d", find_figure, FIGURE_D},
    {"t_λ", "t", find_figure, FIGURE_T},
    {"d_h", "d_H", find_figure, FIGURE_HAMMING},
    {"gain", "gain", find_gain},
    {"blocks", "blocks", find_in_space, OF_BLOCKS},
    {"n", "n", find_length, .of_block = true},
    {"lambda", "λ", find_lambda, .of_block = true},
    {"λ", "λ", find_lambda, .of_block = true},
    {"error", "error", find_in_word, OF_ERROR},
    {"erasures", "erasures", find_in_word, OF_ERASURES},
    {"corrected", "corrected", find_corrected, .is_property = true},
    {"cyclic", "cyclic", find_cyclic, .is_property = true},
    {"perfect", "perfect", find_property, PERFECT, true},
    {"quasi-perfect", "quasi-perfect", find_property, QUASI_PERFECT, true},
    {"mds", "MDS", find_property, MDS, true},
    {"self-dual", "self-dual", find_property, SELF_DUAL, true},
    {"self-orthogonal", "self-orthogonal", find_property, SELF_ORTHOGONAL, true},
    {0},
};
