/* Variables, and the ways to rearrange a value. */
#include "engine/base/alloc.h"
#include "engine/formats/expression.h"
#include "engine/formats/table.h"

static size_t index_of(const Evaluator *evaluator, const char *name)
{
    size_t i = 0;
    while (i < evaluator->variable_count && strcmp(evaluator->variables[i].name, name) != 0)
        i++;
    return i;
}

const Value *variable_find(const Evaluator *evaluator, const char *name)
{
    size_t i = index_of(evaluator, name);
    return i < evaluator->variable_count && evaluator->variables[i].value.type
               ? &evaluator->variables[i].value
               : NULL;
}

void variable_set(Evaluator *evaluator, const char *name, const Value *value)
{
    size_t i = index_of(evaluator, name);
    if (!*name || i == MAX_VARIABLES || (i == evaluator->variable_count && !value->type))
        return;
    evaluator->variable_count += i == evaluator->variable_count;
    Variable *slot = &evaluator->variables[i];
    COPY(slot->name, name, strlen(name) + 1);
    slot->value = *value;
    slot->value.literal = slot->value.found.computed = false;
}

void variable_set_row(Evaluator *evaluator, const char *name, uint32_t first, int count)
{
    size_t index = evaluator->document->candidate_count;
    variable_set(evaluator, name,
                 &(Value){VALUE_MATRIX, .found.sheet = {first, 1, count},
                          .sources = index < 64 ? UINT64_C(1) << index : 0, .is_row = true});
}

void value_flatten(Value *value)
{
    Found *found = &value->found;
    if (value->is_row)
        found->sheet = (Sheet){found->sheet.first, 1, (int)sheet_size(found->sheet)};
    if (value->is_row && !found->flaw.cause)
        found->flaw = (Flaw){0};
}

void value_settle(Document *document, Value *value)
{
    if (!value->found.flaw.at && value->literal)
        sheet_split_runs(document, &value->found, value->is_word || value->found.is_set);
    value->is_row &= value->found.sheet.rows == 1 && !value->found.flaw.at;
}

void value_transpose(Document *document, Value *value)
{
    value_settle(document, value);
    value->found.sheet = sheet_transposed(&document->pool, value->found.sheet);
    value->found.computed = true;
    value->is_row = value->is_rows = value->is_band = value->found.is_set = false;
}

void value_reshape(Document *document, Value *value, int rows, int columns, bool by_columns)
{
    if (by_columns)
        value_transpose(document, value);
    value_flatten(value);
    Sheet *sheet = &value->found.sheet;
    long size = (long)sheet_size(*sheet);
    rows = rows < 0 && columns > 0 ? (int)(size / columns) : rows;
    columns = columns < 0 && rows > 0 ? (int)(size / rows) : columns;
    if (rows <= 0 || columns <= 0 || (long)rows * columns != size) {
        add_flaw(&value->found,
                 (Flaw){value->at, "the sizes given here do not fit the number of entries"});
        return;
    }
    *sheet = (Sheet){sheet->first, by_columns ? columns : rows, by_columns ? rows : columns};
    if (by_columns)
        value_transpose(document, value);
    value->found.computed = true;
    value->is_row = false;
}

void value_reduce_modulo(Value *value, const Value *modulus)
{
    if (modulus->type != VALUE_SCALAR || modulus->number < 2) {
        add_flaw(&value->found, (Flaw){modulus->at, " is no number to reduce by"});
        return;
    }
    value->found.field =
        (Mention){modulus->at, .weight = SAID_BY_DECLARATION, modulus->number, .is_ring = true};
    value->found.integers_mod_p = true;
}

void value_absorb(Value *value, const Value *part)
{
    Found *found = &value->found;
    value->sources |= part->sources;
    value->literal |= part->literal;
    add_flaw(found, part->found.flaw);
    found->doubt = found->doubt.at || part->is_row ? found->doubt : part->found.doubt;
    if (part->found.field.weight > found->field.weight)
        found->field = part->found.field;
    found->integers_mod_p |= part->found.integers_mod_p;
    found->form = found->form ? found->form : part->found.form;
}

void value_refuse(Value *value, const char *at, int length)
{
    value_flatten(value);
    add_flaw(&value->found,
             (Flaw){at,
                    " is an operation that whamlab does not evaluate; print the result and "
                    "load that",
                    .length = length});
    value->found.computed = true;
    value->is_row = false;
}

Value value_join(Document *document, Value *parts, size_t count, bool beside)
{
    Value whole = {VALUE_MATRIX, parts[0].at, .found.computed = true, .is_band = beside};
    Sheet *sheets = NEW(Sheet, count), known = {0};
    bool written = !beside; /* so that rows which differ are ragged, and may yet be flattened */
    for (size_t i = 0; i < count; i++)
        written &= parts[i].is_row;
    for (size_t i = 0; i < count; i++) {
        if (!written && parts[i].type == VALUE_MATRIX)
            value_settle(document, &parts[i]);
        if (parts[i].type == VALUE_MATRIX &&
            (!known.rows || (!written && parts[i].found.sheet.rows > 1)))
            known = parts[i].found.sheet;
    }
    int size = beside ? known.rows : known.cols;
    long rows = 0;
    for (size_t i = 0; i < count; rows += sheets[i++].rows) {
        value_absorb(&whole, &parts[i]);
        sheets[i] = parts[i].type == VALUE_MATRIX ? parts[i].found.sheet
                                                  : sheet_identity(&document->pool, size, size);
        if ((beside ? sheets[i].rows : sheets[i].cols) != size || size == 0)
            add_flaw(&whole.found,
                     written ? (Flaw){parts[i].at, NULL, (int)rows + 1, sheets[i].cols, size}
                             : (Flaw){parts[i].at, " does not fit the blocks next to it"});
        if (parts[i].scaled && beside && count > 1)
            value_refuse(&whole, parts[i].at, 0);
    }
    document->pool.exhausted |= rows >= MAX_TEXT_BYTES;
    bool sound = !whole.found.flaw.at;
    whole.found.sheet = document->pool.exhausted || !(sound || written) ? known
                        : beside
                            ? sheet_beside(&document->pool, sheets, count)
                            : sheet_chain(&document->pool, sheets, count, sound ? (int)rows : 1);
    free(sheets);
    return whole;
}
