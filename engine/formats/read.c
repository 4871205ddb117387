/* The one decision: which of a text's matrices is the code. */
#include "engine/formats/read.h"

#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/data.h"
#include "engine/formats/interpret.h"
#include "engine/formats/scan.h"
#include "engine/formats/sparse.h"

enum { MOST_COMPARED = 6 };

static const Candidate *candidates_end(const Document *document)
{
    return document->candidates + document->candidate_count;
}

/* Those of the highest rank in a text are its matrices. The others are messages, words or figures.
 */
static int rank_of(const Candidate *candidate)
{
    enum { FIGURES, VECTOR, ROW, MATRIX };
    const Found *found = &candidate->found;
    const char *name = candidate->name;
    bool bare = !*name && !candidate->aside,
         lettered = name_kind(name) && (strlen(name) > 2 || is_one_of(*name, "GH"));
    if (candidate->aside && *name) /* vectors with names */
        return ROW;
    if ((found->sheet.rows > 1 && (found->sheet.cols > 1 || bare)) || lettered ||
        (found->flaw.at && (!found->flaw.cause || (bare && !found->computed))))
        return MATRIX;
    return !*name && sheet_size(found->sheet) <= (bare ? 1 : 3) ? FIGURES - !bare : VECTOR + bare;
}

/* Numbers the matrices, and lists the first that stand for themselves. Returns how many do. */
static int find_rivals(Document *document, const Candidate **rivals)
{
    int top = 0, count = 0;
    for (Candidate *candidate = document->candidates; candidate < candidates_end(document);
         candidate++)
        top = candidate->used ? top : MAX(top, rank_of(candidate));
    for (Candidate *candidate = document->candidates; candidate < candidates_end(document);
         candidate++) {
        candidate->number = rank_of(candidate) >= top ? ++document->reading->count : 0;
        if (candidate->number && !candidate->used && !candidate->part && count++ < MOST_COMPARED)
            rivals[count - 1] = candidate;
    }
    return count;
}

static void list_matrices(const Document *document, const char *lead)
{
    Text list = {0};
    for (Candidate *candidate = document->candidates; candidate < candidates_end(document);
         candidate++) {
        if (!candidate->number || candidate->number >= MOST_COMPARED)
            continue;
        text_printf(&list, "%s%d%s%.12s (%d × %d", list.length ? ", " : "", candidate->number,
                    *candidate->name ? " or " : "", candidate->name, candidate->found.sheet.rows,
                    candidate->found.sheet.cols);
        text_printf(&list, document->input->packing || document->data_form ? ")" : ", line %d)",
                    document_line(document, candidate->start));
    }
    error_set(document->error, "%s; `load pick NAME FILE` takes one of these %d: %s%s", lead,
              document->reading->count, text_string(&list),
              document->reading->count >= MOST_COMPARED ? ", ..." : "");
    text_clear(&list);
}

typedef enum { UNRELATED, SAME_ROWS, DUAL_ROWS } Relation;

static Relation relate(Document *document, const Candidate *a, const Candidate *b)
{
    const Document before = *document;
    ReadOptions unbiased = *before.options;
    document->options = &unbiased;
    unbiased.choices.kind = unbiased.expected = ROWS_UNSTATED;
    Reading readings[2] = {0};
    Code codes[2] = {0};
    Field *field = NULL;
    bool alike = true;
    for (int i = 0; alike && i < 2; i++) {
        Reading *reading = &readings[i];
        document->reading = reading;
        alike = candidate_interpret(document, i ? b : a) && reading->kind != ROWS_WORDS &&
                reading->q == readings->q && reading->modulus == readings->modulus &&
                (!i || reading->written.values.cols == codes->generator.cols);
        field = field || !alike ? field : field_new(reading->q, reading->modulus, NULL);
        Matrix rows = {0};
        if (alike && written_resolve(&reading->written, field, &rows, NULL))
            codes[i] = code_take_matrix(field, &rows, ROLE_GENERATOR);
        written_clear(&reading->written);
    }
    document->options = before.options;
    document->reading = before.reading;
    Code dual = code_dual(&codes[1]);
    Relation relation =
        !alike                                                                        ? UNRELATED
        : readings[0].kind == readings[1].kind && code_equal(field, codes, codes + 1) ? SAME_ROWS
        : code_equal(field, codes, &dual)                                             ? DUAL_ROWS
                                                                                      : UNRELATED;
    code_clear(&codes[0]);
    code_clear(&codes[1]);
    free(field);
    return relation;
}

/* The rival to read, if the kind that the user gave singles one out, or all are of one code. */
static const Candidate *reconcile(Document *document, const Candidate **rivals, int count)
{
    const ReadOptions *options = document->options;
    RowsKind kinds[MOST_COMPARED],
        wanted = options->choices.kind ? (RowsKind)options->choices.kind : options->expected;
    int lead = 0, matches = 0;
    for (int i = 0; i < count; i++) {
        kinds[i] = candidate_kind(document, rivals[i]).kind;
        bool is_wanted = wanted && kinds[i] == wanted;
        lead = (is_wanted && !matches) || (kinds[i] && !kinds[lead]) ? i : lead;
        matches += is_wanted;
    }
    if (count == 1 || (matches == 1 && options->choices.kind))
        return rivals[lead];
    bool has_dual = false;
    for (int i = 0; i < count; i++) {
        Relation relation = i == lead ? SAME_ROWS : relate(document, rivals[lead], rivals[i]);
        if (relation == UNRELATED || (relation == DUAL_ROWS && kinds[i] && kinds[i] == kinds[lead]))
            return NULL;
        has_dual |= relation == DUAL_ROWS;
    }
    if (has_dual && !kinds[lead] && !options->choices.kind)
        doubt(document, NULL, "nothing says which is G and which H; `load pick %d` reads the other",
              rivals[1]->number);
    remark(document, "the text's %d matrices are of one code", count);
    return rivals[lead];
}

/* Rows that a blank line parts are one matrix, unless the parts are G and H. */
static const Candidate *weigh_parts(Document *document, const Candidate *whole)
{
    int parts = 0;
    while (whole + parts + 1 < candidates_end(document) && whole[parts + 1].part)
        parts++;
    bool dual = parts == 2 && relate(document, whole + 1, whole + 2) == DUAL_ROWS;
    if (parts && document->options->choices.kind != ROWS_WORDS)
        doubt(document, NULL,
              "blank lines cut the rows into %d parts, %s; `load pick %d` reads the %s alone",
              parts, dual ? "G and H of one code" : "which are read as one matrix",
              whole->number + 1 + dual, dual ? "second" : "first");
    return whole + dual;
}

static const Candidate *decide(Document *document, const Candidate **rivals, int count)
{
    const char *pick = document->options->choices.pick, *end = pick;
    const Candidate *chosen = NULL;
    int number = scan_number(&end);
    for (Candidate *candidate = document->candidates; candidate < candidates_end(document);
         candidate++)
        if (*pick && candidate->number &&
            (*end ? !strcmp(candidate->name, pick) || !strcmp(candidate->alias, pick)
                  : candidate->number == number))
            chosen = candidate;
    if (chosen ||
        (!*pick && count <= MOST_COMPARED && (chosen = reconcile(document, rivals, count))))
        return *pick ? chosen : weigh_parts(document, chosen);
    for (int i = 0; i < MIN(count, MOST_COMPARED) && !*pick; i++)
        if (rivals[i]->found.flaw.at && (document->options->typed || !rivals[i]->found.computed))
            return rivals[i]; /* whose flaw says more */
    if (*pick || check_neighbours(document, *rivals)) {
        list_matrices(document,
                      *pick ? "no matrix has that name" : "the text holds several matrices");
        snprintf(document->reading->proposal.pick, MATRIX_NAME_BYTES, "%d", rivals[0]->number);
        document->reading->has_proposal = !*pick;
    }
    return NULL;
}

static bool refuse_without_matrix(Document *document)
{
    const char *at = skip_any(document->text, " \t\n["),
               *skipped = document->reading->doubt.message;
    while (*at && !is_digit(*at) && !document->options->typed)
        at = skip_any(next_line(at), " \t\n[");
    Line line = {0};
    bool explained =
        !document->data_form && *skip_any(at, " \t\n[]") && !line_read(document, at, false, &line);
    free(line.rows.rows);
    return explained ? fail_with(document, &line.flaw)
                     : FAIL(document->error, "no matrix found: %s",
                            *skipped ? skipped : "there is no row of field elements");
}

static bool find_candidates(Document *document)
{
    const Input *input = document->input;
    bool chosen = document->options->choices.lines[0],
         is_text = input->packing == PACKED_XLSX || document->options->typed || chosen;
    bool ok = input_is_binary(input)
                  ? (input->packing == PACKED_NPY ? npy_read
                     : input->packing == PACKED_NPZ
                         ? npz_read
                         : mat_read)(document, input->bytes.bytes, input->bytes.length)
                  : is_text || (is_octave_text(document->text) ? octave_read : json_read)(document);
    mentions_find(document);
    if (!ok || document->data_form)
        return ok;
    /* A spreadsheet's error would pass for a comment, and hide the rest of its row. */
    for (const char *at = document->text; !chosen && (at = strchr(at, '#')); at++)
        if (match(at, "#N/A|#DIV/0!|#VALUE!|#REF!|#NAME~|#NUM!|#NULL!"))
            return fail_at(document, at, "a cell holds the spreadsheet error %.*s",
                           (int)strcspn(at, ",; \t\n"), at);
    const char *banner = chosen ? NULL : market_banner(document->text);
    return banner                                   ? market_read(document, banner)
           : !is_text && looks_like_alist(document) ? alist_read(document)
                                                    : document_scan(document);
}

/* For the preview: from the first to the last line that gives it an entry. */
static void find_lines(const Document *document, const Candidate *candidate)
{
    Reading *reading = document->reading;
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

static bool read_document(Document *document)
{
    const Candidate *rivals[MOST_COMPARED];
    if (!find_candidates(document))
        return false;
    if (document->input->uncalculated)
        doubt(document, NULL,
              "the workbook's formulas hold zeros or nothing; if they were never calculated, open "
              "it and save it again");
    int count = find_rivals(document, rivals);
    if (!count)
        return refuse_without_matrix(document);
    find_lines(document, *rivals);
    const Candidate *chosen = decide(document, rivals, count);
    if (!chosen)
        return false;
    document->reading->number = chosen->number;
    if (chosen != *rivals)
        find_lines(document, chosen);
    for (Candidate *part = document->candidates; part < candidates_end(document); part++)
        if ((part == chosen || (part->used && part->found.is_open && chosen->found.computed)) &&
            !chosen->found.flaw.at && !check_neighbours(document, part))
            return false;
    return candidate_interpret(document, chosen);
}

bool matrix_read(Reading *reading, const Input *input, const ReadOptions *options, Error *error)
{
    *reading = (Reading){.proposal = options->choices};
    char *text = undress(input_is_binary(input) ? "" : text_string(&input->bytes));
    Error cause = {""};
    Document document = {text,
                         input,
                         options,
                         .reading = reading,
                         &cause,
                         .pool = {text, .allowance = 4 * strlen(text) + MAX_FILE_BYTES},
                         .colon_equals = strstr(text, ":=")};
    RESERVE(document.candidates, document.candidate_capacity, 1); /* so that neither is NULL */
    RESERVE(document.mentions, document.mention_capacity, 1);
    bool ok =
        strlen(text) < MAX_TEXT_BYTES
            ? read_document(&document)
            : FAIL(&cause, "the matrix is larger than the limit of %d MiB", MAX_TEXT_BYTES >> 20);
    reading->form = input->packing == PACKED_XLSX ? "xlsx" : reading->form;
    free(document.pool.tokens);
    free(document.mentions);
    free(document.candidates);
    free(document.notes);
    free(text);
    return ok || FAIL(error, "%s", cause.message);
}

bool matrix_read_text(Reading *reading, const char *text, const ReadOptions *options, Error *error)
{
    return matrix_read(reading, &(Input){{(char *)text, strlen(text)}}, options, error);
}
