#include "tui/workspace/state.h"

#include "engine/base/alloc.h"
#include "tui/workspace/lineage.h"

#define DEFAULT_RHO 0.05

State state_initial(void)
{
    return (State){.q = 2, .space = space_hamming(0), .rho = {DEFAULT_RHO}, .seed = 1};
}

State state_copy(const State *state)
{
    shared_retain(state->source.written);
    shared_retain(state->source.lineage);
    shared_retain(state->pinned);
    shared_retain(state->image);
    for (int i = 0; i < MAX_NAMED; i++) {
        shared_retain(state->named[i].generator);
        shared_retain(state->named[i].lineage);
    }
    return *state;
}

void state_drop_written(State *state)
{
    shared_replace(&state->source.written, NULL);
    shared_replace(&state->source.lineage, NULL);
}

void state_clear(State *state)
{
    state_drop_written(state);
    shared_replace(&state->pinned, NULL);
    shared_replace(&state->image, NULL);
    for (int i = 0; i < MAX_NAMED; i++) {
        shared_replace(&state->named[i].generator, NULL);
        shared_replace(&state->named[i].lineage, NULL);
    }
}

static void destroy_state(void *state)
{
    state_clear(state);
    free(state);
}

void state_pin(State *state)
{
    shared_replace(&state->pinned, NULL);
    State copy = state_copy(state);
    state->pinned = shared_new(CLONE(&copy, 1), destroy_state, sizeof copy);
}

bool state_channel(const State *state, Channel *channel, Error *error)
{
    *channel = (Channel){.space = state->space, .q = state->q};
    COPY(channel->rho, state->rho, MAX_BLOCKS);
    return state_check_space(state, error) && channel_check(channel, error);
}

int state_alphabet(const State *state)
{
    return state->trial.alphabet ? state->trial.alphabet : state->q;
}

NamedCode *state_named_slot(State *state, const char *name)
{
    NamedCode *vacant = NULL;
    for (NamedCode *slot = state->named; slot < state->named + MAX_NAMED; slot++) {
        if (slot->generator && strcmp(slot->name, name) == 0)
            return slot;
        vacant = vacant || slot->generator ? vacant : slot;
    }
    return vacant;
}

static bool source_equal(const Source *a, const Source *b)
{
    return a->kind == b->kind && a->dual == b->dual && a->written == b->written &&
           a->lineage == b->lineage && a->role == b->role && a->recipe.family == b->recipe.family &&
           SAME(a->recipe.values, b->recipe.values, MAX_PARAMETERS) &&
           a->recipe.list_length == b->recipe.list_length &&
           SAME(a->recipe.list, b->recipe.list, a->recipe.list_length);
}

bool state_equal(const State *a, const State *b)
{
    for (int i = 0; i < MAX_BLOCKS; i++)
        if (a->rho[i] != b->rho[i])
            return false;
    for (int i = 0; i < MAX_NAMED; i++)
        if (a->named[i].generator != b->named[i].generator)
            return false;
    return a->pinned == b->pinned && a->image == b->image && SAME(&a->trial, &b->trial, 1) &&
           knobs_equal(&a->knobs, &b->knobs) && a->q == b->q && a->modulus == b->modulus &&
           SAME(&a->space, &b->space, 1) && a->early_lambdas == b->early_lambdas &&
           a->seed == b->seed && source_equal(&a->source, &b->source);
}

Field *state_field(const State *state)
{
    return field_new(state->q, state->modulus, NULL);
}

const Recipe *state_recipe(const State *state)
{
    const Lineage *lineage = shared_value(state->source.lineage);
    return lineage ? &lineage->recipe : &state->source.recipe;
}

const Written *state_written(const State *state)
{
    return shared_value(state->source.written);
}

Request state_request(const State *state)
{
    return (Request){.recipe = &state->source.recipe,
                     .q = state->q,
                     .space = state->space,
                     .seed = (uint64_t)state->seed,
                     .modulus = state->modulus};
}

bool state_code_is_fixed(const State *state)
{
    const Source *source = &state->source;
    return source->kind == SOURCE_RECIPE ? !(source->recipe.family->uses & USES_LENGTH)
                                         : source->kind != SOURCE_NONE;
}

bool state_code_is_words(const State *state)
{
    const Source *source = &state->source;
    return source->kind == SOURCE_WORDS ||
           (source->kind == SOURCE_RECIPE && source->recipe.family->uses & NOT_LINEAR);
}

void destroy_written(void *written)
{
    written_clear(written);
    free(written);
}

size_t measure_written(const void *opaque)
{
    const Written *written = opaque;
    return (size_t)written->values.cols * (size_t)(written->values.rows + written->spellings.rows);
}

static bool same_written(const void *first, const void *second)
{
    const Written *a = first, *b = second;
    return matrix_equal(&a->values, &b->values) && matrix_equal(&a->spellings, &b->spellings);
}

/* A command that types a matrix and then waits for a result runs again, and must find its job. */
Shared *share_written(Written written)
{
    Shared *shared = shared_new(CLONE(&written, 1), destroy_written, measure_written(&written));
    shared->equal = same_written;
    return shared;
}

void state_set_written(State *state, Written written, SourceKind kind, MatrixRole role)
{
    if (written.values.rows == 0)
        matrix_insert_row(&written.values, 0, NULL);
    state_drop_written(state);
    state->source = (Source){.kind = kind,
                             .written = share_written(written),
                             .role = role,
                             .home_q = state->q,
                             .home_modulus = state->modulus};
    if (kind != SOURCE_WORDS)
        return;
    state->source.home_q = 2;
    for (size_t i = 0; i < (size_t)written.values.rows * (size_t)written.values.cols; i++)
        state->source.home_q = MAX(state->source.home_q, written.values.entries[i] + 1);
}

void state_set_recipe(State *state, const Recipe *recipe)
{
    state_drop_written(state);
    state->source =
        (Source){.kind = recipe->family ? SOURCE_RECIPE : SOURCE_NONE, .recipe = *recipe};
}

void state_set_blocks(State *state, const int *lengths, int count)
{
    Space *space = &state->space;
    for (int b = 0; b < MAX_BLOCKS; b++) {
        space->length[b] = b < count ? lengths[b] : 0;
        space->lambda[b] = b < count ? MAX(space->lambda[b], 1) : 0;
        state->rho[b] = b >= count ? 0 : state->rho[b] > 0 ? state->rho[b] : DEFAULT_RHO;
    }
    space->blocks = count;
    state->early_lambdas = 0;
}

void state_remove_block(State *state, int block)
{
    Space *space = &state->space;
    int after = space->blocks - 1 - block;
    COPY(space->length + block, space->length + block + 1, after);
    COPY(space->lambda + block, space->lambda + block + 1, after);
    COPY(state->rho + block, state->rho + block + 1, after);
    state_set_blocks(state, space->length, space->blocks - 1);
}

void state_fit_length(State *state, int n, Text *notice)
{
    Space *space = &state->space;
    int old = space_length(space), last = space->blocks - 1;
    if (old == n)
        return;
    if (last > 0 && space->length[last] + n - old >= 1) {
        space->length[last] += n - old;
        text_printf(notice, "the code has length %d, so the last block is now %d long. ", n,
                    space->length[last]);
        return;
    }
    if (last > 0 || state->early_lambdas > 1)
        text_printf(notice, "the code has length %d, so the space is now one block with λ = %d. ",
                    n, space->lambda[0]);
    state_set_blocks(state, &n, 1);
}

bool state_check_space(const State *state, Error *error)
{
    return space_length(&state->space) > 0 ||
           FAIL(error, "there is no space yet: give the block lengths first, as in `blocks 7 7`");
}

static int source_length(const State *state, Error *error)
{
    if (state->source.kind == SOURCE_RECIPE) {
        Request request = state_request(state);
        return request_length(&request, error);
    }
    if (state->source.kind == SOURCE_WORDS && state->source.home_q > state_alphabet(state))
        return NO_LENGTH(error, "symbol %d is outside an alphabet of %d", state->source.home_q - 1,
                         state_alphabet(state));
    bool fits = state->q == state->source.home_q || state->source.kind == SOURCE_WORDS;
    if (!fits) {
        Field *field = state_field(state);
        fits = written_resolve(state_written(state), field, NULL, error);
        free(field);
    }
    return fits ? state_written(state)->values.cols : 0;
}

bool state_check_code(const State *state, Error *error)
{
    if (state->source.kind == SOURCE_NONE)
        return FAIL(error, "there is no code yet: give one with `code`, `matrix` or `load`");
    Error cause;
    int n = source_length(state, &cause), room = space_length(&state->space);
    if (n == 0)
        return FAIL(error, "the code is set aside: %s", cause.message);
    if (n != room)
        return FAIL(error, "the code is set aside: it has length %d, but the blocks add up to %d",
                    n, room);
    return true;
}
