#include "engine/formats/scan.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/prose.h"
#include "engine/formats/sparse.h"

enum { MAX_DEFERRED = 8, MOST_TRIES_ON_LINE = 8 };

typedef struct {
    Document *document;
    Evaluator evaluator;
    Block block;
    Line line;
    Label label;         /* that waits for its value */
    const char *preface; /* the end of the last matrix */
    const char *header;  /* the last line, if it was prose */
    bool in_prose;       /* a word came before, on this line */
    int tries;           /* at a row after a label, on this line */
    struct {
        Label label;
        const char *at;
    } deferred[MAX_DEFERRED]; /* G = [I | P], before P is given */
    int deferred_count;
} Scanner;

static Candidate *take(Scanner *scanner, const Label *label, Value value, const char *start,
                       const char *end)
{
    Candidate *candidate = candidate_assign(&scanner->evaluator, label, value, start, end);
    if (candidate)
        candidate->preface = MIN(scanner->preface, start);
    if (candidate && candidate->found.sheet.rows > 1)
        scanner->preface = end;
    return candidate;
}

/* Rows of one width with blank lines among them are one matrix, whose parts are on offer too. */
static void close_block(Scanner *scanner)
{
    Document *document = scanner->document;
    Block *block = &scanner->block;
    if (block->rows.count && !document->failed) {
        Value whole = block_value(document, block, 0, block->rows.count);
        bool parted = block_has_parts(block) && !document->options->typed &&
                      !document->options->choices.lines[0] &&
                      (block->break_count < MAX_CANDIDATES / 4 || whole.found.flaw.at);
        const char *preface = scanner->preface;
        Candidate *all = parted && whole.found.flaw.at
                             ? NULL
                             : take(scanner, &block->name, whole, block->start, block->end);
        if (all)
            all->aside = block->aside && (block->rows.count == 1 || block->mark.at);
        for (size_t i = 0, first = 0; parted && i <= block->break_count; i++) {
            size_t end = i < block->break_count ? block->breaks[i].row : block->rows.count;
            if (end - first < 2)
                continue;
            Value value = block_value(document, block, first, end);
            Candidate *part =
                take(scanner, first || all ? &(Label){0} : &block->name, value, value.at,
                     i < block->break_count ? block->breaks[i].at : block->end);
            if (part && all) {
                part->part = true;
                part->preface = preface;
                part->found.field = whole.found.field;
            }
            first = end;
        }
    }
    block_clear(block);
}

/* The rows since the last blank line start the next matrix. */
static void split_block(Scanner *scanner)
{
    Block *block = &scanner->block;
    Break last = block->breaks[--block->break_count];
    Block next = {
        .start = last.at, .first_is_bracketed = block->last.bracketed, .last = block->last};
    for (size_t i = last.row; i < block->rows.count; i++)
        rows_add(&next.rows, block->rows.rows[i]);
    block->rows.count = last.row;
    block->end = last.at;
    close_block(scanner);
    *block = next;
}

static int width_of(const Pool *pool, Row row)
{
    return row.count == 1 ? MAX(token_run_length(pool, pool->tokens[row.first]), 1) : row.count;
}

static bool is_numbered(const Label *label)
{
    return label->at &&
           (!is_letter(*label->name) || is_digit(label->name[strlen(label->name) - 1]));
}

/* Whether two labels are those of rows of one matrix: g1 and g2, or two plain words. */
static bool labels_agree(const Label *a, const Label *b)
{
    if (!a->at || !b->at || a->colon != b->colon || a->signless != b->signless ||
        is_numbered(a) != is_numbered(b))
        return false;
    return is_numbered(a) ? SAME(a->name, b->name, MAX(skip_letters(a->name) - a->name, 0)) &&
                                is_letter(*a->name) == is_letter(*b->name)
                          : (a->colon || a->signless) && !name_kind(a->name) && !name_kind(b->name);
}

static bool may_be_size_line(const Block *block)
{
    return block->rows.count == 1 && !block->name.at && !block->mark.at && !block->aside &&
           block->rows.rows->count >= 2 && block->rows.rows->count <= 3;
}

/* The width of the row on the next line, or 0; and its label. */
static int peek_below(Scanner *scanner, Label *label)
{
    Document *document = scanner->document;
    const char *at = skip_any(next_line(scanner->line.end), " \t\n");
    size_t count = document->pool.count;
    Line line = {0};
    int width = line_read(document, line_label(document, at, label), false, &line)
                    ? width_of(&document->pool, line.rows.rows[0])
                    : 0;
    document->pool.count = count;
    free(line.rows.rows);
    return width;
}

/* Puts the line just read on the block, or starts another with it. */
static void add_line(Scanner *scanner, const Label *label, bool is_mark, bool joins)
{
    Block *block = &scanner->block;
    const Line *line = &scanner->line;
    bool in_sentence =
        *line->end && *line->end != '\n' && !is_one_of(*skip_blanks(line->end), ";>)]");
    if (!joins)
        close_block(scanner);
    if (!block->rows.count || scanner->label.at) {
        block->header = scanner->header;
        block->name = scanner->label;
        block->aside = !label->at && !scanner->label.at && (scanner->in_prose || in_sentence);
    }
    if (block->rows.count > may_be_size_line(block) && (is_mark || block->mark.at) &&
        !labels_agree(&block->mark, label) && !(label->at && match(label->at, "and~")))
        block->found.doubt =
            (Flaw){line->start,
                   "this row's label breaks the pattern of the others; `load lines` leaves it out"};
    if (is_mark && !block->rows.count && !block->name.at && is_letter(*label->name)) {
        block->aside = !label->colon && !label->signless; /* these may be vectors beside a matrix */
        block->name = name_kind(label->name) || block->aside
                          ? (Label){label->at, {*label->name, '_'}}
                          : block->name;
    }
    if (is_mark && line->bracketed && is_letter(*label->name))
        variable_set_row(&scanner->evaluator, label->name, line->rows.rows[0].first,
                         line->rows.rows[0].count);
    block->found.is_set |= is_mark && !block->rows.count && match(label->at, "0%");
    block->mark = is_mark ? *label : (Label){0};
    if (label->at && !is_mark) {
        block->name = *label;
        block->name_row = block->rows.count + 1;
    }
    block_add_line(scanner->document, block, line);
    scanner->label = (Label){0};
    scanner->header = NULL;
}

/* Reads the rows at `at`, if there are any, and decides which matrix they belong to. */
static bool read_rows(Scanner *scanner, const char *at, const Label *label)
{
    Document *document = scanner->document;
    Block *block = &scanner->block;
    Line *line = &scanner->line;
    size_t count = block->rows.count, tokens = document->pool.count;
    if (!line_read(document, at, count && block->last.bracketed && !label->at, line))
        return false;
    char name[MATRIX_NAME_BYTES];
    name_scan(line->name ? line->name : "", name);
    Label next = {0};
    int width = width_of(&document->pool, line->rows.rows[0]);
    bool alone = line->rows.rows[0].count == 1 && line->rows.count == 1,
         like_above = count && width == width_of(&document->pool, block->rows.rows[count - 1]),
         like_below = label->at && width == peek_below(scanner, &next),
         continues = labels_agree(&block->mark, label) && (like_above || is_numbered(label)),
         is_mark = label->at && (continues || !is_letter(*label->name) ||
                                 (like_below && labels_agree(label, &next)));
    /* `n = 127` and `Table 1 2` are rows only in the company of others. */
    bool in_company = width > 1 + alone && (like_above || like_below || continues);
    bool plausible = !label->at                                    ? !(alone && width < 3 &&
                                    (scanner->in_prose || scanner->label.at) && line->bracketed)
                     : !is_letter(*label->name) || line->bracketed ? true
                     : name_kind(label->name) && (!label->signless || !label->name[1]) ? width > 1
                     : alone || label->signless                                        ? in_company
                                                                                       : true;
    const Value *variable = variable_find(&scanner->evaluator, name);
    if (!plausible || (variable && line->bracketed && variable->type != VALUE_FIELD)) {
        document->pool.count = tokens;
        return false;
    }
    bool spaced = block->break_count && block->breaks[block->break_count - 1].row == count,
         joins = true;
    if (may_be_size_line(block) &&
        !(line->bracketed && block->last.bracketed && (label->at || scanner->in_prose)))
        joins = true;
    else if (is_mark)
        joins = continues ||
                (like_above && !block->mark.at &&
                 !(like_below && labels_agree(label, &next) && (count > 1 || block->name_row)));
    else if (label->at) /* a name may stand on any row but the last, and G or H there too */
        joins = like_above && !spaced && !block->mark.at &&
                (name_kind(label->name) || (like_below && !next.at));
    else if (block->aside || block->mark.at || line->bracketed != block->last.bracketed ||
             scanner->in_prose || (count == 1 && block->name_row && !name_kind(block->name.name)) ||
             *line->end > ' ')
        joins = like_above;
    if (joins && label->at && !is_mark && block->name.at &&
        (block->name_row || name_kind(label->name))) {
        joins = block->break_count && !block->breaks[block->break_count - 1].column;
        if (joins)
            split_block(scanner);
    }
    add_line(scanner, label, is_mark, joins);
    return true;
}

/* Returns where to go on, or NULL if the line is none that stands for itself. */
static const char *read_whole_line(Scanner *scanner, const char *line)
{
    Document *document = scanner->document;
    const char *at = skip_blanks(line), *end = NULL;
    Value sparse = {VALUE_MATRIX, at, .literal = true};
    Label label = {0};
    int column = is_digit(*at) ? 0 : line_part_heading(at);
    if (line_is_empty(at) || column) {
        const char *name = match(at, "# name: ");
        if (name || (scanner->block.rows.count > 1 && kind_before(at, line_end(at)).kind))
            close_block(scanner);
        if (name) {
            scanner->label = (Label){name};
            name_scan(name, scanner->label.name);
        }
        block_add_break(&scanner->block, column, at);
    } else if (*at == '(' &&
               (end = coordinates_read(document, scanner->preface, at, &sparse.found))) {
        close_block(scanner);
        sparse.found.computed = true;
        take(scanner, &scanner->label, sparse, at, end);
        scanner->label = (Label){0};
        return end;
    } else if (!line_is_rule(at)) {
        const char *row = document->options->typed ? line : line_label(document, line, &label);
        return read_rows(scanner, row, &label) ? scanner->line.end : NULL;
    }
    return line_end(at);
}

static void note_prose(Scanner *scanner, bool is_word)
{
    close_block(scanner);
    scanner->label = (Label){0};
    scanner->in_prose |= is_word;
}

static void take_matrix(Scanner *scanner, Value *value, const char *at, const char *end)
{
    Sheet sheet = value->found.sheet;
    if (may_be_size_line(&scanner->block) && value->literal && !value->found.computed &&
        !value->found.flaw.at && !value->found.field.weight && sheet.rows > 1) {
        scanner->block.name = scanner->label;
        for (uint32_t i = 0; i < (uint32_t)sheet.rows; i++)
            rows_add(&scanner->block.rows,
                     (Row){sheet.first + i * (uint32_t)sheet.cols, sheet.cols});
        scanner->block.last.bracketed = true;
        scanner->block.end = end;
        close_block(scanner);
    } else {
        close_block(scanner);
        Candidate *candidate = take(scanner, &scanner->label, *value, at, end);
        if (candidate)
            candidate->aside =
                !scanner->label.at && (scanner->in_prose || is_letter(*skip_any(end, " -")));
    }
    scanner->label = (Label){0};
}

static const char *read_expression(Scanner *scanner, const char *at, bool labelled)
{
    Evaluator *evaluator = &scanner->evaluator;
    Label label = scanner->label;
    if (!may_be_size_line(&scanner->block) || is_letter(*at)) /* it may name the block */
        close_block(scanner);
    evaluator->at = at;
    evaluator->abandoned = false;
    Value value = expression_read(evaluator);
    const char *end = !evaluator->abandoned ? evaluator->at
                      : is_letter(*at)      ? skip_any(match(at, "@"), ".")
                                            : at + 1;
    if (value.type == VALUE_MATRIX && !evaluator->abandoned &&
        (value.literal || label.at || end > skip_letters(at))) {
        take_matrix(scanner, &value, at, end);
        return end;
    }
    if (labelled && !evaluator->abandoned)
        candidate_assign(evaluator, &label, value.type == VALUE_MATRIX ? (Value){0} : value, at,
                         end);
    note_prose(scanner, true);
    if (!name_kind(label.name) || !starts_list(at))
        return end;
    if (scanner->deferred_count < MAX_DEFERRED) {
        scanner->deferred[scanner->deferred_count].label = label;
        scanner->deferred[scanner->deferred_count++].at = at;
    }
    if (evaluator->abandoned || *skip_blanks(end) != '=')
        return end;
    scanner->label = label; /* G = [I | P] = ... */
    return skip_blanks(end) + 1;
}

/* Reads the rest of a line that is no plain row, and any that its expressions run into. */
static const char *read_statements(Scanner *scanner, const char *at)
{
    Document *document = scanner->document;
    const char *line = at;
    size_t found = document->candidate_count + (scanner->block.rows.count > 0);
    for (bool labelled = false;
         *at && *at != '\n' && !is_comment(at) && document_continues(document);) {
        Label label = {0};
        const char *end = is_letter(*at) ? label_scan(at, &label) : NULL;
        if (is_one_of(*at, " \t,;|&")) {
            at++;
            continue;
        }
        if (end) {
            if (labelled && name_kind(scanner->label.name) && !name_kind(label.name))
                label = scanner->label;
            scanner->label = (Label){0};
            at = end;
            if ((is_one_of(*skip_blanks(end), "[(") || scanner->tries++ < MOST_TRIES_ON_LINE) &&
                read_rows(scanner, end, &label))
                at = scanner->line.end;
            else
                scanner->label = label;
            if (scanner->label.at && !may_be_size_line(&scanner->block))
                close_block(scanner);
        } else if (is_one_of(*at, "[(") && read_rows(scanner, at, &label)) {
            at = scanner->line.end;
        } else if (is_letter(*at) ||
                   (starts_list(at) && (scanner->label.at || !is_one_of(*at, "\"'"))) ||
                   (scanner->label.at && (is_digit(*at) || is_one_of(*at, "-~!")))) {
            at = read_expression(scanner, at, labelled);
        } else {
            note_prose(scanner, is_digit(*at) || (*at & 0x80));
            at = MAX(match(at, "%|\\@|"), at + 1);
        }
        labelled = end && scanner->label.at;
    }
    if (at > line)
        scanner->header =
            !scanner->block.rows.count && document->candidate_count <= found && !scanner->label.at
                ? line
                : NULL;
    scanner->in_prose = false;
    scanner->tries = 0;
    return next_line(at);
}

static void read_deferred(Scanner *scanner)
{
    Document *document = scanner->document;
    for (int i = 0; i < scanner->deferred_count && !document->failed; i++) {
        const Label *label = &scanner->deferred[i].label;
        const Value *known = variable_find(&scanner->evaluator, label->name);
        const char *at = scanner->evaluator.at = scanner->deferred[i].at;
        scanner->evaluator.abandoned = false;
        if (known && known->type == VALUE_MATRIX)
            continue;
        Value value = expression_read(&scanner->evaluator);
        scanner->preface = document->text;
        if (value.type == VALUE_MATRIX && value.sources && !scanner->evaluator.abandoned)
            take(scanner, label, value, at, scanner->evaluator.at);
    }
}

/* The lines that the user has chosen are the rows, whatever else they hold. */
static void read_chosen_lines(Scanner *scanner)
{
    Document *document = scanner->document;
    int number = 1;
    for (const char *at = document->text; *at && document_continues(document);
         at = next_line(at), number++) {
        Label label;
        const char *row = line_label(document, at, &label);
        if (line_part_heading(at)) {
            block_add_break(&scanner->block, line_part_heading(at), at);
        } else if (!lines_contain(document->options->choices.lines, number)) {
            scanner->header = line_is_empty(at) || line_is_rule(at) ? scanner->header : at;
        } else if ((line_read(document, row, false, &scanner->line) &&
                    scanner->line.end == line_end(at)) ||
                   line_salvage(document, at, &scanner->line)) {
            add_line(scanner, name_kind(label.name) && !is_numbered(&label) ? &label : &(Label){0},
                     false, true);
        } else if (!line_is_empty(at) && !line_is_rule(at)) {
            document->failed = !fail_at(document, at, "no field element stands here");
        }
    }
}

bool document_scan(Document *document)
{
    Scanner scanner = {document, {document}, .preface = document->text};
    bool chosen = document->options->choices.lines[0];
    if (chosen)
        read_chosen_lines(&scanner);
    for (const char *line = document->text; !chosen && *line && document_continues(document);) {
        const char *rest = read_whole_line(&scanner, line);
        line = read_statements(&scanner, rest ? rest : line);
    }
    close_block(&scanner);
    read_deferred(&scanner);
    free(scanner.line.rows.rows);
    free(scanner.evaluator.variables);
    return !document->failed;
}
