#include "engine/formats/sparse.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/prose.h"

const char *skip_to_data(const char *at)
{
    at = skip_any(at, " \t\n");
    while (is_one_of(*at, "#%"))
        at = skip_any(line_end(at), " \t\n");
    return at;
}

bool numbers_next(Numbers *numbers, const char *what, int least, int most, int *number)
{
    const char *start = numbers->at = skip_to_data(numbers->at);
    if (!is_digit(*start))
        return fail_at(numbers->document, start, "there is no %s where one is due", what);
    *number = scan_number(&numbers->at);
    return (*number >= least && *number <= most) ||
           fail_at(numbers->document, start, "%s %d is outside %d to %d", what, *number, least,
                   most);
}

bool sheet_of_claimed_size(Document *document, const char *at, int rows, int columns, Sheet *sheet)
{
    const ReadChoices *choices = &document->options->choices;
    if (!check_size(document, at, choices->transposed ? columns : rows,
                    choices->transposed ? rows : columns,
                    choices->kind == ROWS_WORDS ? MAX_LISTED_WORDS : MAX_ROWS))
        return false;
    *sheet = sheet_new(&document->pool, rows, columns);
    return (rows > 0 || fail_at(document, at, "the matrix has no rows")) &&
           document_continues(document);
}

/* Returns where the value stands, or NULL if the line is no such thing. */
static const char *scan_coordinates(const char *at, int place[2])
{
    const char *value = match_numbers(at, " (%, %) -> | (%, %)\t", place);
    EntrySyntax syntax;
    return value && entry_scan(value, &syntax) && !syntax.name && match(syntax.end, "$") ? value
                                                                                         : NULL;
}

const char *coordinates_read(Document *document, const char *preface, const char *at, Found *found)
{
    int place[2] = {0}, rows = 0, columns = 0;
    const char *end = at, *first = scan_coordinates(at, place);
    if (!first)
        return NULL;
    /* SciPy counts from 0, and is told by its tab or by a zero. */
    int base = first[-1] != '\t';
    for (; scan_coordinates(end, place); end = next_line(end)) {
        rows = MAX(rows, place[0]);
        columns = MAX(columns, place[1]);
        base &= place[0] > 0 && place[1] > 0;
    }
    *found = (Found){.form = "coordinates"};
    Sizes sizes = {0};
    sizes_find(document->text, MAX(preface, at - MIN(at - document->text, 400)), at, &sizes);
    rows += !base;
    columns += !base;
    if (sizes.shape.at && sizes.shape.first >= rows && sizes.shape.second >= columns) {
        rows = sizes.shape.first;
        columns = sizes.shape.second;
    } else {
        found->doubt = (Flaw){at, "no size is given, so the matrix ends at its last entry, and "
                                  "lacks any zero columns after that"};
    }
    if (*skip_blanks(end) == ':')
        found->flaw = (Flaw){skip_blanks(end), " hides entries; save the matrix with save_npz"};
    document->failed |= !sheet_of_claimed_size(document, at, rows, columns, &found->sheet);
    for (const char *value = NULL; at < end && !document->failed; at = next_line(at)) {
        value = scan_coordinates(at, place);
        Token *token = &sheet_row(&document->pool, found->sheet, place[0] - base)[place[1] - base];
        if (*token)
            add_flaw(found, (Flaw){at, "this position is given twice"});
        *token = token_at(&document->pool, value, TOKEN_ENTRY);
    }
    return end;
}
