#include "engine/algebra/written.h"

Written written_copy(const Written *written)
{
    return (Written){matrix_copy(&written->values), matrix_copy(&written->spellings)};
}

Written written_transpose(const Written *written)
{
    return (Written){matrix_transpose(&written->values), matrix_transpose(&written->spellings)};
}

void written_clear(Written *written)
{
    matrix_clear(&written->values);
    matrix_clear(&written->spellings);
}

Entry written_get(const Written *written, int row, int column)
{
    Spelling spelling =
        written->spellings.rows ? matrix_row(&written->spellings, row)[column] : SPELT_INTEGER;
    return (Entry){matrix_row(&written->values, row)[column], spelling};
}

void written_set(Written *written, int row, int column, Entry entry)
{
    if (entry.spelling != SPELT_INTEGER && !written->spellings.rows)
        matrix_replace(&written->spellings,
                       matrix_zero(written->values.rows, written->values.cols));
    if (written->spellings.rows)
        matrix_row(&written->spellings, row)[column] = (Symbol)entry.spelling;
    matrix_row(&written->values, row)[column] = entry.value;
}

static bool refuse_entry(const Written *written, const Field *field, int row, int column,
                         Error *error)
{
    Text entry = {0};
    text_add_entry(&entry, field, written_get(written, row, column));
    error_set(error, "entry %s in row %d, column %d is outside GF(%d)", text_string(&entry),
              row + 1, column + 1, field->q);
    text_clear(&entry);
    return false;
}

bool written_resolve(const Written *written, const Field *field, Matrix *matrix, Error *error)
{
    Matrix resolved = matrix_copy(&written->values);
    for (int i = 0; i < resolved.rows; i++) {
        Symbol *row = matrix_row(&resolved, i), largest = 0;
        for (int j = 0; j < resolved.cols; j++)
            largest = row[j] > largest ? row[j] : largest;
        for (int j = 0; j < resolved.cols && (written->spellings.rows || largest >= field->q);
             j++) {
            if (!entry_resolve(written_get(written, i, j), field, &row[j])) {
                matrix_clear(&resolved);
                return refuse_entry(written, field, i, j, error);
            }
        }
    }
    if (matrix)
        *matrix = resolved;
    else
        matrix_clear(&resolved);
    return true;
}
