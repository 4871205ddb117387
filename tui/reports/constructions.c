/* Two results of Bitzer, Ravagnani and Weger as reports: the polyalphabetic codes of Construction 6
 * in Bounds and Codes, and the random codes of Theorem 9 in Parallel Channels. */
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/channel/asymptotic.h"
#include "engine/families/concatenation/polyalphabetic.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"

#define ROUNDING 1e-9 /* typed decimals are not exact in binary */

typedef struct {
    Space symbols;
    int distance, q, modulus;
} MixedInput;

typedef struct {
    Matrix generator;
    int distance, information, mother_size;
} Mixed;

static void *build_mixed(const Work *work)
{
    const MixedInput *input = work->input;
    Field *field = field_new(input->q, input->modulus, NULL);
    Polyalphabetic code;
    polyalphabetic_init_alone(&code, field, input->symbols.length, input->symbols.blocks,
                              input->distance);
    Mixed mixed = {matrix_copy(&code.generator), polyalphabetic_true_distance(&code, work->task),
                   code.information, code.mother_size};
    polyalphabetic_clear(&code);
    free(field);
    return CLONE(&mixed, 1);
}

static void destroy_mixed(void *mixed)
{
    matrix_clear(&((Mixed *)mixed)->generator);
    free(mixed);
}

/* Without sizes, the symbols are the blocks. */
static bool read_mixed(Call *call, MixedInput *input)
{
    Space *symbols = &input->symbols;
    *symbols = space_unweighted(&call->state.space);
    input->distance = MIN(2, symbols->blocks);
    if (args_remain(call) && !args_int(call, "the distance", 1, MAX_BLOCKS, &input->distance))
        return false;
    if (args_remain(call)) {
        *symbols = (Space){0};
        if (!args_ints(call, "a symbol's size", 1, MAX_LENGTH, symbols->length, MAX_BLOCKS,
                       &symbols->blocks))
            return false;
        *symbols = space_unweighted(symbols);
    }
    if (space_length(symbols) == 0)
        return REFUSE(call,
                      "give the distance and the symbols' sizes, as in `polyalphabetic 2 1 2 3`");
    return args_end(call) && space_check(symbols, &call->query.error) &&
           (input->distance <= symbols->blocks ||
            REFUSE(call, "distance %d is more than the %d symbol%s", input->distance,
                   symbols->blocks, plural(symbols->blocks)));
}

bool run_polyalphabetic(Call *call)
{
    static const JobKind kind = {"building a polyalphabetic code", sizeof(MixedInput), build_mixed,
                                 destroy_mixed, NULL};
    MixedInput input = {.q = call->state.q, .modulus = call->state.modulus};
    const Mixed *mixed =
        read_mixed(call, &input)
            ? shared_value(query_ask_whole(&call->query, &(Question){&kind, &input, {NULL}}))
            : NULL;
    if (!mixed)
        return false;
    const Space *symbols = &input.symbols;
    Report *report = call->report;
    report_title(report, "Construction 6 over GF(%d), for distance %d", input.q, input.distance);
    report_fact(report, "symbol_sizes", "symbol sizes",
                json_ints(symbols->length, symbols->blocks));
    report_fact(report, "k", "dimension", json_integer(mixed->generator.rows));
    report_fact(report, "distance", "distance, in symbols", json_integer(mixed->distance));
    Text text = {0};
    text_printf(&text, "[%d, %d] over GF(%d^%d)", symbols->blocks, mixed->information, input.q,
                mixed->mother_size);
    report_fact(report, "mother", "mother code", json_string(text.bytes));
    static const Heading columns[] = {{"row", NULL}, {"symbols", "generator", LOOK_WORD}};
    report_columns(report, "generator", columns, COUNT_OF(columns));
    size_t end = 0;
    for (size_t i = report_rows(report, (size_t)mixed->generator.rows, &end); i < end; i++) {
        const Symbol *row = matrix_row(&mixed->generator, (int)i);
        text_truncate(&text, 0);
        text_add_word(&text, symbols, row);
        report_cell(report, json_word(row, mixed->generator.cols));
        report_cell(report, json_string(text.bytes));
    }
    text_clear(&text);
    text_printf(
        &report->explanation,
        "The message fills the %d smallest symbol%s. Padded with zeros to size %d, they are "
        "the information symbols of the mother code. Its check symbols are padded in turn "
        "to fill the larger ones. Padding neither makes nor unmakes a zero, so the distance "
        "is at least the mother's; the one shown is computed from the generator.",
        mixed->information, plural(mixed->information), mixed->mother_size);
    return true;
}

/* 1 - (q^k - 1)·ball/q^n, or 0 if that is less: the union bound of the proof. */
static void union_bound(fmpq_t bound, int q, int n, int k, const fmpz_t ball)
{
    fmpz *above = fmpq_numref(bound), *below = fmpq_denref(bound);
    big_power(above, q, k);
    fmpz_sub_ui(above, above, 1);
    fmpz_mul(above, above, ball);
    big_power(below, q, n);
    fmpz_sub(above, below, above);
    if (fmpz_sgn(above) < 0)
        fmpz_zero(above);
    fmpq_canonicalise(bound);
}

static long double estimate_of(const fmpq_t ratio)
{
    return big_to_real(fmpq_numref(ratio)) / big_to_real(fmpq_denref(ratio));
}

static void chart_chances(Report *report, int q, int n, double rate, const fmpz_t ball, int focus)
{
    Chart *chart = &report->chart;
    int last = MIN(n, (int)(rate * n) + 4), first = MAX(1, MIN(focus, last - 15));
    chart_set_positions(chart, last - first + 1, first);
    chart_set_labels(chart, "k", "probability, at least");
    chart->real_y = chart->of_no_code = true;
    Series *exact = chart_add_series(chart, "union", "union bound", DRAW_CURVE),
           *theorem = chart_add_series(chart, "theorem", "Theorem 9 at its best ε", DRAW_CURVE);
    exact->estimate = theorem->estimate = true;
    fmpq_t bound;
    fmpq_init(bound);
    for (int k = first; k <= last; k++) {
        union_bound(bound, q, n, k, ball);
        exact->points[k - first].y = estimate_of(bound);
        theorem->points[k - first].y = fmaxl(0, 1 - powl(q, k - rate * n));
    }
    fmpq_clear(bound);
    report->facts_with_chart = true;
    report_settle_focus(report, focus);
}

static bool read_random_code(Call *call, double threshold, double *delta, double *rate,
                             double *epsilon)
{
    const State *state = &call->state;
    *delta =
        fmin(fmax(threshold / 8, 1.0 / MAX(space_max_weight(&state->space), 1)), threshold / 2);
    if (!state_check_space(state, &call->query.error) ||
        (args_remain(call) && !args_real(call, "δ", delta)))
        return false;
    if (*delta < 0 || *delta >= threshold)
        return REFUSE(call, "Theorem 9 needs 0 ≤ δ < D, and the threshold D is %d/%d", state->q - 1,
                      state->q);
    *rate = *delta > 0 ? gilbert_varshamov_rate(&state->space, state->q, *delta) : 1;
    *epsilon = *rate / 2;
    return (!args_remain(call) || args_real(call, "ε", epsilon)) && args_end(call) &&
           ((*epsilon > 0 && *epsilon < *rate) ||
            REFUSE(call, "Theorem 9 needs 0 < ε < 1 − g(δ), which is about %.6g", *rate));
}

bool run_random_codes(Call *call)
{
    const Space *space = &call->state.space;
    int q = call->state.q, n = space_length(space), most = space_max_weight(space);
    double threshold = (q - 1.0) / q, delta = 0, rate = 0, epsilon = 0;
    Bounds bounds;
    if (!read_random_code(call, threshold, &delta, &rate, &epsilon) ||
        !ask_bounds(&call->query, MEASURE_D, LP_NOT_NEEDED, &bounds))
        return false;
    if (!bounds.table->balls.at)
        return REFUSE(call, "the balls of this space are too many to count");
    int k = MAX(1, (int)ceil((rate - epsilon) * n - ROUNDING)),
        radius = (int)(delta * most + ROUNDING);
    const fmpz *ball = bounds.table->balls.at + radius;
    long double chance = fmaxl(0, 1 - powl(q, 1 - epsilon * n));
    fmpq_t exact;
    fmpq_init(exact);
    union_bound(exact, q, n, k, ball);
    Report *report = call->report;
    report_title(report, "Theorem 9: does a random [%d, %d] code have d ≥ %d?", n, k, radius + 1);
    report_fact(report, "k", NULL, json_integer(k));
    report_fact(report, "d", NULL, json_integer(radius + 1));
    report_fact(report, "delta", "δ", json_estimate(delta));
    report_fact(report, "threshold", "threshold D", json_estimate(threshold));
    report_fact(report, "rate", "1 − g(δ), about", json_estimate(rate));
    report_fact(report, "epsilon", "ε", json_estimate(epsilon));
    report_fact(report, "probability", "1 − q^(1 − εn), about", json_estimate(chance));
    report_fact(report, "union_bound", "union bound, about", json_estimate(estimate_of(exact)));
    report_fact(report, "union_numerator", NULL, json_count(fmpq_numref(exact)));
    report_fact(report, "union_denominator", NULL, json_count(fmpq_denref(exact)));
    fmpq_clear(exact);
    if (report->wants_chart)
        chart_chances(report, q, n, rate, ball, k);
    Text *text = &report->explanation;
    text_printf(
        text,
        "g(δ) is the exponent of a ball of radius δM, and M = %d is the greatest weight. It "
        "reaches 1 at the threshold D = (q − 1)/q = %d/%d, whatever λ is, since a random word "
        "weighs DM on average.\n\nTheorem 9 takes k = ⌈(1 − g(δ) − ε)·n⌉ = %d. A random %d × "
        "%d matrix then has full rank and d > δM with probability at least 1 − %d^(1 − %.4g·%d), "
        "where that is positive.\n\nIts proof adds up, over the messages, the chance of a "
        "codeword in the ball of radius %d. With the exact ball that is 1 − (%d^%d − 1)·",
        most, q - 1, q, k, k, n, q, epsilon, n, radius, q, k);
    text_add_big_brief(text, ball, 24);
    text_printf(text, "/%d^%d.", q, n);
    return true;
}
