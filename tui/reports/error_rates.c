/* The `error-rate` and `error-bounds` reports. */
#include "engine/channel/error_rates.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_decode.h"
#include "tui/workspace/query_weights.h"

enum { POINTS_BELOW = 4, POINTS_ABOVE = 3 };

typedef struct {
    Channel channel;
    int z_channel, simulate, t, own_radius, hamming_radius, seed;
} RatesInput;

static const struct {
    const char *key, *label;
} CURVES[RATE_COUNT] = {
    [RATE_GUARANTEE] = {"guarantee", "error past t"},
    [RATE_NEAREST] = {"nearest", "uses λ, ties fail"},
    [RATE_HAMMING] = {"hamming", "ignores λ, ties fail"},
    [RATE_OWN] = {"own", "own decoder"},
    [RATE_NEAREST_FAIR] = {"nearest_fair", "uses λ"},
    [RATE_HAMMING_FAIR] = {"hamming_fair", "ignores λ"},
    [RATE_LIKELIEST] = {"likeliest", "likeliest word"},
    [RATE_UNDETECTED] = {"undetected", "undetected"},
    [RATE_BHATTACHARYYA] = {"bhattacharyya", "union bound"},
};

static void publish_rates(void *work, const ErrorRates *rates)
{
    job_publish(work, CLONE(rates, 1));
}

static void *find_rates(const Work *work)
{
    const RatesInput *input = work->input;
    ErrorRates *rates = NEW(ErrorRates, 1);
    error_rates(rates,
                &(RateRequest){work->needs[0], input->channel, input->z_channel, input->simulate,
                               input->t, input->own_radius, input->hamming_radius, work->needs[1],
                               (uint64_t)input->seed, work->task, publish_rates, (void *)work});
    return rates;
}

static const char *label_of(RateKind kind, const RatesInput *input)
{
    bool plain = space_merged(&input->channel.space).blocks == 1;
    if ((kind != RATE_NEAREST && kind != RATE_NEAREST_FAIR) || (!plain && !input->z_channel))
        return CURVES[kind].label;
    return kind == RATE_NEAREST ? "nearest, ties fail" : "nearest word";
}

/* A screen has few rows, so it leaves out the noise that is far below the present one. */
static int first_point(const Report *report, const ErrorRates *rates)
{
    return report->on_screen ? MAX(rates->current - POINTS_BELOW, 0) : 0;
}

static int point_count(const Report *report, const ErrorRates *rates)
{
    return (report->on_screen ? MIN(rates->current + POINTS_ABOVE + 1, rates->count)
                              : rates->count) -
           first_point(report, rates);
}

static void add_curve(Report *report, const ErrorRates *rates, RateKind kind,
                      const RatesInput *input)
{
    const RateCurve *curve = &rates->curves[kind];
    Series *series =
        chart_add_series(&report->chart, CURVES[kind].key, label_of(kind, input), DRAW_CURVE);
    series->estimate = true;
    series->dashed = kind == RATE_GUARANTEE || kind == RATE_BHATTACHARYYA;
    series->appended = kind == RATE_NEAREST_FAIR || kind == RATE_HAMMING_FAIR;
    bool has_fair = rates->curves[RATE_NEAREST_FAIR].present;
    series->hidden = kind == RATE_NEAREST || kind == RATE_HAMMING
                         ? has_fair || !rates->curves[RATE_UNDETECTED].present
                         : kind == RATE_GUARANTEE && (rates->curves[RATE_UNDETECTED].present ||
                                                      rates->curves[RATE_HAMMING].present);
    bool too_hard = false, too_rare = false;
    for (int first = first_point(report, rates), i = first; i < first + report->chart.count; i++) {
        const Estimate *estimate = &curve->estimates[i];
        Point *point = &series->points[i - first];
        point->y = curve->value[i];
        if (!isnan(curve->value[i]) || !estimate->abandoned) {
            point->low = (double)estimate->low;
            point->high = (double)estimate->high;
        }
        if (isnan(curve->value[i]) && estimate->high > 0)
            *(estimate->abandoned ? &too_hard : &too_rare) = true;
    }
    if (series->hidden && report->on_screen)
        return;
    if (too_hard)
        report_note(report,
                    "The curve \"%s\" lacks the points at which a word was too hard to decode.",
                    series->label);
    if (too_rare)
        report_note(report,
                    "The curve \"%s\" has only an interval where the sample met too few failures, "
                    "or may have missed rare ones.",
                    series->label);
}

static void add_meaning(Text *text, RateKind kind, const ErrorRates *rates, const RatesInput *input)
{
    static const char *const meanings[RATE_COUNT] = {
        [RATE_GUARANTEE] =
            "the error is heavier than t. A decoder whose radius is t fails no more often",
        [RATE_NEAREST] =
            "the sent word is not the only nearest codeword, so a tie counts as an error",
        [RATE_HAMMING] = "the same in the Hamming metric, where it may fail within t",
        [RATE_NEAREST_FAIR] = ("the decoder takes another word than the sent one. It takes the "
                               "nearest, and draws lots on a tie"),
        [RATE_HAMMING_FAIR] =
            "the same in the Hamming metric, which ignores that the blocks differ",
        [RATE_OWN] = "the code's own decoder does not return the sent word",
        [RATE_LIKELIEST] =
            "the error is not the likeliest word of its coset, with one word chosen on a tie",
        [RATE_UNDETECTED] = "the error is a non-zero codeword: Σ A_w (ρ/(q − 1))^w (1 − ρ)^(n − w)",
        [RATE_BHATTACHARYYA] =
            "Bhattacharyya's Σ A_w γ^w, with γ = 2√(ρ(1 − ρ)/(q − 1)) + (q − 2)ρ/(q − 1)",
    };
    text_add(text, kind == RATE_NEAREST && input->z_channel
                       ? "the sent word is not the only nearest codeword above the received one"
                       : meanings[kind]);
    if (kind == RATE_OWN && input->own_radius < input->t)
        text_printf(text,
                    ". Its radius is %d, short of t = %d, so it may lie above \"error past t\"",
                    input->own_radius, input->t);
    if (kind == RATE_GUARANTEE && rates->curves[RATE_NEAREST].present)
        text_printf(text, "; \"%s\" is one", label_of(RATE_NEAREST, input));
    text_add(text, ".");
}

static void explain_rates(Text *text, const ErrorRates *rates, int index, const RatesInput *input)
{
    text_add(text, "At ρ =");
    for (int b = 0; b < (input->z_channel ? 1 : input->channel.space.blocks); b++)
        text_printf(text, "%s %.4g", b ? "," : "", rates->channels[index].rho[b]);
    text_add(text, input->z_channel ? ", the probability that a unit of a symbol is lost.\n\n"
                                    : ". Along the curve the real weights keep their ratios.\n\n");
    for (RateKind kind = 0; kind < RATE_COUNT; kind++) {
        const RateCurve *curve = &rates->curves[kind];
        const Estimate *estimate = &curve->estimates[index];
        if (!curve->present || (isnan(curve->value[index]) && estimate->trials == 0))
            continue;
        if (isnan(curve->value[index]))
            text_printf(text, "%s is unknown: ", label_of(kind, input));
        else
            text_printf(text, "%s ≈ %.4Lg: ", label_of(kind, input), curve->value[index]);
        add_meaning(text, kind, rates, input);
        if (estimate->trials > 0)
            text_printf(text,
                        " Of %ld sampled errors past its radius, %ld failed. Each weight counts by "
                        "its exact probability, which gives %.3Lg to %.3Lg at 95%%.",
                        estimate->trials, estimate->failures, estimate->low, estimate->high);
        text_add(text, "\n\n");
    }
}

static void chart_rates(Report *report, const ErrorRates *rates, const RatesInput *input)
{
    Chart *chart = &report->chart;
    chart_set_positions(chart, point_count(report, rates), 0);
    chart_set_labels(chart, "ρ", "word error rate");
    if (!input->z_channel && input->channel.space.blocks > 1)
        snprintf(chart->x_label, sizeof chart->x_label, "ρ%d", rates->noisiest + 1);
    chart->real_x = chart->real_y = chart->log_x = chart->log_y = true;
    for (int i = 0; i < chart->count; i++)
        chart->x[i] = rates->channels[first_point(report, rates) + i].rho[rates->noisiest];
    static const RateKind order[] = {RATE_NEAREST_FAIR, RATE_HAMMING_FAIR,  RATE_NEAREST,
                                     RATE_OWN,          RATE_HAMMING,       RATE_LIKELIEST,
                                     RATE_UNDETECTED,   RATE_BHATTACHARYYA, RATE_GUARANTEE};
    bool simulated = false;
    for (int i = 0; i < COUNT_OF(order); i++) {
        if (rates->curves[order[i]].present)
            add_curve(report, rates, order[i], input);
        simulated |= rates->curves[order[i]].simulated;
    }
    if (rates->curves[RATE_OWN].present && input->own_radius < input->t)
        text_printf(&report->title, ", own radius %d", input->own_radius);
    if (simulated && !report->on_screen)
        report_note(report,
                    "Points with a 95%% interval are sampled, one weight of the error at a time.");
}

/* A radius that is not known is 0, which always holds. */
static void ask_radii(Query *query, const Codebook *book, RatesInput *input)
{
    Query own = query_aside(query);
    int radius = book->scheme ? ask_decoder_radius(&own, DECODER_OWN) : 0;
    const Distances *distances = input->z_channel ? NULL : ask_distances(&own);
    input->own_radius = MAX(radius, 0);
    input->hamming_radius = distances ? MAX(distances->of[FIGURE_HAMMING].lower - 1, 0) / 2 : 0;
    query->pending |= own.pending;
}

static bool report_rates(Call *call, bool with_bounds)
{
    static const JobKind kind = {"error rates", sizeof(RatesInput), find_rates, free, NULL};
    Query *query = &call->query;
    RatesInput input = {.simulate = !with_bounds && args_accept(call, "simulate"),
                        .seed = call->state.seed};
    Shared *code = !args_end(call) ? NULL
                   : with_bounds   ? ask_linear_box(query, "the weight enumerator")
                                   : ask_finished_box(query);
    const Codebook *book = shared_value(code);
    if (!book)
        return false;
    input.z_channel = !with_bounds && on_z_channel(&call->state, book);
    if (!state_channel(&call->state, &input.channel, &query->error) && !input.z_channel)
        return false;
    input.channel.q = book->alphabet;
    Shared *enumerator = with_bounds ? ask_enumerator_shared(query, false) : NULL;
    bool exact = false;
    input.t = ask_capability(query, &exact);
    if (with_bounds && on_z_channel(&call->state, book))
        return REFUSE(call, "these curves are for the symmetric channel; use `channel symmetric`");
    if (input.t < 0 || (with_bounds && !enumerator))
        return false;
    if (!with_bounds)
        ask_radii(query, book, &input);
    const ErrorRates *rates =
        shared_value(query_ask(query, &(Question){&kind, &input, {code, enumerator}}));
    if (!rates)
        return false;
    Report *report = call->report;
    report_title(report, "Word error rate%s; t %s %d", input.z_channel ? " on the Z-channel" : "",
                 exact ? "=" : "≥", input.t);
    chart_rates(report, rates, &input);
    if (rates->sampling && !query->pending)
        report_note(report, "The sampling was cut short (%s), so its intervals are wider.",
                    *query->error.message ? query->error.message : "stopped");
    int first = first_point(report, rates),
        index = first + report_settle_focus(report, report->chart.x[rates->current - first]);
    report_table_from_chart(report, "rho");
    text_add(&report->action, "rho");
    for (int b = 0; b < input.channel.space.blocks; b++)
        text_printf(&report->action, " %.6g", fmax(rates->channels[index].rho[b], 1e-30));
    if (report->wants_explanation)
        explain_rates(&report->explanation, rates, index, &input);
    return true;
}

bool run_error_rate(Call *call)
{
    return report_rates(call, false);
}

bool run_error_bounds(Call *call)
{
    return report_rates(call, true);
}
