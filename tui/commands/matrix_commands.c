/* The steps of the matrix editor. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/commands/editing.h"

enum { INSTANT_REDUCTION = 1 << 22 }; /* entry updates */

static const char *const ADD_OR_DELETE[] = {"add", "delete", NULL};

bool run_entry(Call *call)
{
    Draft draft;
    if (!draft_open_rows(call, args_role(call, given_role(&call->state)), &draft))
        return false;
    int row = 0, column = 0, count = 0;
    Symbol symbols[MAX_LENGTH];
    bool ok = args_int(call, "the row", 1, draft.matrix.rows, &row) &&
              args_int(call, "the column", 1, draft.matrix.cols, &column) &&
              args_symbols(call, draft.field, draft.alphabet ? draft.alphabet : draft.field->q,
                           symbols, &count) &&
              args_end(call) &&
              (count == 1 || REFUSE(call, "give one value, in GF(%d)", draft.field->q));
    if (ok)
        matrix_row(&draft.matrix, row - 1)[column - 1] = symbols[0];
    return draft_finish(call, &draft, ok);
}

bool run_row(Call *call)
{
    Draft draft;
    if (!draft_open_rows(call, args_role(call, given_role(&call->state)), &draft))
        return false;
    int deleting = 0, row = 0;
    bool ok = args_choice(call, "the change", ADD_OR_DELETE, &deleting) &&
              args_int(call, "the row", 1, draft.matrix.rows + !deleting, &row) && args_end(call);
    if (ok && deleting)
        matrix_delete_row(&draft.matrix, row - 1);
    else if (ok)
        matrix_insert_row(&draft.matrix, row - 1, NULL);
    return draft_finish(call, &draft, ok);
}

bool run_column(Call *call)
{
    Draft draft;
    if (!draft_open_rows(call, args_role(call, given_role(&call->state)), &draft))
        return false;
    Space *space = &call->state.space;
    int deleting = 0, column = 0;
    bool ok = args_choice(call, "the change", ADD_OR_DELETE, &deleting) &&
              args_int(call, "the column", deleting, draft.matrix.cols, &column) &&
              args_end(call) && (!deleting || remove_position(call, column - 1));
    if (ok && deleting) {
        matrix_delete_column(&draft.matrix, column - 1);
    } else if (ok) {
        space->length[space_block_of(space, MAX(column - 1, 0))]++;
        matrix_insert_column(&draft.matrix, column);
    }
    return draft_finish(call, &draft, ok);
}

static void *reduce_in_background(const Work *work)
{
    const Codebook *book = work->needs[0];
    Written reduced = {.values =
                           matrix_copy(code_matrix(&book->code, *(const MatrixRole *)work->input))};
    matrix_reduce(book->field, &reduced.values, NULL);
    return CLONE(&reduced, 1);
}

bool run_reduce(Call *call)
{
    static const JobKind reduction = {"reducing", sizeof(MatrixRole), reduce_in_background,
                                      destroy_written, measure_written};
    Draft draft;
    if (!draft_open(call, args_role(call, given_role(&call->state)), &draft))
        return false;
    draft_follow(call, &draft);
    Matrix *matrix = &draft.matrix;
    bool ok = args_end(call);
    if ((long)matrix->rows * matrix->rows * matrix->cols <= INSTANT_REDUCTION ||
        call->origin == FROM_WORKSPACE) {
        matrix_reduce(draft.field, matrix, NULL);
    } else if (ok) {
        Shared *code = ask_code_box(&call->query);
        const Written *reduced =
            code ? shared_value(
                       query_ask_whole(&call->query, &(Question){&reduction, &draft.role, {code}}))
                 : NULL;
        ok = reduced != NULL;
        if (ok)
            matrix_replace(matrix, matrix_copy(&reduced->values));
    }
    return draft_finish(call, &draft, ok);
}

bool run_hold(Call *call)
{
    Draft draft;
    if (!args_end(call) || !state_check_code(&call->state, &call->query.error))
        return false;
    if (call->state.source.kind != SOURCE_RECIPE)
        return true;
    if (!draft_open_rows(call, ROLE_GENERATOR, &draft))
        return false;
    draft_follow(call, &draft);
    size_t noticed = call->notice.length;
    bool ok = draft_commit(call, &draft);
    text_truncate(&call->notice, noticed);
    return ok;
}

bool run_new(Call *call)
{
    int k = 0, n = 0;
    if (!args_int(call, "the number of rows", 1, MAX_LENGTH, &k) ||
        !args_int(call, "the length", 1, MAX_LENGTH, &n) || !args_end(call))
        return false;
    fit_new_matrix(call, n);
    state_set_written(&call->state, (Written){.values = matrix_zero(k, n)}, SOURCE_MATRIX,
                      ROLE_GENERATOR);
    settings_set(&call->settings, &OPTION_ROLE, ROLE_GENERATOR);
    return true;
}
