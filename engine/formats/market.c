/* MatrixMarket, with the Field line that QDistRnd adds for matrices over finite fields. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/base/platform.h"
#include "engine/formats/names.h"
#include "engine/formats/sparse.h"

enum { BANNER_BYTES = 200 };

typedef struct {
    Numbers numbers;
    Sheet sheet;
    bool dense, pattern, mirrored, skew;
} Market;

const char *market_banner(const char *text)
{
    return strchr(text, '%') ? find_caseless(text, "%%MatrixMarket") : NULL;
}

/* Rows and columns count from 1. */
static bool read_entry(Market *market, int row, int column)
{
    Document *document = market->numbers.document;
    Token token = token_constant(1);
    if (!market->pattern) {
        const char *at = skip_to_data(market->numbers.at);
        EntrySyntax syntax;
        if (!entry_scan(at, &syntax) || syntax.name || syntax.subfield)
            return fail_at(document, at, "there is no integer where one is due");
        token = token_at(&document->pool, at, TOKEN_ENTRY);
        market->numbers.at = syntax.end;
    }
    if (sheet_row(&document->pool, market->sheet, row - 1)[column - 1])
        return fail_at(document, market->numbers.at, "row %d, column %d is given twice", row,
                       column);
    if (market->mirrored)
        sheet_row(&document->pool, market->sheet, column - 1)[row - 1] =
            token | (market->skew ? TOKEN_NEGATED : 0);
    sheet_row(&document->pool, market->sheet, row - 1)[column - 1] = token;
    return true;
}

/* A dense file goes down the columns, and if it is symmetric leaves out what is above the diagonal.
 */
static bool read_entries(Market *market, int count)
{
    int rows = market->sheet.rows, columns = market->sheet.cols, row = 0, column = 0;
    for (column = 1; market->dense && column <= columns; column++)
        for (row = market->mirrored ? column + market->skew : 1; row <= rows; row++)
            if (!read_entry(market, row, column))
                return false;
    for (int i = 0; i < count; i++)
        if (!numbers_next(&market->numbers, "row", 1, rows, &row) ||
            !numbers_next(&market->numbers, "column", 1, columns, &column) ||
            !read_entry(market, row, column))
            return false;
    const char *rest = skip_to_data(market->numbers.at);
    return !*rest || fail_at(market->numbers.document, rest,
                             "there are more entries than the size line gives");
}

/* Over an extension field the values are exponents, unless the header says otherwise. */
static void read_field_line(const Document *document, const char *body, Found *found)
{
    const char *text = document->text, *polynomial = strstr(text, "PrimitiveP(x)");
    for (size_t i = 0; i < document->mention_count && !found->field.q; i++) {
        const Mention *mention = &document->mentions[i];
        if (mention->at < body && (mention->is_call || mention->weight == SAID_BY_DECLARATION))
            found->field = *mention;
    }
    int q = found->field.q;
    if (!q)
        return;
    found->field.weight = SAID_BY_DECLARATION;
    found->integers_mod_p = q == field_characteristic(q) && strstr(text, "Field:");
    if (strstr(text, "PowerInt") || (q != field_characteristic(q) && !strstr(text, "VectorInt")))
        found->exponents = polynomial ? polynomial + strlen("PrimitiveP(x)") : "";
}

bool market_read(Document *document, const char *banner)
{
    const char *body = skip_to_data(banner);
    Market market = {{document, body},
                     .dense = line_holds(banner, BANNER_BYTES, "array"),
                     .pattern = line_holds(banner, BANNER_BYTES, "pattern"),
                     .mirrored = line_holds(banner, BANNER_BYTES, "symmetric"),
                     .skew = line_holds(banner, BANNER_BYTES, "skew")};
    if (line_holds(banner, BANNER_BYTES, "complex") ||
        !(market.mirrored || line_holds(banner, BANNER_BYTES, "general")))
        return fail_at(document, banner,
                       "only general and symmetric MatrixMarket files of integers are read");
    int rows = 0, columns = 0, count = 0;
    if (!numbers_next(&market.numbers, "row count", 0, NUMBER_HUGE, &rows) ||
        !numbers_next(&market.numbers, "column count", 0, NUMBER_HUGE, &columns) ||
        !sheet_of_claimed_size(document, body, rows, columns, &market.sheet) ||
        (!market.dense && !numbers_next(&market.numbers, "entry count", 0, NUMBER_HUGE, &count)))
        return false;
    if (count > rows * columns || (market.mirrored && rows != columns))
        return fail_at(document, body, "the size line is impossible for this kind of matrix");
    Found found = {market.sheet, .form = "MatrixMarket", .computed = true};
    read_field_line(document, body, &found);
    return read_entries(&market, count) && document_add(document, &found, body, market.numbers.at);
}
