/* Varshamov's bound. A check matrix gets its columns from the heaviest position to the lightest,
 * and each must differ from every combination of earlier ones that is too light beside it. The last
 * has the most to avoid. */
#include "engine/bounds/bound_table.h"
#include "engine/code/balls.h"

/* The balls of the space without one lightest position, whose λ is returned. */
static int balls_without_lightest(Counts *balls, const BoundTable *table, Task *task)
{
    Space rest = space_merged(&table->space);
    rest.length[0]--;
    *balls = (Counts){0};
    if (table->balls.at)
        ball_sizes(balls, &rest, table->q, task, NULL);
    return rest.lambda[0];
}

static void fill(BoundTable *table, Task *task)
{
    Counts balls;
    int lambda = balls_without_lightest(&balls, table, task), n = space_length(&table->space);
    for (int i = 0; balls.at && i < table->count && !task_cancelled(task); i++) {
        int radius = table->first + i - 1 - lambda;
        table->rows[i].k[BOUND_VARSHAMOV] =
            radius < 0 ? n : n - 1 - big_floor_log(balls.at + radius, table->q);
    }
    counts_clear(&balls);
}

static void explain(Text *text, const BoundTable *table, int d, int k)
{
    int n = space_length(&table->space), radius = d - 1 - space_merged(&table->space).lambda[0];
    if (k == n)
        text_printf(text, "Varshamov: k ≥ %d exists. No check is needed.\n\n", k);
    else if (k != BOUND_NONE)
        text_printf(text,
                    "Varshamov: k ≥ %d exists. Choose the columns of H one by one, the lightest "
                    "position last. It must avoid the syndromes of the words of weight at most %d "
                    "on the other positions, and these are fewer than %d^%d.\n\n",
                    k, radius, table->q, n - k);
}

const Bound VARSHAMOV_BOUND = {
    .is_lower = true, .by_d_only = true, .fill = fill, .explain = explain};
