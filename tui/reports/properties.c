/* The `properties` and `levels` reports. */
#include "tui/reports/properties.h"

#include <limits.h>

#include "engine/base/alloc.h"
#include "engine/families/concatenation/concatenation.h"
#include "tui/language/call.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_bounds.h"
#include "tui/workspace/query_decode.h"
#include "tui/workspace/query_weights.h"

enum { CHEAP_COSETS = 1 << 14 };

static const Heading HEADINGS[PROPERTY_COUNT] = {
    {"perfect", "perfect"},
    {"quasi_perfect", "quasi-perfect"},
    {"mds", "MDS"},
    {"self_dual", "self-dual"},
    {"self_orthogonal", "self-orthogonal"},
    {"maximum_weighted_distance", "maximum weighted d"},
    {"hermitian_self_dual", "Hermitian self-dual"},
    {"hermitian_self_orthogonal", "Hermitian self-orthogonal"},
};

static Truth truth(bool holds)
{
    return holds ? YES : NO;
}

/* The input says whether in the Hermitian sense. */
static void *test_orthogonality(const Work *work)
{
    const Codebook *book = work->needs[0];
    const Code dual = code_dual(&book->code);
    Matrix rows = matrix_copy(&book->code.generator);
    if (*(const bool *)work->input)
        matrix_conjugate(book->field, &rows);
    bool inside = 2 * book->code.k <= book->n;
    for (int i = 0; inside && i < book->code.k; i++)
        inside = code_contains(book->field, &dual, matrix_row(&rows, i));
    matrix_clear(&rows);
    return CLONE(&inside, 1);
}

static void judge_duality(Truth *truths, Query *query, Shared *code, bool hermitian)
{
    static const JobKind kind = {"testing for self-duality", sizeof(bool), test_orthogonality, free,
                                 NULL};
    const Codebook *book = shared_value(code);
    const bool *inside =
        book->kind == CODE_LINEAR && (!hermitian || field_square_root(book->field->q))
            ? shared_value(query_ask_whole(query, &(Question){&kind, &hermitian, {code}}))
            : NULL;
    if (!inside)
        return;
    truths[hermitian ? HERMITIAN_SELF_ORTHOGONAL : SELF_ORTHOGONAL] = truth(*inside);
    truths[hermitian ? HERMITIAN_SELF_DUAL : SELF_DUAL] =
        truth(*inside && 2 * book->code.k == book->n);
}

/* The Singleton-like bound is q^k just if d passes the weight of the n - k cheapest positions. */
static Truth judge_maximum_distance(const Codebook *book, const Space *space, const Range *d)
{
    fmpz_t size = {0}, power = {0};
    codebook_size(size, book);
    int k = fmpz_is_zero(size) ? 0 : big_ceil_log(size, book->alphabet);
    big_power(power, book->alphabet, k);
    BlockWeight cheapest = space_cheapest(space, book->n - k);
    int weight = space_weigh(space, &cheapest);
    Truth found = fmpz_is_zero(size)                               ? UNKNOWN
                  : !fmpz_equal(size, power) || d->upper <= weight ? NO
                  : d->lower > weight                              ? YES
                                                                   : UNKNOWN;
    fmpz_clear(size);
    fmpz_clear(power);
    return found;
}

/* Those that are worth a line for this field. */
static bool is_shown(Property property, const Codebook *book)
{
    return property < HERMITIAN_SELF_DUAL ||
           (book->kind == CODE_LINEAR && field_square_root(book->field->q));
}

/* Perfect: the balls of radius t fill the space. Quasi-perfect: the next larger balls cover it. */
static void judge_covering(Truth *truths, Query *query, const Codebook *book, int t, bool cheaply)
{
    Bounds bounds;
    if (!ask_bounds(query, MEASURE_D, LP_NOT_NEEDED, &bounds) || !bounds.table->balls.at ||
        book->alphabet != query->state->q)
        return;
    const Counts *balls = &bounds.table->balls;
    int next = t;
    while (next + 1 < balls->length && fmpz_equal(balls->at + next, balls->at + t))
        next++;
    fmpz_t size = {0}, covered = {0};
    codebook_size(size, book);
    fmpz_mul(covered, size, balls->at + t);
    truths[PERFECT] = truth(fmpz_equal(covered, balls->at + balls->length - 1));
    fmpz_mul(covered, size, balls->at + next);
    bool could_cover =
        truths[PERFECT] == NO && fmpz_cmp(covered, balls->at + balls->length - 1) >= 0;
    bool listable = book->kind == CODE_LINEAR &&
                    cosets_count(book->field, &book->code) <= (cheaply ? CHEAP_COSETS : MAX_COSETS);
    const Cosets *cosets = could_cover && listable ? ask_cosets(query) : NULL;
    truths[QUASI_PERFECT] = cosets ? truth(cosets->radius <= next) : could_cover ? UNKNOWN : NO;
    fmpz_clear(size);
    fmpz_clear(covered);
}

static bool judge(Truth *truths, Query *query, bool cheaply)
{
    Shared *code = ask_code_box(query);
    const Codebook *book = shared_value(code);
    if (!book)
        return false;
    judge_duality(truths, query, code, false);
    judge_duality(truths, query, code, true);
    const Distances *distances = ask_distances(query);
    if (!distances)
        return true;
    const Range *hamming = &distances->of[FIGURE_HAMMING];
    fmpz_t size = {0}, singleton = {0};
    codebook_size(size, book);
    big_power(singleton, book->alphabet, book->n - hamming->upper + 1);
    truths[MDS] = !fmpz_equal(size, singleton) ? NO : range_exact(hamming) ? YES : UNKNOWN;
    fmpz_clear(size);
    fmpz_clear(singleton);
    truths[MAXIMUM_DISTANCE] =
        judge_maximum_distance(book, &query->state->space, &distances->of[FIGURE_D]);
    if (range_exact(&distances->of[FIGURE_T]))
        judge_covering(truths, query, book, distances->of[FIGURE_T].upper, cheaply);
    return true;
}

bool ask_property(Query *query, Property property, Truth *found)
{
    Truth truths[PROPERTY_COUNT] = {0};
    bool ok = judge(truths, query, false);
    *found = truths[property];
    return ok;
}

void text_add_properties(Text *text, Query *query)
{
    Truth truths[PROPERTY_COUNT] = {0};
    judge(truths, query, true);
    bool implied[PROPERTY_COUNT] = {[SELF_ORTHOGONAL] = truths[SELF_DUAL] == YES,
                                    [MAXIMUM_DISTANCE] = true, /* by the verdict beside this list */

                                    [HERMITIAN_SELF_ORTHOGONAL] =
                                        truths[HERMITIAN_SELF_DUAL] == YES};
    for (Property p = 0, listed = 0; p < PROPERTY_COUNT; p++)
        if (truths[p] == YES && !implied[p])
            text_printf(text, "%s%s", listed++ ? ", " : "", HEADINGS[p].label);
}

static void show_checklist(Report *report, const Codebook *book, const Truth *truths)
{
    static const char *const meanings[PROPERTY_COUNT] = {
        "the balls of radius t fill the space",
        "only the next larger balls cover it",
        "|C| = q^(n − d_H + 1), Singleton's bound",
        "it is its own dual",
        "it lies in its dual",
        "it meets the Singleton-like bound for its d_λ",
        "it is its own dual under Σ x·y^√q",
        "it lies in that dual"};
    static const Heading columns[] = {
        {"holds", ""}, {"property", "property"}, {"meaning", "meaning"}};
    report_columns(report, "rows", columns, COUNT_OF(columns));
    for (Property p = 0; p < PROPERTY_COUNT; p++) {
        if (is_shown(p, book) && report_row(report)) {
            report_cell(report, json_text(truths[p] == YES ? "✓" : truths[p] == NO ? "✗" : "?"));
            report_cell(report, json_text(HEADINGS[p].label));
            report_cell(report, json_text(meanings[p]));
        }
    }
}

bool run_properties(Call *call)
{
    if (args_accept(call, "shares"))
        return args_end(call) && report_property_shares(call);
    Truth truths[PROPERTY_COUNT] = {0};
    if (!args_end(call) || !judge(truths, &call->query, false))
        return false;
    Report *report = call->report;
    report_title(report, "Properties of the ");
    const Codebook *book = ask_code(&call->query);
    text_add_code_name(&report->title, book);
    if (report->on_screen)
        show_checklist(report, book, truths);
    for (Property p = 0; p < PROPERTY_COUNT && !report->on_screen; p++)
        report_fact(report, HEADINGS[p].key, is_shown(p, book) ? HEADINGS[p].label : NULL,
                    truths[p] == UNKNOWN ? json_null() : json_boolean(truths[p] == YES));
    text_add(
        &report->explanation,
        "Perfect: the balls of radius t around the codewords fill the space. Quasi-perfect: "
        "they do not, but the next larger balls cover it. Both are in the weighted metric.\n\n"
        "MDS: |C| = q^(n − d_H + 1). Self-orthogonal: C lies in its dual. Self-dual: it is "
        "its dual. Where q is a square, the Hermitian dual takes Σ x·y^√q for the "
        "product.\n\nMaximum weighted distance: "
        "d_λ is more than the weight of the n − k cheapest positions, so no code with this d_λ is "
        "larger. Every MDS code has it, and so has "
        "Construction 12 for q ≥ n1 ≥ 5 and q ≥ n2 (Theorems 7 and 14 of Bitzer, Ravagnani and "
        "Weger).\n\nA dash stands for a property that does not apply, or is out of reach.");
    return true;
}

static json_t *json_guarantee(int value)
{
    return json_known(value == INT_MAX ? -1 : value);
}

static void add_level(Report *report, const Concatenation *whole, int index)
{
    const Level *level = &whole->levels[index];
    json_t *inner = json_array();
    for (int b = 0; b < whole->space.blocks; b++) {
        Text name = {0};
        text_add_component(&name, &level->inner[b].code);
        json_array_append_new(inner, json_text(name.bytes));
        text_clear(&name);
    }
    report_cell(report, json_integer(index + 1));
    report_cell(report, json_integer(level->outer.distance));
    report_cell(report, json_ints(level->outer.size, whole->space.blocks));
    report_cell(report, json_integer(level->outer.generator.rows));
    report_cell(report, json_guarantee(level->designed[MEASURE_D]));
    report_cell(report, json_guarantee(level->designed[MEASURE_T]));
    report_cell(report, inner);
}

bool run_levels(Call *call)
{
    const Codebook *book =
        args_end(call) ? ask_linear_code(&call->query, "a table of levels") : NULL;
    const Concatenation *whole = book ? concatenation_of(book) : NULL;
    if (!whole)
        return book &&
               REFUSE(call, "this code is not a concatenation; try `code best t 2 concatenated`");
    Report *report = call->report;
    report_title(report, "Levels of the ");
    text_add_code_name(&report->title, book);
    report_fact(report, "k", "dimension", json_integer(book->code.k));
    report_fact(report, "d_designed", "designed d'",
                json_known(book->code.k ? book->designed[FIGURE_D] : -1));
    report_fact(report, "t_designed", "designed t'",
                json_known(book->code.k ? book->designed[FIGURE_T] : -1));
    static const Heading columns[] = {{"level", "level"},
                                      {"outer_distance", "outer d"},
                                      {"symbol_sizes", "symbol sizes"},
                                      {"k", "k"},
                                      {"d_designed", "d'"},
                                      {"t_designed", "t'"},
                                      {"inner", "inner codes"}};
    report_columns(report, "levels", columns, COUNT_OF(columns));
    for (int j = 0; j < whole->level_count; j++)
        if (report_row(report))
            add_level(report, whole, j);
    text_add(&report->explanation,
             "Each block has a chain of inner codes, one inside the other. What a level's inner "
             "code adds to the next one's is that block's symbol, and the level's outer code "
             "protects the symbols.\n\n"
             "A codeword that starts at a level with outer distance D is non-zero in at least D "
             "blocks, each time with at least the inner distance. The level's d' is the least "
             "weight of such a word, and its t' the least t; "
             "the code's are the least over the levels. Its dimension is the sum of the outer "
             "codes' dimensions.");
    return true;
}
