/* A first row that gives the size: `k n`, `k n q`, `n k d`, or a quasi-cyclic base's. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/names.h"
#include "engine/formats/table.h"

/* Columns, rows and the lifting size, or the first two exchanged. A last row may say which columns
 * are sent. The third number could also be a distance or a field, unless it is too large for that.
 */
static bool read_base_line(Table *table, int first, int second, int lift)
{
    int columns = table->rows[1].count, rows = first == columns ? second : first,
        spare = (int)table->count - 1 - rows;
    if ((first != columns && second != columns) || rows < 1 || lift < 2 || spare < 0 || spare > 1 ||
        table_has_runs(table, 1))
        return false;
    Extremes range = table_range(table, 1, 0), sent = table_range(table, (size_t)rows + 1, 0);
    bool in_field = range.largest < table->document->largest_q,
         told = table->document->options->choices.lift,
         is_order = second == columns && lift <= MAX_Q && field_characteristic(lift),
         is_distance = first == columns && lift <= MAX(columns - rows, rows) + 1;
    if (is_order && range.least == -1 && range.largest > lift / 2 && !told)
        table->found.doubt = (Flaw){table_place(table, 0, 2),
                                    " is read as q; `load lift SIZE` takes it for a lifting size"};
    if (sent.least < 0 || sent.largest > 1 ||
        !(told || (!is_order && range.least >= -1 &&
                   (range.least ? !in_field || !is_distance : !in_field && !is_distance))))
        return false;
    table->count -= (size_t)spare;
    for (int j = 0; spare && j < table->rows[table->count].count; j++)
        if (table_number(table, table->count, j) == 0)
            table->found.doubt = (Flaw){table_place(table, table->count, j),
                                        "the columns that this line punctures are kept"};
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

void table_read_size_line(Table *table)
{
    Document *document = table->document;
    int count = table->rows->count, rows = (int)table->count - 1;
    if (rows < 1 || count < 2 || count > 3 || table->found.flaw.at ||
        (document->options->choices.header && count == table->rows[1].count))
        return;
    const char *line = table_place(table, 0, 0);
    int first = table_number(table, 0, 0), second = table_number(table, 0, 1),
        third = count == 3 ? table_number(table, 0, 2) : 0;
    if (first < 0 || second < 0 || third < 0 || read_base_line(table, first, second, third))
        return;
    int columns = table_width(
        table, 1, !(first == rows && second == table->rows[1].count) && table_has_runs(table, 1));
    bool k_n =
             first == rows && second == columns && !(*skip_digits(line) == ',' && rows == columns),
         n_k = !k_n && first == columns && (second == rows || first - second == rows),
         flat = !k_n && !n_k && count != columns && read_flat_entries(table, first, second),
         could_be_row = count == columns && table->first_is_bracketed == table->last_is_bracketed &&
                        MAX(first, MAX(second, third)) < document->largest_q;
    if (!(k_n || n_k || flat) ||
        (table->first_is_bracketed && count == columns && (could_be_row || !n_k)) ||
        (could_be_row &&
         (is_export(document->text) || (k_n && count == 3 && !field_characteristic(third)))))
        return;
    if (could_be_row)
        table->found.flaw = (Flaw){line, "this could be a row or a size line; `load header` leaves "
                                         "it out, or else put the rows in brackets"};
    if (!n_k && count == 3) {
        table->found.field = (Mention){line, .weight = SAID_BY_DECLARATION, third};
        document->largest_q = MAX(document->largest_q, MIN(third, MAX_Q));
    }
    table->found.kind = n_k && second != rows ? ROWS_CHECK : ROWS_UNSTATED;
    table_drop_first_row(table);
}
