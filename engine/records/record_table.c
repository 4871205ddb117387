#include "engine/records/record_table.h"

#include "engine/base/alloc.h"

static const Record BINARY[] = {
#include "engine/records/gf2.def"
};
static const Record TERNARY[] = {
#include "engine/records/gf3.def"
};
static const Record QUATERNARY[] = {
#include "engine/records/gf4.def"
};

/* The lengths up to which `make records` searches. */
enum { LONGEST_BINARY = 64, LONGEST_TERNARY = 36, LONGEST_QUATERNARY = 30 };

RecordTable record_table(int q)
{
    return q == 2   ? (RecordTable){BINARY, COUNT_OF(BINARY), LONGEST_BINARY}
           : q == 3 ? (RecordTable){TERNARY, COUNT_OF(TERNARY), LONGEST_TERNARY}
           : q == 4 ? (RecordTable){QUATERNARY, COUNT_OF(QUATERNARY), LONGEST_QUATERNARY}
                    : (RecordTable){0};
}

/* It punctures while the distance has room, and then shortens, which costs a dimension each time.
 */
static int dimension_from(const Record *record, int n, int d)
{
    return record->d < d ? 0 : record->k - MAX(0, record->n - (record->d - d) - n);
}

/* Of equal ones, that with the greatest distance at this length, then the nearest in length. */
static const Record *best_record(int q, int n, int d)
{
    /* One number ranks all three, as digits that cannot carry into each other. */
    enum { DISTANCES = MAX_RECORD_LENGTH + 1, LENGTHS = MAX_LENGTH + 1 };
    RecordTable table = record_table(q);
    const Record *best = NULL;
    for (int i = 0, most = 0; i < table.count; i++) {
        const Record *record = &table.all[i];
        int k = dimension_from(record, n, d),
            reached = record->d - CLAMP(record->n - n, 0, record->d - d);
        int merit = k > 0 ? (k * DISTANCES + reached) * LENGTHS - abs(record->n - n) : 0;
        if (merit > most) {
            most = merit;
            best = record;
        }
    }
    return best;
}

int record_dimension(int q, int n, int d)
{
    const Record *record = best_record(q, n, d);
    return record ? dimension_from(record, n, d) : 0;
}

static void add_step(Text *story, const char *verb, int count)
{
    if (story && count == 1)
        text_printf(story, "; %s the last position", verb);
    else if (story && count > 1)
        text_printf(story, "; %s the last %d positions", verb, count);
}

Matrix record_build(const Field *field, int n, int d, Text *story)
{
    const Record *record = best_record(field->q, n, d);
    Matrix rows = construction_run(field, record->steps, story);
    int k = dimension_from(record, n, d), punctured = CLAMP(record->n - n, 0, record->d - d);
    if (story && record->n != n)
        text_printf(story, ", which gives [%d,%d,%d]", record->n, record->k, record->d);
    add_step(story, "puncture", punctured);
    add_step(story, "shorten at", record->n - punctured - n);
    if (story && n > record->n)
        text_printf(story, "; pad with %d zero%s", n - record->n, plural(n - record->n));
    while (rows.cols > MAX(n, record->n - punctured))
        matrix_delete_column(&rows, rows.cols - 1);
    while (rows.cols > n)
        matrix_shorten(field, &rows, ROLE_GENERATOR, rows.cols - 1);
    while (rows.cols < n)
        matrix_pad(&rows, ROLE_GENERATOR, rows.cols);
    matrix_reduce(field, &rows, NULL);
    if (story && rows.rows > k) /* the shortened positions were dependent */
        text_printf(story, "; keep %d rows", k);
    rows.rows = k;
    return rows;
}
