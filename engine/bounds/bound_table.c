#include "engine/bounds/bound_table.h"

#include "engine/base/alloc.h"
#include "engine/code/balls.h"
#include "engine/code/capability.h"

#define BOUND(name, key, label) extern const Bound name##_BOUND;
#include "engine/bounds/bounds.def"
#undef BOUND

static const struct {
    const Bound *bound;
    const char *key, *label;
} BOUNDS[BOUND_COUNT] = {
#define BOUND(name, key, label) {&name##_BOUND, key, label},
#include "engine/bounds/bounds.def"
#undef BOUND
};

const Bound *bound_of(BoundKind kind)
{
    return BOUNDS[kind].bound;
}

const char *bound_key(BoundKind kind)
{
    return BOUNDS[kind].key;
}

const char *bound_label(BoundKind kind)
{
    return BOUNDS[kind].label;
}

bool bound_applies(BoundKind kind, Measure measure)
{
    return measure == MEASURE_D || !bound_of(kind)->by_d_only;
}

const BoundRow *bound_table_row(const BoundTable *table, int value)
{
    return value >= table->first && value < table->first + table->count
               ? &table->rows[value - table->first]
               : NULL;
}

const fmpz *bound_table_ball(const BoundTable *table, int value)
{
    int radius = table->measure == MEASURE_D ? capability_floor(value) : value;
    return table->balls.at ? table->balls.at + radius : NULL;
}

const fmpz *bound_table_forbidden(const BoundTable *table, int value)
{
    if (table->measure == MEASURE_D)
        return table->balls.at ? table->balls.at + value - 1 : NULL;
    return table->difference_sets.at ? table->difference_sets.at + value : NULL;
}

static void fill_rows(BoundTable *table, Task *task)
{
    for (BoundKind kind = 0; kind < BOUND_COUNT; kind++) {
        for (int i = 0; i < table->count; i++)
            table->rows[i].k[kind] = BOUND_NONE;
        if (bound_of(kind)->fill && bound_applies(kind, table->measure))
            bound_of(kind)->fill(table, task);
    }
}

bool bound_table_init(BoundTable *table, const Space *space, int q, Measure measure, Task *task,
                      Error *error)
{
    int first = measure_least(measure), count = measure_greatest(space, measure) - first + 1;
    if (count > MAX_BOUND_ROWS)
        return FAIL(error, "a table for %d values of %s is past the limit of %d rows", count,
                    measure_name(measure), MAX_BOUND_ROWS);
    *table = (BoundTable){.space = *space,
                          .q = q,
                          .measure = measure,
                          .first = first,
                          .count = count,
                          .rows = NEW(BoundRow, count)};
    if (ball_sizes(&table->balls, space, q, task, &table->missing) && measure == MEASURE_T)
        difference_set_sizes(&table->difference_sets, space, q, task, &table->missing);
    fill_rows(table, task);
    if (task_continues(task, error))
        return true;
    bound_table_clear(table);
    return false;
}

void bound_table_clear(BoundTable *table)
{
    free(table->rows);
    counts_clear(&table->balls);
    counts_clear(&table->difference_sets);
    *table = (BoundTable){0};
}

BoundKind bound_row_tightest(const BoundRow *row)
{
    BoundKind tightest = BOUND_SINGLETON;
    for (BoundKind kind = 0; kind < BOUND_COUNT; kind++)
        if (!bound_of(kind)->is_lower && row->k[kind] != BOUND_NONE &&
            row->k[kind] < row->k[tightest])
            tightest = kind;
    return tightest;
}
