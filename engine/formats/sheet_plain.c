/* Rows on lines of their own: digits, CSV, Markdown tables, GAP's Display, MATLAB's output. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/encoding.h"
#include "engine/formats/sheet.h"

#define GAPS " \t,;|&\"'"

typedef struct {
    size_t entries, words; /* words are tokens that are not entries */
    size_t digits, others; /* characters in all tokens */
    bool starts_with_word;
    const char *second; /* token */
} LineShape;

static bool ends_line(const char *at)
{
    return !*at || *at == '\n' || is_comment(at);
}

static LineShape shape_of(const char *line)
{
    LineShape shape = {0};
    for (const char *at = skip_any(line, GAPS "/"); !ends_line(at); at = skip_any(at, GAPS "/")) {
        EntrySyntax syntax;
        bool entry = entry_scan(at, &syntax) && (!syntax.name || entry_name_is_usual(&syntax));
        if (shape.entries + shape.words == 0)
            shape.starts_with_word = !entry;
        else if (!shape.second)
            shape.second = at;
        ++*(entry ? &shape.entries : &shape.words);
        for (; entry ? at < syntax.end : *at && !is_one_of(*at, GAPS "/\n"); at++)
            ++*(is_digit(*at) ? &shape.digits : &shape.others);
    }
    return shape;
}

/* "r1,1,0,1" and "g2: 1 0 1": a label ends in a digit or a colon, before its separator. */
static const char *after_label(const char *line, const LineShape *shape)
{
    if (!shape->starts_with_word || shape->words != 1 || !shape->second)
        return NULL;
    const char *first = skip_any(line, GAPS), *end = shape->second;
    while (is_one_of(end[-1], GAPS))
        end--;
    return is_letter(*first) && (is_digit(end[-1]) || end[-1] == ':') ? shape->second : NULL;
}

const char *plain_start(const char *line)
{
    LineShape shape = shape_of(line);
    const char *first = skip_any(line, GAPS);
    bool only_a_name = shape.entries == 1 && is_letter(*first) && !shape.digits;
    if (shape.entries > 0 && shape.words == 0 && !only_a_name)
        return line;
    if (!after_label(line, &shape))
        return NULL;
    LineShape next = shape_of(next_line(line));
    return next.entries == shape.entries && after_label(next_line(line), &next) ? line : NULL;
}

bool resembles_row(const char *line, size_t width)
{
    LineShape shape = shape_of(line);
    size_t tokens = shape.entries + shape.words;
    if (tokens == 1)
        return shape.digits + shape.others + 1 >= width &&
               shape.digits + shape.others <= width + 1 && shape.others <= 2 &&
               shape.digits > shape.others;
    return tokens + 1 >= width && tokens <= width + 1 && shape.entries >= shape.words &&
           (shape.entries > 2 * shape.words || tokens == width);
}

static bool is_rule(const char *line)
{
    return ends_line(skip_any(line, GAPS "-=+:_`"));
}

static bool line_has(const char *line, char c)
{
    return memchr(line, c, (size_t)(line_end(line) - line)) != NULL;
}

typedef struct {
    Sheet *sheet;
    bool one_line, labelled;
    uint64_t first_blanks; /* which cells of the first row are empty, hashed */
    size_t first_width;
} Plain;

/* A spreadsheet with decimal commas writes 1,0;0,0. Any other mix could be rows or cells. */
static bool skip_decimal_comma(Plain *plain, const char **cursor)
{
    const char *end = skip_any(*cursor + 1, "0");
    if (end == *cursor + 1 || !(ends_line(skip_blanks(end)) || is_one_of(*end, ";\t\"")))
        return fail_at(plain->sheet->error, plain->sheet->text, *cursor,
                       "the line mixes commas with semicolons or tabs; put each row on a line, "
                       "with one kind of separator");
    *cursor = end;
    return true;
}

static bool separates_cells(const char *line, char separator)
{
    const char *found = memchr(line, separator, (size_t)(line_end(line) - line));
    return found && found > skip_blanks(line) && found[-1] != ',' &&
           !ends_line(skip_any(found, GAPS));
}

static bool read_line(Plain *plain, const char *line)
{
    Sheet *sheet = plain->sheet;
    bool semicolon_ends_row = plain->one_line && (sheet->options->typed || line_has(line, ',') ||
                                                  line_has(skip_blanks(line), ' '));
    bool decimal_commas =
        !plain->one_line && (separates_cells(line, ';') || separates_cells(line, '\t'));
    bool tabbed = !line_has(line, ' '), after_entry = false;
    uint64_t blanks = 0, pending_blanks = 0;
    for (const char *at = line; !ends_line(at);) {
        if (*at == '/' || (*at == ';' && semicolon_ends_row)) {
            if (!sheet_end_row(sheet))
                return false;
            at++;
        } else if (is_one_of(*at, GAPS)) {
            bool separator = is_one_of(*at, tabbed ? ",;\t" : ",;");
            pending_blanks += separator && !after_entry;
            after_entry &= !separator;
            at++;
        } else {
            if (!sheet_add_entry(sheet, &at) || (decimal_commas && *at == ',' && is_digit(at[1]) &&
                                                 !skip_decimal_comma(plain, &at)))
                return false;
            blanks = blanks * 1000003 + pending_blanks;
            pending_blanks = 0;
            after_entry = true;
        }
    }
    size_t width = sheet->cell_count - sheet->row_start;
    if (width == plain->first_width && blanks != plain->first_blanks && !plain->one_line)
        return fail_at(
            sheet->error, sheet->text, line,
            "this row and the one before have empty cells in different columns; write 0 for zero");
    plain->first_width = width;
    plain->first_blanks = blanks;
    return sheet_end_row(sheet);
}

/* "Columns 14 through 26" or "Column 27": the number of the part's first column, else 0. */
static int part_heading(const char *line)
{
    const char *at = skip_blanks(line);
    if (!starts_with(at, "Column ") && !starts_with(at, "Columns "))
        return 0;
    at = skip_any(at + 6, "s ");
    return scan_number(&at);
}

/* Rewrites `parts` stacked groups of rows as one group, side by side. */
static void join_parts(Sheet *sheet, size_t parts)
{
    size_t height = sheet->row_count / parts, count = 0;
    uint32_t *cells = NEW(uint32_t, sheet->cell_count);
    for (size_t i = 0; i < height; i++) {
        size_t first = count;
        for (size_t part = 0; part < parts; part++) {
            SheetRow piece = sheet->rows[part * height + i];
            COPY(cells + count, sheet->cells + piece.first, piece.count);
            count += piece.count;
        }
        sheet->rows[i] = (SheetRow){(uint32_t)first, (uint32_t)(count - first)};
    }
    free(sheet->cells);
    sheet->cells = cells;
    sheet->row_count = height;
}

typedef struct {
    size_t count, height, columns;
} Parts;

static bool end_part(Sheet *sheet, Parts *parts, const char *line, int next_column)
{
    if (parts->count++ == 0)
        parts->height = sheet->row_count;
    if (sheet->row_count == 0 || sheet->row_count != parts->count * parts->height)
        return fail_at(sheet->error, sheet->text, line,
                       "the part before this line does not have %zu rows, as the first does",
                       parts->height);
    parts->columns += sheet->rows[sheet->row_count - 1].count;
    if (next_column && (size_t)next_column != parts->columns + 1)
        return fail_at(sheet->error, sheet->text, line,
                       "this part starts at column %d, but %zu came before it", next_column,
                       parts->columns);
    return true;
}

bool sheet_read_plain(Sheet *sheet)
{
    const char *line = sheet->body;
    LineShape first = shape_of(line);
    Plain plain = {.sheet = sheet,
                   .one_line = !*skip_any(line_end(line), " \t\n"),
                   .labelled = !sheet->options->typed && after_label(line, &first)};
    Parts parts = {0};
    sheet->form = line_has(line, ',') || line_has(line, ';') ? "CSV" : "plain rows";
    for (; *line; line = next_line(line)) {
        if (is_rule(line))
            continue;
        if (part_heading(line)) {
            sheet->form = "MATLAB output";
            if (!end_part(sheet, &parts, line, part_heading(line)))
                return false;
            continue;
        }
        const char *start = line;
        if (!sheet->options->typed && (plain.labelled || !is_digit(*skip_any(line, GAPS)))) {
            LineShape shape = shape_of(line);
            if (plain.labelled && after_label(line, &shape))
                start = shape.second;
            else if ((shape.starts_with_word && shape.words > shape.entries) ||
                     brackets_start(line))
                break;
        }
        if (!read_line(&plain, start))
            return false;
    }
    sheet->trailer = line;
    if (parts.count && !end_part(sheet, &parts, line, 0))
        return false;
    if (parts.count)
        join_parts(sheet, parts.count);
    return true;
}
