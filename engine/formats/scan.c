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

/* How the row just read compares with those above and below it. */
typedef struct {
    const Label *label;
    int width;
    bool like_above, like_below;
    bool continues; /* the labels of the rows above */
    bool starts_series, below_is_bare;
    bool is_mark; /* its label is the row's own, and no name of the whole */
} Company;

static Company company_of(Scanner *scanner, const Label *label)
{
    Document *document = scanner->document;
    const Rows *above = &scanner->block.rows;
    Company company = {label, width_of(&document->pool, scanner->line.rows.rows[0])};
    company.like_above =
        above->count && company.width == width_of(&document->pool, above->rows[above->count - 1]);
    if (!label->at)
        return company;
    size_t count = document->pool.count;
    Line below = {0};
    Label next;
    company.like_below =
        line_read(document, line_label(document, skip_any(scanner->line.end, " \t\n,"), &next),
                  false, &below) &&
        company.width == width_of(&document->pool, below.rows.rows[0]);
    document->pool.count = count;
    free(below.rows.rows);
    company.continues =
        labels_agree(&scanner->block.mark, label) && (company.like_above || is_numbered(label));
    company.starts_series = company.like_below && labels_agree(label, &next);
    company.below_is_bare = company.like_below && !next.at;
    company.is_mark = company.continues || company.starts_series || !is_letter(*label->name);
    return company;
}

/* `n = 127` and `Table 1 2` are rows only among others, and `[A B]` may be blocks. */
static bool is_row(const Scanner *scanner, const Company *company)
{
    const Line *line = &scanner->line;
    const Label *label = company->label;
    char name[MATRIX_NAME_BYTES];
    name_scan(line->name ? line->name : "", name);
    bool alone = line->rows.rows->count == 1 && line->rows.count == 1;
    if (line->bracketed || !is_letter(*label->name))
        return !line->bracketed || !variable_find(&scanner->evaluator, name);
    if (name_kind(label->name) && (!label->signless || !label->name[1]))
        return company->width > 1;
    return !(alone || label->signless) ||
           (company->width > 1 + alone &&
            (company->like_above || company->like_below || company->continues));
}

static bool joins_block(const Scanner *scanner, const Company *company)
{
    const Block *block = &scanner->block;
    const Line *line = &scanner->line;
    size_t count = block->rows.count;
    bool spaced = block->break_count && block->breaks[block->break_count - 1].row == count,
         is_vector = count == 1 && block->name_row && !name_kind(block->name.name);
    if (may_be_size_line(block) &&
        !(block->last.bracketed && (company->label->at || scanner->in_prose)))
        return true;
    if (company->is_mark)
        return company->continues || (company->like_above && !block->mark.at &&
                                      !(company->starts_series && (count > 1 || block->name_row)));
    if (company->label->at) /* a name may stand on any row but the last, and G or H there too */
        return company->like_above && !spaced && !block->mark.at &&
               (name_kind(company->label->name) || company->below_is_bare);
    if (line->bracketed != block->last.bracketed)
        return company->like_above && !is_vector && !block->aside;
    return company->like_above ||
           !((spaced && line->rows.rows->count == 1 && company->width < 4) || block->aside ||
             block->mark.at || is_vector || scanner->in_prose || *line->end > '\n');
}

static void add_line(Scanner *scanner, const Label *label, bool is_mark)
{
    Block *block = &scanner->block;
    const Line *line = &scanner->line;
    if (!block->rows.count || scanner->label.at) {
        block->header = scanner->header;
        block->name = scanner->label;
        block->aside =
            !label->at && !scanner->label.at &&
            (scanner->in_prose || is_letter(*skip_any(line->end, " -_{")) || *line->end == '_');
    }
    if (is_mark && line->bracketed && is_letter(*label->name))
        variable_set_row(&scanner->evaluator, label->name, line->rows.rows->first,
                         line->rows.rows->count);
    block_add_label(block, label, is_mark, line->start);
    block_add_line(scanner->document, block, line);
    scanner->label = (Label){0};
    scanner->header = NULL;
}

/* Reads the rows at `at`, if there are any, and puts them on the block or starts another. */
static bool read_rows(Scanner *scanner, const char *at, const Label *label)
{
    Document *document = scanner->document;
    Block *block = &scanner->block;
    size_t tokens = document->pool.count;
    if (!line_read(document, at, block->last.bracketed && !label->at, &scanner->line))
        return false;
    Company company = company_of(scanner, label);
    if (!is_row(scanner, &company)) {
        document->pool.count = tokens;
        return false;
    }
    bool joins = joins_block(scanner, &company),
         renames = label->at && !company.is_mark && block->name.at &&
                   (block->name_row || name_kind(label->name));
    if (joins && renames && block->break_count && !block->breaks[block->break_count - 1].column)
        split_block(scanner);
    else if (!joins || renames)
        close_block(scanner);
    add_line(scanner, label, company.is_mark);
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
    } else if (!line_is_rule(at) || is_export(document->text)) {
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
            else if (!label.colon || !scanner->in_prose || name_kind(label.name) != ROWS_WORDS)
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
                     false);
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
    return document_continues(document);
}
