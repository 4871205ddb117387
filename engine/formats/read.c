/* The one decision: which of a text's matrices is the code. */
#include "engine/formats/read.h"

#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/data.h"
#include "engine/formats/interpret.h"
#include "engine/formats/scan.h"
#include "engine/formats/sparse.h"
#include "engine/formats/undress.h"

enum { MOST_COMPARED = 6 };

/* The candidates that the user can pick, by their numbers; and those that stand for themselves. */
typedef struct {
    const Candidate **offered, **rivals;
    int offered_count, rival_count;
} Contest;

Rank candidate_rank(const Candidate *candidate)
{
    const Found *found = &candidate->found;
    const char *name = candidate->name;
    bool bare = !*name && !candidate->aside,
         lettered = name_kind(name) && (strlen(name) > 2 || is_one_of(*name, "GH"));
    if (candidate->aside && *name)
        return RANK_ROW;
    if ((found->sheet.rows > 1 && (found->sheet.cols > 1 || bare)) || lettered ||
        (found->flaw.at && (!found->flaw.cause || (bare && !found->computed))))
        return RANK_MATRIX;
    return !*name && sheet_size(found->sheet) <= (bare ? 1 : 3) ? RANK_FIGURES
           : bare                                               ? RANK_ROW
                                                                : RANK_VECTOR;
}

static Contest open_contest(const Document *document)
{
    size_t count = document->candidate_count;
    Contest contest = {NEW(const Candidate *, count), NEW(const Candidate *, count)};
    Rank top = RANK_FIGURES;
    for (size_t i = 0; i < count; i++)
        top =
            document->candidates[i].used ? top : MAX(top, candidate_rank(&document->candidates[i]));
    for (size_t i = 0; i < count; i++) {
        const Candidate *candidate = &document->candidates[i];
        if (candidate_rank(candidate) < top || (top == RANK_FIGURES && candidate->aside))
            continue;
        contest.offered[contest.offered_count++] = candidate;
        if (!candidate->used && !candidate->part)
            contest.rivals[contest.rival_count++] = candidate;
    }
    return contest;
}

static int number_of(const Contest *contest, const Candidate *candidate)
{
    int number = 1;
    while (contest->offered[number - 1] != candidate)
        number++;
    return number;
}

static void list_matrices(const Document *document, const Contest *contest, const char *lead)
{
    Text list = {0};
    for (int i = 0; i < MIN(contest->offered_count, MOST_COMPARED - 1); i++) {
        const Candidate *candidate = contest->offered[i];
        text_printf(&list, "%s%d%s%.12s (", i ? ", " : "", i + 1, *candidate->name ? " or " : "",
                    candidate->name);
        if (candidate->found.flaw.at)
            text_add(&list, "unreadable");
        else
            text_printf(&list, "%d × %d", candidate->found.sheet.rows, candidate->found.sheet.cols);
        if (!document->input->packing && !document->data_form)
            text_printf(&list, ", line %d", document_line(document, candidate->start));
        text_add_char(&list, ')');
    }
    error_set(document->error, "%s; `load pick NAME FILE` takes one of these %d: %s%s", lead,
              contest->offered_count, text_string(&list),
              contest->offered_count >= MOST_COMPARED ? ", ..." : "");
    text_clear(&list);
}

static const Candidate *find_pick(const Contest *contest, const char *pick)
{
    const char *end = pick;
    int number = scan_number(&end);
    if (number && !*end)
        return number <= contest->offered_count ? contest->offered[number - 1] : NULL;
    for (int i = contest->offered_count - 1; i >= 0; i--)
        if (strcmp(contest->offered[i]->name, pick) == 0 ||
            strcmp(contest->offered[i]->alias, pick) == 0)
            return contest->offered[i];
    return NULL;
}

typedef enum { UNRELATED, SAME_ROWS, DUAL_ROWS } Relation;

static Relation relate_readings(const Reading *a, const Reading *b)
{
    if (a->q != b->q || a->modulus != b->modulus ||
        a->written.values.cols != b->written.values.cols || a->kind == ROWS_WORDS ||
        b->kind == ROWS_WORDS)
        return UNRELATED;
    Field *field = field_new(a->q, a->modulus, NULL);
    Matrix rows[2] = {{0}};
    written_resolve(&a->written, field, &rows[0], NULL);
    written_resolve(&b->written, field, &rows[1], NULL);
    Code first = code_take_matrix(field, &rows[0], ROLE_GENERATOR),
         second = code_take_matrix(field, &rows[1], ROLE_GENERATOR), dual = code_dual(&second);
    bool opposite = a->kind != b->kind;
    Relation relation = !opposite && code_equal(field, &first, &second) ? SAME_ROWS
                        : code_equal(field, &first, &dual)              ? DUAL_ROWS
                                                                        : UNRELATED;
    code_clear(&first);
    code_clear(&second);
    free(field);
    return relation;
}

static Relation relate(Document *document, const Candidate *a, const Candidate *b)
{
    const ReadOptions *options = document->options;
    ReadOptions unbiased = *options;
    unbiased.choices.kind = unbiased.expected = ROWS_UNSTATED;
    document->options = &unbiased;
    Reading first = {0}, second = {0};
    Relation relation =
        candidate_interpret(document, a, &first) && candidate_interpret(document, b, &second)
            ? relate_readings(&first, &second)
            : UNRELATED;
    written_clear(&first.written);
    written_clear(&second.written);
    document->options = options;
    return relation;
}

/* The rival to read, if the kind that the user gave singles one out, or all are of one code; else
 * -1. */
static int reconcile(Document *document, const Contest *contest, Reading *reading)
{
    if (contest->rival_count > MOST_COMPARED)
        return -1;
    const ReadOptions *options = document->options;
    RowsKind kinds[MOST_COMPARED],
        wanted = options->choices.kind ? (RowsKind)options->choices.kind : options->expected;
    int lead = 0, matches = 0;
    for (int i = 0; i < contest->rival_count; i++) {
        kinds[i] = candidate_kind(document, contest->rivals[i]);
        bool is_wanted = wanted && kinds[i] == wanted;
        lead = (is_wanted && !matches) || (kinds[i] && !kinds[lead]) ? i : lead;
        matches += is_wanted;
    }
    if (matches == 1 && options->choices.kind)
        return lead;
    bool has_dual = false;
    for (int i = 0; i < contest->rival_count; i++) {
        Relation relation =
            i == lead ? SAME_ROWS : relate(document, contest->rivals[lead], contest->rivals[i]);
        if (relation == UNRELATED || (relation == DUAL_ROWS && kinds[i] && kinds[i] == kinds[lead]))
            return -1;
        has_dual |= relation == DUAL_ROWS;
    }
    if (has_dual && !kinds[lead] && !options->choices.kind)
        add_sentence(&reading->doubt,
                     "two matrices are G and H of one code, and nothing says which "
                     "is which; `load pick %d` reads the other",
                     number_of(contest, contest->rivals[1]));
    else
        add_sentence(&reading->remark, "the text's %d matrices are of one code",
                     contest->rival_count);
    return lead;
}

/* Rows that a blank line parts are one matrix, unless the parts are G and H. */
static const Candidate *weigh_parts(Document *document, const Contest *contest,
                                    const Candidate *whole, Reading *reading)
{
    int at = number_of(contest, whole), parts = 0;
    while (at + parts < contest->offered_count && contest->offered[at + parts]->part)
        parts++;
    if (parts == 2 &&
        relate(document, contest->offered[at], contest->offered[at + 1]) == DUAL_ROWS) {
        add_sentence(&reading->doubt,
                     "a blank line parts G and H of one code, and the first is read; "
                     "`load pick %d` reads the second, and `load pick %d` both as one",
                     at + 2, at);
        return contest->offered[at];
    }
    if (parts && document->options->choices.kind != ROWS_WORDS)
        add_sentence(&reading->doubt,
                     "blank lines cut the rows into %d parts, which are read as one "
                     "matrix; `load pick %d` reads the first alone",
                     parts, at + 1);
    return whole;
}

static bool refuse_without_matrix(Document *document)
{
    if (document->data_form)
        return FAIL(document->error, "it holds no matrix of numbers%s%s",
                    *document->skipped.message ? ": " : "", document->skipped.message);
    const char *at = skip_any(document->text, " \t\n[");
    while (*at && !is_digit(*at) && !document->options->typed)
        at = skip_any(next_line(at), " \t\n[");
    Line line = {0};
    bool explained = (document->options->typed || is_digit(*at)) && *skip_any(at, " \t\n[]") &&
                     !line_read(document, at, false, &line);
    free(line.rows.rows);
    return explained ? fail_with(document, &line.flaw)
                     : FAIL(document->error, "no matrix found: no line is a row of field elements");
}

static const Candidate *decide(Document *document, const Contest *contest, Reading *reading)
{
    const char *pick = document->options->choices.pick;
    if (*pick && find_pick(contest, pick))
        return find_pick(contest, pick);
    int lead = *pick ? -1 : contest->rival_count == 1 ? 0 : reconcile(document, contest, reading);
    if (lead >= 0)
        return weigh_parts(document, contest, contest->rivals[lead], reading);
    for (int i = 0; i < contest->rival_count && !*pick; i++) {
        const Found *found = &contest->rivals[i]->found;
        if (found->flaw.at && (document->options->typed || !found->computed)) {
            fail_with(document, &found->flaw);
            return NULL;
        }
    }
    if (!*pick && !check_neighbours(document, contest->rivals[0], reading))
        return NULL;
    list_matrices(document, contest,
                  *pick ? "no matrix has that name" : "the text holds several matrices");
    snprintf(reading->proposal.pick, sizeof reading->proposal.pick, "%d",
             number_of(contest, contest->rivals[0]));
    reading->has_proposal = !*pick;
    return NULL;
}

/* Such a cell would otherwise pass for a comment, and hide the rest of its row. */
static bool check_no_spreadsheet_error(const Document *document)
{
    static const char *const errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                         "#NAME?", "#NUM!",   "#NULL!"};
    for (const char *at = document->text; (at = strchr(at, '#')); at++)
        for (int i = 0; i < COUNT_OF(errors); i++)
            if (starts_with(at, errors[i]))
                return fail_at(document, at, "a cell holds the spreadsheet error %s", errors[i]);
    return true;
}

static bool find_candidates(Document *document)
{
    const Text *bytes = &document->input->bytes;
    Packing packing = document->input->packing;
    bool chosen = document->options->choices.lines[0];
    bool ok = packing == PACKED_NPY   ? npy_read(document, bytes->bytes, bytes->length)
              : packing == PACKED_NPZ ? npz_read(document, bytes->bytes, bytes->length)
              : packing == PACKED_MAT ? mat_read(document, bytes->bytes, bytes->length)
              : packing || document->options->typed || chosen ? true
              : is_octave_text(document->text)                ? octave_read(document)
                                                              : json_read(document);
    mentions_find(document);
    if (!ok || document->data_form)
        return ok;
    const char *banner = market_banner(document->text);
    return chosen   ? document_scan(document)
           : banner ? market_read(document, banner)
           : looks_like_alist(document)
               ? alist_read(document)
               : check_no_spreadsheet_error(document) && document_scan(document);
}

/* For the preview: from the first to the last line that gives it an entry. */
static void find_lines(const Document *document, const Candidate *candidate, Reading *reading)
{
    const Found *found = &candidate->found;
    const char *first = found->flaw.at ? candidate->start : NULL,
               *last = found->flaw.at ? candidate->end : NULL;
    for (size_t i = 0; i < sheet_size(found->sheet); i++) {
        const char *at = token_text(&document->pool, document->pool.tokens[found->sheet.first + i]);
        first = *at && (!first || at < first) ? at : first;
        last = *at && (!last || at > last) ? at : last;
    }
    reading->first_line = first && !document->data_form ? document_line(document, first) : 0;
    reading->last_line = reading->first_line ? document_line(document, last) : 0;
}

static bool read_document(Document *document, Reading *reading)
{
    if (!find_candidates(document))
        return false;
    if (*document->skipped.message)
        add_sentence(&reading->doubt, "%s", document->skipped.message);
    if (document->input->uncalculated)
        add_sentence(&reading->doubt,
                     "the workbook's formulas may never have been calculated, as "
                     "they hold zeros or nothing; if so, open it and save it again");
    Contest contest = open_contest(document);
    const Candidate *chosen = contest.rival_count ? decide(document, &contest, reading) : NULL;
    if (!contest.rival_count)
        refuse_without_matrix(document);
    else
        find_lines(document, chosen ? chosen : contest.rivals[0], reading);
    reading->count = contest.offered_count;
    reading->number = chosen ? number_of(&contest, chosen) : 0;
    free(contest.offered);
    free(contest.rivals);
    for (size_t i = 0; chosen && !chosen->found.flaw.at && i < document->candidate_count; i++) {
        const Candidate *part = &document->candidates[i];
        if ((part == chosen || (part->used && part->found.is_open && chosen->found.computed)) &&
            !check_neighbours(document, part, reading))
            return false;
    }
    return chosen && candidate_interpret(document, chosen, reading);
}

bool matrix_read(Reading *reading, const Input *input, const ReadOptions *options, Error *error)
{
    *reading = (Reading){.proposal = options->choices};
    char *bare = undress(input_is_binary(input) ? "" : text_string(&input->bytes));
    Error cause = {""};
    Document document = document_new(bare, input, options, &cause);
    bool ok =
        strlen(bare) < MAX_TEXT_BYTES
            ? read_document(&document, reading)
            : FAIL(&cause, "the matrix is larger than the limit of %d MiB", MAX_TEXT_BYTES >> 20);
    if (!ok)
        error_set(error, "%s", cause.message);
    reading->form = input->packing == PACKED_XLSX ? "xlsx" : reading->form;
    document_release(&document);
    free(bare);
    return ok;
}

bool matrix_read_text(Reading *reading, const char *text, const ReadOptions *options, Error *error)
{
    return matrix_read(reading, &(Input){{(char *)text, strlen(text)}}, options, error);
}
