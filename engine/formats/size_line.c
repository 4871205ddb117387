/* A first row that gives the size: `k n`, `k n q`, `n k d`, or a quasi-cyclic base's. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/names.h"
#include "engine/formats/table.h"

typedef struct {
    int largest;
    bool minus_one, others; /* than integers from -1 up */
} Range;

static Range range_of(const Table *table, size_t rows)
{
    const Pool *pool = &table->document->pool;
    Range range = {0};
    for (size_t i = 1; i <= rows; i++) {
        for (int j = 0; j < table->rows[i].count; j++) {
            int value = 0;
            range.others |=
                !token_integer(pool, pool->tokens[table->rows[i].first + (uint32_t)j], &value) ||
                value < -1;
            range.minus_one |= value == -1;
            range.largest = MAX(range.largest, value);
        }
    }
    return range;
}

/* Columns, rows and the lifting size, or the first two exchanged. A last row may say which columns
 * are sent. The third number could also be a distance or a field, unless it is too large for that.
 */
static bool read_base_line(Table *table, int first, int second, int lift)
{
    int columns = table->rows[1].count, rows = first == columns ? second : first;
    size_t below = table->count - 1;
    if ((first != columns && second != columns) || rows < 1 || lift < 2 ||
        (below != (size_t)rows && below != (size_t)rows + 1) || table_has_runs(table, 1))
        return false;
    const ReadOptions *options = table->document->options;
    Range range = range_of(table, (size_t)rows);
    bool in_field = range.largest < table->document->largest_q;
    bool is_order = second == columns && lift <= MAX_Q && field_characteristic(lift),
         is_distance = first == columns && lift <= MAX(columns - rows, rows) + 1;
    bool is_base = range.minus_one ? !is_order && (!in_field || !is_distance)
                                   : !is_order && !is_distance && !in_field;
    is_base &= !range.others;
    if (!is_base && is_order && range.minus_one && range.largest > lift / 2 && !range.others &&
        !options->choices.lift)
        table->found.doubt =
            (Flaw){table_place(table, 0, 2), " is read as q; if it is a lifting "
                                             "size, `load lift SIZE` expands the matrix"};
    if (!is_base && !options->choices.lift)
        return false;
    if (below > (size_t)rows) {
        for (int j = 0; j < table->rows[below].count; j++) {
            int sent = table_number(table, below, j);
            if (sent < 0 || sent > 1 || table->rows[below].count != columns)
                return false;
            if (!sent)
                table->found.doubt = (Flaw){table_place(table, below, j),
                                            "the columns that this line punctures are kept; "
                                            "`puncture` removes them"};
        }
        table->count--;
    }
    table->found.lift = lift;
    table_drop_first_row(table);
    return true;
}

/* All the entries below, however they are broken into lines. */
static bool read_flat_entries(Table *table, int rows, int columns)
{
    size_t count = 0;
    for (size_t i = 1; i < table->count; count += (size_t)table->rows[i++].count)
        if (table->rows[i].first != table->rows[1].first + count)
            return false;
    if (rows < 1 || columns <= 3 || count != (size_t)rows * (size_t)columns ||
        table->count - 1 == (size_t)rows || table->count - 1 == (size_t)columns)
        return false;
    table->found.sheet = (Sheet){table->rows[1].first, rows, columns};
    return true;
}

static void declare_field(Table *table, const char *line, int q)
{
    table->found.field = (Mention){line, .weight = SAID_BY_DECLARATION, q};
    table->document->largest_q = MAX(table->document->largest_q, MIN(q, MAX_Q));
}

void table_read_size_line(Table *table)
{
    int count = table->rows[0].count, q = table->document->largest_q;
    if (table->count < 2 || count < 2 || count > 3 || table->found.flaw.at ||
        (table->document->options->choices.header && count == table->rows[1].count))
        return;
    const char *line = table_place(table, 0, 0), *text = table->document->text;
    int first = table_number(table, 0, 0), second = table_number(table, 0, 1),
        third = count == 3 ? table_number(table, 0, 2) : 0, rows = (int)table->count - 1;
    if (first < 0 || second < 0 || third < 0 || read_base_line(table, first, second, third))
        return;
    bool integers = first == rows && second == table->rows[1].count;
    int columns = table_width(table, 1, !integers && table_has_runs(table, 1));
    bool commas = *skip_digits(line) == ',';
    bool k_n = first == rows && second == columns && !(commas && rows == columns);
    bool n_k = first == columns && (second == rows || first - second == rows);
    bool could_be_row = count == columns && table->first_is_bracketed == table->last_is_bracketed &&
                        MAX(first, MAX(second, third)) < q;
    if (table->first_is_bracketed && count == columns && (could_be_row || !n_k))
        return;
    bool flat = !k_n && !n_k && count != columns && read_flat_entries(table, first, second);
    if (!k_n && !n_k && !flat) {
        if (count != columns && MAX(first, second) >= q && !table_has_runs(table, 0))
            table->found.flaw =
                (Flaw){line, "this is no row, and no size line for the rows below it"};
        return;
    }
    bool exported = is_export(text);
    if (could_be_row && (exported || (k_n && count == 3 && !field_characteristic(third))))
        return;
    if (could_be_row) {
        table->found.flaw = (Flaw){line, "this could be a row or a size line; `load header` leaves "
                                         "it out, or else put the rows in brackets"};
        return;
    }
    if ((k_n || flat) && count == 3)
        declare_field(table, line, third);
    if (!k_n && n_k && second != rows)
        table->found.kind = ROWS_CHECK;
    table_drop_first_row(table);
}
