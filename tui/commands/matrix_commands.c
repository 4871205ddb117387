/* Changing the code's matrix: the editor's steps, and the operations on positions. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/commands/editing.h"

enum { INSTANT_REDUCTION = 1 << 22 }; /* entry updates */

static const char *const ADD_OR_DELETE[] = {"add", "delete", NULL};

static bool finish(Call *call, Draft *draft, bool ok)
{
    if (ok)
        return draft_commit(call, draft);
    draft_clear(draft);
    return false;
}

static bool read_symbol(Call *call, const Field *field, Symbol *symbol)
{
    const char *at = skip_blanks(call->rest);
    EntrySyntax syntax;
    Entry entry;
    if (!entry_scan(at, &syntax) || (syntax.name && !entry_name_is_usual(&syntax)))
        return REFUSE(call, "`%.20s` is not a field element", at);
    call->rest = syntax.end;
    if (!entry_read(at, field, &entry, NULL) || !entry_resolve(entry, field, symbol) || (syntax.name && field->q == 2))
        return REFUSE(call, "entry %.*s is outside GF(%d)", (int)MIN(syntax.end - at, 20), at, field->q);
    return true;
}

bool run_entry(Call *call)
{
    Draft draft;
    if (!draft_open(call, args_role(call, given_role(&call->state)), &draft))
        return false;
    int row = 0, column = 0;
    Symbol symbol = 0;
    bool ok = args_int(call, "the row", 1, draft.matrix.rows, &row) && args_int(call, "the column", 1, draft.matrix.cols, &column) &&
              read_symbol(call, draft.field, &symbol) && args_end(call);
    if (ok)
        matrix_row(&draft.matrix, row - 1)[column - 1] = symbol;
    return finish(call, &draft, ok);
}

bool run_row(Call *call)
{
    Draft draft;
    if (!draft_open(call, args_role(call, given_role(&call->state)), &draft))
        return false;
    int deleting = 0, row = 0;
    bool ok = args_choice(call, "the change", ADD_OR_DELETE, &deleting) && args_int(call, "the row", 1, draft.matrix.rows + !deleting, &row) && args_end(call);
    if (ok && deleting)
        matrix_delete_row(&draft.matrix, row - 1);
    else if (ok)
        matrix_insert_row(&draft.matrix, row - 1, NULL);
    return finish(call, &draft, ok);
}

bool run_column(Call *call)
{
    Draft draft;
    if (!draft_open(call, args_role(call, given_role(&call->state)), &draft))
        return false;
    Space *space = &call->state.space;
    int deleting = 0, column = 0;
    bool ok = args_choice(call, "the change", ADD_OR_DELETE, &deleting) && args_int(call, "the column", deleting, draft.matrix.cols, &column) && args_end(call) &&
              (!deleting || remove_position(call, column - 1));
    if (ok && deleting) {
        matrix_delete_column(&draft.matrix, column - 1);
    } else if (ok) {
        space->length[space_block_of(space, MAX(column - 1, 0))]++;
        matrix_insert_column(&draft.matrix, column);
    }
    return finish(call, &draft, ok);
}

static void *reduce_in_background(const Work *work)
{
    const Built *built = work->needs[0];
    Written reduced = {.values = matrix_copy(code_matrix(&built->code, *(const MatrixRole *)work->input))};
    matrix_reduce(built->field, &reduced.values, NULL);
    return CLONE(&reduced, 1);
}

bool run_reduce(Call *call)
{
    static const JobKind reduction = {"reducing", sizeof(MatrixRole), reduce_in_background, destroy_written, measure_written};
    Draft draft;
    if (!draft_open(call, args_role(call, given_role(&call->state)), &draft))
        return false;
    Matrix *matrix = &draft.matrix;
    bool ok = args_end(call);
    /* A workspace file is run again from its start while it waits, and would make a new job each time. */
    if ((long)matrix->rows * matrix->rows * matrix->cols <= INSTANT_REDUCTION || call->origin == FROM_WORKSPACE) {
        matrix_reduce(draft.field, matrix, NULL);
    } else if (ok) {
        Shared *code = ask_code_box(&call->query);
        const Written *reduced = code ? shared_value(query_ask_whole(&call->query, &(Question){&reduction, &draft.role, {code}})) : NULL;
        ok = reduced != NULL;
        if (ok)
            matrix_replace(matrix, matrix_copy(&reduced->values));
    }
    return finish(call, &draft, ok);
}

bool run_extend(Call *call)
{
    Draft draft;
    if (!args_end(call) || !draft_open(call, given_role(&call->state), &draft))
        return false;
    matrix_extend(draft.field, &draft.matrix, draft.role);
    call->state.space.length[call->state.space.blocks - 1]++;
    return draft_commit(call, &draft);
}

static bool delete_positions(Call *call, void (*operation)(const Field *, Matrix *, MatrixRole, int))
{
    Draft draft;
    if (!draft_open(call, given_role(&call->state), &draft))
        return false;
    int n = draft.matrix.cols, positions[MAX_LENGTH], count = 0;
    bool chosen[MAX_LENGTH] = {0};
    bool ok = args_ints(call, "the position", 1, n, positions, MAX_LENGTH, &count) && args_end(call);
    for (int i = 0; ok && i < count; i++) {
        ok = !chosen[positions[i] - 1] || REFUSE(call, "position %d is given twice", positions[i]);
        chosen[positions[i] - 1] = true;
    }
    for (int position = n - 1; ok && position >= 0; position--)
        if (chosen[position] && (ok = remove_position(call, position)))
            operation(draft.field, &draft.matrix, draft.role, position);
    return finish(call, &draft, ok);
}

bool run_puncture(Call *call)
{
    return delete_positions(call, matrix_puncture);
}

bool run_shorten(Call *call)
{
    return delete_positions(call, matrix_shorten);
}
