#include "engine/code/space.h"

#include "engine/base/alloc.h"

const char *measure_name(Measure measure)
{
    return measure == MEASURE_D ? "d" : "t";
}

int measure_least(Measure measure)
{
    return measure == MEASURE_D ? 1 : 0;
}

Space space_hamming(int n)
{
    return (Space){.blocks = 1, .length = {n}, .lambda = {1}};
}

bool space_check(const Space *space, Error *error)
{
    if (space->blocks < 1 || space->blocks > MAX_BLOCKS)
        return FAIL(error, "%d blocks: there must be 1 to %d", space->blocks, MAX_BLOCKS);
    long n = 0;
    for (int b = 0; b < space->blocks; b++) {
        if (space->length[b] < 1)
            return FAIL(error, "block %d has length %d: a block needs at least 1 position", b + 1,
                        space->length[b]);
        if (space->lambda[b] < 1 || space->lambda[b] > MAX_LAMBDA)
            return FAIL(error, "λ = %d in block %d is outside the limits 1 to %d", space->lambda[b],
                        b + 1, MAX_LAMBDA);
        n += space->length[b];
    }
    if (n > MAX_LENGTH)
        return FAIL(error, "length n = %ld is past the limit of %d", n, MAX_LENGTH);
    return true;
}

int space_length(const Space *space)
{
    return space_block_start(space, space->blocks);
}

int space_block_start(const Space *space, int block)
{
    int start = 0;
    for (int b = 0; b < block; b++)
        start += space->length[b];
    return start;
}

int space_block_of(const Space *space, int position)
{
    int block = 0;
    for (; block + 1 < space->blocks && position >= space->length[block]; block++)
        position -= space->length[block];
    return block;
}

int space_largest_lambda(const Space *space)
{
    int largest = 0;
    for (int b = 0; b < space->blocks; b++)
        largest = MAX(largest, space->lambda[b]);
    return largest;
}

int space_max_weight(const Space *space)
{
    int weight = 0;
    for (int b = 0; b < space->blocks; b++)
        weight += space->length[b] * space->lambda[b];
    return weight;
}

void space_position_lambdas(const Space *space, int *lambdas)
{
    for (int b = 0; b < space->blocks; b++)
        for (int i = 0; i < space->length[b]; i++)
            *lambdas++ = space->lambda[b];
}

/* The least λ above `lambda`, or 0 if there is none. */
static int next_lambda(const Space *space, int lambda)
{
    int next = 0;
    for (int b = 0; b < space->blocks; b++)
        if (space->lambda[b] > lambda && (!next || space->lambda[b] < next))
            next = space->lambda[b];
    return next;
}

Space space_merged(const Space *space)
{
    Space merged = {0};
    for (int lambda = next_lambda(space, 0); lambda; lambda = next_lambda(space, lambda)) {
        for (int b = 0; b < space->blocks; b++)
            if (space->lambda[b] == lambda)
                merged.length[merged.blocks] += space->length[b];
        merged.lambda[merged.blocks++] = lambda;
    }
    return merged;
}

void space_positions_by_lambda(const Space *space, int *positions)
{
    Space merged = space_merged(space);
    for (int rank = merged.blocks - 1; rank >= 0; rank--)
        for (int b = 0, start = 0; b < space->blocks; start += space->length[b++])
            for (int i = 0; i < space->length[b] && space->lambda[b] == merged.lambda[rank]; i++)
                *positions++ = start + i;
}

BlockWeight space_block_weight(const Space *space, const Symbol *word)
{
    BlockWeight weight = {0};
    for (int b = 0; b < space->blocks; word += space->length[b++])
        weight.in[b] = (uint16_t)vector_weight(word, space->length[b]);
    return weight;
}

int space_weigh(const Space *space, const BlockWeight *weight)
{
    int total = 0;
    for (int b = 0; b < space->blocks; b++)
        total += space->lambda[b] * weight->in[b];
    return total;
}

int space_word_weight(const Space *space, const Symbol *word)
{
    BlockWeight weight = space_block_weight(space, word);
    return space_weigh(space, &weight);
}

BlockWeight space_cheapest(const Space *space, int count)
{
    BlockWeight weight = {0};
    for (int lambda = next_lambda(space, 0); lambda; lambda = next_lambda(space, lambda)) {
        for (int b = 0; b < space->blocks; b++) {
            if (space->lambda[b] == lambda) {
                weight.in[b] = (uint16_t)MIN(count, space->length[b]);
                count -= weight.in[b];
            }
        }
    }
    return weight;
}

Space space_unweighted(const Space *space)
{
    Space unweighted = *space;
    for (int b = 0; b < space->blocks; b++)
        unweighted.lambda[b] = 1;
    return unweighted;
}

void text_add_weighing(Text *text, const Space *space, const BlockWeight *weight)
{
    for (int b = 0; b < space->blocks; b++)
        text_printf(text, "%s%d·%d", b ? " + " : "", space->lambda[b], weight->in[b]);
}
