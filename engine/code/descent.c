#include "engine/code/descent.h"

#include "engine/base/alloc.h"

Descent descent_start(int parent_length, int length)
{
    Descent descent = {parent_length, length};
    for (int i = 0; i < length; i++)
        descent.from[i] = (int16_t)i;
    return descent;
}

void descent_delete(Descent *descent, int position, bool punctured)
{
    if (descent->from[position] != ADDED_POSITION)
        descent->punctured[descent->from[position]] = punctured;
    descent->length--;
    for (int i = position; i < descent->length; i++)
        descent->from[i] = descent->from[i + 1];
    descent->from[descent->length] = 0;
}

void descent_insert(Descent *descent, int position)
{
    if (descent->length == MAX_LENGTH)
        return;
    for (int i = descent->length++; i > position; i--)
        descent->from[i] = descent->from[i - 1];
    descent->from[position] = ADDED_POSITION;
}

void descent_permute(Descent *descent, const int *positions)
{
    const Descent before = *descent;
    for (int i = 0; i < descent->length; i++)
        descent->from[i] = before.from[positions[i]];
}

DescentCounts descent_counts(const Descent *descent)
{
    DescentCounts counts = {0};
    for (int i = 0, last = 0; i < descent->length; i++) {
        int from = descent->from[i];
        counts.added += from == ADDED_POSITION;
        counts.reordered |= from != ADDED_POSITION && from < last;
        last = MAX(last, from);
    }
    for (int i = 0; i < descent->parent_length; i++)
        counts.punctured += descent->punctured[i];
    counts.shortened = descent->parent_length - (descent->length - counts.added) - counts.punctured;
    return counts;
}

void descent_lift(const Descent *descent, const Symbol *word, Symbol *parent_word)
{
    ZERO(parent_word, descent->parent_length);
    for (int i = 0; i < descent->length; i++)
        if (descent->from[i] != ADDED_POSITION)
            parent_word[descent->from[i]] = word[i];
}

void descent_lower(const Descent *descent, const Symbol *parent_word, Symbol *word)
{
    for (int i = 0; i < descent->length; i++)
        word[i] = descent->from[i] == ADDED_POSITION ? 0 : parent_word[descent->from[i]];
}
