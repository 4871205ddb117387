#include "engine/base/alloc.h"
#include "engine/families/family.h"

static int length(const Request *request, Error *error)
{
    int n = space_length(&request->space), k = request->recipe->values[0];
    return k <= n ? n : NO_LENGTH(error, "dimension %d is more than the length %d", k, n);
}

/* Each row has its own stream, so that a change of k or n keeps the entries that stay. */
static bool build(Codebook *book, const Request *request, Error *error)
{
    int n = space_length(&request->space), k = request->recipe->values[0];
    Random seeds = {request->seed};
    Matrix rows = matrix_zero(0, n);
    for (int rank = 0; rank < k && !task_cancelled(request->task);) {
        for (; rank < k; rank++) {
            Random stream = {random_bits(&seeds)};
            Matrix row = matrix_random(book->field, 1, n, &stream);
            matrix_insert_row(&rows, rank, row.entries);
            matrix_clear(&row);
        }
        matrix_reduce(book->field, &rows, NULL);
        rank = rows.rows;
    }
    codebook_take_matrix(book, &rows, ROLE_GENERATOR);
    text_printf(&book->origin, "random, seed %llu", (unsigned long long)request->seed);
    return task_continues(request->task, error);
}

const Family FAMILY_RANDOM = {
    .name = "random",
    .group = GROUP_CLASSICAL,
    .summary = "a uniformly random code of dimension K, drawn from the seed",
    .example = "blocks 7 7; code random 4",
    .uses = USES_LENGTH | USES_SEED,
    .parameters = {{.name = "K", .label = "k", .meaning = "the dimension", .most = MAX_LENGTH}},
    .length = length,
    .build = build,
};
