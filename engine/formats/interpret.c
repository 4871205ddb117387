#include "engine/formats/interpret.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/prose.h"
#include "engine/formats/sizes.h"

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

static KindHint hint_of(const Document *document, const Candidate *candidate)
{
    const Found *found = &candidate->found;
    RowsKind named = name_kind(candidate->name);
    if (named && match(candidate->name, "&_$|&%$") &&
        *candidate->name >= 'a') { /* rows g1, g2 yield to a title */
        const char *line = candidate->start;
        while (line > candidate->preface && line[-1] != '\n')
            line--;
        KindHint title = kind_before(candidate->preface, line);
        if (title.kind && (title.kind != named || title.unsure) && title.kind != ROWS_WORDS)
            return (KindHint){title.kind, .unsure = true};
    }
    if (named || found->kind)
        return (KindHint){named ? named : found->kind,
                          .unsure = named && found->kind && named != found->kind};
    if (found->likely_kind || name_hints_check(candidate->name))
        return (KindHint){ROWS_CHECK, .unsure = true};
    KindHint hint = kind_before(candidate->preface, candidate->start);
    if (found->is_set && (!hint.kind || hint.unsure ||
                          (*candidate->name && !*candidate->alias && *candidate->name == 'C')))
        return (KindHint){ROWS_WORDS};
    return hint.kind || *next_start(document, candidate) ? hint : kind_after(candidate->end);
}

/* H.npy or x_PCM.npy. */
static bool file_hints_check(const Input *input)
{
    const char *name = strrchr(input->name, '/') ? strrchr(input->name, '/') + 1 : input->name;
    char word[MATRIX_NAME_BYTES];
    for (; *name && *name != '.'; name += *name && *name != '.') {
        name = name_scan(name, word);
        if (name_kind(word) == ROWS_CHECK || name_hints_check(word))
            return true;
    }
    return false;
}

RowsKind candidate_kind(const Document *document, const Candidate *candidate)
{
    return hint_of(document, candidate).kind;
}

static void add_doubt(const Document *document, const Flaw *doubt, Reading *reading)
{
    if (!doubt->at || !*doubt->cause)
        return;
    fail_with(document, doubt);
    add_sentence(&reading->doubt, "%s", document->error->message);
}

/* A flat list takes the shape that the text gives it. */
static void shape_flat_list(Candidate *candidate, const Sizes *sizes, RowsKind kind)
{
    Found *found = &candidate->found;
    long size = (long)sheet_size(found->sheet);
    long rows = sizes->shape.first, columns = sizes->shape.second;
    if (!sizes->shape.at || sizes->either_order) {
        bool by_product = sizes->shape.at && found->sheet.rows == 1;
        columns = by_product ? MAX(sizes->shape.first, sizes->shape.second) : sizes->code.first;
        rows = by_product ? MIN(sizes->shape.first, sizes->shape.second) : sizes->code.second;
        if (!by_product && (kind == ROWS_CHECK || rows * columns != size))
            rows = columns - rows;
    }
    if (!(candidate->is_flat || (found->sheet.rows == 1 && !found->flaw.at)) || rows < 1 ||
        rows * columns != size || found->computed || found->flaw.cause)
        return;
    found->sheet = (Sheet){found->sheet.first, (int)rows, (int)columns};
    found->flaw = found->doubt = (Flaw){0};
}

static bool check_claims(const Document *document, const Found *found, const Sizes *sizes)
{
    int rows = found->sheet.rows, columns = found->sheet.cols;
    const Claim *shape = &sizes->shape, *code = &sizes->code;
    bool shape_fits = (shape->first == rows && shape->second == columns) ||
                      (sizes->either_order && shape->first == columns && shape->second == rows);
    bool code_fits =
        code->first == columns && (code->second == rows || columns - code->second == rows);
    const char *at = shape->at && shape->binding && !shape_fits ? shape->at
                     : code->binding && !code_fits              ? code->at
                                                                : NULL;
    return !at || found->computed ||
           fail_at(document, at, "this size does not fit the %d row%s of %d entries below it", rows,
                   plural(rows), columns);
}

static const char *kind_word(RowsKind kind)
{
    return kind == ROWS_CHECK ? "check" : kind == ROWS_WORDS ? "words" : "generator";
}

static void choose_kind(const Document *document, KindHint hint, const Claim *code, Sheet sheet,
                        Reading *reading)
{
    const ReadOptions *options = document->options;
    bool fits = code->at && code->first == sheet.cols && 2 * code->second != sheet.cols;
    reading->kind = options->choices.kind ? (RowsKind)options->choices.kind : hint.kind;
    if (!options->choices.kind && hint.unsure)
        add_sentence(&reading->doubt,
                     "the text leaves open which matrix this is; `load %s` reads it as the other",
                     kind_word(hint.kind == ROWS_CHECK ? ROWS_GENERATOR : ROWS_CHECK));
    if (!reading->kind && fits && sheet.rows == sheet.cols - code->second) {
        reading->kind = ROWS_CHECK;
        add_sentence(&reading->doubt,
                     "only its n - k rows make it a check matrix of the [%d, %d] code "
                     "on line %d; `load generator` reads it as the other",
                     code->first, code->second, document_line(document, code->at));
    }
    if (!reading->kind && options->expected != ROWS_CHECK && file_hints_check(document->input))
        add_sentence(&reading->doubt, "it is read as a generator, but the file's name suggests a "
                                      "check matrix; `load check` reads it so");
    if (!reading->kind)
        reading->kind = options->expected && !(fits && sheet.rows == code->second)
                            ? options->expected
                            : ROWS_GENERATOR;
}

static const char *name_form(const Document *document, const Found *found, const Survey *survey)
{
    const char *form = found->form ? found->form : "an expression", *text = document->text;
    const char *first = token_text(&document->pool, document->pool.tokens[found->sheet.first]);
    if (survey->subfield && !starts_with(form, "alist"))
        return "GAP";
    if (starts_with(form, "plain") && (*first == '.' || strstr(first, " . ") != NULL))
        return "GAP Display";
    if (!starts_with(form, "nested") && !starts_with(form, "bracketed"))
        return form;
    if (strstr(text, "Code over") || (document->colon_equals && strstr(text, "Matrix")) ||
        (survey->named.name && is_one_of(*survey->named.name, "w$")))
        return "Magma";
    if (survey->named.name || (found->integers_mod_p && strstr(text, "atrix")))
        return "Sage";
    return strstr(text, "array(") ? "NumPy" : form;
}

static int compare_messages(const void *a, const void *b)
{
    uint64_t left = *(const uint64_t *)a, right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

/* Whether the rows are all the words of a linear code, each once; if so `basis` spans it. */
static bool is_whole_space(const Field *field, const Written *written, Matrix *basis)
{
    int rows = written->values.rows, dimension = 0;
    for (; rows > 1 && rows % field->q == 0; rows /= field->q)
        dimension++;
    if (rows != 1 || !dimension || !written_resolve(written, field, basis, NULL))
        return false;
    Matrix words = matrix_copy(basis);
    int pivots[MAX_LENGTH];
    matrix_reduce(field, basis, pivots);
    bool whole = basis->rows == dimension;
    uint64_t *messages = NEW(uint64_t, words.rows);
    for (int i = 0; whole && i < words.rows; i++)
        for (int j = 0; j < dimension; j++)
            messages[i] = messages[i] * (uint64_t)field->q + matrix_row(&words, i)[pivots[j]];
    qsort(messages, (size_t)words.rows, sizeof *messages, compare_messages);
    for (int i = 1; i < words.rows; i++)
        whole &= messages[i] != messages[i - 1];
    free(messages);
    matrix_clear(&words);
    return whole;
}

static void doubt_shape(const Document *document, const Candidate *candidate, KindHint hint,
                        const Claim *code, Reading *reading)
{
    const Matrix *values = &reading->written.values;
    const ReadChoices *choices = &document->options->choices;
    bool unnamed = !hint.kind && !choices->kind && !candidate->found.computed;
    if (values->rows > values->cols && reading->kind != ROWS_WORDS && !choices->transposed)
        add_sentence(&reading->doubt,
                     "it has more rows than columns; `load transposed` reads its "
                     "columns as rows, and `load words` its rows as a list of words");
    else if (unnamed && values->rows > 2 && !vector_weight(matrix_row(values, 0), values->cols))
        add_sentence(&reading->doubt, "it starts with the zero word; `load words` reads a list of "
                                      "words that need not be linear");
    else if (code->in_prose && code->first != values->cols)
        add_sentence(&reading->doubt,
                     "line %d speaks of a code of length %d, but the matrix has %d "
                     "columns",
                     document_line(document, code->at), code->first, values->cols);
    if (reading->kind == ROWS_WORDS && !choices->kind && candidate->found.doubt.at &&
        candidate->found.is_set)
        add_sentence(&reading->doubt,
                     "nothing says that these are a code's words; `load generator` "
                     "reads the code that they span");
}

static void doubt_entries(const Field *field, Dialect dialect, const Survey *survey, bool typed,
                          Reading *reading)
{
    if (survey->minus_one && field->q == 2 && !reading->names_field && !typed)
        add_sentence(&reading->doubt, "-1 equals 1 in GF(2); `load over 3` reads a ternary matrix");
    else if (survey->minus_one && !survey->below_minus_one &&
             (field->p == 2 || 2 * survey->largest > field->q) && field->q > 3 &&
             !dialect.integers_mod_p && !typed && !survey->named.name)
        add_sentence(&reading->doubt, "-1 may stand for zero among exponents of the generator; "
                                      "`load exponents` reads them so");
    else if (survey->minus_one && field->p == 2)
        add_sentence(&reading->remark, "-1 equals 1 in this field");
    if (survey->named.name && survey->largest >= field->p && !dialect.integers_mod_p && !typed)
        add_sentence(
            &reading->doubt,
            "numbers such as %d stand among the powers, and may be exponents that have come loose",
            survey->largest);
    if (dialect.integers_mod_p && survey->largest >= field->p)
        add_sentence(&reading->remark, "integers are taken mod %d, as the text's own program does",
                     field->p);
}

/* A complete list of a linear code's words is that code, with all that linearity brings. */
static bool settle_list(const Document *document, const Field *field, Reading *reading)
{
    const ReadOptions *options = document->options;
    Matrix basis = {0};
    bool listed = reading->kind == ROWS_WORDS;
    bool whole =
        !options->choices.kind && reading->kind != ROWS_CHECK && !reading->alphabet &&
        !(listed && is_export(document->text)) &&
        (!listed || !options->alphabet || options->alphabet == field->q || reading->names_field) &&
        is_whole_space(field, &reading->written, &basis);
    if (whole && listed) {
        add_sentence(&reading->remark, "the %d words form a linear code",
                     reading->written.values.rows);
        reading->kind = ROWS_GENERATOR;
        written_clear(&reading->written);
        reading->written = (Written){.values = basis};
    } else {
        matrix_clear(&basis);
    }
    return whole;
}

static bool arrange(Document *document, Candidate *candidate, KindHint hint, const Sizes *sizes,
                    Reading *reading)
{
    const ReadChoices *choices = &document->options->choices;
    Found *found = &candidate->found;
    Sheet *sheet = &found->sheet;
    if (choices->header && sheet->rows < 2)
        return fail_at(document, candidate->start, "there is no row below the header");
    if (choices->header)
        *sheet = (Sheet){sheet->first + (uint32_t)sheet->cols, sheet->rows - 1, sheet->cols};
    int lift = choices->lift ? choices->lift : found->lift;
    Survey survey;
    if (!lift && sizes->lift > 1 && survey_entries(document, found, &survey) &&
        (survey.minus_one || survey.largest >= document->largest_q))
        lift = sizes->lift;
    if (lift) {
        add_sentence(&reading->remark, "a %d × %d base matrix is lifted by %d", sheet->rows,
                     sheet->cols, lift);
        if (!lift_base(document, candidate->start, lift, sheet))
            return false;
        found->form = "quasi-cyclic";
        found->field = (Mention){candidate->start, .weight = SAID_BY_DECLARATION, 2};
    }
    if (hint.transposed != (choices->transposed != 0))
        *sheet = sheet_transposed(&document->pool, *sheet);
    choose_kind(document, lift && !hint.kind ? (KindHint){ROWS_CHECK} : hint, &sizes->code, *sheet,
                reading);
    return check_size(document, candidate->start, sheet->rows, sheet->cols,
                      reading->kind == ROWS_WORDS ? MAX_LISTED_WORDS
                                                  : document->options->most_rows);
}

bool candidate_interpret(Document *document, const Candidate *given, Reading *reading)
{
    Candidate candidate = *given;
    const ReadOptions *options = document->options;
    if (options->choices.exponents && !candidate.found.exponents)
        candidate.found.exponents = "";
    const char *next = next_start(document, given);
    KindHint hint = hint_of(document, given);
    Sizes sizes = {0};
    if (!*next && candidate.found.sheet.rows == 1) /* JSON may give the sizes last */
        sizes_find(document->text, candidate.end, next, &sizes);
    sizes.shape.binding = sizes.code.binding = sizes.code.in_prose = false;
    sizes_find(document->text, candidate.preface, candidate.start, &sizes);
    shape_flat_list(&candidate, &sizes, hint.kind);
    if (candidate.found.flaw.at)
        return fail_with(document, &candidate.found.flaw);
    if (!options->choices.kind || !candidate.found.is_set)
        add_doubt(document, &candidate.found.doubt, reading);
    Survey survey;
    if ((!candidate.part && !options->choices.header &&
         !check_claims(document, &candidate.found, &sizes)) ||
        !arrange(document, &candidate, hint, &sizes, reading) ||
        !survey_entries(document, &candidate.found, &survey))
        return false;
    COPY(reading->name, candidate.name, MATRIX_NAME_BYTES);
    reading->form = name_form(document, &candidate.found, &survey);
    Dialect dialect;
    Field *field = choose_field(document, &candidate, next, &survey, &dialect, reading);
    bool ok = field && fill_entries(document, &candidate, field, dialect, &survey, reading);
    if (ok && !options->typed && !settle_list(document, field, reading))
        doubt_shape(document, &candidate, hint, &sizes.code, reading);
    if (ok)
        doubt_entries(field, dialect, &survey, options->typed, reading);
    free(field);
    return ok;
}
