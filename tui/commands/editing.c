#include "tui/commands/editing.h"

#include "engine/base/alloc.h"

MatrixRole given_role(const State *state)
{
    return state->source.kind == SOURCE_MATRIX ? state->source.role : ROLE_GENERATOR;
}

bool draft_open(Call *call, MatrixRole role, Draft *draft)
{
    *draft = (Draft){.role = role};
    if (!ask_matrix(&call->query, role, call->command->name, &draft->matrix))
        return false;
    draft->field = state_field(&call->state);
    return true;
}

void draft_clear(Draft *draft)
{
    free(draft->field);
    matrix_clear(&draft->matrix);
}

bool draft_commit(Call *call, Draft *draft)
{
    bool ok = space_check(&call->state.space, &call->query.error) && (draft->matrix.rows <= MAX_ROWS || REFUSE(call, "more rows than the limit of %d", MAX_ROWS));
    if (ok && !state_code_is_fixed(&call->state))
        text_add(&call->notice, "the code is now a fixed matrix. ");
    if (ok) {
        state_set_written(&call->state, (Written){.values = draft->matrix}, SOURCE_MATRIX, draft->role);
        draft->matrix = (Matrix){0};
    }
    draft_clear(draft);
    return ok;
}

bool remove_position(Call *call, int position)
{
    Space *space = &call->state.space;
    if (space_length(space) == 1)
        return REFUSE(call, "the last position cannot be removed");
    int block = space_block_of(space, position);
    if (--space->length[block] == 0) {
        state_remove_block(&call->state, block);
        text_printf(&call->notice, "block %d is gone. ", block + 1);
    }
    return true;
}

static void describe_reading(Text *notice, const Reading *reading, MatrixRole role)
{
    const Matrix *values = &reading->written.values;
    text_printf(notice, "read a %d × %d %s matrix (%s) over GF(%d)", values->rows, values->cols, role_name(role), reading->form, reading->q);
    if (reading->modulus) {
        text_printf(notice, " with modulus %d, ", reading->modulus);
        text_add_polynomial(notice, field_characteristic(reading->q), reading->modulus, "x");
    }
    if (reading->skipped_lines)
        text_printf(notice, ", after %d heading line%s", reading->skipped_lines, plural(reading->skipped_lines));
    text_add(notice, ". ");
}

bool adopt_matrix(Call *call, const char *text, int role, bool typed)
{
    State *state = &call->state;
    Reading reading;
    if (!matrix_read(&reading, text, &(ReadOptions){state->q, state->modulus, typed, MAX_ROWS}, &call->query.error))
        return false;
    MatrixRole chosen = role < 0 ? reading.role : (MatrixRole)role;
    if (!typed || reading.q != state->q || reading.modulus != state->modulus)
        describe_reading(&call->notice, &reading, chosen);
    if (reading.has_negatives && reading.q % 2 == 0)
        text_add(&call->notice, "-1 equals 1 in this field. ");
    state->q = reading.q;
    state->modulus = reading.modulus;
    state_fit_length(state, reading.written.values.cols, &call->notice);
    state_set_written(state, reading.written, SOURCE_MATRIX, chosen);
    if (call->origin != FROM_WORKSPACE)
        call->settings.of[SETTING_ROLE] = (int)chosen;
    return true;
}

void note_if_set_aside(Call *call)
{
    Error reason;
    if (call->state.source.kind != SOURCE_NONE && !state_check_code(&call->state, &reason))
        text_printf(&call->notice, "%s. ", reason.message);
}
