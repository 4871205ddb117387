#include "engine/bounds/singleton.h"

#include "engine/bounds/bound_table.h"
#include "engine/code/capability.h"

int bound_singleton(const Space *space, Measure measure, int value)
{
    int n = space_length(space), too_few = 0, enough = n + 1;
    while (enough - too_few > 1) {
        int middle = (too_few + enough) / 2;
        BlockWeight weight = space_cheapest(space, middle);
        if (measure_of(space, measure, &weight) < value)
            too_few = middle;
        else
            enough = middle;
    }
    return n - too_few;
}

/* The support only grows along the table, so one walk serves every row. */
static void fill(BoundTable *table, Task *task)
{
    const Space *space = &table->space;
    int spent = 0, reached = measure_least(table->measure) - 1;
    for (int i = 0; i < table->count && !task_cancelled(task); i++) {
        while (reached < table->first + i) {
            BlockWeight weight = space_cheapest(space, ++spent);
            reached = measure_of(space, table->measure, &weight);
        }
        table->rows[i].k[BOUND_SINGLETON] = space_length(space) - spent + 1;
    }
}

static void explain(Text *text, const BoundTable *table, int value, int k)
{
    int n = space_length(&table->space);
    BlockWeight cheap = space_cheapest(&table->space, n - k);
    text_printf(text, "Singleton: k ≤ %d. ", k);
    if (k == n) {
        text_add(text, "Even a word with one non-zero symbol is heavy enough.\n\n");
        return;
    }
    text_printf(text, "A word on the %d cheapest position%s ", n - k, plural(n - k));
    if (table->measure == MEASURE_D) {
        text_add(text, "weighs at most ");
        text_add_weighing(text, &table->space, &cheap);
        text_printf(text, " = %d < %d", space_weigh(&table->space, &cheap), value);
    } else {
        text_printf(text, "has t ≤ %d < %d", capability_of(&table->space, &cheap), value);
    }
    text_printf(text, ", so codewords differ on the other %d − %d.\n\n", n, n - k);
}

const Bound SINGLETON_BOUND = {.follows_from_lp = true, .fill = fill, .explain = explain};
