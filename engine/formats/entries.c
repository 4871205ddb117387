/* Giving the tokens of a matrix their values. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/interpret.h"

static bool note_subfield(Interpretation *work, const char *at, int order)
{
    int known = work->subfield ? work->subfield : order;
    for (work->subfield = known; work->subfield <= MAX_Q; work->subfield++)
        if (field_contains(work->subfield, known) && field_contains(work->subfield, order))
            return true;
    return fail_at(work->document, at,
                   "no field up to GF(%d) holds `%.*s` and the entries before it", MAX_Q,
                   quoted_length(at), at);
}

/* Whether an operation, and not the text, gave it its sign. */
static bool is_negated(Token token)
{
    return token & TOKEN_NEGATED && (token & TOKEN_KIND) != TOKEN_DATUM;
}

bool survey_entries(Interpretation *work)
{
    const Pool *pool = &work->document->pool;
    const Found *found = &work->candidate.found;
    const EntrySyntax *named = &work->named;
    work->largest = work->least = 0;
    bool ok = found->field.weight != SAID_BY_ENTRIES ||
              note_subfield(work, found->field.at, found->field.q);
    for (size_t i = 0; ok && i < sheet_size(found->sheet) && !found->exponents; i++) {
        Token token = pool->tokens[found->sheet.first + i];
        int value = 0;
        EntrySyntax syntax;
        if (token_integer(pool, token, &value)) {
            work->largest = MAX(work->largest, abs(value));
            work->least = is_negated(token) ? work->least : MIN(work->least, value);
        } else if (entry_scan(token_text(pool, token), &syntax)) {
            work->named = named->name ? *named : syntax;
            if (syntax.name && (named->name_length != syntax.name_length ||
                                !SAME(named->name, syntax.name, syntax.name_length)))
                return fail_at(work->document, syntax.name,
                               "the entries use two names, `%.*s` and `%.*s`; only the field's "
                               "generator can have one",
                               named->name_length, named->name, syntax.name_length, syntax.name);
            ok = !syntax.subfield || note_subfield(work, token_text(pool, token), syntax.subfield);
        }
    }
    return ok;
}

/* With a `base`, the entries that are given are its exponents. The error does not quote the entry.
 */
static bool read_token(const Interpretation *work, Token token, Symbol base, Entry *entry)
{
    const Field *field = work->field;
    const Pool *pool = &work->document->pool;
    Error *error = work->document->error;
    int value = 0;
    bool whole = token_integer(pool, is_negated(token) ? token ^ TOKEN_NEGATED : token, &value);
    int size = work->dialect.integers_mod_p && abs(value) < NUMBER_HUGE
                   ? abs(value) % MAX(field->p, 2)
                   : abs(value);
    *entry = (Entry){(Symbol)size, value < 0 ? SPELT_NEGATIVE : SPELT_INTEGER};
    if ((token & TOKEN_KIND) == TOKEN_DIGIT && field->q > 10)
        return FAIL(error, "runs into its neighbours, as digits may only for q up to 10");
    if (base && (token & TOKEN_KIND) != TOKEN_CONSTANT) {
        *entry = entry_integer(value < 0 ? 0 : field_power(field, (long)field->log[base] * value));
        return (whole && value >= -1 && value < NUMBER_HUGE) ||
               FAIL(error, "is neither an exponent nor -1 for zero");
    }
    if (whole && size >= (value < 0 ? field->p : field->q))
        return FAIL(error, "is outside GF(%d)", field->q);
    if (!whole && token_holds_value(token))
        return FAIL(error, "is no small whole number");
    if (!whole && !entry_read(token_text(pool, token), field, work->dialect, entry, error))
        return false;
    Symbol symbol = 0;
    if (is_negated(token) && entry_resolve(*entry, field, &symbol))
        *entry = entry_integer(field->neg[symbol]);
    return true;
}

static bool refuse_entry(const Interpretation *work, Token token, int row, int column)
{
    const Document *document = work->document;
    const char *at = token_text(&document->pool, token);
    Error entry = {""}, *error = document->error;
    int value = 0, q = field_next_order(work->largest, 1);
    if (token_integer(&document->pool, token, &value) && value < NUMBER_HUGE)
        error_set(&entry, " `%d`", value);
    else if (*at)
        error_set(&entry, " `%.*s`", quoted_length(at), at);
    fail_at(document, *at ? at : work->candidate.start, "entry%s in row %d, column %d %s",
            entry.message, row + 1, column + 1, error->message);
    if (work->least == -1 && !document->options->typed && !document->reading->names_field)
        return FAIL(error,
                    "%s; `load lift SIZE` expands a quasi-cyclic base matrix, and `load over Q "
                    "exponents` reads powers of the generator; or else set `q` first",
                    error->message);
    return propose_field(
        document,
        work->named.name || work->subfield || work->least < -1 || q <= work->field->q ? 0 : q);
}

bool fill_entries(Interpretation *work)
{
    Document *document = work->document;
    const Field *field = work->field;
    const char *exponents = work->candidate.found.exponents;
    Sheet sheet = work->candidate.found.sheet;
    Symbol base = exponents ? field->generator : 0;
    if (exponents && *exponents && field->degree > 1) {
        int polynomial = modulus_scan(document, exponents, field->p);
        if (polynomial != field->modulus && polynomial != field_conway_modulus(field->q))
            return fail_at(document, exponents, "this polynomial is not the field's");
        base = polynomial == field->modulus ? (Symbol)field->p : field->conway_root;
    }
    Written *written = &document->reading->written;
    *written = (Written){.values = matrix_zero(sheet.rows, sheet.cols)};
    for (int i = 0; i < sheet.rows && document_continues(document); i++) {
        for (int j = 0; j < sheet.cols; j++) {
            Entry entry;
            if (!read_token(work, sheet_row(&document->pool, sheet, i)[j], base, &entry))
                return refuse_entry(work, sheet_row(&document->pool, sheet, i)[j], i, j);
            written_set(written, i, j, entry);
        }
    }
    return !document->failed;
}
