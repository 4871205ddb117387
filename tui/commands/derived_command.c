/* The command with which a workspace says where its matrix comes from. */
#include "engine/base/alloc.h"
#include "tui/commands/recipe_reader.h"
#include "tui/workspace/lineage.h"

static bool expect(Call *call, const char *word)
{
    return args_accept(call, word) ||
           REFUSE(call, "`%s` is missing; usage: derived %s", word, call->command->arguments);
}

static bool read_labelled(Call *call, const char *word, int most, int *value)
{
    return expect(call, word) && args_int(call, word, 0, most, value);
}

static bool read_space(Call *call, Space *space)
{
    int count = 0;
    return expect(call, "blocks") &&
           args_ints(call, "a block's length", 1, MAX_LENGTH, space->length, MAX_BLOCKS,
                     &space->blocks) &&
           expect(call, "lambda") &&
           args_ints(call, "λ", 1, MAX_LAMBDA, space->lambda, MAX_BLOCKS, &count) &&
           (count == space->blocks ||
            REFUSE(call, "the parent has %d blocks, but %d values of λ", space->blocks, count)) &&
           space_check(space, &call->query.error);
}

/* The recipe is read in the parent's own field and space. */
static bool read_parent(Call *call, Lineage *lineage)
{
    if (!expect(call, "from") || !read_labelled(call, "q", MAX_Q, &lineage->q) ||
        !read_labelled(call, "modulus", 2 * MAX_Q, &lineage->modulus) ||
        !read_labelled(call, "seed", NUMBER_HUGE - 1, &lineage->seed) ||
        !read_space(call, &lineage->space))
        return false;
    Field *field = field_new(lineage->q, lineage->modulus, &call->query.error);
    if (!field)
        return false;
    free(field);
    const State own = call->state;
    size_t noticed = call->notice.length;
    call->state.q = lineage->q;
    call->state.modulus = lineage->modulus;
    call->state.space = lineage->space;
    lineage->dual = args_accept(call, "dual");
    bool ok = (lineage->dual || expect(call, "code")) && read_recipe(call, &lineage->recipe);
    call->state = own;
    text_truncate(&call->notice, noticed);
    return ok;
}

/* `positions` has those of the code, and then the punctured ones. */
static bool take_positions(Call *call, const int *positions, int count, Descent *descent)
{
    bool taken[MAX_LENGTH] = {0};
    for (int i = 0; i < count; i++) {
        int from = positions[i] - 1;
        if (from >= descent->parent_length)
            return REFUSE(call, "the parent has no position %d", from + 1);
        if (from >= 0 && taken[from])
            return REFUSE(call, "position %d is given twice", from + 1);
        if (from >= 0)
            taken[from] = true;
        if (i < descent->length)
            descent->from[i] = (int16_t)from;
        else
            descent->punctured[from] = true;
    }
    return true;
}

bool run_derived(Call *call)
{
    Source *source = &call->state.source;
    if (source->kind != SOURCE_MATRIX && source->kind != SOURCE_WORDS)
        return REFUSE(call, "derived must follow a `matrix` command");
    Lineage lineage = {0};
    Descent *descent = &lineage.descent;
    int positions[2 * MAX_LENGTH], punctured = 0, n = state_written(&call->state)->values.cols;
    if (!args_ints(call, "the position", 0, MAX_LENGTH, positions, MAX_LENGTH, &descent->length) ||
        (args_accept(call, "punctured") &&
         !args_ints(call, "the position", 1, MAX_LENGTH, positions + descent->length, MAX_LENGTH,
                    &punctured)) ||
        !read_parent(call, &lineage))
        return false;
    descent->parent_length = space_length(&lineage.space);
    if (descent->length != n)
        return REFUSE(call, "%d position%s for a code of length %d", descent->length,
                      plural(descent->length), n);
    if (!take_positions(call, positions, n + punctured, descent))
        return false;
    shared_replace(&source->lineage, share_lineage(&lineage));
    return true;
}
