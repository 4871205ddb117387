#include "tui/commands/editing.h"

#include "engine/algebra/poly.h"
#include "engine/base/alloc.h"
#include "engine/families/cyclic/cyclic_code.h"
#include "engine/family_table.h"

const char *const ROLE_NAMES[] = {"generator", "check", "words", NULL};

MatrixRole given_role(const State *state)
{
    return state->source.kind == SOURCE_MATRIX ? state->source.role : ROLE_GENERATOR;
}

bool draft_open(Call *call, MatrixRole role, Draft *draft)
{
    *draft = (Draft){.role = role};
    /* A workspace file is run again from its start while it waits, and would make a new job each
     * time. */
    bool at_once = call->origin == FROM_WORKSPACE && call->state.source.kind == SOURCE_MATRIX &&
                   call->state.source.role != role;
    if (!ask_matrix(&call->query, at_once ? role_other(role) : role, call->command->name,
                    &draft->matrix))
        return false;
    draft->field = state_field(&call->state);
    if (at_once)
        matrix_replace(&draft->matrix, matrix_kernel(draft->field, &draft->matrix));
    return true;
}

bool draft_open_rows(Call *call, MatrixRole role, Draft *draft)
{
    if (!state_code_is_words(&call->state))
        return draft_open(call, role, draft);
    *draft = (Draft){.role = ROLE_GENERATOR};
    if (!ask_words(&call->query, &draft->matrix))
        return false;
    draft->alphabet = call->state.source.kind == SOURCE_WORDS ? state_alphabet(&call->state)
                                                              : ask_code(&call->query)->alphabet;
    draft->field = draft->alphabet == call->state.q
                       ? state_field(&call->state)
                       : field_new(field_next_order(draft->alphabet - 1, 1), 0, NULL);
    return true;
}

/* The recipe `cyclic`, if the code is one of its. */
static bool find_cyclic_recipe(const Codebook *book, Recipe *recipe)
{
    Poly generator;
    if (!cyclic_find_generator(book->field, &book->code, &generator))
        return false;
    *recipe = (Recipe){family_find("cyclic"), {generator.degree + 1}, generator.degree + 1};
    for (int i = 0; i <= generator.degree; i++)
        recipe->list[i] = generator.at[i];
    return true;
}

void draft_follow(Call *call, Draft *draft)
{
    const State *state = &call->state;
    const Source *source = &state->source;
    const Lineage *known = shared_value(source->lineage);
    bool built = source->kind == SOURCE_RECIPE,
         looks = built || (source->kind == SOURCE_MATRIX && call->origin != FROM_WORKSPACE);
    const Codebook *book = looks ? shared_value(ask_finished_box(&call->query)) : NULL;
    Recipe cyclic = {0};
    bool found = book && !built && book->scheme_is_found && find_cyclic_recipe(book, &cyclic);
    if (known && !found) {
        draft->lineage = CLONE(known, 1);
    } else if (book && (found || (built && (book->scheme || book->designed[FIGURE_HAMMING])))) {
        draft->lineage = NEW(Lineage, 1);
        *draft->lineage = (Lineage){built ? source->recipe : cyclic,
                                    state->space,
                                    state->q,
                                    state->modulus,
                                    state->seed,
                                    built && source->dual,
                                    descent_start(book->n, book->n)};
    }
}

void draft_clear(Draft *draft)
{
    free(draft->lineage);
    free(draft->field);
    matrix_clear(&draft->matrix);
}

bool draft_commit(Call *call, Draft *draft)
{
    bool ok = space_check(&call->state.space, &call->query.error) &&
              (draft->matrix.rows <= MAX_ROWS || draft->alphabet ||
               REFUSE(call, "more rows than the limit of %d", MAX_ROWS));
    if (ok && !state_code_is_fixed(&call->state))
        text_add(&call->notice, "the code is now a fixed matrix. ");
    if (ok && draft->alphabet)
        call->state.trial.alphabet = draft->alphabet == call->state.q ? 0 : draft->alphabet;
    if (ok) {
        state_set_written(&call->state, (Written){.values = draft->matrix},
                          draft->alphabet ? SOURCE_WORDS : SOURCE_MATRIX, draft->role);
        call->state.source.lineage = draft->lineage ? share_lineage(draft->lineage) : NULL;
        draft->matrix = (Matrix){0};
    }
    draft_clear(draft);
    return ok;
}

bool draft_finish(Call *call, Draft *draft, bool ok)
{
    if (ok)
        return draft_commit(call, draft);
    draft_clear(draft);
    return false;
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

void fit_new_matrix(Call *call, int n)
{
    State *state = &call->state;
    const Space *example = &call->settings.example_space;
    bool examples = n == space_length(example)
                        ? SAME(&state->space, example, 1)
                        : SAME(state->space.length, example->length, MAX_BLOCKS);
    if (!call->workspace->interactive || call->origin != FROM_USER || !examples) {
        state_fit_length(state, n, &call->notice);
        return;
    }
    if (state->space.blocks > 1)
        text_add(&call->notice, "the matrix starts in one block; ] splits it. ");
    state->space.lambda[0] = 1;
    state_set_blocks(state, &n, 1);
}

void claim_space(Call *call)
{
    const Space *space = &call->state.space, *example = &call->settings.example_space;
    if (command_is(call->command, "blocks") ? SAME(space->length, example->length, MAX_BLOCKS)
                                            : SAME(space, example, 1))
        call->settings.example_space = (Space){0};
}

static void describe_reading(Text *notice, const Reading *reading)
{
    const Matrix *values = &reading->written.values;
    bool words = reading->kind == ROWS_WORDS;
    text_printf(notice, "read a %d × %d %s%s%s%s (%s) over GF(%d)", values->rows, values->cols,
                words ? "list of words" : ROLE_NAMES[reading->kind - ROWS_GENERATOR],
                words ? "" : " matrix", reading->count > 1 && *reading->name ? " " : "",
                reading->count > 1 ? reading->name : "", reading->form, reading->q);
    if (reading->modulus) {
        text_printf(notice, " with modulus %d, ", reading->modulus);
        text_add_polynomial(notice, field_characteristic(reading->q), reading->modulus, "x");
    }
    text_add(notice, ". ");
}

/* Over an alphabet that is no field, they have been read in the next field. */
static bool adopt_words(Call *call, const Reading *reading)
{
    State *state = &call->state;
    if (reading->alphabet) {
        state->trial.alphabet = reading->alphabet == state->q ? 0 : reading->alphabet;
    } else if (reading->names_field) {
        state->q = reading->q;
        state->modulus = reading->modulus;
        state->trial.alphabet = 0;
    }
    Field *field = field_new(reading->q, reading->modulus, NULL);
    Matrix words = {0};
    written_resolve(&reading->written, field, &words, NULL);
    free(field);
    fit_new_matrix(call, words.cols);
    state_set_written(state, (Written){.values = words}, SOURCE_WORDS, ROLE_GENERATOR);
    return state->source.home_q <= state_alphabet(state) ||
           REFUSE(call, "symbol %d is outside an alphabet of %d", state->source.home_q - 1,
                  state_alphabet(state));
}

bool adopt_reading(Call *call, const Reading *reading, bool described)
{
    State *state = &call->state;
    bool words = reading->kind == ROWS_WORDS;
    if (described || (!words && (reading->q != state->q || reading->modulus != state->modulus)))
        describe_reading(&call->notice, reading);
    if (*reading->remark.message)
        text_printf(&call->notice, "%s. ", reading->remark.message);
    if (words)
        return adopt_words(call, reading);
    MatrixRole role = reading->kind == ROWS_CHECK ? ROLE_CHECK : ROLE_GENERATOR;
    state->q = reading->q;
    state->modulus = reading->modulus;
    fit_new_matrix(call, reading->written.values.cols);
    state_set_written(state, written_copy(&reading->written), SOURCE_MATRIX, role);
    if (call->origin != FROM_WORKSPACE)
        settings_set(&call->settings, &OPTION_ROLE, (int)role);
    return true;
}

ReadOptions read_options(const State *state, const Settings *settings)
{
    return (ReadOptions){state->q, state->modulus, .most_rows = MAX_ROWS,
                         .q_is_chosen = settings->chosen_q == state->q,
                         .alphabet = state_alphabet(state)};
}

bool adopt_parsed_list(Call *call, const ParsedList *list)
{
    return adopt_words(call, &(Reading){list->words, MAX_Q});
}

bool adopt_matrix(Call *call, const char *text, int role, bool typed)
{
    ReadOptions options = read_options(&call->state, &call->settings);
    options.typed = typed;
    options.choices.kind = role < 0 ? ROWS_UNSTATED : ROWS_GENERATOR + role;
    Reading reading;
    bool ok = matrix_read_text(&reading, text, &options, &call->query.error) &&
              adopt_reading(call, &reading, !typed);
    written_clear(&reading.written);
    return ok;
}

void note_if_set_aside(Call *call)
{
    Error reason;
    if (call->state.source.kind != SOURCE_NONE && !state_check_code(&call->state, &reason))
        text_printf(&call->notice, "%s. ", reason.message);
}

void note_remarks(Call *call)
{
    const Source *source = &call->state.source;
    if (call->origin != FROM_USER || source->kind != SOURCE_RECIPE ||
        !source->recipe.family->remark || !state_check_code(&call->state, NULL))
        return;
    Request request = state_request(&call->state);
    source->recipe.family->remark(&request, &call->notice);
}
