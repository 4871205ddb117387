/* The `array-failure` report: a model of the product's failures, beside the decoders themselves. */
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/channel/array_rates.h"
#include "tui/language/call.h"
#include "tui/workspace/query_erasure.h"
#include "tui/workspace/query_weights.h"

enum { REACHES = 4, POINTS = 8, TOLERANCE = 2 };

static const double NOISE[POINTS] = {5e-4, 1e-3, 2e-3, 5e-3, 1e-2, 2e-2, 5e-2, 0.1};
static const long double PASS_BUDGETS[] = {2e7L, 4e8L};

/* The decoders that are simulated. */
typedef enum { CURVE_CORRECTING, CURVE_DETECTING, CURVE_LEAST_REACH, CURVE_COUNT } Curve;

typedef struct {
    int first_reach, distance, seed;
} FailureInput;

typedef struct {
    Estimate of[CURVE_COUNT][POINTS]; /* NAN until a point has its turn */
} Failures;

typedef struct {
    const Work *work;
    TrialLog logs[CURVE_COUNT];
    Failures failures;
    int point;
    long double budget;
    atomic_int next;
} Simulation;

static int top_reach(const FailureInput *input)
{
    return input->first_reach + REACHES - 1;
}

static void simulate_point(void *context)
{
    Simulation *simulation = context;
    const Work *work = simulation->work;
    const FailureInput *input = work->input;
    for (int curve = 0; (curve = simulation->next++) < CURVE_COUNT;) {
        ArrayDecoder decoder = {
            work->needs[0], input->distance, input->distance >= 3 && curve != CURVE_DETECTING,
            curve == CURVE_LEAST_REACH ? input->first_reach : top_reach(input), work->task};
        Estimate estimate = simulate_array(&simulation->logs[curve], &decoder,
                                           NOISE[simulation->point], simulation->budget);
        if (!task_cancelled(work->task))
            simulation->failures.of[curve][simulation->point] = estimate;
    }
}

static void *simulate(const Work *work)
{
    Simulation simulation = {work};
    for (Curve curve = 0; curve < CURVE_COUNT; curve++) {
        trial_log_init(&simulation.logs[curve],
                       (uint64_t)((const FailureInput *)work->input)->seed);
        for (int i = 0; i < POINTS; i++)
            simulation.failures.of[curve][i].value = NAN;
    }
    int turns = COUNT_OF(PASS_BUDGETS) * POINTS;
    for (int turn = 0; turn < turns && !task_cancelled(work->task); turn++) {
        simulation.point = POINTS - 1 - turn % POINTS;
        simulation.budget = PASS_BUDGETS[turn / POINTS];
        simulation.next = 0;
        parallel_run(parallel_width(), simulate_point, &simulation);
        task_report(work->task, (turn + 1.0) / turns);
        job_publish(work, CLONE(&simulation.failures, 1));
    }
    for (Curve curve = 0; curve < CURVE_COUNT; curve++)
        trial_log_clear(&simulation.logs[curve]);
    return CLONE(&simulation.failures, 1);
}

static Series *add_series(Chart *chart, const char *key, const char *label, int reach,
                          bool names_reach)
{
    char full_key[32], full_label[48];
    snprintf(full_key, sizeof full_key, "%s_%d", key, reach);
    snprintf(full_label, sizeof full_label, names_reach ? "%s, d+ = %d" : "%s", label, reach);
    Series *series = chart_add_series(chart, full_key, full_label, DRAW_CURVE);
    series->estimate = true;
    return series;
}

static void fill_model(Series *series, const Patterns *patterns, bool corrects_one, int reach)
{
    series->dashed = true;
    for (int i = 0; i < POINTS; i++)
        series->points[i].y = product_model(patterns, corrects_one, reach, NOISE[i]);
}

static void fill_curve(Series *series, const Failures *failures, Curve curve)
{
    for (int i = 0; failures && i < POINTS; i++) {
        const Estimate *estimate = &failures->of[curve][i];
        series->points[i] =
            (Point){estimate->value, NULL, (double)estimate->low, (double)estimate->high};
    }
}

/* The last point at which the model is clearly too low, or -1. */
static int last_miss(const Series *model, const Series *curve)
{
    int miss = POINTS - 1;
    while (miss >= 0 && !(TOLERANCE * model->points[miss].y < curve->points[miss].low))
        miss--;
    return miss;
}

static void judge_model(Report *report, const char *key, const char *name, const Series *model,
                        const Series *curve)
{
    int miss = last_miss(model, curve);
    report_fact(report, key, NULL, miss + 1 < POINTS ? json_real(NOISE[miss + 1]) : NULL);
    if (report->on_screen) {
        if (miss >= 0 && report->notes.length == 0)
            report_note(report, "For p ≤ %g the model is too low: rows and columns fail together.",
                        NOISE[miss]);
    } else if (miss < 0) {
        report_note(
            report,
            "For \"%s\" the sample nowhere shows the model to be too low by a factor of %d.", name,
            TOLERANCE);
    } else {
        report_note(report,
                    "For \"%s\" the model stops holding at p = %g, where it gives %.2Lg and the "
                    "decoder %.2Lg.",
                    name, NOISE[miss], model->points[miss].y, curve->points[miss].y);
    }
}

static void add_simulation(Call *call, Shared *code, const FailureInput *input,
                           const Patterns *patterns)
{
    static const JobKind kind = {"simulating the array", sizeof(FailureInput), simulate, free,
                                 NULL};
    const Failures *failures =
        shared_value(query_ask(&call->query, &(Question){&kind, input, {code}}));
    Report *report = call->report;
    Chart *chart = &report->chart;
    bool corrects = input->distance >= 3;
    const char *name = corrects ? "correcting" : "detecting";
    int top = top_reach(input);
    Series *least = add_series(chart, "simulated", name, input->first_reach, true),
           *curve = add_series(chart, "simulated", name, top, false);
    least->hidden = true;
    fill_curve(least, failures, CURVE_LEAST_REACH);
    fill_curve(curve, failures, CURVE_CORRECTING);
    judge_model(report, "model_holds_from", name, &chart->series[REACHES - 1], curve);
    if (corrects) {
        Series *model = add_series(chart, "detect_model", "model of detecting", top, false);
        curve = add_series(chart, "detect_simulated", "detecting", top, false);
        fill_model(model, patterns, false, top);
        fill_curve(curve, failures, CURVE_DETECTING);
        judge_model(report, "detect_model_holds_from", "detecting", model, curve);
    }
    if (!report->on_screen)
        report_note(
            report,
            "\"detecting\" is the paper's decoder, which erases every faulty line.%s Each is "
            "sampled by the number of errors. A model takes rows and columns to fail "
            "independently, but at a low p the same few errors spoil both.",
            corrects ? " \"correcting\" first corrects each line that seems to have one error."
                     : "");
}

static void add_models(Chart *chart, const FailureInput *input, const Patterns *patterns,
                       bool simulating)
{
    bool corrects = input->distance >= 3;
    for (int r = 0; r < REACHES; r++) {
        bool paired = simulating && r == REACHES - 1;
        Series *series = add_series(chart, "model",
                                    !paired    ? "model"
                                    : corrects ? "model of correcting"
                                               : "model of detecting",
                                    input->first_reach + r, !paired);
        fill_model(series, patterns, corrects, input->first_reach + r);
        series->hidden = simulating && !paired;
    }
}

static const char EXPLANATION[] =
    "There are two decoders. \"detecting\" is the one that Afanassiev and Davydov describe: it "
    "erases "
    "every line whose syndrome is not zero. \"correcting\" first corrects each line that seems to "
    "have "
    "one error; its model gives their Table II.\n\n"
    "In a model, a line is erased with probability x: that of two errors or more for "
    "\"correcting\", "
    "and "
    "of one or more for \"detecting\". One direction then fails with probability "
    "F = Σ C(n, e) x^e (1 − x)^(n − e) (1 − δ_e), where δ_e is the correctable share of e "
    "erasures, "
    "and 0 past d+. The array fails with probability F².\n\n"
    "That holds while most arrays fail. At a low p it does not, for two reasons. The same few "
    "errors "
    "spoil rows and columns alike, so \"detecting\" fails about as often as F, not F². And "
    "\"correcting\" "
    "may take a line with three errors for one with a single error, which no model counts: one "
    "such "
    "row and one such column, among a few more errors, can be enough.";

bool run_array_failure(Call *call)
{
    bool simulating = args_accept(call, "simulate"), corrects_one = false;
    Shared *code = args_end(call) ? ask_product_component(&call->query, &corrects_one) : NULL;
    const ErasureCounts *counts = code ? ask_erasure_counts(&call->query) : NULL;
    if (!counts)
        return false;
    const Patterns *patterns = &counts->patterns;
    FailureInput input = {MAX(*knobs_get(&call->state.knobs, &REACH_KNOB) - REACHES + 1, 0),
                          ask_distances(&call->query)->of[FIGURE_HAMMING].lower, call->state.seed};
    if (MIN(top_reach(&input), patterns->checks) > patterns->exact_to)
        return REFUSE(call,
                      "the model needs exact counts, which reach only %d erasures; use `reach %d`",
                      patterns->exact_to, patterns->exact_to);
    Report *report = call->report;
    Chart *chart = &report->chart;
    report_title(report, "Failure of the %d × %d product", patterns->n, patterns->n);
    if (simulating)
        text_printf(&report->title, " at d+ = %d: each decoder and its model", top_reach(&input));
    else
        text_printf(&report->title, ": a model of the %s decoder",
                    corrects_one ? "correcting" : "detecting");
    chart_set_positions(chart, POINTS, 0);
    chart_set_labels(chart, "p", "failure probability");
    COPY(chart->x, NOISE, POINTS);
    chart->real_x = chart->real_y = chart->log_x = chart->log_y = true;
    add_models(chart, &input, patterns, simulating);
    if (simulating)
        add_simulation(call, code, &input, patterns);
    else
        report_note(report,
                    "The model takes rows and columns to fail independently, and is far too low "
                    "once failures are rare; `array-failure simulate` runs the decoders.");
    report_settle_focus(report, 5e-3);
    report_table_from_chart(report, "p");
    text_add(&report->explanation, EXPLANATION);
    return true;
}
