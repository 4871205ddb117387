/* The field, the blocks, λ and ρ. */
#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/commands/editing.h"
#include "tui/reports/word_args.h"

/* A named code follows q, and its length may change with it. */
static void refit_named_code(Call *call, bool fitted)
{
    State *state = &call->state;
    if (!fitted || state->source.kind != SOURCE_RECIPE || !state_code_is_fixed(state))
        return;
    Request request = state_request(state);
    int n = request_length(&request, NULL);
    if (n > 0)
        state_fit_length(state, n, &call->notice);
}

/* As a polynomial over the prime field, or as the number whose digits are its coefficients. */
static bool read_modulus(Call *call, int q, int *modulus)
{
    int p = field_characteristic(q), degree = p ? extension_degree_for(p, q) : 0;
    if (!poly_follows(call->rest, false) && !is_letter(*skip_blanks(call->rest)))
        return (strspn(skip_blanks(call->rest), "01") < 4 || args_no_digit_run(call, p)) &&
               args_int(call, "the modulus", 1, 2 * MAX_Q, modulus);
    if (degree < 2) { /* for field_new() to refuse */
        call->rest = poly_end(call->rest);
        *modulus = 1;
        return true;
    }
    Field *prime = field_new(p, 0, NULL);
    Poly poly;
    bool ok = poly_read(&call->rest, prime, &poly, &call->query.error) &&
              ((poly.degree == degree && poly.at[degree] == 1) ||
               REFUSE(call, "the modulus of GF(%d) must be monic of degree %d", q, degree));
    for (int i = degree; ok && i >= 0; i--)
        *modulus = *modulus * p + poly.at[i];
    free(prime);
    return ok;
}

bool run_q(Call *call)
{
    int q = 0, modulus = 0;
    if (!args_int(call, "q", 2, MAX_Q, &q) ||
        (args_accept(call, "modulus") && !read_modulus(call, q, &modulus)) || !args_end(call))
        return false;
    Field *field = field_new(q, modulus, &call->query.error);
    if (!field)
        return false;
    free(field);
    State *state = &call->state;
    Request before = state_request(state);
    int old_length = state->source.kind == SOURCE_RECIPE ? request_length(&before, NULL) : 0;
    state->q = q;
    state->modulus = modulus == field_conway_modulus(q) ? 0 : modulus;
    refit_named_code(call, old_length == 0 || old_length == space_length(&state->space));
    note_if_set_aside(call);
    if (state->modulus)
        note_remarks(call);
    return true;
}

bool run_blocks(Call *call)
{
    int lengths[MAX_BLOCKS], count = 0;
    if (!args_ints(call, "a block length", 1, MAX_LENGTH, lengths, MAX_BLOCKS, &count) ||
        !args_end(call))
        return false;
    state_set_blocks(&call->state, lengths, count);
    claim_space(call);
    note_if_set_aside(call);
    return space_check(&call->state.space, &call->query.error);
}

/* Before there is a length, a list may run ahead of the blocks that will follow. */
static bool check_count(Call *call, const char *what, int count)
{
    int blocks = call->state.space.blocks;
    if (count == blocks || space_length(&call->state.space) == 0)
        return true;
    return REFUSE(call, "%d value%s of %s for %d block%s; give one for each block", count,
                  plural(count), what, blocks, plural(blocks));
}

bool run_lambda(Call *call)
{
    int lambdas[MAX_BLOCKS] = {0}, count = 0;
    if (!args_ints(call, "λ", 1, MAX_LAMBDA, lambdas, MAX_BLOCKS, &count) || !args_end(call) ||
        !check_count(call, "λ", count))
        return false;
    COPY(call->state.space.lambda, lambdas, MAX_BLOCKS);
    call->state.early_lambdas = space_length(&call->state.space) == 0 ? count : 0;
    claim_space(call);
    note_if_set_aside(call);
    return true;
}

bool run_rho(Call *call)
{
    double rho[MAX_BLOCKS] = {0};
    int count = 0;
    for (; args_number_follows(call) || count == 0; count++) {
        if (count == MAX_BLOCKS)
            return REFUSE(call, "more than %d values of ρ, which is the limit", MAX_BLOCKS);
        if (!args_real(call, "ρ", &rho[count]))
            return false;
        if (rho[count] < 1e-30 || rho[count] >= 1)
            return REFUSE(call, "ρ = %g for block %d is outside the limits: 1e-30 ≤ ρ < 1",
                          rho[count], count + 1);
    }
    if (!args_end(call) || !check_count(call, "ρ", count))
        return false;
    COPY(call->state.rho, rho, MAX_BLOCKS);
    return true;
}

typedef enum { GROW, SHRINK, ADD, REMOVE } BlockChange;

static void insert_block(State *state, int at, int length)
{
    Space *space = &state->space;
    int after = space->blocks - at;
    COPY(space->length + at + 1, space->length + at, after);
    COPY(space->lambda + at + 1, space->lambda + at, after);
    COPY(state->rho + at + 1, state->rho + at, after);
    space->length[at] = length;
    space->lambda[at] = 1;
    state->rho[at] = 0;
    state_set_blocks(state, space->length, space->blocks + 1);
}

/* A fixed code keeps its length: the block is split in two, or joins its neighbour. */
static bool change_block_count(Call *call, BlockChange change, int block, bool keep_length)
{
    Space *space = &call->state.space;
    int length = space->length[block];
    if (change == REMOVE) {
        if (space->blocks == 1)
            return REFUSE(call, "the only block cannot be removed");
        state_remove_block(&call->state, block);
        space->length[MAX(block - 1, 0)] += keep_length ? length : 0;
        return true;
    }
    if (space->blocks == MAX_BLOCKS)
        return REFUSE(call, "there are %d blocks already, which is the limit", MAX_BLOCKS);
    if (keep_length && length == 1)
        return REFUSE(call, "block %d has one position, and cannot be split", block + 1);
    insert_block(&call->state, block + 1, keep_length ? length / 2 : length);
    space->length[block] -= keep_length ? length / 2 : 0;
    return true;
}

static bool resize_with_code(Call *call, BlockChange change, int block)
{
    Draft draft;
    if (!draft_open_rows(call, given_role(&call->state), &draft))
        return false;
    int end = space_block_start(&call->state.space, block + 1);
    draft_follow(call, &draft);
    if (draft.lineage && change == GROW)
        descent_insert(&draft.lineage->descent, end);
    else if (draft.lineage)
        descent_delete(&draft.lineage->descent, end - 1, true);
    if (change == GROW) {
        matrix_pad(&draft.matrix, draft.role, end);
        text_printf(&call->notice, "inserted position %d, where every codeword is zero. ", end + 1);
    } else {
        matrix_puncture(draft.field, &draft.matrix, draft.role, end - 1);
        text_printf(&call->notice, "punctured position %d. ", end);
    }
    call->state.space.length[block] += change == GROW ? 1 : -1;
    return draft_commit(call, &draft);
}

bool run_block(Call *call)
{
    Space *space = &call->state.space;
    int change = 0, number = 0;
    if (!state_check_space(&call->state, &call->query.error) ||
        !args_choice(call, "the change",
                     (const char *const[]){"grow", "shrink", "add", "remove", NULL}, &change) ||
        !args_int(call, "the block", 1, space->blocks, &number) || !args_end(call))
        return false;
    bool follows = state_code_is_fixed(&call->state) && state_check_code(&call->state, NULL);
    if (change == SHRINK && space->length[number - 1] == 1)
        return REFUSE(call, "block %d has only one position left", number);
    if (change >= ADD && !change_block_count(call, (BlockChange)change, number - 1, follows))
        return false;
    if (change < ADD && follows)
        return resize_with_code(call, (BlockChange)change, number - 1);
    if (change < ADD)
        space->length[number - 1] += change == GROW ? 1 : -1;
    note_if_set_aside(call);
    return space_check(space, &call->query.error);
}
