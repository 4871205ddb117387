#include "engine/formats/sheet.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/encoding.h"

enum { SPARE_ROWS = 2 }; /* for a size line and a header, which are dropped later */

void sheet_clear(Sheet *sheet)
{
    free(sheet->cells);
    free(sheet->rows);
}

bool is_comment(const char *at)
{
    return is_one_of(*at, "#%") || (at[0] == '/' && at[1] == '/');
}

int quoted_length(const char *at)
{
    const char *end = at;
    if (*end)
        utf8_next(&end);
    while (*end && !is_one_of(*end, " \t\n,;]&/") && end - at < 20)
        utf8_next(&end);
    return (int)(end - at);
}

static bool note_subfield(Sheet *sheet, const char *at, int order)
{
    int known = sheet->subfield ? sheet->subfield : order, p = field_characteristic(known);
    for (int q = p; p && q <= MAX_Q && field_characteristic(order) == p; q *= p) {
        if ((q - 1) % (known - 1) == 0 && (q - 1) % (order - 1) == 0) {
            sheet->subfield = q;
            return true;
        }
    }
    return fail_at(sheet->error, sheet->text, at,
                   "no field up to GF(%d) holds `%.*s` and the entries before it", MAX_Q,
                   quoted_length(at), at);
}

static bool note_name(Sheet *sheet, const EntrySyntax *syntax)
{
    const EntrySyntax *known = &sheet->named;
    if (!known->name)
        sheet->named = *syntax;
    if (known->name_length == syntax->name_length &&
        SAME(known->name, syntax->name, known->name_length))
        return true;
    return fail_at(
        sheet->error, sheet->text, syntax->name,
        "the entries use two names, `%.*s` and `%.*s`; only the field's generator can have one",
        known->name_length, known->name, syntax->name_length, syntax->name);
}

bool sheet_add_entry(Sheet *sheet, const char **cursor)
{
    const char *at = *cursor;
    EntrySyntax syntax;
    if (starts_with(at, "...") ||
        (*at == '\\' && (starts_with(at + 1, "dots") || (at[1] && starts_with(at + 2, "dots")))))
        return fail_at(sheet->error, sheet->text, at,
                       "`%.*s` hides entries; print the whole matrix (in NumPy, use .tolist())",
                       quoted_length(at), at);
    if (!entry_scan(at, &syntax))
        return fail_at(sheet->error, sheet->text, at, "`%.*s` is not a field element",
                       quoted_length(at), at);
    if ((syntax.name && !note_name(sheet, &syntax)) ||
        (syntax.subfield && syntax.subfield != sheet->subfield &&
         !note_subfield(sheet, at, syntax.subfield)))
        return false;
    RESERVE(sheet->cells, sheet->cell_capacity, sheet->cell_count + 1);
    sheet->cells[sheet->cell_count++] = (uint32_t)(at - sheet->text);
    *cursor = syntax.end;
    return true;
}

bool sheet_end_row(Sheet *sheet)
{
    if (sheet->cell_count == sheet->row_start)
        return true;
    /* MATLAB's column parts repeat every row, so the exact limit is checked after joining them. */
    if (sheet->row_count >= MAX_LISTED_WORDS + SPARE_ROWS)
        return fail_at(sheet->error, sheet->text, sheet->text + sheet->cells[sheet->row_start],
                       "more rows than the limit of %d", sheet->options->most_rows);
    RESERVE(sheet->rows, sheet->row_capacity, sheet->row_count + 1);
    sheet->rows[sheet->row_count++] =
        (SheetRow){(uint32_t)sheet->row_start, (uint32_t)(sheet->cell_count - sheet->row_start)};
    sheet->row_start = sheet->cell_count;
    return true;
}

const char *sheet_cell(const Sheet *sheet, size_t row, size_t column)
{
    return sheet->text + sheet->cells[sheet->rows[row].first + column];
}
