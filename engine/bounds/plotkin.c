/* The Plotkin bound: |C| <= qd / (qd - (q-1)M), with M the greatest weight, if qd > (q-1)M. */
#include "engine/bounds/bound_table.h"

static int dimension_at(const Space *space, int q, int d)
{
    long excess = (long)q * d - (long)(q - 1) * space_max_weight(space);
    if (excess <= 0)
        return BOUND_NONE;
    int k = 0;
    for (long size = (long)q * d / excess; size >= q; size /= q)
        k++;
    return k;
}

static void fill(BoundTable *table, Task *task)
{
    for (int i = 0; i < table->count && !task_cancelled(task); i++)
        table->rows[i].k[BOUND_PLOTKIN] = dimension_at(&table->space, table->q, table->first + i);
}

static void explain(Text *text, const BoundTable *table, int d, int k)
{
    long heaviest = space_max_weight(&table->space), q = table->q;
    if (k == BOUND_NONE)
        text_printf(text,
                    "Plotkin: applies only when qd > (q − 1)M, with M the greatest weight; here "
                    "%ld ≤ %ld.\n\n",
                    q * d, (q - 1) * heaviest);
    else
        text_printf(text,
                    "Plotkin: k ≤ %d. With M = %ld the greatest weight, |C| ≤ qd / (qd − (q − 1)M) "
                    "= %ld / %ld.\n\n",
                    k, heaviest, q * d, q * d - (q - 1) * heaviest);
}

const Bound PLOTKIN_BOUND = {
    .by_d_only = true, .follows_from_lp = true, .fill = fill, .explain = explain};
