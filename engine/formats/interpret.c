#include "engine/formats/interpret.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

/* Where the text that may be about the candidate ends. */
static const char *next_start(const Document *document, const Candidate *candidate)
{
    const char *next = candidate->end + strlen(candidate->end);
    for (size_t i = 0; i < document->candidate_count; i++) {
        const Candidate *other = &document->candidates[i];
        if (other->start >= candidate->end && other->found.sheet.rows > 1 && !other->used &&
            !other->part)
            next = MIN(next, other->start);
    }
    return next;
}

KindHint candidate_kind(const Document *document, const Candidate *candidate)
{
    const Found *found = &candidate->found;
    RowsKind named = name_kind(candidate->name);
    if (found->kind || (named && !(*candidate->name >= 'a' && match(candidate->name, "&_$|&%$"))))
        return (KindHint){named ? named : found->kind,
                          .unsure = named && found->kind && named != found->kind};
    if (found->likely_kind || name_hints_check(candidate->name))
        return (KindHint){ROWS_CHECK, .unsure = true};
    KindHint hint = kind_before(candidate->preface, candidate->start);
    if (named) /* rows g1, g2 yield to a title */
        return hint.kind && hint.kind != ROWS_WORDS
                   ? (KindHint){hint.kind, .unsure = hint.unsure || hint.kind != named}
                   : (KindHint){named};
    if (found->is_set &&
        (!hint.kind || hint.unsure || (*candidate->name == 'C' && !*candidate->alias)))
        return (KindHint){ROWS_WORDS};
    return hint.kind || *next_start(document, candidate) ? hint : kind_after(candidate->end);
}

/* A flat list takes the shape that the text gives it, and any other must have it. */
static bool fit_sizes(Interpretation *work, const Sizes *sizes, RowsKind kind)
{
    Found *found = &work->candidate.found;
    Sheet *sheet = &found->sheet;
    const Claim *shape = &sizes->shape, *code = &sizes->code;
    long size = (long)sheet_size(*sheet), rows = shape->first, columns = shape->second;
    if (!shape->at) {
        columns = code->first;
        rows = kind == ROWS_CHECK || code->second * columns != size ? columns - code->second
                                                                    : code->second;
    } else if (sizes->either_order && (sheet->rows == 1 ? rows > columns : rows != sheet->rows)) {
        rows = columns;
        columns = shape->first;
    }
    if ((work->candidate.is_flat || (sheet->rows == 1 && !found->flaw.at)) && rows > 0 &&
        rows * columns == size && !found->computed && !found->flaw.cause) {
        *sheet = (Sheet){sheet->first, (int)rows, (int)columns};
        found->flaw = found->doubt = (Flaw){0};
    }
    if (found->flaw.at)
        return fail_with(work->document, &found->flaw);
    const Claim *claim = shape->at ? shape : code;
    return !claim->at || !claim->binding || (rows == sheet->rows && columns == sheet->cols) ||
           found->computed || work->candidate.part || work->document->options->choices.header ||
           fail_at(work->document, claim->at, "this size does not fit the %d × %d entries below it",
                   sheet->rows, sheet->cols);
}

/* Each entry becomes the identity of this size, shifted right by the entry, or zeros for -1. */
static bool lift_base(Document *document, Candidate *candidate, int size)
{
    Pool *pool = &document->pool;
    Found *found = &candidate->found;
    Sheet base = found->sheet;
    if (!check_size(document, candidate->start, (long)base.rows * size, (long)base.cols * size,
                    MAX_ROWS))
        return false;
    remark(document, "a %d × %d base matrix is lifted by %d", base.rows, base.cols, size);
    *found = (Found){sheet_new(pool, (long)base.rows * size, (long)base.cols * size),
                     .field = {candidate->start, .weight = SAID_BY_DECLARATION, 2},
                     .form = "quasi-cyclic"};
    for (int i = 0; i < base.rows * base.cols && !pool->exhausted; i++) {
        int shift = 0, row = i / base.cols, column = i % base.cols;
        if (!token_integer(pool, sheet_row(pool, base, row)[column], &shift) || shift < -1)
            return fail_at(document, candidate->start,
                           "row %d, column %d of the base matrix is no shift, and not -1", row + 1,
                           column + 1);
        for (int r = 0; r < size && shift >= 0; r++)
            sheet_row(pool, found->sheet, row * size + r)[column * size + (r + shift) % size] =
                token_constant(1);
    }
    return true;
}

/* H.npy or x_PCM.npy. */
static bool file_hints_check(const char *path)
{
    char word[MATRIX_NAME_BYTES] = "";
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    for (; *name && *name != '.' && name_kind(word) != ROWS_CHECK && !name_hints_check(word);
         name += *name && *name != '.')
        name = name_scan(name, word);
    return name_kind(word) == ROWS_CHECK || name_hints_check(word);
}

static RowsKind choose_kind(const Document *document, KindHint hint, const Claim *code, Sheet sheet)
{
    const ReadOptions *options = document->options;
    bool fits = code->at && code->first == sheet.cols && 2 * code->second != sheet.cols;
    if (options->choices.kind)
        return (RowsKind)options->choices.kind;
    if (!hint.kind && fits && sheet.rows == sheet.cols - code->second)
        hint = (KindHint){ROWS_CHECK, .unsure = true};
    if (!hint.kind && options->expected && !(fits && sheet.rows == code->second))
        return options->expected;
    if (hint.unsure)
        doubt(document, NULL,
              "nothing says plainly which matrix this is; `load %s` reads it as the other",
              hint.kind == ROWS_CHECK ? "generator" : "check");
    else if (!hint.kind && file_hints_check(document->input->name))
        doubt(document, NULL,
              "the file's name suggests a check matrix; `load check` reads it as one");
    return hint.kind ? hint.kind : ROWS_GENERATOR;
}

static bool arrange(Interpretation *work, KindHint hint, const Sizes *sizes)
{
    Document *document = work->document;
    const ReadChoices *choices = &document->options->choices;
    Sheet *sheet = &work->candidate.found.sheet;
    if (choices->header && sheet->rows < 2)
        return fail_at(document, work->candidate.start, "there is no row below the header");
    if (choices->header)
        *sheet = (Sheet){sheet->first + (uint32_t)sheet->cols, sheet->rows - 1, sheet->cols};
    int lift = choices->lift ? choices->lift : work->candidate.found.lift;
    if (!lift && sizes->lift > 1 && survey_entries(work) &&
        (work->least == -1 || work->largest >= document->largest_q))
        lift = sizes->lift;
    if (lift && !lift_base(document, &work->candidate, lift))
        return false;
    if (hint.transposed != (choices->transposed != 0))
        *sheet = sheet_transposed(&document->pool, *sheet);
    RowsKind kind = choose_kind(document, lift && !hint.kind ? (KindHint){ROWS_CHECK} : hint,
                                &sizes->code, *sheet);
    document->reading->kind = kind;
    return check_size(document, work->candidate.start, sheet->rows, sheet->cols,
                      kind == ROWS_WORDS ? MAX_LISTED_WORDS : document->options->most_rows);
}

static const char *name_form(const Interpretation *work)
{
    const Found *found = &work->candidate.found;
    const char *form = found->form ? found->form : "an expression", *text = work->document->text,
               *name = work->named.name;
    if (work->subfield || (match(form, "plain") && strstr(text, " . ")))
        return "GAP";
    if (!match(form, "nested|bracketed"))
        return form;
    if (strstr(text, "Code over") || (work->document->colon_equals && strstr(text, "Matrix")) ||
        (name && is_one_of(*name, "w$")))
        return "Magma";
    return name || (found->integers_mod_p && strstr(text, "atrix")) ? "Sage" : form;
}

/* Whether the rows are all the words of a linear code, each once; if so `basis` spans it. */
static bool is_whole_space(const Field *field, const Written *written, Matrix *basis)
{
    int rows = written->values.rows, dimension = 0, pivots[MAX_LENGTH];
    for (; rows > 1 && rows % field->q == 0; rows /= field->q)
        dimension++;
    if (rows != 1 || !dimension || !written_resolve(written, field, basis, NULL))
        return false;
    Matrix words = matrix_copy(basis);
    matrix_reduce(field, basis, pivots);
    bool whole = basis->rows == dimension, *seen = NEW(bool, words.rows);
    for (int i = 0, message = 0; whole && i < words.rows; seen[message] = true, i++) {
        for (int j = message = 0; j < dimension; j++)
            message = message * field->q + matrix_row(&words, i)[pivots[j]];
        whole = !seen[message];
    }
    free(seen);
    matrix_clear(&words);
    return whole;
}

/* A complete list of a linear code's words is that code, with all that linearity brings. */
static bool settle_list(const Interpretation *work)
{
    const ReadOptions *options = work->document->options;
    Reading *reading = work->document->reading;
    Matrix basis = {0};
    bool listed = reading->kind == ROWS_WORDS,
         lettered = reading->alphabet ||
                    (options->alphabet && options->alphabet != reading->q && !reading->names_field),
         whole = !options->choices.kind && reading->kind != ROWS_CHECK &&
                 !(listed && (lettered || is_export(work->document->text))) &&
                 is_whole_space(work->field, &reading->written, &basis);
    if (whole && listed) {
        remark(work->document, "the %d words form a linear code", reading->written.values.rows);
        reading->kind = ROWS_GENERATOR;
        written_clear(&reading->written);
        reading->written.values = matrix_copy(&basis);
    }
    matrix_clear(&basis);
    return whole;
}

static void add_doubts(const Interpretation *work, bool kind_is_open, const Claim *code)
{
    const Document *document = work->document;
    const Reading *reading = document->reading;
    const Field *field = work->field;
    bool whole = settle_list(work), as_written = !work->dialect.integers_mod_p;
    const Matrix *values = &reading->written.values;
    if (!whole && values->rows > values->cols && reading->kind != ROWS_WORDS &&
        !document->options->choices.transposed)
        doubt(document, NULL,
              "it has more rows than columns; `load transposed` reads its "
              "columns as rows, and `load words` its rows as a list of words");
    else if (!whole && kind_is_open && values->rows > 2 &&
             !vector_weight(values->entries, values->cols))
        doubt(document, NULL, "it starts with the zero word; `load words` reads a list of words");
    else if (code->at && !is_letter(*code->at) && code->first != values->cols &&
             !work->candidate.found.computed)
        doubt(document, code->at, "this code has length %d, but the matrix %d columns", code->first,
              values->cols);
    if (work->least == -1 && field->q == 2 && !reading->names_field)
        doubt(document, NULL, "-1 equals 1 in GF(2); `load over 3` reads a ternary matrix");
    else if (work->least == -1 && field->q > 3 && as_written && !work->named.name &&
             (field->p == 2 || 2 * work->largest > field->q))
        doubt(document, NULL,
              "-1 may stand for zero among exponents; `load exponents` reads them so");
    else if (work->largest >= field->p && work->named.name && as_written)
        doubt(document, NULL, "numbers such as %d among the powers may be loose exponents",
              work->largest);
}

bool candidate_interpret(Document *document, const Candidate *candidate)
{
    const ReadOptions *options = document->options;
    Reading *reading = document->reading;
    Interpretation work = {document, *candidate, next_start(document, candidate)};
    Found *found = &work.candidate.found;
    found->exponents = options->choices.exponents && !found->exponents ? "" : found->exponents;
    KindHint hint = candidate_kind(document, candidate);
    Sizes sizes = {0};
    if (!*work.next && found->sheet.rows == 1) /* a record may give the sizes last */
        sizes_find(document->text, candidate->end, work.next, &sizes);
    sizes.shape.binding = sizes.code.binding = false;
    sizes_find(document->text, candidate->preface, candidate->start, &sizes);
    bool ok = fit_sizes(&work, &sizes, hint.kind);
    if (ok && found->doubt.at && !(options->choices.kind && found->is_set) &&
        !fail_with(document, &found->doubt))
        doubt(document, NULL, "%s", document->error->message);
    ok = ok && arrange(&work, hint, &sizes) && survey_entries(&work);
    COPY(reading->name, candidate->name, MATRIX_NAME_BYTES);
    reading->form = name_form(&work);
    ok = ok && choose_field(&work) && fill_entries(&work);
    if (ok && !options->typed)
        add_doubts(&work, !hint.kind && !options->choices.kind && !found->computed, &sizes.code);
    if (ok && work.dialect.integers_mod_p && work.largest >= work.field->p)
        remark(document, "integers are taken mod %d, as the text's own program does",
               work.field->p);
    if (!ok)
        written_clear(&reading->written);
    free(work.field);
    return ok;
}
