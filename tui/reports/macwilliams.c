/* The `macwilliams` and `distances` reports. */
#include <math.h>

#include "engine/base/alloc.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_weights.h"

enum { MAX_SHOWN_TERMS = 10 };

static void add_power(Text *text, const char *variable, int exponent)
{
    if (exponent > 0)
        text_printf(text, exponent > 1 ? " %s^%d" : " %s", variable, exponent);
}

static json_t *json_polynomial(const Counts *counts, int most_terms)
{
    Text text = {0};
    for (int w = 0, terms = 0; w < counts->length && terms <= most_terms; w++) {
        if (fmpz_is_zero(counts->at + w))
            continue;
        text_add(&text, !terms ? "" : terms == most_terms ? " + …" : " +");
        if (terms++ == most_terms)
            break;
        if (!fmpz_is_one(counts->at + w)) {
            text_add_char(&text, ' ');
            text_add_big(&text, counts->at + w);
        }
        add_power(&text, "x", counts->length - 1 - w);
        add_power(&text, "y", w);
    }
    json_t *value = json_text(text_string(&text) + (text.length > 0));
    text_clear(&text);
    return value;
}

static void explain_transform(Text *text, const Codebook *book, const Counts *const *spectra, int j)
{
    text_printf(text, "A_%d = ", j);
    text_add_big(text, spectra[0]->at + j);
    text_printf(text, " in the code, and B_%d = ", j);
    text_add_big(text, spectra[1]->at + j);
    text_printf(text,
                " in its dual.\n\nB_j = (1/|C|) Σ A_i K_j(i), where the Krawtchouk number K_j(i) "
                "is the coefficient of z^j in (1 + %dz)^(%d − i) (1 − z)^i, and |C| = %d^%d.\n\n"
                "With several blocks the same holds block by block, which gives the dual's "
                "weighted spectrum.",
                book->alphabet - 1, book->n, book->alphabet, book->code.k);
}

bool run_macwilliams(Call *call)
{
    const Codebook *book =
        args_end(call) ? ask_linear_code(&call->query, "the MacWilliams transform") : NULL;
    const Counts *spectra[2] = {book ? ask_spectrum(&call->query, false, false) : NULL,
                                book ? ask_spectrum(&call->query, false, true) : NULL};
    if (!spectra[0] || !spectra[1])
        return false;
    Report *report = call->report;
    int most_terms = call->workspace->interactive ? MAX_SHOWN_TERMS : book->n + 1;
    report_title(report, "MacWilliams: B(x, y) = A(x + %.0dy, x − y) / %d^%d",
                 book->alphabet > 2 ? book->alphabet - 1 : 0, book->alphabet, book->code.k);
    report_fact(report, "polynomial", "code, A(x, y)", json_polynomial(spectra[0], most_terms));
    report_fact(report, "dual_polynomial", "dual, B(x, y)",
                json_polynomial(spectra[1], most_terms));
    static const Heading columns[] = {
        {"weight", "Hamming weight"}, {"count", "code"}, {"dual_count", "dual"}};
    report_columns(report, "rows", columns, COUNT_OF(columns));
    size_t end = 0;
    for (size_t w = report_rows(report, (size_t)book->n + 1, &end); w < end; w++) {
        report_cell(report, json_integer((json_int_t)w));
        report_cell(report, json_count(spectra[0]->at + w));
        report_cell(report, json_count(spectra[1]->at + w));
    }
    if (!report->wants_chart)
        return true;
    report->facts_with_chart = true;
    chart_set_positions(&report->chart, book->n + 1, 0);
    chart_set_labels(&report->chart, "Hamming weight", "codewords");
    chart_add_counts(chart_add_series(&report->chart, "count", "code", DRAW_BARS), spectra[0]);
    chart_add_counts(chart_add_series(&report->chart, "dual_count", "dual", DRAW_BARS), spectra[1]);
    report->chart.log_y = MAX(book->code.k, book->n - book->code.k) * log10(book->alphabet) > 5;
    int focus = report_settle_focus(report, 0);
    if (report->wants_explanation)
        explain_transform(&report->explanation, book, spectra, focus);
    return true;
}

static json_t *json_ratio(const fmpz_t above, const fmpz_t below)
{
    fmpz_t divisor = {0}, part = {0};
    Text text = {0};
    fmpz_gcd(divisor, above, below);
    fmpz_divexact(part, above, divisor);
    text_add_big(&text, part);
    fmpz_divexact(part, below, divisor);
    if (!fmpz_is_one(part)) {
        text_add_char(&text, '/');
        text_add_big(&text, part);
    }
    json_t *value = json_string(text.bytes);
    text_clear(&text);
    fmpz_clear(divisor);
    fmpz_clear(part);
    return value;
}

bool run_distances(Call *call)
{
    const Codebook *book = args_end(call) ? ask_code(&call->query) : NULL;
    bool linear = book && book->kind == CODE_LINEAR;
    const Counts *counts = !book    ? NULL
                           : linear ? ask_spectrum(&call->query, true, false)
                                    : ask_pair_distances(&call->query);
    if (!counts)
        return false;
    Report *report = call->report;
    report_title(report, "Distance distribution of the ");
    text_add_code_name(&report->title, book);
    static const Heading columns[] = {{"distance", "distance"},
                                      {"mean", "codewords at that distance, on average"}};
    report_columns(report, "distances", columns, COUNT_OF(columns));
    for (int w = 0; w < counts->length && report->most_rows; w++) {
        if (!fmpz_is_zero(counts->at + w) && report_row(report)) {
            report_cell(report, json_integer(w));
            report_cell(report,
                        json_ratio(counts->at + w,
                                   counts->at)); /* each word is at distance 0 from itself alone */
        }
    }
    text_add(&report->explanation,
             "The number of ordered pairs of codewords at each weighted distance, divided by the "
             "number of codewords. For a linear code this is the weighted spectrum.");
    if (!report->wants_chart || counts->length > MAX_LENGTH * 8)
        return true;
    chart_set_positions(&report->chart, counts->length, 0);
    chart_set_labels(&report->chart, "distance", "codewords");
    report->chart.real_y = true;
    Series *bars = chart_add_series(&report->chart, "mean", "codewords, on average", DRAW_BARS);
    for (int w = 0; w < counts->length; w++)
        bars->points[w] = linear
                              ? point_of_count(counts->at + w)
                              : (Point){.y = big_to_real(counts->at + w) / big_to_real(counts->at)};
    report_settle_focus(report, 0);
    return true;
}
