/* Rows and columns that number, weigh or encode the others. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/names.h"
#include "engine/formats/table.h"

#define SEPARATORS "|,;\t&"

/* Where the first row, or the first column from row `from`, ends if it counts from 0 or 1; else 0.
 */
static int counts_to(const Table *table, bool along_row, size_t from)
{
    int count = along_row ? table->rows->count : (int)(table->count - from),
        start = table_number(table, from, 0);
    for (int i = 0; i < count; i++) {
        size_t row = along_row ? 0 : from + (size_t)i;
        if (table_number(table, row, along_row ? i : 0) != start + i || table->rows[row].count < 2)
            return 0;
    }
    return (start == 0 || start == 1) && count > 1 ? start + count - 1 : 0;
}

static void drop_first_column(Table *table)
{
    for (size_t i = 0; i < table->count; i++)
        table->rows[i] = (Row){table->rows[i].first + 1, table->rows[i].count - 1};
}

static void drop_column_numbers(Table *table)
{
    int last = table->count > 1 ? counts_to(table, true, 0) : 0, q = table->document->largest_q;
    if (last < 2)
        return;
    const char *at = table_place(table, 0, 0);
    bool indexed = table->rows[1].count == table->rows->count + 1 &&
                   (table->count == 2 || counts_to(table, false, 1));
    if (!indexed &&
        (table->rows[1].count != table->rows->count || table->document->options->choices.header))
        return;
    bool past_field = last >= q && last > 2,
         sure = indexed || starts_with(skip_any(next_line(at), " |:+"), "--") ||
                (past_field && *at == '0' && is_one_of(at[1], ",;\t")),
         dropped = sure || (past_field && table->count > 2 && table_range(table, 1, 0).largest < q);
    if (!sure && (dropped || *at == '0' || !table->labelled))
        table->found.doubt = (Flaw){
            at, dropped ? "this row is left out, as it numbers the columns; if not, set `q` first"
                        : "this row may only number the columns; `load header` leaves it out"};
    if (dropped)
        table_drop_first_row(table);
    if (indexed)
        drop_first_column(table);
}

/* A letter for each column's name: i for an index, m for a message, c for a codeword, w for a
 * weight, and ? for any other. Returns whether every name ends in a digit. */
static bool read_header(const char *line, Text *heads)
{
    const char *stop = line_end(line);
    bool parted = line + strcspn(line, SEPARATORS "\n") < stop, numbered = true, wide = false;
    for (const char *at = skip_blanks(line); at < stop; at++)
        wide |= starts_with(at, "  ");
    for (const char *at = line, *end = NULL; (at = skip_any(at, SEPARATORS " \"*")) < stop;
         at = end) {
        for (end = at; end < stop && !(parted ? is_one_of(*end, SEPARATORS)
                                              : starts_with(end, wide ? "  " : " "));)
            end++;
        int reach = (int)(end - at) - 4;
        text_add(heads,
                 line_holds(at, reach, "weight") || match(at, "wt~|w(")                       ? "w"
                 : line_holds(at, reach, "mess|info|data|input") || word_among(at, "m u msg") ? "m"
                 : line_holds(at, reach, "code|word|output") || word_among(at, "c x v mG uG") ? "c"
                 : match(at, "index~|id~|row~|no~|nr~|i~|unnamed~")                           ? "i"
                                                                    : "?");
        numbered &= strcspn(at, "0123456789\n") < (size_t)(end - at);
    }
    return numbered;
}

/* The entries of a row under the heads `first` to `last`; none if it has other cells. */
static Row cells_of(const Table *table, size_t row, int cells, int first, int last)
{
    Row all = table->rows[row], part = {0};
    if (all.count == cells)
        return (Row){all.first + (uint32_t)first, last - first + 1};
    int cell = 0;
    for (int j = 0; j < all.count; j++) {
        const char *at = table_place(table, row, j);
        if (cell >= first && cell <= last && !part.count++)
            part.first = all.first + (uint32_t)j;
        cell +=
            j + 1 < all.count && at + strcspn(at, SEPARATORS "\n") < table_place(table, row, j + 1);
    }
    return cell + 1 == cells ? part : (Row){0};
}

static bool keep_cells(Table *table, int cells, int first, int last)
{
    for (size_t i = 0; i < table->count; i++)
        if (!cells_of(table, i, cells, first, last).count)
            return false;
    for (size_t i = 0; i < table->count; i++)
        table->rows[i] = cells_of(table, i, cells, first, last);
    return true;
}

/* Returns whether the header's names are numbered. */
static bool follow_header(Table *table)
{
    Text text = {0};
    bool numbered = read_header(table->header, &text), indexed = counts_to(table, false, 0);
    const char *heads = text_string(&text), *word = strchr(heads, 'c'), *other = strchr(heads, '?');
    int count = (int)text.length;
    if (indexed && count == table->rows->count - 1 &&
        (numbered || is_one_of(*skip_any(table->header, " \""), ",;\t") ||
         (starts_with(table->header, "  ") && table_place(table, 0, 0)[-1] == '\n')))
        drop_first_column(table);
    bool names_word =
        word && (word == strrchr(heads, 'c') || strchr(heads, 'm')) && other == strrchr(heads, '?');
    int first = names_word ? (int)(word - heads) : *heads == 'i' && indexed,
        last = names_word ? (int)(strrchr(heads, 'c') - heads)
                          : count - 1 - (count && heads[count - 1] == 'w');
    if (first <= last && last - first + 1 < count && keep_cells(table, count, first, last))
        table->found.is_set |= names_word;
    text_clear(&text);
    return numbered;
}

static void drop_row_numbers(Table *table)
{
    int last = table->last_is_bracketed ? 0 : counts_to(table, false, 0),
        q = table->document->largest_q;
    bool runs = last > 1 && skip_digits(table_place(table, 0, 1)) > table_place(table, 0, 1) + 3;
    if (!runs && !(last >= q && last > 2 && table_range(table, 0, 1).largest < q))
        return;
    if (!runs)
        table->found.doubt =
            (Flaw){table_place(table, 0, 0),
                   "the first column is left out, as it numbers the rows; if not, set `q` first"};
    drop_first_column(table);
}

/* Beside a word: its weight, and a message that it starts or ends with. */
static void drop_beside_words(Table *table)
{
    int count = table->rows[0].count;
    if (count < 2 || count > 3 || table->count < 3)
        return;
    bool weights = true, heavy = false, messages = true;
    for (size_t i = 0; i < table->count; i++) {
        if (table->rows[i].count != count)
            return;
        const char *word = table_place(table, i, count - 2), *first = table_place(table, i, 0),
                   *second = table_place(table, i, 1);
        int weight = 0, k = (int)(skip_digits(first) - first),
            n = (int)(skip_digits(second) - second);
        for (const char *at = word; is_digit(*at); at++)
            weight += *at != '0';
        weights &= skip_digits(word) > word + 2 && table_number(table, i, count - 1) == weight;
        heavy |= weight >= table->document->largest_q;
        messages &= k > 1 && n > k && (SAME(first, second, k) || SAME(first, second + n - k, k));
    }
    const char *first = table_place(table, 0, 0);
    long digits = skip_digits(first) - first;
    messages &= table->count > (size_t)digits;
    if (weights && heavy)
        keep_cells(table, count, 0, count - 2);
    if (messages)
        keep_cells(table, table->rows[0].count, 1, table->rows[0].count - 1);
    if (!messages && count == 2 && table->count > (size_t)digits && table_has_runs(table, 0) &&
        first + digits == skip_any(first, "0"))
        table->found.doubt =
            (Flaw){first, "the first digits of each row may be its message, and are read as part "
                          "of it; if so, put a line `message codeword` above"};
    table->found.is_set |= messages || (weights && heavy);
}

void table_drop_legends(Table *table)
{
    bool numbered = table->header && !table->last_is_bracketed && follow_header(table);
    if (!numbered && !table->first_is_bracketed)
        drop_column_numbers(table);
    drop_row_numbers(table);
    drop_beside_words(table);
}
