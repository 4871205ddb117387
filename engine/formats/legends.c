/* Rows and columns that number, weigh or encode the others. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/names.h"
#include "engine/formats/table.h"

typedef enum { HEAD_OTHER, HEAD_INDEX, HEAD_WEIGHT, HEAD_MESSAGE, HEAD_WORD } Head;

#define SEPARATORS "|,;\t&"

/* Whether the first row, or the first column from row `from`, counts up from 0 or 1. */
static bool counts_up(const Table *table, bool along_row, size_t from, int *last)
{
    size_t count = along_row ? (size_t)table->rows[0].count : table->count - from;
    int start = table_number(table, from, 0);
    for (size_t i = 0; i < count; i++)
        if (table_number(table, along_row ? 0 : from + i, along_row ? (int)i : 0) !=
                start + (int)i ||
            (!along_row && table->rows[from + i].count < 2))
            return false;
    *last = start + (int)count - 1;
    return (start == 0 || start == 1) && count > 1;
}

static void drop_first_column(Table *table)
{
    for (size_t i = 0; i < table->count; i++)
        table->rows[i] = (Row){table->rows[i].first + 1, table->rows[i].count - 1};
}

/* The largest number from this row and column on, and whether any of those rows varies. */
static int largest_from(const Table *table, size_t row, int column, bool *varied)
{
    int largest = 0;
    for (size_t i = row; i < table->count; i++) {
        for (int j = column; j < table->rows[i].count; j++) {
            int number = table_number(table, i, j);
            largest = MAX(largest, number);
            *varied |= number != table_number(table, i, column);
        }
    }
    return largest;
}

static void drop_column_numbers(Table *table)
{
    int last = 0, last_row = 0, q = table->document->largest_q;
    if (table->count < 2 || !counts_up(table, true, 0, &last))
        return;
    const char *at = table_place(table, 0, 0);
    int width = table->rows[0].count;
    if (table->rows[1].count == width + 1 && last > 1 &&
        (table->count == 2 || counts_up(table, false, 1, &last_row))) {
        table_drop_first_row(table);
        drop_first_column(table);
        return;
    }
    if (table->rows[1].count != width || last < 2 || table->document->options->choices.header)
        return;
    bool varied = false, ruled = starts_with(skip_any(next_line(at), " |:+"), "--");
    bool by_program = *at == '0' && is_one_of(at[1], ",;\t");
    int largest = largest_from(table, 1, 0, &varied);
    if (ruled || (last >= q && last > 2 && by_program)) {
        table_drop_first_row(table);
    } else if (last < q) {
        if (*at == '0' || !table->labelled)
            table->found.doubt = (Flaw){at, "this row counts up, and may only number the columns; "
                                            "`load header` leaves it out"};
    } else if (last > 2 && largest < q && varied && table->count > 2) {
        table_drop_first_row(table);
        table->found.doubt = (Flaw){at, "this row is left out, as it numbers the columns; if it is "
                                        "one of the matrix, set a larger `q` first"};
    } else if (last > 2) {
        table->found.flaw = (Flaw){at, "this row counts up past the field; `load header` leaves it "
                                       "out if it numbers the columns, and else set `q` first"};
    }
}

static Head head_of(const char *at, const char *end)
{
    int reach = (int)(end - at) - 4;
    return line_holds(at, reach, "weight") || match(at, "wt~|w(") ? HEAD_WEIGHT
           : line_holds(at, reach, "mess|info|data|input") || word_among(at, "m u msg")
               ? HEAD_MESSAGE
           : line_holds(at, reach, "code|word|output") || word_among(at, "c x v mG uG") ? HEAD_WORD
           : match(at, "index~|id~|row~|no~|nr~|i~|unnamed~")                           ? HEAD_INDEX
                                                              : HEAD_OTHER;
}

typedef struct {
    char heads[MAX_LENGTH + 4];
    int count, of[HEAD_WORD + 1];
    bool indented; /* by an empty cell */
    bool numbered; /* every name ends in a digit */
} Header;

static Header read_header(const char *line)
{
    Header header = {.indented = is_one_of(*skip_any(line, " \""), ",;\t"), .numbered = true};
    const char *stop = line_end(line), *first = line + strcspn(line, SEPARATORS "\n");
    bool wide = first == stop && (first = strstr(skip_blanks(line), "  ")) && first < stop;
    const char *separators = wide                                           ? "\n"
                             : line + strcspn(line, SEPARATORS "\n") < stop ? SEPARATORS "\n"
                                                                            : " \n";
    for (const char *at = skip_any(line, SEPARATORS " \"*");
         at < stop && header.count < MAX_LENGTH + 4; at = skip_any(at, SEPARATORS " \"*")) {
        const char *end = at;
        while (*end && !is_one_of(*end, separators) && !(wide && starts_with(end, "  ")))
            end++;
        Head head = head_of(at, end);
        header.heads[header.count++] = (char)head;
        header.of[head]++;
        const char *last = end - 1;
        while (last > at && is_one_of(*last, " \"}"))
            last--;
        header.numbered &= is_digit(*last);
        at = end;
    }
    return header;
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

static void follow_header(Table *table)
{
    Header header = read_header(table->header);
    int last = 0, first = 0, end = header.count - 1;
    bool indexed = counts_up(table, false, 0, &last);
    if (indexed && header.count == table->rows[0].count - 1 &&
        (header.indented || header.numbered ||
         (starts_with(table->header, "  ") && table_place(table, 0, 0)[-1] == '\n')))
        drop_first_column(table);
    bool names_word =
        header.of[HEAD_WORD] == 1 || (header.of[HEAD_WORD] && header.of[HEAD_MESSAGE]);
    names_word &= header.of[HEAD_OTHER] <= 1;
    while (first < end && (names_word ? header.heads[first] != HEAD_WORD
                                      : !first && header.heads[0] == HEAD_INDEX && indexed))
        first++;
    while (first < end &&
           (names_word ? header.heads[end] != HEAD_WORD : header.heads[end] == HEAD_WEIGHT))
        end--;
    if (end - first + 1 < header.count && keep_cells(table, header.count, first, end) && names_word)
        table->found.is_set = true;
}

static void drop_row_numbers(Table *table)
{
    int last = 0, q = table->document->largest_q;
    if (table->last_is_bracketed || !counts_up(table, false, 0, &last))
        return;
    bool varied = false,
         runs = token_run_length(&table->document->pool,
                                 table->document->pool.tokens[table->rows[0].first + 1]) > 3;
    if (runs && last > 1) {
        drop_first_column(table);
    } else if (last >= q && table->count > 2 && largest_from(table, 0, 1, &varied) < q &&
               last > 2) {
        table->found.doubt = (Flaw){table_place(table, 0, 0),
                                    "the first column is left out, as it numbers the rows; "
                                    "if it is one of the matrix, set a larger `q` first"};
        drop_first_column(table);
    }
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
    if (table->header && !table->last_is_bracketed)
        follow_header(table);
    else if (!table->first_is_bracketed)
        drop_column_numbers(table);
    if (table->header && !table->first_is_bracketed && !read_header(table->header).numbered)
        drop_column_numbers(table);
    drop_row_numbers(table);
    drop_beside_words(table);
}
