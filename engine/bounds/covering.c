/* The covering bound: the least k with q^k · |words that the code must avoid| >= q^n. */
#include "engine/bounds/bound_table.h"

static void fill(BoundTable *table, Task *task)
{
    for (int i = 0; i < table->count && !task_cancelled(task); i++) {
        const fmpz *forbidden = bound_table_forbidden(table, table->first + i);
        if (forbidden)
            table->rows[i].k[BOUND_COVERING] =
                space_length(&table->space) - big_floor_log(forbidden, table->q);
    }
}

static void explain(Text *text, const BoundTable *table, int value, int k)
{
    if (k == BOUND_NONE)
        return;
    bool by_d = table->measure == MEASURE_D;
    text_printf(text,
                "Covering: k ≥ %d exists. A code can grow until its translates of %s cover the "
                "space, so k ≥ n − log_q |%s(%d)| = %d − log_%d ",
                k, by_d ? "the ball" : "the difference set", by_d ? "B" : "ΔB", value - by_d,
                space_length(&table->space), table->q);
    text_add_big_brief(text, bound_table_forbidden(table, value), 40);
    text_add(text, ", rounded up.\n\n");
}

const Bound COVERING_BOUND = {.is_lower = true, .fill = fill, .explain = explain};
