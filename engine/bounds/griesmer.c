/* Griesmer's bound. With each position repeated λ times, d is a Hamming distance at the length M of
 * the greatest weight, so a linear code has M >= Σ ⌈d / q^i⌉ over i < k. */
#include "engine/bounds/griesmer.h"

#include "engine/base/alloc.h"
#include "engine/bounds/bound_table.h"

#include <flint/ulong_extras.h>

enum { MAX_TERMS_SHOWN = 8 };

static int common_factor(const Space *space)
{
    int factor = space->lambda[0];
    for (int b = 1; b < space->blocks; b++)
        factor = (int)n_gcd((ulong)factor, (ulong)space->lambda[b]);
    return factor;
}

int bound_griesmer(const Space *space, int q, int d)
{
    int unit = common_factor(space), left = space_max_weight(space) / unit, k = 0;
    for (d = (d - 1) / unit + 1; d > 1 && left >= d; d = (d + q - 1) / q, k++)
        left -= d;
    return MIN(d == 1 ? k + left : k, space_length(space));
}

static void fill(BoundTable *table, Task *task)
{
    for (int i = 0; i < table->count && !task_cancelled(task); i++)
        table->rows[i].k[BOUND_GRIESMER] =
            bound_griesmer(&table->space, table->q, table->first + i);
}

static void explain(Text *text, const BoundTable *table, int d, int k)
{
    int unit = common_factor(&table->space), length = space_max_weight(&table->space) / unit,
        sum = 0;
    text_printf(text, "Griesmer: k ≤ %d among linear codes. ", k);
    d = (d - 1) / unit + 1;
    if (unit > 1)
        text_printf(text, "Divide each λ by %d. ", unit);
    if (length > space_length(&table->space))
        text_printf(text,
                    "Repeating each position λ times gives length %d and Hamming distance %d. ",
                    length, d);
    if (k == space_length(&table->space)) {
        text_add(text, "The sum of ⌈d/q^i⌉ over i < n fits in the length.\n\n");
        return;
    }
    text_printf(text, "Dimension %d would need a length of Σ ⌈d/q^i⌉ =", k + 1);
    for (int i = 0; i <= k; i++, d = (d + table->q - 1) / table->q) {
        sum += d;
        if (i < MAX_TERMS_SHOWN || i == k)
            text_printf(text, "%s %d", i ? " +" : "", d);
        else if (i == MAX_TERMS_SHOWN)
            text_add(text, " + …");
    }
    text_printf(text, " = %d > %d.\n\n", sum, length);
}

const Bound GRIESMER_BOUND = {
    .by_d_only = true, .only_linear = true, .fill = fill, .explain = explain};
