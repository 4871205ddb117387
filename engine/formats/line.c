#include "engine/formats/line.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

#define GAPS " \t,;|&\"'`"

static bool ends_line(const char *at)
{
    return !*at || *at == '\n' || is_comment(at);
}

bool line_is_empty(const char *at)
{
    return ends_line(skip_any(at, " \t,;\""));
}

bool line_is_rule(const char *at)
{
    at = skip_blanks(at);
    if (match(at, ".$|. (%.?%?)$"))
        return true;
    const char *end = skip_any(at + (*at == '['), GAPS "-=+:_");
    return *at == '[' ? *end == ']' && ends_line(skip_blanks(end + 1))
                      : ends_line(end) && (*at != '|' || *end != '#');
}

int line_part_heading(const char *at)
{
    int column = 0;
    return match_numbers(at,
                         " [,%]| Columns? % through| Columns? % and| Columns? % to~| Column %:?$",
                         &column)
               ? column
               : 0;
}

/* Whether a name among the entries may be the generator's, rather than a word. */
static bool may_be_generator(const Document *document, const EntrySyntax *syntax)
{
    int q = document->largest_q;
    return document->options->typed || entry_name_is_usual(syntax) ||
           syntax->name[syntax->name_length] == '^' ||
           (field_characteristic(q) != q && (syntax->name_length == 1 || *syntax->name & 0x80) &&
            !is_one_of(*syntax->name, "GHI"));
}

/* a2 before plain numbers is a label, and no power that has lost its caret. */
static bool is_alone_numbered(const char *at)
{
    const char *rest = match(at, "a%|w%");
    return rest && !is_letter(rest[strcspn(rest, "aw\n")]);
}

const char *line_label(const Document *document, const char *line, Label *label)
{
    const char *at = skip_any(line, " \t|\""),
               *end = match(at, is_digit(at[0]) && is_digit(at[1])
                                    ? "% :|%)\t|%.\t"
                                    : "%:|%)\t|%.\t|(%)\t|[%,]|row % :?");
    EntrySyntax syntax;
    *label = (Label){at, "0"};
    /* Neither the first of 1. 0. 1. nor that of (101) (011) is the number of a row. */
    if (end && !match(end, "-?%.\t|(%)") && !(match(end, "-?%.") && skip_digits(end) < end + 3))
        return end;
    *label = (Label){at, "-"};
    const char *bullet = match(at, "-\t|*\t|+\t|and\t|(?&)\t");
    at = bullet ? bullet : at;
    if ((end = is_letter(*at) ? label_scan(at, label) : NULL) || bullet ||
        (end = match(at, "&% -> ")))
        return end ? end : bullet;
    if (is_letter(*at) && entry_scan(at, &syntax) && syntax.end == match(at, "@") && syntax.name &&
        (!may_be_generator(document, &syntax) || is_alone_numbered(at))) {
        label->signless = true;
        return name_scan(at, label->name);
    }
    *label = (Label){0};
    return line;
}

static bool line_has(const char *line, const char *end, char c)
{
    return memchr(line, c, (size_t)(end - line)) != NULL;
}

static bool separates_cells(const char *line, const char *end, char separator)
{
    const char *found = memchr(line, separator, (size_t)(end - line));
    return found && found > skip_blanks(line) && found[-1] != ',' &&
           !ends_line(skip_any(found, GAPS));
}

/* A spreadsheet with decimal commas writes 1,0;0,0. Any other mix could be rows or cells. */
static const char *skip_decimal_comma(const char *at, Line *line)
{
    const char *end = skip_any(at + 1, "0");
    if (end > at + 1 && (ends_line(skip_blanks(end)) || is_one_of(*end, ";\t\"")))
        return end;
    line->flaw = (Flaw){at, "the line mixes commas with semicolons or tabs; put each row on a "
                            "line, with one kind of separator"};
    return at;
}

typedef struct {
    Document *document;
    Line *line;
    const char *at;
    size_t first; /* token of the row that is being read */
    bool tabbed, semicolon_ends_row, decimal_commas, after_entry;
    int bars;
    uint64_t empty_cells;
} RowReader;

static void end_row(RowReader *reader)
{
    size_t count = reader->document->pool.count;
    if (count > reader->first)
        rows_add(&reader->line->rows, (Row){(uint32_t)reader->first, (int)(count - reader->first)});
    reader->first = count;
}

static bool take_entry(RowReader *reader)
{
    Line *line = reader->line;
    Pool *pool = &reader->document->pool;
    Token token = 0;
    EntrySyntax syntax;
    if (!token_scan(pool, reader->at, &token, &syntax) ||
        (syntax.name && (!may_be_generator(reader->document, &syntax) ||
                         (line->name && !reader->document->options->typed &&
                          strncmp(line->name, syntax.name, (size_t)syntax.name_length) != 0))))
        return false;
    pool_add(pool, token);
    line->start = line->start ? line->start : reader->at;
    line->name = line->name ? line->name : syntax.name;
    line->blanks = line->blanks * 1000003 + reader->empty_cells;
    line->augmented = reader->bars == 1 && *blank_before(pool->text, reader->at) == '|';
    reader->empty_cells = 0;
    reader->after_entry = true;
    reader->at = syntax.end;
    if (reader->decimal_commas && *reader->at == ',' && is_digit(reader->at[1]))
        reader->at = skip_decimal_comma(reader->at, line);
    return true;
}

/* The number of an equation, or a label that an arrow points from. */
static bool is_trailer(const char *at)
{
    return ends_line(at) || match(at, "(%.?%?).?$|(%@).?$|<-|←|--?> @$|\\\\$|.$|. (%.?%?)$");
}

/* Up to the first thing that is neither an entry nor a gap. */
static void take_entries(RowReader *reader, bool in_brackets)
{
    for (const char *at = NULL; (at = reader->at);) {
        bool begun = reader->document->pool.count > reader->first;
        if (!is_digit(*at) && is_one_of(*at, in_brackets ? " \t,|" : GAPS) &&
            !(*at == ';' && reader->semicolon_ends_row)) {
            bool separator = is_one_of(*reader->at++, reader->tabbed ? ",;\t" : ",;");
            reader->empty_cells += separator && !reader->after_entry;
            reader->after_entry &= !separator;
            reader->bars += *at == '|' && begun;
        } else if (*at == ':' && begun && is_one_of(at[1], " \t")) {
            reader->at++;
        } else if ((*at == '.' && *blank_before(reader->document->text, at) == '|' &&
                    is_trailer(at)) ||
                   !take_entry(reader)) {
            return;
        }
    }
}

static bool read_bare(RowReader *reader)
{
    for (;;) {
        take_entries(reader, false);
        const char *arrow = match(reader->at, "--?> |=> ");
        if (arrow && is_digit(*arrow) && reader->line->start) {
            reader->document->pool.count = reader->first;
            reader->line->leads_on = true;
            reader->at = arrow;
        } else if (is_one_of(*reader->at, "/;") && !is_comment(reader->at)) {
            end_row(reader);
            reader->at++;
        } else {
            end_row(reader);
            reader->line->end = line_end(reader->at);
            return is_trailer(reader->at);
        }
    }
}

/* As many groups as follow one another. An operator after one makes it an expression. */
static bool read_bracketed(RowReader *reader, bool wraps)
{
    Pool *pool = &reader->document->pool;
    Line *line = reader->line;
    line->bracketed = true;
    for (char open = 0; is_one_of(open = *reader->at, "[({");) {
        const char *start = reader->at++;
        bool wrapped = false;
        for (take_entries(reader, true);
             *reader->at == '\n' && pool->count <= reader->first + MAX_LENGTH;
             take_entries(reader, true), wrapped = true)
            reader->at++;
        Sheet group = {(uint32_t)reader->first, 1, (int)(pool->count - reader->first)};
        /* [2] and (a) in a sentence are no rows. */
        bool is_reference =
            group.cols == 1 && reader->at < start + 4 &&
            (*blank_before(pool->text, start) != '\n' || !match(reader->at, "],?$|),?$|},?$"));
        if (!is_one_of(*reader->at, "])}") || !group.cols ||
            (is_reference && *blank_before(pool->text, start) != '=') ||
            (open == '{' && list_holds_words(pool, group)) || match(start + 1, " 0b") ||
            (wrapped && !wraps && *skip_any(reader->at + 1, " \t,\n") != open) ||
            (line->rows.count && is_trailer(start))) {
            pool->count = reader->first;
            break;
        }
        const char *after = ++reader->at;
        if (is_one_of(*after, "'[(") || match(after, ".@|.*|.'|.^| *| ^| +| - %| mod~") ||
            *skip_blanks(after) == '@')
            return false;
        end_row(reader);
        reader->at = skip_any(match(skip_any(after, GAPS "/"), "and~|"), " \t");
        line->end =
            is_trailer(reader->at) || is_trailer(skip_blanks(after)) ? line_end(after) : after;
    }
    return line->rows.count > 0;
}

bool line_read(Document *document, const char *at, bool wraps, Line *line)
{
    Pool *pool = &document->pool;
    size_t start = pool->count;
    *line = (Line){.rows = {line->rows.rows, 0, line->rows.capacity}};
    RowReader reader = {document, line, skip_any(at, GAPS "/"), start};
    bool ok = false;
    if (is_one_of(*reader.at, "[({")) {
        ok = read_bracketed(&reader, wraps);
    } else if (take_entry(&reader)) { /* a first look, so that prose costs only its first word */
        const char *end = line_end(at);
        bool one_line = !document->candidate_count && line_has(at, end, ';') &&
                        !*skip_any(end, " \t\n") && !line_has(document->text, at, '\n');
        pool->count = start;
        reader = (RowReader){document, line, at, start, .tabbed = !line_has(at, end, ' ')};
        reader.semicolon_ends_row =
            one_line && (document->options->typed || line_has(at, end, ',') || !reader.tabbed);
        reader.decimal_commas =
            !one_line && (separates_cells(at, end, ';') || separates_cells(at, end, '\t'));
        ok = read_bare(&reader) && line->rows.count > 0 &&
             (pool->count > start + 1 || !line->name || document->options->typed);
    }
    if (!ok) {
        line->flaw = flaw_of_entry(reader.at);
        pool->count = start;
    }
    return ok;
}

bool line_salvage(Document *document, const char *at, Line *line)
{
    *line = (Line){.rows = {line->rows.rows, 0, line->rows.capacity}, .end = line_end(at)};
    RowReader reader = {document, line, at, document->pool.count, .semicolon_ends_row = true};
    for (int most = 1; reader.at < line->end;
         reader.at = MAX(match(reader.at, "\\?@|"), reader.at + 1)) {
        take_entries(&reader, false);
        int symbols = 0;
        for (size_t i = reader.first; i < document->pool.count; i++)
            symbols += MAX(token_run_length(&document->pool, document->pool.tokens[i]), 1);
        line->rows.count = symbols > most ? 0 : line->rows.count;
        most = MAX(most, symbols);
        document->pool.count = symbols < most ? reader.first : document->pool.count;
        end_row(&reader);
    }
    line->blanks = line->augmented = false;
    line->start = line->rows.count
                      ? token_text(&document->pool, document->pool.tokens[line->rows.rows->first])
                      : at;
    return line->rows.count > 0;
}
