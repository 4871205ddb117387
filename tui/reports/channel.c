/* The `matching`, `asymptotic` and `full-rank` reports. */
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/channel/asymptotic.h"
#include "engine/channel/matching.h"
#include "engine/channel/ties.h"
#include "engine/weights/distance.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_decode.h"
#include "tui/workspace/query_weights.h"

enum { MAX_COMPARED_COSETS = 1 << 16, SAMPLE_LENGTH = 64, MAX_SAMPLES = 32, CURVE_POINTS = 60 };

typedef struct {
    int count; /* of the candidates; the last is the exact one, if there is one */
    int lambdas[MAX_COARSE + 1][MAX_BLOCKS];
    double loss[MAX_COARSE + 1];
    long double error_rate[MAX_COARSE + 1]; /* of the code; NAN if unknown */
    long double fair_rate[MAX_COARSE + 1];  /* likewise, with ties broken fairly */
    Error no_exact;
} Matches;

static void *find_matches(const Work *work)
{
    const Channel *channel = work->input;
    const Codebook *book = work->needs[0];
    Matches *matches = NEW(Matches, 1);
    int exact[MAX_BLOCKS] = {0}, largest = 0;
    bool found = matching_lambda(exact, channel, work->task, &matches->no_exact);
    for (int b = 0; b < channel->space.blocks; b++)
        largest = MAX(largest, exact[b]);
    matches->count = matching_coarse(matches->lambdas, channel, found ? largest : MAX_LAMBDA + 1);
    if (found)
        memcpy(matches->lambdas[matches->count++], exact, sizeof exact);
    for (int i = 0; i < matches->count; i++) {
        Space metric = channel->space;
        Cosets cosets;
        COPY(metric.lambda, matches->lambdas[i], MAX_BLOCKS);
        matches->loss[i] = matching_loss(channel, metric.lambda);
        matches->error_rate[i] = matches->fair_rate[i] = NAN;
        if (!book || !cosets_init(&cosets, book->field, &book->code, &metric, work->task, NULL))
            continue;
        Enumerator corrected = cosets_corrected(&cosets, false, work->task);
        matches->error_rate[i] =
            task_cancelled(work->task) ? NAN : channel_miss(channel, &corrected);
        enumerator_clear(&corrected);
        cosets_clear(&cosets);
        long double won = 0;
        if (ties_won(&won, &(Decoder){DECODER_NEAREST, book, metric, .task = work->task}, channel,
                     1))
            matches->fair_rate[i] = matches->error_rate[i] - won;
    }
    return matches;
}

typedef struct {
    Channel channel;
    long t;
} LimitsInput;

static void *find_limits(const Work *work)
{
    const LimitsInput *input = work->input;
    long double *limits = NEW(long double, 2);
    channel_pattern_limits(&input->channel, (int)input->t, limits, limits + 1);
    return limits;
}

static void add_pattern_limits(Call *call, const Channel *channel)
{
    static const JobKind kind = {"weighing errors", sizeof(LimitsInput), find_limits, free, NULL};
    Query own = query_aside(&call->query);
    const Distances *distances = ask_distances(&own);
    bool exact = distances && range_exact(&distances->of[FIGURE_T]);
    int t = exact ? distances->of[FIGURE_T].upper : 0;
    const long double *limits =
        exact ? shared_value(
                    query_ask_whole(&own, &(Question){&kind, &(LimitsInput){*channel, t}, {NULL}}))
              : NULL;
    call->query.pending |= own.pending;
    if (!limits)
        return;
    report_fact(call->report, "least_guaranteed_probability", NULL, json_estimate(limits[0]));
    report_fact(call->report, "greatest_other_probability", NULL, json_estimate(limits[1]));
    report_note(call->report,
                "With t = %d, the code is sure to correct errors as unlikely as ≈%.3Lg. The "
                "likeliest heavier error has probability ≈%.3Lg.",
                t, limits[0], limits[1]);
}

static void list_matches(Report *report, const Matches *matches, const Space *space)
{
    static const Heading columns[] = {{"lambda", "λ", LOOK_TUPLE},
                                      {"loss", "loss, bit/symbol ≈"},
                                      {"error_rate", "errors and ties ≈"},
                                      {"remark", ""},
                                      {"error_rate_fair", "word error rate ≈"}};
    report_columns(report, "choices", columns, COUNT_OF(columns));
    if (report->on_screen)
        report->columns[2].label = NULL;
    for (int i = matches->count - 1; i >= 0; i--) {
        if (!report_row(report))
            continue;
        bool exact = i == matches->count - 1 && !*matches->no_exact.message,
             current = SAME(matches->lambdas[i], space->lambda, space->blocks);
        report_cell(report, json_ints(matches->lambdas[i], space->blocks));
        report_cell(report, json_estimate(exact ? NAN : matches->loss[i]));
        report_cell(report, json_estimate(matches->error_rate[i]));
        report_cell(report, json_text(exact && current ? "as the channel; in use"
                                      : exact          ? "as the channel"
                                      : current        ? "in use"
                                                       : ""));
        report_cell(report, json_estimate(matches->fair_rate[i]));
    }
}

bool run_matching(Call *call)
{
    static const JobKind kind = {"matching λ to the channel", sizeof(Channel), find_matches, free,
                                 NULL};
    Channel channel;
    if (!args_end(call) || !state_channel(&call->state, &channel, &call->query.error))
        return false;
    Report *report = call->report;
    const Space *space = &call->state.space;
    json_t *weights = json_array();
    for (int b = 0; b < space->blocks; b++)
        json_array_append_new(weights,
                              json_estimate(channel_real_weight(channel.q, channel.rho[b])));
    report_title(report, "Integer λ for the channel");
    report_tuple(report, "real_weights", "real weights ≈", weights);
    Query own = query_aside(&call->query);
    Shared *code = ask_linear_box(&own, "this");
    const Codebook *book = shared_value(code);
    call->query.pending |= own.pending;
    Channel unweighted = channel;
    unweighted.space = space_unweighted(space);
    bool compared =
        book && book->code.k > 0 && cosets_count(book->field, &book->code) <= MAX_COMPARED_COSETS;
    const Matches *matches = shared_value(
        query_ask_whole(&call->query, &(Question){&kind, &unweighted, {compared ? code : NULL}}));
    if (!matches)
        return false;
    const int *finest = matches->lambdas[matches->count - 1];
    report_tuple(report, "lambda", "least λ that decodes as the channel does",
                 *matches->no_exact.message ? NULL : json_ints(finest, space->blocks));
    list_matches(report, matches, space);
    if (*matches->no_exact.message)
        report_note(report, "No exact λ: %s.", matches->no_exact.message);
    add_pattern_limits(call, &channel);
    text_add(&report->action, "lambda ");
    text_add_ints(&report->action, finest, space->blocks, " ");
    text_add(&report->explanation,
             "An error in a block makes a word less likely by the factor (1 − ρ)(q − 1)/ρ; its "
             "logarithm is the block's real weight. The likeliest codeword is the nearest one "
             "under these weights.\n\n"
             "An integer λ does the same if it puts all block weights in the same order, ties "
             "included. An integer programme finds the least such λ.\n\n"
             "The loss of a coarser λ is the rate that long random codes give up by decoding with "
             "it. The word error rate is that of the present code, with ties broken fairly; a "
             "script also gets it with ties counted as errors.");
    return true;
}

/* Random codes of every few dimensions, in a space of the same proportions that is short enough. */
typedef struct {
    Space space;
    int q, modulus, seed;
} SampleInput;

typedef struct {
    int count;
    int k[MAX_SAMPLES], d[MAX_SAMPLES]; /* by falling k */
} RandomCodes;

static void *sample_codes(const Work *work)
{
    const SampleInput *input = work->input;
    int n = space_length(&input->space), step = (n + MAX_SAMPLES - 1) / MAX_SAMPLES;
    Field *field = field_new(input->q, input->modulus, NULL);
    RandomCodes codes = {0};
    Random random = {(uint64_t)input->seed};
    for (int k = n - 1; k > 0 && !task_cancelled(work->task); k -= step) {
        Matrix rows = matrix_random(field, k, n, &random);
        Code code = code_take_matrix(field, &rows, ROLE_GENERATOR);
        Distances distances = distances_unknown(&input->space);
        if (code.k > 0)
            distances_search(&distances, field, &code, &input->space,
                             &(SearchOptions){.budget = 2e8L, .task = work->task});
        if (code.k > 0 && range_exact(&distances.of[FIGURE_D])) {
            codes.k[codes.count] = code.k;
            codes.d[codes.count++] = distances.of[FIGURE_D].upper;
            job_publish(work, CLONE(&codes, 1));
        }
        task_report(work->task, 1 - (double)k / n);
        code_clear(&code);
    }
    free(field);
    return CLONE(&codes, 1);
}

static Space sampling_space(const Space *space, int q)
{
    Space small = *space;
    int n = space_length(space), most = (int)(SAMPLE_LENGTH / sqrt(log2(q)) / (q > 2 ? 1.5 : 1));
    for (int b = 0; b < space->blocks && n > most; b++)
        small.length[b] = MAX(1, (space->length[b] * most + n / 2) / n);
    return small;
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void chart_rates(Report *report, const State *state, const Space *small,
                        const RandomCodes *codes)
{
    Chart *chart = &report->chart;
    double heaviest = space_max_weight(small);
    chart_set_positions(chart, CURVE_POINTS + 1 + codes->count, 0);
    chart_set_labels(chart, "relative distance δ", "rate k/n");
    chart->real_x = chart->real_y = chart->of_no_code = true;
    for (int i = 0; i < chart->count; i++)
        chart->x[i] =
            i < codes->count ? codes->d[i] / heaviest : (double)(i - codes->count) / CURVE_POINTS;
    qsort(chart->x, (size_t)chart->count, sizeof *chart->x, compare_doubles);
    Series *points = chart_add_series(chart, "random", "random codes", DRAW_POINTS);
    Series *curve = chart_add_series(chart, "gv", "Gilbert-Varshamov", DRAW_SMOOTH);
    points->estimate = curve->estimate = true;
    for (int i = 0; i < chart->count; i++)
        curve->points[i].y = gilbert_varshamov_rate(&state->space, state->q, chart->x[i]);
    for (int i = 0; i < codes->count; i++) {
        int at = chart_nearest(chart, codes->d[i] / heaviest);
        while (!isnan(points->points[at].y))
            at++;
        points->points[at].y = (long double)codes->k[i] / space_length(small);
    }
    report_settle_focus(report, 0.2);
}

bool run_asymptotic(Call *call)
{
    static const JobKind kind = {"sampling random codes", sizeof(SampleInput), sample_codes, free,
                                 NULL};
    const State *state = &call->state;
    if (!args_end(call) || !state_check_space(state, &call->query.error))
        return false;
    SampleInput input = {sampling_space(&state->space, state->q), state->q, state->modulus,
                         state->seed};
    const RandomCodes *codes =
        shared_value(query_ask(&call->query, &(Question){&kind, &input, {NULL}}));
    Report *report = call->report;
    report_title(report, "Asymptotic rate, with random codes of length %d",
                 space_length(&input.space));
    chart_rates(report, state, &input.space, codes ? codes : &(RandomCodes){0});
    report_table_from_chart(report, "delta");
    text_add(&report->explanation,
             "For long codes with blocks in these proportions, a random code of rate below 1 − "
             "g(δ) has relative distance δ = d/W with probability near 1. "
             "W is the greatest weight, and g(δ) the exponent of a ball of radius δW: the greatest "
             "Σ α·H_q(x) over error densities x with Σ α·λ·x = δ Σ α·λ, where α is a block's share "
             "of the length.\n\n"
             "Each point is one random code with its exact distance. Short codes scatter around "
             "the curve.");
    return true;
}

bool run_full_rank(Call *call)
{
    int rows = 0, columns = 0, q = call->state.q;
    if (!args_int(call, "the rows", 1, MAX_LENGTH, &rows) ||
        !args_int(call, "the columns", 1, MAX_LENGTH, &columns) || !args_end(call))
        return false;
    long double estimate = 1;
    for (int i = 0; i < MIN(rows, columns); i++)
        estimate *= 1 - powl(q, i - MAX(rows, columns));
    Report *report = call->report;
    report_title(report, "A random %d × %d matrix over GF(%d) has full rank", rows, columns, q);
    report_fact(report, "probability", "with probability ≈", json_real((double)estimate));
    if (rows * columns * log2(q) > 1 << 16)
        return true;
    fmpq_t exact;
    fmpq_init(exact);
    full_rank_probability(exact, q, rows, columns);
    bool brief = fmpz_bits(fmpq_denref(exact)) < 200;
    report_fact(report, "numerator", brief ? "numerator" : NULL, json_count(fmpq_numref(exact)));
    report_fact(report, "denominator", brief ? "denominator" : NULL,
                json_count(fmpq_denref(exact)));
    fmpq_clear(exact);
    return true;
}
