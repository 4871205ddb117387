/* Whatever brackets or a LaTeX environment hold: entries, rows or blocks. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/expression.h"
#include "engine/formats/names.h"
#include "engine/formats/table.h"

enum { WORDS_OF_PROSE = 8 };

typedef enum { ITEM_ENTRIES, ITEM_ROW, ITEM_BLOCK } ItemType;

/* Entries next to each other, or one inner list. It is small, since each row has one. */
typedef struct {
    Sheet sheet;
    uint32_t offset;
    int block;   /* its place among the list's blocks, or -1 */
    char type;   /* an ItemType */
    char before; /* a semicolon or a newline if it starts a row, else 0 */
} Item;

typedef struct {
    Evaluator *evaluator;
    Pool *pool;
    const char *open;
    char quote;
    bool latex, has_commas, has_semicolons, has_words;
    bool cell_is_filled;
    char pending; /* for the next item's `before` */
    Item *items;
    size_t count, capacity;
    Value *blocks;
    size_t block_count, block_capacity;
    size_t by_type[ITEM_BLOCK + 1];
    size_t numbers, words, names; /* names are those that may be a generator's */
    const char *name;
    bool symbolic_blocks, only_tuples;
    Value whole;
} List;

static const char *after_opening(const char *at)
{
    if (is_one_of(*at, "[({") ||
        (is_one_of(*at, "\"'") && (is_digit(at[1]) || (at[1] == '-' && is_digit(at[2])))))
        return at + 1;
    if (*at != '\\')
        return NULL;
    if (word_among(at + 1, "pmatrix matrix bmatrix") && *skip_blanks(skip_letters(at + 1)) == '{')
        return skip_blanks(skip_letters(at + 1)) + 1;
    const char *name = match(at, "\\begin");
    if (!name || *(name = skip_blanks(name)) != '{' || skip_group(name) == name)
        return NULL;
    const char *body = skip_group(name);
    bool has_columns = word_among(name + 1, "array tabular");
    if (*body == '[' && word_among(body + 1, "r c l t b"))
        body = skip_group(body);
    return has_columns ? skip_group(skip_any(body, " \t\n")) : body;
}

bool starts_list(const char *at)
{
    return after_opening(at) != NULL;
}

static void add_item(List *list, ItemType type, Sheet sheet, const char *at, int block)
{
    RESERVE(list->items, list->capacity, list->count + 1);
    list->items[list->count] = (Item){sheet, (uint32_t)(at - list->pool->text), block, (char)type,
                                      (char)(list->count ? list->pending : 0)};
    list->has_semicolons |= list->count++ && list->pending == ';';
    list->by_type[type]++;
    list->pending = 0;
    list->cell_is_filled = true;
}

static void add_token(List *list, Token token, const char *at)
{
    Item *last = list->count ? &list->items[list->count - 1] : NULL;
    if (last && last->type == ITEM_ENTRIES && !list->pending &&
        last->sheet.first + (uint32_t)last->sheet.cols == list->pool->count)
        last->sheet.cols++;
    else
        add_item(list, ITEM_ENTRIES, (Sheet){(uint32_t)list->pool->count, 1, 1}, at, -1);
    pool_add(list->pool, token);
    list->cell_is_filled = true;
}

static void add_word(List *list, const char *at)
{
    add_flaw(&list->whole.found, flaw_of_entry(at));
    list->words++;
    list->cell_is_filled = true;
}

static void add_value(List *list, Value *value)
{
    if (value->type == VALUE_SCALAR && (value->token || value->number == 0)) {
        list->numbers++;
        list->whole.is_word |= value->is_word;
        add_token(list, value->token, value->at);
        return;
    }
    if (value->type != VALUE_MATRIX && value->type != VALUE_IDENTITY) {
        add_word(list, value->at);
        return;
    }
    bool known = value->literal || value->sources;
    list->numbers += known ? MAX(sheet_size(value->found.sheet), 2) : 0;
    list->symbolic_blocks |= !known;
    list->only_tuples &= value->is_row && *value->at != '{';
    /* A plain row needs no more than its item. */
    bool plain = value->is_row && value->literal && value->found.sheet.rows == 1 &&
                 !value->found.flaw.at && list->count > 0;
    if (plain || value->found.flaw.cause)
        value_absorb(&list->whole, value);
    if (!plain) {
        RESERVE(list->blocks, list->block_capacity, list->block_count + 1);
        list->blocks[list->block_count++] = *value;
    }
    add_item(list, value->is_row ? ITEM_ROW : ITEM_BLOCK, value->found.sheet, value->at,
             plain ? -1 : (int)list->block_count - 1);
}

/* An entry whose name is a variable's is that variable, or else is not understood. */
static bool read_entry(List *list)
{
    Evaluator *evaluator = list->evaluator;
    const char *at = evaluator->at;
    Token token = 0;
    EntrySyntax syntax;
    if (!token_scan(list->pool, at, &token, &syntax))
        return false;
    bool bare = syntax.name == at && syntax.end == at + syntax.name_length;
    if (syntax.name && is_letter(*syntax.name)) {
        char name[MATRIX_NAME_BYTES];
        name_scan(syntax.name, name);
        const Value *variable = variable_find(evaluator, name);
        bool is_root = variable && variable->type == VALUE_SCALAR && variable->found.field.weight &&
                       *variable->at == 'Z' && *skip_group(variable->at + 1) != '^';
        if ((variable && !is_root && variable->type < VALUE_FIELD) || word_among(name, "I Id"))
            return false;
    }
    if (syntax.name && *syntax.name == '\\' &&
        word_among(syntax.name + 1, "dots ldots cdots ddots"))
        return false;
    evaluator->at = syntax.end;
    add_token(list, token, at);
    list->name = list->name ? list->name : syntax.name;
    if (!bare || !syntax.name || entry_name_is_usual(&syntax)) {
        list->numbers++;
    } else if ((syntax.name_length <= 2 || skip_letters(at) < syntax.end) &&
               strncmp(list->name, syntax.name, (size_t)syntax.name_length) == 0) {
        list->names++;
    } else {
        add_word(list, at);
    }
    return true;
}

/* Moves past one separator, if there is one. */
static bool read_gap(List *list)
{
    const char *at = list->evaluator->at, *end = at + 1;
    if (*at == '\n') {
        list->pending = (char)(list->pending || list->latex ? list->pending : '\n');
    } else if (is_comment(at)) {
        end = line_end(at);
    } else if (starts_with(at, "/*")) {
        for (end = at + 2; *end && !starts_with(end - 2, "*/");)
            end++;
    } else if (is_one_of(*at, ";/") || starts_with(at, "\\\\")) {
        list->pending = ';';
        list->cell_is_filled = false;
        end = *at != '\\' ? end : at[2] == '[' ? skip_group(at + 2) : at + 2;
    } else if (*at == '&') {
        if (!list->cell_is_filled && list->latex)
            add_flaw(&list->whole.found, (Flaw){at, "a cell is empty; write 0 for zero"});
        list->cell_is_filled = false;
    } else if (starts_with(at, "--")) { /* Sage's rule between blocks of rows */
        end = skip_any(at, "-+");
    } else if (starts_with(at, "...") && *skip_blanks(at + 3) == '\n' && at[-1] != '\n' &&
               *blank_before(list->pool->text, at) != '\n') {
        end = next_line(at);
    } else if (starts_with(at, "\\vdots") && list->count && list->pending != ';') {
        end = skip_letters(at + 1); /* within a row it divides blocks */
        list->cell_is_filled = true;
    } else if (!is_one_of(*at, " \t,|") && !(*at == ':' && !is_name_char(at[-1]))) {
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
            (list->pending && !document_continues(evaluator->document)))
            return false;
        if ((starts_with(at, "\\vdots") || starts_with(at, "...") || match(at, "0x"))) {
            add_flaw(&list->whole.found, flaw_of_entry(at));
            evaluator->at += quoted_length(at);
            list->numbers += 2;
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

/* Each item is a row; with `by_lines`, the items of each line are. */
static void stack_items(List *list, bool by_lines)
{
    Found *found = &list->whole.found;
    Sheet *parts = NEW(Sheet, list->count);
    int rows = 0, length = 0, wanted = 0;
    for (size_t i = 0, start = 0; i < list->count; i++) {
        parts[i] = list->items[i].sheet;
        length += (int)sheet_size(parts[i]);
        if (by_lines && i + 1 < list->count && !list->items[i + 1].before)
            continue;
        wanted = rows++ ? wanted : length;
        if (length != wanted)
            add_flaw(found, (Flaw){list->pool->text + list->items[start].offset, NULL, rows, length,
                                   wanted});
        length = 0;
        start = i + 1;
    }
    bool soft = by_lines && !list->has_semicolons && !list->latex;
    found->sheet = sheet_chain(list->pool, parts, list->count, found->flaw.at ? 1 : rows);
    list->whole.is_row = soft;
    free(parts);
}

static Value item_value(List *list, const Item *item)
{
    Value value = item->block >= 0 ? list->blocks[item->block]
                                   : (Value){VALUE_MATRIX, list->pool->text + item->offset,
                                             .found.sheet = item->sheet, .literal = true};
    if (value.type == VALUE_MATRIX)
        value_settle(list->evaluator->document, &value);
    return value;
}

static void join_blocks(List *list)
{
    if ((list->pool->exhausted |= list->count > 4 * (size_t)MAX_ROWS))
        return;
    Document *document = list->evaluator->document;
    Value *parts = NEW(Value, list->count), *bands = NEW(Value, list->count);
    bool banded = !list->has_semicolons && list->has_commas; /* as np.block takes them */
    for (size_t i = 0; i < list->count; i++) {
        parts[i] = item_value(list, &list->items[i]);
        banded &= parts[i].is_band && *parts[i].at == '[';
    }
    size_t count = 0;
    for (size_t i = 0, start = 0; i < list->count; i++) {
        if (i + 1 < list->count && !list->items[i + 1].before && !banded)
            continue;
        bands[count++] =
            i == start ? parts[i] : value_join(document, parts + start, i + 1 - start, true);
        start = i + 1;
    }
    Value whole = count == 1 ? bands[0] : value_join(document, bands, count, false);
    value_absorb(&whole, &list->whole);
    whole.at = list->open;
    list->whole = whole;
    free(parts);
    free(bands);
}

static void assemble(List *list)
{
    Value *whole = &list->whole;
    size_t rows = list->by_type[ITEM_ROW], entries = list->by_type[ITEM_ENTRIES], matrices = 0;
    for (size_t i = 0; i < list->block_count; i++)
        matrices += list->blocks[i].is_rows && list->blocks[i].literal;
    if (entries == list->count) {
        whole->literal = true;
        stack_items(list, true);
        whole->found.form = list->latex ? "LaTeX" : whole->is_row ? "bracketed rows" : "MATLAB";
        whole->found.is_set =
            *list->open == '{' && list_holds_words(list->pool, whole->found.sheet);
        whole->is_word |= list->has_commas && list_holds_words(list->pool, whole->found.sheet) &&
                          sheet_has_runs(list->evaluator->document, whole->found.sheet);
        if (whole->is_word || whole->found.is_set)
            value_flatten(whole);
    } else if (list->count == 1 && (*list->open != '[' || !rows)) {
        Value inner = list->blocks[0];
        value_absorb(&inner, whole);
        *whole = inner;
    } else if (rows == list->count && (!list->has_semicolons || list->block_count < list->count)) {
        for (size_t i = 0; i < list->block_count; i++) {
            value_flatten(&list->blocks[i]);
            value_absorb(whole, &list->blocks[i]);
        }
        stack_items(list, list->has_semicolons);
        whole->is_rows = true;
        whole->found.form = "nested lists";
        whole->found.is_set = *list->open == '{' && list->only_tuples;
    } else if (matrices == list->count) {
        list->evaluator->abandoned = true; /* several matrices */
    } else {
        if (rows && entries && list->block_count && list->blocks[0].is_row &&
            list->blocks[0].literal)
            add_flaw(&whole->found, (Flaw){list->open, "the rows are not all nested alike"});
        if (list->names)
            add_flaw(&whole->found, (Flaw){list->name, " is no matrix that the text defines"});
        join_blocks(list);
    }
}

static bool is_matrix(const List *list)
{
    bool has_blocks = list->by_type[ITEM_ENTRIES] < list->count;
    if (list->numbers == 0)
        return !list->words &&
               (has_blocks ? !list->names && (list->count > 1 || list->blocks[0].is_band)
                           : list->names > 1);
    if (list->words == 0 || list->latex)
        return true;
    return has_blocks ? *list->open == '[' : list->numbers > list->words + list->names;
}

Value list_read(Evaluator *evaluator)
{
    const char *open = evaluator->at;
    List list = {evaluator,
                 &evaluator->document->pool,
                 open,
                 .quote = (char)(is_one_of(*open, "\"'") ? *open : 0),
                 .latex = *open == '\\',
                 .only_tuples = true,
                 .whole = {VALUE_MATRIX, open}};
    evaluator->at = after_opening(open);
    bool closed = read_items(&list), matrix = is_matrix(&list);
    if (!closed && matrix && list.numbers > 1 && (!*evaluator->at || list.numbers > 3) &&
        (*open == '[' || list.latex || !list.words)) {
        add_flaw(&list.whole.found,
                 *evaluator->at ? flaw_of_entry(evaluator->at)
                                : (Flaw){open, list.latex ? "this \\begin has no \\end"
                                                          : "this bracket is never closed"});
        evaluator->abandoned = false;
    } else if (!closed || (!matrix && list.numbers && list.block_count)) {
        evaluator->abandoned = true;
    }
    bool scalar = list.count == 1 && list.by_type[ITEM_ENTRIES] && list.items[0].sheet.cols == 1 &&
                  (list.quote || is_one_of(*open, "({")) && !list.whole.found.flaw.at;
    if (evaluator->abandoned || !matrix) {
        list.whole = (Value){.at = open};
    } else if (scalar) {
        list.whole = (Value){VALUE_SCALAR, open, .token = list.pool->tokens[--list.pool->count]};
        list.whole.is_word = list.quote && token_run_length(list.pool, list.whole.token) > 1;
        if (!token_integer(list.pool, list.whole.token, &list.whole.number))
            list.whole.number = NO_NUMBER;
    } else {
        assemble(&list);
    }
    free(list.items);
    free(list.blocks);
    return list.whole;
}
