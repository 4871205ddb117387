/* Giving the tokens of a matrix their values. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/interpret.h"

static bool note_subfield(const Document *document, Survey *survey, const char *at, int order)
{
    int known = survey->subfield ? survey->subfield : order;
    for (int q = known; q <= MAX_Q; q++) {
        if (field_contains(q, known) && field_contains(q, order)) {
            survey->subfield = q;
            return true;
        }
    }
    return fail_at(document, at, "no field up to GF(%d) holds `%.*s` and the entries before it",
                   MAX_Q, quoted_length(at), at);
}

static bool note_name(const Document *document, Survey *survey, const EntrySyntax *syntax)
{
    const EntrySyntax *known = &survey->named;
    if (!known->name)
        survey->named = *syntax;
    if (known->name_length == syntax->name_length &&
        SAME(known->name, syntax->name, known->name_length))
        return true;
    return fail_at(
        document, syntax->name,
        "the entries use two names, `%.*s` and `%.*s`; only the field's generator can have one",
        known->name_length, known->name, syntax->name_length, syntax->name);
}

bool survey_entries(const Document *document, const Found *found, Survey *survey)
{
    const Pool *pool = &document->pool;
    *survey = (Survey){0};
    if (found->field.weight == SAID_BY_ENTRIES &&
        !note_subfield(document, survey, found->field.at, found->field.q))
        return false;
    for (size_t i = 0; i < sheet_size(found->sheet) && !found->exponents; i++) {
        Token token = pool->tokens[found->sheet.first + i];
        int value = 0;
        EntrySyntax syntax;
        if (token_integer(pool, token, &value)) {
            survey->largest = MAX(survey->largest, abs(value));
            survey->minus_one |=
                value == -1 && (!(token & TOKEN_NEGATED) || (token & TOKEN_KIND) == TOKEN_DATUM);
            survey->below_minus_one |= value < -1;
        } else if (entry_scan(token_text(pool, token), &syntax) &&
                   ((syntax.name && !note_name(document, survey, &syntax)) ||
                    (syntax.subfield && syntax.subfield != survey->subfield &&
                     !note_subfield(document, survey, token_text(pool, token), syntax.subfield)))) {
            return false;
        }
    }
    return true;
}

bool lift_base(Document *document, const char *at, int size, Sheet *sheet)
{
    Pool *pool = &document->pool;
    Sheet base = *sheet;
    if (!check_size(document, at, (long)base.rows * size, (long)base.cols * size, MAX_ROWS))
        return false;
    *sheet = sheet_new(pool, (long)base.rows * size, (long)base.cols * size);
    for (int i = 0; i < base.rows && !pool->exhausted; i++) {
        for (int j = 0; j < base.cols; j++) {
            int shift = 0;
            if (!token_integer(pool, sheet_row(pool, base, i)[j], &shift) || shift < -1)
                return fail_at(document, at,
                               "row %d, column %d of the base matrix is no shift, "
                               "and not -1 for a zero block",
                               i + 1, j + 1);
            for (int r = 0; r < size && shift >= 0; r++)
                sheet_row(pool, *sheet, i * size + r)[j * size + (r + shift) % size] =
                    token_constant(1);
        }
    }
    return true;
}

static void advise(const Document *document, Sheet sheet, const Survey *survey, Reading *reading)
{
    Error *error = document->error;
    int q = field_next_order(survey->largest, 1);
    if (reading->names_field && !document->options->choices.q)
        return;
    if (survey->minus_one && !survey->below_minus_one && !document->options->typed)
        error_set(error,
                  "%s; `load lift SIZE` expands a quasi-cyclic base matrix, and `load over Q "
                  "exponents` reads powers of the generator; or else set `q` first",
                  error->message);
    else if (sheet.rows == 1 && q > 9 && !document->options->typed)
        error_set(error, "%s; set `q` first, or if each number packs a row, write its bits out",
                  error->message);
    else if (q && !survey->named.name && !survey->subfield && !survey->below_minus_one) {
        error_set(error, "%s; try `q %d` first", error->message, q);
        reading->proposal.q = q;
        reading->has_proposal = true;
    }
}

/* With a `base`, the entries that are given are its exponents. */
static bool read_token(const Document *document, Token token, const Field *field, Dialect dialect,
                       Symbol base, Entry *entry)
{
    int value = 0;
    bool whole = token_integer(&document->pool, token, &value);
    if (base && (token & TOKEN_KIND) != TOKEN_CONSTANT) {
        *entry = entry_integer(value < 0 ? 0 : field_power(field, (long)field->log[base] * value));
        return (whole && value >= -1 && value < NUMBER_HUGE) ||
               FAIL(document->error, "is neither an exponent nor -1 for zero");
    }
    if (whole) {
        int size = abs(value);
        size = dialect.integers_mod_p && size < NUMBER_HUGE ? size % MAX(field->p, 2) : size;
        bool negated = value < 0 && (token & TOKEN_NEGATED) && (token & TOKEN_KIND) != TOKEN_DATUM;
        bool negative = value < 0 && !negated;
        *entry = negated ? entry_integer(field->neg[(Symbol)size])
                         : (Entry){(Symbol)size, negative ? SPELT_NEGATIVE : SPELT_INTEGER};
        return size < (negative ? field->p : field->q) ||
               FAIL(document->error, "is outside GF(%d)", field->q);
    }
    if (token_holds_value(token))
        return FAIL(document->error, "is no small whole number");
    if (!entry_read(token_text(&document->pool, token), field, dialect, entry, document->error))
        return false;
    Symbol symbol = 0;
    if ((token & TOKEN_NEGATED) && entry_resolve(*entry, field, &symbol))
        *entry = entry_integer(field->neg[symbol]);
    return true;
}

/* The element whose logarithms the entries are, 0 if they are none, or -1. */
static int logarithm_base(const Document *document, const Found *found, const Field *field)
{
    if (!found->exponents || !*found->exponents || field->degree == 1)
        return found->exponents ? field->generator : 0;
    int polynomial = modulus_scan(document, found->exponents, field->p);
    return polynomial == field->modulus                   ? field->p
           : polynomial == field_conway_modulus(field->q) ? field->conway_root
                                                          : -1;
}

bool fill_entries(Document *document, const Candidate *candidate, const Field *field,
                  Dialect dialect, const Survey *survey, Reading *reading)
{
    Sheet sheet = candidate->found.sheet;
    int base = logarithm_base(document, &candidate->found, field);
    if (base < 0)
        return fail_at(document, candidate->found.exponents, "this polynomial is not the field's");
    reading->written = (Written){.values = matrix_zero(sheet.rows, sheet.cols)};
    for (int i = 0; i < sheet.rows && document_continues(document); i++) {
        for (int j = 0; j < sheet.cols; j++) {
            Token token = sheet_row(&document->pool, sheet, i)[j];
            bool in_run = (token & TOKEN_KIND) == TOKEN_DIGIT;
            Entry entry;
            if (!(in_run && field->q > 10) &&
                read_token(document, token, field, dialect, (Symbol)base, &entry)) {
                written_set(&reading->written, i, j, entry);
                continue;
            }
            const char *at = token_text(&document->pool, token);
            written_clear(&reading->written);
            if (in_run && field->q > 10)
                return fail_at(document, at,
                               "digits can run together only for q up to 10; in GF(%d), "
                               "put spaces between the entries",
                               field->q);
            Error quoted = {""};
            int value = 0;
            if (token_integer(&document->pool, token, &value) && value < NUMBER_HUGE)
                error_set(&quoted, " `%d`", value);
            else if (*at)
                error_set(&quoted, " `%.*s`", quoted_length(at), at);
            fail_at(document, *at ? at : candidate->start, "entry%s in row %d, column %d %s",
                    quoted.message, i + 1, j + 1, document->error->message);
            advise(document, sheet, survey, reading);
            return false;
        }
    }
    if (document->failed)
        written_clear(&reading->written);
    return !document->failed;
}
