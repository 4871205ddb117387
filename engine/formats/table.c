#include "engine/formats/table.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/names.h"

void rows_add(Rows *rows, Row row)
{
    RESERVE(rows->rows, rows->capacity, rows->count + 1);
    rows->rows[rows->count++] = row;
}

static Token token_of(const Table *table, size_t row, int column)
{
    return table->document->pool.tokens[table->rows[row].first + (uint32_t)column];
}

static int run_length(const Table *table, size_t row, int column)
{
    return token_run_length(&table->document->pool, token_of(table, row, column));
}

const char *table_place(const Table *table, size_t row, int column)
{
    const char *at = token_text(&table->document->pool, token_of(table, row, column));
    return *at ? at : table->document->text;
}

int table_number(const Table *table, size_t row, int column)
{
    int value = -1;
    const char *at = table_place(table, row, column);
    if ((at[0] == '0' && is_digit(at[1])) ||
        !token_integer(&table->document->pool, token_of(table, row, column), &value))
        return -1;
    return MAX(value, -1);
}

Extremes table_range(const Table *table, size_t row, int column)
{
    Extremes range = {0};
    for (; row < table->count; row++) {
        for (int j = column, value = 0; j < table->rows[row].count; j++) {
            value = token_integer(&table->document->pool, token_of(table, row, j), &value)
                        ? value
                        : -NUMBER_HUGE;
            range = (Extremes){MIN(range.least, value), MAX(range.largest, value)};
        }
    }
    return range;
}

void table_drop_first_row(Table *table)
{
    table->rows++;
    table->count--;
}

/* Integers up to 255 have at most three digits and no leading zero. Shorter groups are runs only
 * when alone in their rows, or made of bits and grouped alike in every row. */
bool table_has_runs(const Table *table, size_t first)
{
    bool alone = true, bits_alike = true, unlike_integer = false, in_field = true;
    int longest = 0;
    for (size_t i = first; i < table->count; i++) {
        int longer = 0;
        alone &= table->rows[i].count == 1;
        bits_alike &= table->rows[i].count == table->rows[first].count;
        for (int j = 0; j < table->rows[i].count; j++) {
            const char *at = table_place(table, i, j), *digits = at;
            int length = run_length(table, i, j);
            if (length == 0)
                return false;
            longest = MAX(longest, length);
            longer += length > 1;
            unlike_integer |= length > 1 && *at == '0';
            in_field &= scan_number(&digits) < table->document->largest_q;
            bits_alike = bits_alike && skip_any(at, "01") == at + length &&
                         length == run_length(table, first, j);
        }
        if (!longer && !alone)
            return false; /* a row of single digits: elsewhere a space is missing */
    }
    if (longest <= 1 || (in_field && !unlike_integer))
        return false;
    return alone || unlike_integer || longest > 3 || (bits_alike && longest == 3);
}

int table_width(const Table *table, size_t row, bool runs)
{
    int width = runs ? 0 : table->rows[row].count;
    for (int j = 0; runs && j < table->rows[row].count; j++)
        width += run_length(table, row, j);
    return width;
}

void table_make_sheet(Table *table, bool runs)
{
    Pool *pool = &table->document->pool;
    Found *found = &table->found;
    int width = table_width(table, 0, runs);
    bool adjacent = !runs;
    found->sheet = (Sheet){table->rows[0].first, 1, table->rows[0].count};
    for (size_t i = 1; i < table->count && !found->flaw.at; i++) {
        int other = table_width(table, i, runs);
        if (other != width)
            found->flaw = (Flaw){table_place(table, i, 0), NULL, (int)i + 1, other, width};
        adjacent &= table->rows[i].first == table->rows[0].first + i * (size_t)width;
    }
    if (found->flaw.at)
        return;
    if (adjacent) {
        found->sheet.rows = (int)table->count;
        return;
    }
    found->sheet = sheet_new(pool, (long)table->count, width);
    Token *to = sheet_row(pool, found->sheet, 0);
    for (size_t i = 0; i < table->count && !pool->exhausted; i++) {
        for (int j = 0; j < table->rows[i].count; j++) {
            const char *at = table_place(table, i, j);
            do
                *to++ = runs ? token_at(pool, at, TOKEN_DIGIT) : token_of(table, i, j);
            while (runs && is_digit(*++at));
        }
    }
}

bool list_holds_words(const Pool *pool, Sheet sheet)
{
    int length = sheet_size(sheet) ? token_run_length(pool, pool->tokens[sheet.first]) : 0;
    for (size_t i = 1; i < sheet_size(sheet) && length > 1; i++)
        if (token_run_length(pool, pool->tokens[sheet.first + i]) != length)
            return false;
    return length > 1;
}

/* The caller frees its rows. */
static Table table_of(Document *document, Sheet sheet)
{
    Table table = {document, NEW(Row, sheet.rows), (size_t)sheet.rows};
    for (int i = 0; i < sheet.rows; i++)
        table.rows[i] = (Row){sheet.first + (uint32_t)i * (uint32_t)sheet.cols, sheet.cols};
    return table;
}

bool sheet_has_runs(Document *document, Sheet sheet)
{
    Table table = table_of(document, sheet);
    bool runs = table_has_runs(&table, 0);
    free(table.rows);
    return runs;
}

void sheet_split_runs(Document *document, Found *found, bool as_words)
{
    Sheet sheet = found->sheet;
    const char *first = token_text(&document->pool, document->pool.tokens[sheet.first]);
    as_words |= *first && first > document->text && first[-1] == 'b'; /* 0b101 */
    as_words = as_words && sheet.rows == 1 &&
               token_run_length(&document->pool, document->pool.tokens[sheet.first]) > 1;
    Table table = table_of(document, as_words ? (Sheet){sheet.first, sheet.cols, 1} : sheet);
    table.found = *found;
    if (table.count && table_has_runs(&table, 0)) {
        table_make_sheet(&table, true);
        *found = table.found;
    }
    free(table.rows);
}

/* Words of one length that commas set apart, or spaces on a single line. */
static bool settle_words(Table *table)
{
    const ReadOptions *options = table->document->options;
    const Row *last = &table->rows[table->count - 1];
    Sheet all = {table->rows[0].first, 1, (int)(last->first - table->rows[0].first) + last->count};
    size_t count = 0;
    for (size_t i = 0; i < table->count; i++)
        count += (size_t)table->rows[i].count;
    if (count == table->count || count != sheet_size(all) ||
        !list_holds_words(&table->document->pool, all) || !table_has_runs(table, 0))
        return false;
    const char *first = table_place(table, 0, 0);
    bool commas = *skip_digits(first) == ',', told = options->choices.kind == ROWS_WORDS;
    bool goes_on = *skip_digits(table_place(table, 0, table->rows[0].count - 1)) == ',';
    bool listed = table->count == 1 ? (commas && (told || !options->typed)) || told ||
                                          (count > 2 && !options->typed)
                                    : goes_on || last->count != table->rows[0].count;
    if (!listed || (table->count > 1 && !commas && !told))
        return false;
    table->found.sheet = all;
    sheet_split_runs(table->document, &table->found, true);
    table->found.is_set = true;
    table->found.doubt =
        (Flaw){first, "each group of digits is read as a word; `load generator` spans them"};
    return true;
}

void table_settle(Table *table)
{
    if (!table->document->options->typed) {
        table_drop_legends(table);
        table_read_size_line(table);
    }
    if (!table->found.sheet.rows && !settle_words(table))
        table_make_sheet(table, table_has_runs(table, 0));
}
