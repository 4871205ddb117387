/* Choosing the code. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/family_table.h"
#include "tui/commands/editing.h"
#include "tui/commands/recipe_reader.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

/* Takes the next word if it names a code. With parameters after it, a family's name is the family.
 */
static const NamedCode *accept_named(Call *call)
{
    const char *start = call->rest;
    for (const NamedCode *named = call->state.named; named < call->state.named + MAX_NAMED; named++)
        if (named->generator && args_accept(call, named->name) &&
            !(args_remain(call) && family_find(named->name)))
            return named;
    call->rest = start;
    return NULL;
}

static bool is_whole_recipe(const char *name)
{
    const Family *family = family_find(name);
    return strcmp(name, "none") == 0 ||
           (family && (!family->parameters[0].name || family->parameters[0].optional));
}

static bool recall(Call *call, const NamedCode *named)
{
    State *state = &call->state;
    if (named->q != state->q || named->modulus != state->modulus)
        text_printf(&call->notice, "%s is over GF(%d), so q follows. ", named->name, named->q);
    state->q = named->q;
    state->modulus = named->modulus;
    state_drop_written(state);
    state->source = (Source){.kind = named->alphabet ? SOURCE_WORDS : SOURCE_MATRIX,
                             .written = shared_retain(named->generator),
                             .lineage = shared_retain(named->lineage),
                             .home_q = named->alphabet ? named->alphabet : named->q,
                             .home_modulus = named->modulus};
    if (named->alphabet)
        state->trial.alphabet = named->alphabet == named->q ? 0 : named->alphabet;
    state_fit_length(state, state_written(state)->values.cols, &call->notice);
    return args_end(call);
}

/* The generator of a linear code, and else the words. A workspace cannot wait to learn which. */
static bool open_for_naming(Call *call, Draft *draft)
{
    if (state_code_is_words(&call->state) && call->origin != FROM_WORKSPACE) {
        const Codebook *book = shared_value(ask_finished_box(&call->query));
        if (!book || book->kind == CODE_LINEAR)
            return book && draft_open(call, ROLE_GENERATOR, draft);
    }
    return draft_open_rows(call, ROLE_GENERATOR, draft);
}

bool run_name(Call *call)
{
    Text name = {0};
    bool ok = args_word(call, "the name", &name) && args_end(call);
    if (ok && (!is_letter(*name.bytes) || name.length >= MAX_NAME_BYTES ||
               *skip_any(name.bytes, NAME_CHARACTERS) || is_whole_recipe(name.bytes)))
        ok = REFUSE(
            call, "a name is a letter and up to %d more letters or digits, and not a code already",
            MAX_NAME_BYTES - 2);
    NamedCode *slot = ok ? state_named_slot(&call->state, name.bytes) : NULL;
    Draft draft;
    ok = ok &&
         (slot || REFUSE(call, "%d codes have names already, which is the limit", MAX_NAMED)) &&
         open_for_naming(call, &draft);
    if (ok) {
        draft_follow(call, &draft);
        shared_release(slot->generator);
        shared_release(slot->lineage);
        *slot =
            (NamedCode){.generator = share_written((Written){.values = matrix_copy(&draft.matrix)}),
                        .lineage = draft.lineage ? share_lineage(draft.lineage) : NULL,
                        .q = call->state.q,
                        .modulus = call->state.modulus,
                        .alphabet = draft.alphabet};
        COPY(slot->name, name.bytes, name.length);
        draft_clear(&draft);
    }
    text_clear(&name);
    return ok;
}

bool run_alphabet(Call *call)
{
    int *alphabet = &call->state.trial.alphabet;
    *alphabet = 0;
    if ((!args_accept(call, "q") && !args_int(call, "the alphabet", 2, MAX_Q, alphabet)) ||
        !args_end(call))
        return false;
    note_if_set_aside(call);
    return true;
}

bool choose_code(Call *call)
{
    const NamedCode *named = accept_named(call);
    if (named)
        return recall(call, named);
    Recipe recipe = {0};
    if (args_accept(call, "none") ? !args_end(call) : !read_recipe(call, &recipe))
        return false;
    state_set_recipe(&call->state, &recipe);
    if (!recipe.family)
        return true;
    Request request = state_request(&call->state);
    request.modulus = call->state.modulus;
    int n = request_length(&request, &call->query.error);
    if (n > 0)
        state_fit_length(&call->state, n, &call->notice);
    note_remarks(call);
    return n > 0 ||
           call->origin == FROM_WORKSPACE; /* which may have been saved with the code set aside */
}

bool run_matrix(Call *call)
{
    int role = args_accept_any(call, ROLE_NAMES);
    if (!args_remain(call))
        return REFUSE(call, "the rows are missing; usage: matrix 1 0 1 / 0 1 1");
    return adopt_matrix(call, skip_blanks(call->rest), role, true);
}

bool run_seed(Call *call)
{
    return args_int(call, "the seed", 0, NUMBER_HUGE - 1, &call->state.seed) && args_end(call);
}

bool run_as_built(Call *call)
{
    State *state = &call->state;
    if (state->source.kind != SOURCE_RECIPE)
        return REFUSE(call, "as-built must follow a `code` command");
    Reading reading;
    if (!matrix_read_text(&reading, call->rest,
                          &(ReadOptions){state->q, state->modulus, true, MAX_ROWS},
                          &call->query.error))
        return false;
    Shared *written = share_written(reading.written);
    shared_replace(&state->source.written, written);
    if (reading.q != state->q || reading.written.spellings.rows ||
        reading.written.values.cols != space_length(&state->space))
        return REFUSE(call, "as-built needs rows of %d integers below %d",
                      space_length(&state->space), state->q);
    return true;
}

/* The code that a workspace saved turns with its recipe, and lapses when that would. */
static void dualise_saved(State *state)
{
    Field *field = state_field(state);
    Matrix dual = matrix_kernel(field, &state_written(state)->values);
    if (dual.rows == 0)
        matrix_insert_row(&dual, 0, NULL);
    shared_replace(&state->source.written, share_written((Written){.values = dual}));
    free(field);
}

static bool take_hermitian_dual(Call *call)
{
    Draft draft;
    if (!args_end(call) || !draft_open(call, given_role(&call->state), &draft))
        return false;
    bool square = field_square_root(draft.field->q);
    if (square)
        matrix_conjugate(draft.field, &draft.matrix);
    draft.role = role_other(draft.role);
    return draft_finish(
        call, &draft,
        square ||
            REFUSE(call, "a Hermitian dual needs q to be a square, and %d is none", call->state.q));
}

bool run_dual(Call *call)
{
    if (args_accept(call, "hermitian"))
        return take_hermitian_dual(call);
    Source *source = &call->state.source;
    if (!args_end(call) || ((source->kind == SOURCE_NONE || state_code_is_words(&call->state)) &&
                            !state_check_code(&call->state, &call->query.error)))
        return false;
    if (state_code_is_words(&call->state)) {
        Draft draft;
        if (!draft_open(call, ROLE_GENERATOR, &draft))
            return REFUSE(call, "only a linear code has a dual");
        draft.role = ROLE_CHECK;
        return draft_commit(call, &draft);
    }
    if (source->kind != SOURCE_RECIPE) {
        source->role = role_other(source->role);
        return true;
    }
    source->dual = !source->dual;
    if (source->written)
        dualise_saved(&call->state);
    return true;
}
