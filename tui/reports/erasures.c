/* Reports on erasure patterns. */
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/channel/channel.h"
#include "engine/family_table.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"
#include "tui/reports/structure.h"
#include "tui/workspace/query_erasure.h"

static long double share_of(const fmpz_t count, int n, int erased)
{
    fmpz_t all = {0};
    big_binomial(all, n, erased);
    long double share = big_to_real(count) / big_to_real(all);
    fmpz_clear(all);
    return share;
}

static Point share_at(const Patterns *patterns, int erased)
{
    if (erased > patterns->checks)
        return (Point){0};
    if (erased <= patterns->exact_to)
        return (Point){.y = share_of(patterns->correctable.at + erased, patterns->n, erased)};
    Point point = {.y = patterns->trials ? (long double)patterns->solvable[erased] /
                                               (long double)patterns->trials
                                         : NAN};
    if (patterns->trials)
        wilson_interval(patterns->solvable[erased], patterns->trials, &point.low, &point.high);
    return point;
}

static json_t *json_correctable(const Patterns *patterns, int erased)
{
    return json_count(erased > patterns->checks      ? (fmpz_t){0}
                      : erased <= patterns->exact_to ? patterns->correctable.at + erased
                                                     : NULL);
}

static json_t *json_binomial(int n, int k)
{
    fmpz_t ways = {0};
    big_binomial(ways, n, k);
    json_t *value = json_count(ways);
    fmpz_clear(ways);
    return value;
}

static void add_share_facts(Report *report, const Patterns *patterns, int erased)
{
    Point share = share_at(patterns, erased);
    report_fact(report, "share", "share ≈", json_estimate(share.y));
    if (share.high > 0) {
        report_fact(report, "interval", "95% interval", json_pack("[ff]", share.low, share.high));
        report_note(report, "The exact count is out of reach; the share is from %ld samples.",
                    patterns->trials);
    }
}

static void report_one_count(Call *call, const ErasureCounts *counts, int erased)
{
    Report *report = call->report;
    report_title(report, "Patterns of %d erasure%s", erased, plural(erased));
    report_fact(report, "patterns", "patterns", json_binomial(counts->patterns.n, erased));
    report_fact(report, "correctable", "correctable", json_correctable(&counts->patterns, erased));
    add_share_facts(report, &counts->patterns, erased);
    if (!counts->spectrum.at)
        return;
    fmpz_t psi = {0};
    patterns_psi(psi, &counts->spectrum, call->state.q, erased);
    report_fact(report, "psi", "the estimate Ψ", json_count(psi));
    fmpz_clear(psi);
}

/* An estimate below zero says nothing, and is left out. */
static void add_estimates(Chart *chart, const ErasureCounts *counts, int q)
{
    int r = counts->patterns.checks, d = spectrum_distance(&counts->spectrum);
    Series *lines[] = {
        chart_add_series(chart, "psi", "estimate Ψ", DRAW_BARS),
        chart_add_series(chart, "recursive", "recursive Ψ", DRAW_BARS),
        chart_add_series(chart, "binomial", "binomial", DRAW_BARS),
    };
    long double recursive[MAX_LENGTH + 1];
    patterns_recursive_shares(recursive, &counts->spectrum, q, r);
    fmpz_t psi = {0};
    for (int erased = 0; erased <= r; erased++) {
        patterns_psi(psi, &counts->spectrum, q, erased);
        long double values[] = {share_of(psi, counts->patterns.n, erased), recursive[erased],
                                patterns_binomial_share(q, r, d, erased)};
        for (int i = 0; i < COUNT_OF(lines); i++) {
            lines[i]->points[erased].y = values[i] >= 0 && values[i] <= 1 ? values[i] : NAN;
            lines[i]->estimate = true;
            lines[i]->hidden = true;
        }
    }
    fmpz_clear(psi);
}

static void report_all_counts(Call *call, const ErasureCounts *counts)
{
    Report *report = call->report;
    Chart *chart = &report->chart;
    const Patterns *patterns = &counts->patterns;
    report_title(report, "Share of correctable erasure patterns");
    chart_set_positions(chart, MIN(patterns->checks + 1, patterns->n) + 1, 0);
    chart_set_labels(chart, "erasures", "share correctable");
    chart->real_y = true;
    Series *shares = chart_add_series(chart, "share", "share", DRAW_BARS);
    for (int erased = 0; erased < chart->count; erased++)
        shares->points[erased] = share_at(patterns, erased);
    if (counts->spectrum.at && patterns->checks <= 64)
        add_estimates(chart, counts, call->state.q);
    if (patterns->exact_to < patterns->checks)
        report_note(report, "Past %d erasures the share is from %ld samples, with 95%% intervals.",
                    patterns->exact_to, patterns->trials);
    int focus = report_settle_focus(report, patterns->checks - 1);
    report_table_from_chart(report, "rho");
    text_printf(&report->action, "erase random %d; view by-hand", focus);
    if (!report->wants_explanation)
        return;
    json_t *numbers[] = {json_correctable(patterns, focus), json_binomial(patterns->n, focus)};
    if (json_is_string(numbers[0]))
        text_printf(
            &report->explanation, "Exactly %s of the C(%d, %d) = %s patterns can be filled in. ",
            json_string_value(numbers[0]), patterns->n, focus, json_string_value(numbers[1]));
    text_add(&report->explanation,
             "A pattern can be filled in when its columns of H are independent, that is, when no "
             "codeword lies within it.\n\n"
             "Ψ = C(n, e) − Σ A_w C(n − w, e − w)/(q − 1) takes a pattern of e erasures away once "
             "for each "
             "codeword in it, so it is a lower bound, and exact while none holds two. "
             "The recursive form counts only independent further columns, with a mean spectrum for "
             "each shortened code. The binomial form takes A_w ≈ C(n, w)(q − 1)^w / q^r. Both are "
             "estimates.");
    json_decref(numbers[0]);
    json_decref(numbers[1]);
}

bool run_erasures(Call *call)
{
    int erased = -1;
    if (!state_check_code(&call->state, &call->query.error) ||
        (args_remain(call) &&
         !args_int(call, "the count", 0, space_length(&call->state.space), &erased)) ||
        !args_end(call))
        return false;
    const ErasureCounts *counts = ask_erasure_counts(&call->query);
    if (counts && erased < 0)
        report_all_counts(call, counts);
    else if (counts)
        report_one_count(call, counts, erased);
    return counts != NULL;
}

bool run_information_sets(Call *call)
{
    if (args_accept(call, "list"))
        return list_information_sets(call);
    const ErasureCounts *counts = args_end(call) ? ask_erasure_counts(&call->query) : NULL;
    if (!counts)
        return false;
    const Patterns *patterns =
        &counts->patterns; /* k positions are one when the others can be filled in */
    report_title(call->report, "Information sets");
    report_fact(call->report, "subsets", "sets of k positions",
                json_binomial(patterns->n, patterns->checks));
    report_fact(call->report, "information_sets", "information sets",
                json_correctable(patterns, patterns->checks));
    add_share_facts(call->report, patterns, patterns->checks);
    return true;
}

bool run_erasure_table(Call *call)
{
    static const Heading columns[] = {{"code", "code"},      {"r", "r"},
                                      {"rho_4", "4 erased"}, {"rho_5", "5 erased"},
                                      {"rho_6", "6 erased"}, {"rho_7", "7 erased"}};
    Report *report = call->report;
    report_title(report, "Share of correctable erasure patterns, rounded from exact counts");
    report_columns(report, "rows", columns, COUNT_OF(columns));
    bool ok = args_end(call);
    for (int row = 0; row < 4; row++) {
        State state = state_initial();
        state_set_recipe(&state, &(Recipe){.family = family_find("quasi-perfect"),
                                           .values = {row % 2, 7 + row / 2}});
        Request request = state_request(&state);
        state.space = space_hamming(request_length(&request, NULL));
        Query own = {.jobs = call->query.jobs, .state = &state};
        const ErasureCounts *counts = ask_erasure_counts(&own);
        call->query.pending |= own.pending;
        if (!counts || counts->patterns.exact_to < 7)
            ok = ok && REFUSE(call, "the counts were stopped");
        else if (report_row(report)) {
            report_cell(report, json_text(row % 2 ? "Panchenko" : "extended Hamming"));
            report_cell(report, json_integer(counts->patterns.checks));
            for (int erased = 4; erased <= 7; erased++)
                report_cell(report, json_estimate(share_at(&counts->patterns, erased).y));
        }
    }
    return ok;
}
