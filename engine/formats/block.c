#include "engine/formats/block.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

enum { SPARE_ROWS = 2 }; /* for a size line and a header, which are dropped later */

void block_clear(Block *block)
{
    free(block->rows.rows);
    free(block->breaks);
    *block = (Block){0};
}

static long column_of(const char *text, const char *at)
{
    const char *start = at;
    while (start > text && start[-1] != '\n' && at - start < MAX_LENGTH)
        start--;
    return at - start;
}

void block_add_line(Document *document, Block *block, const Line *line)
{
    Rows *rows = &block->rows;
    if (rows->count + line->rows.count > MAX_LISTED_WORDS + SPARE_ROWS) {
        document->failed = !fail_at(document, line->start,
                                    "more rows than the limit of %d, or of %d for a list of words",
                                    MAX_ROWS, MAX_LISTED_WORDS);
        return;
    }
    add_flaw(&block->found, line->flaw);
    if (!rows->count) {
        block->start = line->start;
        block->first_is_bracketed = line->bracketed;
        block->found.is_set |= line->leads_on;
    } else if (rows->rows[rows->count - 1].count == line->rows.rows[0].count) {
        if (line->blanks != block->last.blanks && !line->bracketed)
            add_flaw(&block->found,
                     (Flaw){line->start, "this row and the one before have empty "
                                         "cells in different columns; write 0 for zero"});
        if (line->leads_on != block->last.leads_on)
            add_flaw(&block->found,
                     (Flaw){line->start, "the rows do not all lead from a message to a word"});
        block->shifted +=
            !block->mark.at && column_of(document->text, line->start) >
                                   column_of(document->text, block->last.start) +
                                       (rows->count < 2 && line->rows.rows->count > 1);
    }
    for (size_t i = 0; i < line->rows.count; i++)
        rows_add(rows, line->rows.rows[i]);
    Row *row = &rows->rows[rows->count - 1];
    if (rows->count > 1 && row->count == row[-1].count + 1) /* a full stop, not GAP's zero */
        row->count -=
            *token_text(&document->pool,
                        document->pool.tokens[row->first + (uint32_t)row->count - 1]) == '.';
    block->augmented += line->augmented;
    block->last = *line;
    block->end = line->end;
}

bool may_be_size_line(const Block *block)
{
    return block->rows.count == 1 && !block->name.at && !block->mark.at && !block->aside &&
           block->rows.rows->count >= 2 && block->rows.rows->count <= 3;
}

void block_add_label(Block *block, const Label *label, bool is_mark, const char *at)
{
    bool first = block->rows.count == 0;
    if (block->rows.count > may_be_size_line(block) && (is_mark || block->mark.at) &&
        !labels_agree(&block->mark, label) && !(label->at && match(label->at, "and~")))
        block->found.doubt = (Flaw){
            at, "this row's label breaks the pattern of the others; `load lines` leaves it out"};
    if (is_mark && first && !block->name.at && is_letter(*label->name)) {
        block->aside = !label->colon && !label->signless; /* these may be vectors beside a matrix */
        if (block->aside || name_kind(label->name))
            block->name = (Label){label->at, {*label->name, '_'}};
    }
    block->found.is_set |= is_mark && first && match(label->at, "0%");
    block->mark = is_mark ? *label : (Label){0};
    if (label->at && !is_mark) {
        block->name = *label;
        block->name_row = block->rows.count + 1;
    }
}

void block_add_break(Block *block, int column, const char *at)
{
    if (!block->rows.count)
        return;
    if (!block->break_count || block->breaks[block->break_count - 1].row < block->rows.count) {
        RESERVE(block->breaks, block->break_capacity, block->break_count + 1);
        block->breaks[block->break_count++] = (Break){block->rows.count, column, at};
    } else if (column) {
        block->breaks[block->break_count - 1] = (Break){block->rows.count, column, at};
    }
}

bool block_has_parts(const Block *block)
{
    size_t parts = 0, start = 0;
    for (size_t i = 0; i <= block->break_count && start < block->rows.count; i++) {
        size_t end = i < block->break_count ? block->breaks[i].row : block->rows.count;
        if (i < block->break_count && block->breaks[i].column)
            return false;
        if (end - start < 2 &&
            (i > 0 || block->rows.rows[0].count > 3 || block->rows.rows[0].count < 2))
            return false;
        parts += end - start > 1;
        start = end;
    }
    return parts > 1;
}

static Value settle(Document *document, const Block *block, size_t first, size_t end)
{
    Row *rows = CLONE(block->rows.rows + first, end - first);
    Table table = {document,
                   rows,
                   end - first,
                   first ? NULL : block->header,
                   first ? block->last.bracketed : block->first_is_bracketed,
                   block->last.bracketed,
                   name_kind(block->name.name) && !document->input->packing,
                   block->found};
    const char *at = table_place(&table, 0, 0);
    table.found.form = block->last.bracketed               ? "bracketed rows"
                       : is_one_of(*skip_digits(at), ",;") ? "CSV"
                                                           : "plain rows";
    table_settle(&table);
    free(rows);
    return (Value){VALUE_MATRIX, at, table.found, .literal = true,
                   .is_row = table.found.sheet.rows == 1};
}

/* Sets side by side the parts that MATLAB and R print one below the other. */
static Value join_parts(Document *document, const Block *block)
{
    Value *parts = NEW(Value, block->break_count + 1);
    size_t count = 0, start = 0;
    int columns = 0;
    for (size_t i = 0; i <= block->break_count; i++) {
        const Break *next = i < block->break_count ? &block->breaks[i] : NULL;
        size_t end = next ? next->row : block->rows.count;
        if ((next && !next->column) || end == start)
            continue;
        Table table = {document, block->rows.rows + start, end - start};
        table_make_sheet(&table, false);
        columns += table.found.sheet.cols;
        if (next && next->column != columns + 1)
            add_flaw(&table.found,
                     (Flaw){next->at, "this part does not start at the column after the last"});
        parts[count++] =
            (Value){VALUE_MATRIX, table_place(&table, 0, 0), table.found, .literal = true};
        start = end;
    }
    Value whole = value_join(document, parts, count, true);
    whole.found.form = "MATLAB output";
    whole.found.computed = false;
    free(parts);
    return whole;
}

/* A name belongs on the first row or in the middle, and looks like a matrix's. */
static bool name_is_plain(const Block *block)
{
    const Label *name = &block->name;
    size_t above = block->name_row - 1, below = block->rows.count - block->name_row;
    bool numbered_row = *name->name >= 'a' && is_digit(name->name[strlen(name->name) - 1]);
    return (above == 0 || (above <= below + 1 && below <= above + 1)) &&
           (name_kind(name->name) ? !numbered_row
                                  : (*name->name < 'a' && !name->colon && !name->signless) ||
                                        match(name->name, "matrix$"));
}

Value block_value(Document *document, const Block *block, size_t first, size_t end)
{
    size_t count = block->rows.count;
    for (size_t i = 0; end - first == count && i < block->break_count; i++)
        if (block->breaks[i].column && block->break_count <= 2 * (size_t)MAX_LENGTH)
            return join_parts(document, block);
    Value value = settle(document, block, first, end);
    Flaw *doubt = &value.found.doubt;
    value.found.is_open =
        !(count == 1 && block->last.bracketed && block->name_row && name_is_plain(block));
    if (document->options->typed || document->options->choices.lines[0])
        return value;
    if (count > 1 && block->name_row && !name_is_plain(block))
        *doubt = (Flaw){block->name.at, " is taken for the name of the whole matrix, with the rows "
                                        "above and below it; `load lines` chooses others"};
    else if (count > 2 && block->break_count && block->breaks[0].row + 1 == count)
        *doubt = (Flaw){block->last.start,
                        "a blank line sets this row apart; `load lines` leaves it out"};
    else if (block->aside && !block->mark.at && line_end(block->start) < block->last.start)
        *doubt = (Flaw){value.at,
                        "the first row stands within a sentence; `load lines` chooses the rows"};
    else if (count > 1 && block->shifted + 1 == count)
        *doubt = (Flaw){value.at,
                        "each row starts further right; if blanks stand for zeros, write those"};
    else if (count > 1 && block->augmented == count && value.found.sheet.cols > 3 &&
             value.found.sheet.cols == block->rows.rows->count)
        *doubt = (Flaw){value.at,
                        "a bar sets the last column apart, and it is read as one of the matrix"};
    else if (value.is_row && count == 1 && !(block->name.at && block->last.bracketed) &&
             !is_export(document->text))
        *doubt =
            (Flaw){value.at, "this single row may be several run together; if so, break the line"};
    return value;
}
