#include "engine/formats/pile.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

enum { SPARE_ROWS = 2 }; /* for a size line and a header, which are dropped later */

void pile_clear(Pile *pile)
{
    free(pile->rows.rows);
    free(pile->breaks);
    *pile = (Pile){0};
}

void pile_add_row(Document *document, Pile *pile, Row row, const char *at)
{
    Rows *rows = &pile->rows;
    if (rows->count >= MAX_LISTED_WORDS + SPARE_ROWS) {
        if (!document->failed)
            fail_at(document, at, "more rows than the limit of %d, or of %d for a list of words",
                    MAX_ROWS, MAX_LISTED_WORDS);
        document->failed = true;
        return;
    }
    pile->start = rows->count ? pile->start : at;
    RESERVE(rows->rows, rows->capacity, rows->count + 1);
    rows->rows[rows->count++] = row;
}

void pile_add_line(Document *document, Pile *pile, const Line *line, const char *at)
{
    const Rows *rows = &pile->rows;
    if (!pile->flaw.at)
        pile->flaw = line->flaw;
    if (!pile->flaw.at && rows->count && line->blanks != pile->blanks &&
        rows->rows[rows->count - 1].count == line->rows.rows[0].count)
        pile->flaw = (Flaw){at, "this row and the one before have empty cells in different "
                                "columns; write 0 for zero"};
    pile->blanks = line->blanks;
    for (size_t i = 0; i < line->rows.count; i++)
        pile_add_row(document, pile, line->rows.rows[i], at);
    pile->last_is_bracketed = false;
    pile->end = line_end(at);
}

void pile_add_break(Pile *pile, int column, const char *at)
{
    if (!pile->rows.count)
        return;
    if (!pile->break_count || pile->breaks[pile->break_count - 1].row < pile->rows.count) {
        RESERVE(pile->breaks, pile->break_capacity, pile->break_count + 1);
        pile->breaks[pile->break_count++] = (Break){pile->rows.count, column, at};
    } else if (column) {
        pile->breaks[pile->break_count - 1] = (Break){pile->rows.count, column, at};
    }
}

bool pile_has_parts(const Pile *pile)
{
    size_t parts = 0, start = 0;
    for (size_t i = 0; i <= pile->break_count && start < pile->rows.count; i++) {
        size_t end = i < pile->break_count ? pile->breaks[i].row : pile->rows.count;
        if (i < pile->break_count && pile->breaks[i].column)
            return false;
        if (end - start < 2 &&
            (i > 0 || pile->rows.rows[0].count > 3 || pile->rows.rows[0].count < 2))
            return false;
        parts += end - start > 1;
        start = end;
    }
    return parts > 1;
}

/* Sets side by side the parts that MATLAB and R print one below the other. */
static Value join_parts(Document *document, const Pile *pile)
{
    Value *parts = NEW(Value, pile->break_count + 1);
    size_t count = 0, start = 0;
    int columns = 0;
    Flaw flaw = {0};
    for (size_t i = 0; i <= pile->break_count; i++) {
        const Break *next = i < pile->break_count ? &pile->breaks[i] : NULL;
        size_t end = next ? next->row : pile->rows.count;
        if ((next && !next->column) || end == start)
            continue;
        Table table = {document, pile->rows.rows + start, end - start};
        table.found.sheet = (Sheet){table.rows[0].first, (int)table.count, table.rows[0].count};
        for (size_t row = 0; row < table.count; row++)
            if (table.rows[row].count != table.rows[0].count ||
                table.rows[row].first != table.rows[0].first + row * (size_t)table.rows[0].count)
                add_flaw(&table.found, (Flaw){table_place(&table, row, 0), NULL, (int)row + 1,
                                              table.rows[row].count, table.rows[0].count});
        parts[count++] = (Value){VALUE_MATRIX, table_place(&table, 0, 0), table.found};
        columns += table.found.sheet.cols;
        if (next && next->column != columns + 1 && !flaw.at)
            flaw = (Flaw){next->at, "this part does not start at the column after the last"};
        start = end;
    }
    Value whole = value_join(document, parts, count, true);
    if (flaw.at)
        add_flaw(&whole.found, flaw);
    whole.found.form = "MATLAB output";
    whole.found.computed = false;
    whole.literal = true;
    free(parts);
    return whole;
}

Value pile_value(Document *document, const Pile *pile, size_t first, size_t end)
{
    if (pile->rows.count == 1 && pile->first.type)
        return pile->first;
    for (size_t i = 0; end - first == pile->rows.count && i < pile->break_count; i++)
        if (pile->breaks[i].column && pile->break_count <= 2 * (size_t)MAX_LENGTH)
            return join_parts(document, pile);
    Row *rows = CLONE(pile->rows.rows + first, end - first);
    Table table = {document,
                   rows,
                   end - first,
                   first ? NULL : pile->header,
                   first ? pile->last_is_bracketed : pile->first.type,
                   pile->last_is_bracketed};
    const char *at = table_place(&table, 0, 0), *gap = skip_digits(at);
    table.found.flaw = pile->flaw;
    table.labelled = name_kind(pile->label.name) && !document->input->packing;
    table.found.form = pile->last_is_bracketed ? "bracketed rows"
                       : is_one_of(*gap, ",;") ? "CSV"
                                               : "plain rows";
    table_settle(&table);
    free(rows);
    return (Value){VALUE_MATRIX, at, table.found, .literal = true,
                   .is_row = table.found.sheet.rows == 1};
}
