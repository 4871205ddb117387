#include "engine/bounds/bound_table.h"

#include "engine/base/alloc.h"
#include "engine/space/balls.h"
#include "engine/space/capability.h"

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
    const Space *space = &table->space;
    int n = space_length(space), spent = 0, reached = measure_least(table->measure) - 1;
    for (int i = 0; i < table->count && !task_cancelled(task); i++) {
        int value = table->first + i, *k = table->rows[i].k;
        while (reached < value) { /* Singleton's support only grows along the table */
            BlockWeight weight = space_cheapest(space, ++spent);
            reached = measure_of(space, table->measure, &weight);
        }
        const fmpz *ball = bound_table_ball(table, value),
                   *forbidden = bound_table_forbidden(table, value);
        k[BOUND_SINGLETON] = n - spent + 1;
        k[BOUND_PACKING] = ball ? bound_packing(table->q, n, ball) : BOUND_NONE;
        k[BOUND_PLOTKIN] =
            table->measure == MEASURE_D ? bound_plotkin(space, table->q, value) : BOUND_NONE;
        k[BOUND_LP] = BOUND_NONE;
        k[BOUND_COVERING] = forbidden ? bound_covering(table->q, n, forbidden) : BOUND_NONE;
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
    for (BoundKind kind = BOUND_PACKING; kind < BOUND_COVERING; kind++)
        if (row->k[kind] != BOUND_NONE && row->k[kind] < row->k[tightest])
            tightest = kind;
    return tightest;
}
