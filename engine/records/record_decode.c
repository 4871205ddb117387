/* The code and the received word span a larger code, whose only words within half the distance are
 * the multiples of the error. */
#include "engine/base/alloc.h"
#include "engine/records/record_table.h"
#include "engine/weights/light_scan.h"

static bool keep_word(void *error, const Packed *word)
{
    *(Packed *)error = *word;
    return false;
}

bool record_decode(const Field *field, const Matrix *generator, int d, const Symbol *received,
                   const bool *erased, Symbol *codeword)
{
    int kept[MAX_PACKED_LENGTH], count = 0;
    Symbol word[MAX_PACKED_LENGTH], error[MAX_PACKED_LENGTH], message[MAX_PACKED_LENGTH];
    for (int i = 0; i < generator->cols; i++) {
        if (!erased || !erased[i]) {
            word[count] = received[i];
            kept[count++] = i;
        }
    }
    int spare = d - 1 - (generator->cols - count);
    if (spare < 0)
        return false;
    Matrix rows = matrix_select_columns(generator, kept, count), columns = matrix_transpose(&rows);
    bool found = matrix_solve(field, &columns, word, message);
    if (!found) {
        Metric metric;
        metric_init(&metric, field, NULL, count);
        matrix_insert_row(&rows, rows.rows, word);
        PackedCode larger = packed_from_matrix(&metric.packing, &rows);
        Packed light = {0};
        light_scan(&metric, &larger, spare / 2, keep_word, &light,
                   &(Effort){.most_per_scan = INT64_MAX});
        packed_to_symbols(&metric.packing, &light, error, count);
        for (int factor = 1; factor < field->q && packed_support(&light) && !found; factor++) {
            Symbol mended[MAX_PACKED_LENGTH];
            COPY(mended, word, count);
            vector_add_scaled(field, mended, error, (Symbol)factor, count);
            found = matrix_solve(field, &columns, mended, message);
        }
    }
    if (found)
        matrix_combine_rows(field, generator, message, codeword);
    matrix_clear(&rows);
    matrix_clear(&columns);
    return found;
}
