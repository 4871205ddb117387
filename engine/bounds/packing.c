/* The packing bound: the largest k with q^k · |ball| <= q^n. */
#include "engine/bounds/bound_table.h"
#include "engine/code/capability.h"

static void fill(BoundTable *table, Task *task)
{
    for (int i = 0; table->balls.at && i < table->count && !task_cancelled(task); i++)
        table->rows[i].k[BOUND_PACKING] =
            space_length(&table->space) -
            big_ceil_log(bound_table_ball(table, table->first + i), table->q);
}

static void explain(Text *text, const BoundTable *table, int value, int k)
{
    if (k == BOUND_NONE)
        return;
    int radius = table->measure == MEASURE_D ? capability_floor(value) : value;
    text_printf(text,
                "Packing: k ≤ %d. Balls of radius %d around the codewords are disjoint, so k ≤ n − "
                "log_q |B(%d)| = %d − log_%d ",
                k, radius, radius, space_length(&table->space), table->q);
    text_add_big_brief(text, bound_table_ball(table, value), 40);
    text_add(text, ".\n\n");
}

const Bound PACKING_BOUND = {.follows_from_lp = true, .fill = fill, .explain = explain};
