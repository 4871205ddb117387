#include <strings.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/encoding.h"
#include "engine/formats/hints.h"
#include "engine/formats/sheet.h"
#include "engine/formats/sparse.h"

typedef struct {
    const char *text, *at;
    Error *error;
    const Field *field;
    bool dense, pattern, symmetric, exponents;
} Market;

static bool banner_has(const char *banner, const char *word)
{
    for (const char *at = banner; *at && *at != '\n'; at++)
        if (at > banner && is_one_of(at[-1], " \t") && strncasecmp(at, word, strlen(word)) == 0)
            return true;
    return false;
}

static void skip_to_data(Market *market)
{
    market->at = skip_any(market->at, " \t\n");
    while (is_one_of(*market->at, "%#"))
        market->at = skip_any(line_end(market->at), " \t\n");
}

static bool read_count(Market *market, const char *what, int most, int *number)
{
    skip_to_data(market);
    const char *start = market->at;
    *number = scan_number(&market->at);
    if (market->at == start)
        return fail_at(market->error, market->text, start, "there is no %s where one is due", what);
    if (most && (*number < 1 || *number > most))
        return fail_at(market->error, market->text, start, "%s %d is outside 1 to %d", what,
                       *number, most);
    return true;
}

static bool read_value(Market *market, Entry *entry)
{
    skip_to_data(market);
    const char *start = market->at;
    EntrySyntax syntax;
    if (!entry_scan(start, &syntax) || syntax.name || syntax.subfield)
        return fail_at(market->error, market->text, start, "there is no integer where one is due");
    market->at = syntax.end;
    if (!market->exponents) {
        return entry_read(start, market->field, entry, market->error) ||
               fail_at(market->error, market->text, start, "entry `%.*s` %s; set a larger q first",
                       quoted_length(start), start, market->error->message);
    }
    const char *digits = skip_any(start, "+-");
    int exponent = scan_number(&digits);
    if (digits != syntax.end || exponent == NUMBER_HUGE || (*start == '-' && exponent != 1))
        return fail_at(market->error, market->text, start,
                       "`%.*s` is neither an exponent nor -1 for zero", quoted_length(start),
                       start);
    *entry = entry_integer(*start == '-' ? 0 : field_power(market->field, exponent));
    return true;
}

static bool read_entries(Market *market, Written *written, int count)
{
    int rows = written->values.rows, columns = written->values.cols;
    Matrix seen = matrix_zero(rows, columns);
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        int row = rows ? i % rows + 1 : 0, column = rows ? i / rows + 1 : 0;
        Entry entry = entry_integer(1);
        ok = (market->dense || (read_count(market, "row", rows, &row) &&
                                read_count(market, "column", columns, &column))) &&
             (market->pattern || read_value(market, &entry));
        if (ok && matrix_row(&seen, row - 1)[column - 1]++)
            ok = fail_at(market->error, market->text, market->at,
                         "row %d, column %d is given twice", row, column);
        if (ok)
            written_set(written, row - 1, column - 1, entry);
        if (ok && market->symmetric)
            written_set(written, column - 1, row - 1, entry);
    }
    matrix_clear(&seen);
    skip_to_data(market);
    return ok && (!*market->at ||
                  fail_at(market->error, market->text, market->at,
                          "there are more than the %d entries that the size line gives", count));
}

static bool read_matrix(Market *market, const ReadOptions *options, Written *written)
{
    const char *size_line = market->at;
    int rows = 0, columns = 0, count = 0;
    if (!read_count(market, "row count", 0, &rows) ||
        !read_count(market, "column count", 0, &columns) ||
        !check_claimed_size(rows, columns, options, market->text, size_line, market->error) ||
        (!market->dense && !read_count(market, "entry count", 0, &count)))
        return false;
    if (count > rows * columns || (market->symmetric && rows != columns))
        return fail_at(market->error, market->text, size_line,
                       "the size line is impossible for this kind of matrix");
    *written = (Written){.values = matrix_zero(rows, columns)};
    if (read_entries(market, written, market->dense ? rows * columns : count))
        return true;
    written_clear(written);
    return false;
}

bool market_read(Reading *reading, const char *text, const char *banner, const ReadOptions *options,
                 Error *error)
{
    Market market = {.text = text,
                     .at = banner,
                     .error = error,
                     .dense = banner_has(banner, "array"),
                     .pattern = banner_has(banner, "pattern"),
                     .symmetric = banner_has(banner, "symmetric")};
    if (banner_has(banner, "complex") ||
        !(banner_has(banner, "general") || (market.symmetric && !market.dense)))
        return fail_at(error, text, banner,
                       "only general and sparse symmetric MatrixMarket files of integers are read");
    skip_to_data(&market);
    Hints hints;
    *reading = (Reading){.form = "MatrixMarket"};
    Field *field = hints_find(&hints, text, market.at, market.at + strlen(market.at), error)
                       ? hints_apply(&hints, options, reading, error)
                       : NULL;
    if (!field)
        return false;
    market.field = field;
    market.exponents = hints.q && field->degree > 1 && !strstr(text, "VectorInt");
    bool ok = read_matrix(&market, options, &reading->written);
    free(field);
    return ok;
}
