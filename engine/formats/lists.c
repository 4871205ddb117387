/* Whatever brackets or a LaTeX environment hold: entries, rows or blocks. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/expression.h"
#include "engine/formats/names.h"
#include "engine/formats/table.h"

enum { WORDS_OF_PROSE = 8, MOST_PARTS = 1 << 17 };

typedef struct {
    Evaluator *evaluator;
    Pool *pool;
    const char *open;
    char quote;
    bool latex, has_commas, has_semicolons, cell_is_filled, in_entries;
    Value *parts; /* the finished rows or bands of blocks, and from `band` on those of the next */
    size_t count, band, capacity;
    size_t entries, rows, matrices, items; /* how many items are of each sort, and in all */
    size_t numbers, words, names;          /* names are those that may be a generator's */
    const char *name;
    bool has_set, has_word;
    Flaw flaw;
} List;

static const char *after_opening(const char *at)
{
    const char *body = is_one_of(*at, "[({") ? at + 1 : match(at, "\\p?b?matrix {");
    if (body || *at != '\\' || !(body = match(at, "\\begin {@*?}")))
        return is_one_of(*at, "\"'") && match(at + 1, "-?%") ? at + 1 : body;
    body = match(body, "[&]|");
    return match(at, "\\begin {array|\\begin {tabular") ? skip_group(skip_any(body, " \t\n"))
                                                        : body;
}

bool starts_list(const char *at)
{
    return after_opening(at) != NULL;
}

/* Written rows that follow each other in the pool become one part, so that many cost no more. */
static void end_band(List *list)
{
    size_t width = list->count - list->band;
    list->in_entries = false;
    if (width == 0)
        return;
    Value *band = &list->parts[list->band], *above = list->band ? band - 1 : NULL;
    if (width > 1)
        *band = value_join(list->evaluator->document, band, width, true);
    if (list->rows == list->items && (above || *list->open == '[' || list->has_commas))
        value_flatten(band);
    const Sheet *sheet = &band->found.sheet;
    if (above && band->is_row && band->literal && above->is_row && sheet->rows == 1 &&
        sheet->cols == above->found.sheet.cols &&
        sheet->first == above->found.sheet.first + sheet_size(above->found.sheet)) {
        above->found.sheet.rows++;
        value_absorb(above, band);
    } else {
        list->band++;
    }
    list->count = list->band;
    list->pool->exhausted |= list->count > MOST_PARTS;
}

static void add_part(List *list, const Value *value)
{
    RESERVE(list->parts, list->capacity, list->count + 1);
    list->parts[list->count++] = *value;
    list->items++;
    list->in_entries = false;
    list->cell_is_filled = true;
}

static void add_token(List *list, Token token, const char *at)
{
    Sheet *last = list->in_entries ? &list->parts[list->count - 1].found.sheet : NULL;
    if (last && last->first + (uint32_t)last->cols == list->pool->count) {
        last->cols++;
    } else {
        add_part(list, &(Value){VALUE_MATRIX,
                                at,
                                {{(uint32_t)list->pool->count, 1, 1}},
                                .literal = true,
                                .is_row = true});
        list->entries++;
    }
    pool_add(list->pool, token);
    list->cell_is_filled = list->in_entries = true;
}

static void add_word(List *list, const char *at)
{
    list->flaw = list->flaw.at ? list->flaw : flaw_of_entry(at);
    list->words++;
    list->cell_is_filled = true;
}

/* Rows, and np.block's bands, go one below the other, unless semicolons say where the rows end. */
static bool stacks(const List *list, const Value *value)
{
    if (list->has_semicolons ||
        !(value->is_row ? list->rows == list->items
                        : value->is_band && *value->at == '[' && list->has_commas))
        return false;
    const char *semicolon = list->items == 1 ? value->at + strcspn(value->at, ";\n") : "";
    return *semicolon != ';' ||
           (skip_group(list->open) > list->open && skip_group(list->open) <= semicolon);
}

static void add_value(List *list, Value *value)
{
    if (value->type == VALUE_SCALAR && (value->token || value->number == 0)) {
        list->numbers++;
        list->has_word |= value->is_word;
        add_token(list, value->token, value->at);
    } else if (value->type == VALUE_MATRIX || value->type == VALUE_IDENTITY) {
        if (stacks(list, value))
            end_band(list);
        list->numbers +=
            value->literal || value->sources ? MAX(sheet_size(value->found.sheet), 2) : 0;
        list->rows += value->is_row;
        list->matrices += value->is_rows && value->literal;
        list->has_set |= *value->at == '{';
        add_part(list, value);
    } else {
        add_word(list, value->at);
    }
}

/* An entry whose name is a variable's is that variable, or else is not understood. */
static bool read_entry(List *list)
{
    const char *at = list->evaluator->at;
    Token token = 0;
    EntrySyntax syntax;
    char name[MATRIX_NAME_BYTES];
    if (!token_scan(list->pool, at, &token, &syntax))
        return false;
    if (syntax.name) {
        name_scan(syntax.name, name);
        const Value *variable = variable_find(list->evaluator, name);
        bool is_root = variable && variable->type == VALUE_SCALAR && match(variable->at, "Z(") &&
                       *skip_group(variable->at + 1) != '^';
        if ((variable && !is_root && variable->type < VALUE_FIELD) || word_among(name, "I Id") ||
            match(syntax.name, "\\&?dots|\\dots"))
            return false;
        list->name = list->name ? list->name : syntax.name;
    }
    list->evaluator->at = syntax.end;
    add_token(list, token, at);
    if (!syntax.name || syntax.name != at || syntax.end != at + syntax.name_length ||
        entry_name_is_usual(&syntax))
        list->numbers++;
    else if ((syntax.name_length <= 2 || skip_letters(at) < syntax.end) &&
             strncmp(list->name, at, (size_t)syntax.name_length) == 0)
        list->names++;
    else
        add_word(list, at);
    return true;
}

/* Moves past one separator, if there is one. */
static bool read_gap(List *list)
{
    const char *at = list->evaluator->at, *end = at + 1;
    if (*at == '\n' && !list->latex) {
        end_band(list);
    } else if (is_comment(at)) {
        end = line_end(at);
    } else if (starts_with(at, "/*")) {
        end = strstr(at, "*/") ? strstr(at, "*/") + 2 : at + strlen(at);
    } else if (is_one_of(*at, ";/") || starts_with(at, "\\\\")) {
        list->has_semicolons |= !is_one_of(*skip_any(at + 1, " \t\n"), "])");
        end_band(list);
        list->cell_is_filled = false;
        end = *at != '\\' ? end : at[2] == '[' ? skip_group(at + 2) : at + 2;
    } else if (*at == '&') {
        if (!list->cell_is_filled && list->latex && !list->flaw.at)
            list->flaw = (Flaw){at, "a cell is empty; write 0 for zero"};
        list->cell_is_filled = false;
    } else if (starts_with(at, "--")) { /* Sage's rule between blocks of rows */
        end = skip_any(at, "-+");
    } else if (match(at, "...$") && *blank_before(list->pool->text, at) != '\n') {
        end = next_line(at);
    } else if (starts_with(at, "\\vdots") && list->count > list->band) {
        end = skip_letters(at + 1); /* within a row it divides blocks */
        list->cell_is_filled = true;
    } else if (!is_one_of(*at, " \t\n,|") && !(*at == ':' && !is_name_char(at[-1]))) {
        return false;
    }
    list->has_commas |= *at == ',';
    list->cell_is_filled |= is_one_of(*at, "|:");
    list->evaluator->at = end;
    return true;
}

/* False if the list is never closed, or turns out to be prose or a record. */
static bool read_items(List *list)
{
    Evaluator *evaluator = list->evaluator;
    while (!evaluator->abandoned && list->words <= list->numbers + WORDS_OF_PROSE) {
        const char *at = evaluator->at;
        if (!is_digit(*at) && read_gap(list))
            continue;
        if (list->quote ? *at == list->quote : is_one_of(*at, "])}")) {
            evaluator->at++;
            return true;
        }
        if (starts_with(at, "\\end")) {
            evaluator->at = list->latex ? skip_group(skip_blanks(at + 4)) : at;
            return list->latex;
        }
        if (!*at || *at == '=' || (*at == ':' && !is_digit(at[-1])) ||
            (!list->in_entries && !document_continues(evaluator->document)))
            return false;
        if ((starts_with(at, "\\vdots") || starts_with(at, "...") || match(at, "0x"))) {
            add_word(list, at);
            evaluator->at += quoted_length(at);
            list->numbers += 3;
        } else if (read_entry(list)) {
            continue;
        } else if (is_digit(*at) && (*skip_digits(at) == '.' || is_letter(*skip_digits(at)))) {
            add_word(list, at);
            evaluator->at = skip_letters(skip_any(at, "0123456789.?"));
        } else {
            Value value = expression_read(evaluator);
            evaluator->abandoned |= is_one_of(*at, "\"'") && *skip_blanks(evaluator->at) == ':';
            if (!evaluator->abandoned)
                add_value(list, &value);
        }
    }
    return false;
}

static Value assemble(List *list)
{
    Document *document = list->evaluator->document;
    end_band(list);
    if (list->items == 1 && !list->entries && (*list->open != '[' || !list->rows))
        return list->parts[0];
    Value whole = value_join(document, list->parts, list->count, false);
    Found *found = &whole.found;
    whole.is_band = list->count == 1 && list->parts->is_band;
    if (list->entries == list->items) {
        whole.is_row = !list->has_semicolons && !list->latex;
        found->form = list->latex ? "LaTeX" : whole.is_row ? "bracketed rows" : "MATLAB";
        bool words = list_holds_words(list->pool, found->sheet);
        found->is_set = words && *list->open == '{';
        whole.is_word =
            list->has_word || (words && list->has_commas && sheet_has_runs(document, found->sheet));
        if (whole.is_word || found->is_set)
            value_flatten(&whole);
    } else if (list->rows == list->items) {
        whole.is_rows = true;
        found->form = "nested lists";
        found->is_set = *list->open == '{' && !list->has_set;
    } else if (list->rows && list->entries && list->has_commas) {
        add_flaw(found, (Flaw){list->open, "the rows are not all nested alike"});
    } else if (list->names) {
        add_flaw(found, (Flaw){list->name, " is no matrix that the text defines"});
    }
    list->evaluator->abandoned |= list->matrices == list->items; /* several matrices */
    found->computed = list->entries < list->items && list->rows < list->items;
    whole.at = list->open;
    return whole;
}

static bool is_matrix(const List *list)
{
    bool has_blocks = list->entries < list->items;
    if (list->numbers == 0)
        return !list->words &&
               (has_blocks ? !list->names && (list->items > 1 || list->parts->is_band)
                           : list->names > 1);
    if (list->words == 0 || list->latex)
        return list->items > 0;
    return has_blocks ? *list->open == '['
                      : list->numbers > list->words + list->names && list->items > 0;
}

Value list_read(Evaluator *evaluator)
{
    const char *open = evaluator->at;
    List list = {evaluator, &evaluator->document->pool, open,
                 (char)(is_one_of(*open, "\"'") ? *open : 0), *open == '\\'};
    evaluator->at = after_opening(open);
    bool closed = read_items(&list), matrix = is_matrix(&list);
    if (!closed && matrix && list.numbers > (*evaluator->at ? 3 : 1) &&
        (*open == '[' || list.latex || !list.words)) {
        if (!list.flaw.at)
            list.flaw =
                *evaluator->at ? flaw_of_entry(evaluator->at) : (Flaw){open, " is never closed"};
        evaluator->abandoned = false;
    } else if (!closed || (!matrix && list.numbers && list.entries < list.items)) {
        evaluator->abandoned = true;
    }
    Value value = evaluator->abandoned || !matrix ? (Value){.at = open} : assemble(&list);
    if (list.flaw.at && value.type)
        value.found.flaw = list.flaw;
    if (value.type && list.entries == 1 && sheet_size(value.found.sheet) == 1 &&
        !is_one_of(*open, "[\\") && !list.flaw.at) {
        value = (Value){VALUE_SCALAR, open, .token = list.pool->tokens[--list.pool->count]};
        value.is_word = list.quote && token_run_length(list.pool, value.token) > 1;
        if (!token_integer(list.pool, value.token, &value.number))
            value.number = NO_NUMBER;
    }
    free(list.parts);
    return value;
}
