#include "tui/reports/bounds_explain.h"

#include "engine/space/capability.h"
#include "tui/reports/describe.h"

static void explain_singleton(Text *text, const BoundTable *table, int value, int k)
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

static void explain_packing(Text *text, const BoundTable *table, int value, int k)
{
    int radius = table->measure == MEASURE_D ? capability_floor(value) : value;
    text_printf(text,
                "Packing: k ≤ %d. Balls of radius %d around the codewords are disjoint, so k ≤ n − "
                "log_q |B(%d)| = %d − log_%d ",
                k, radius, radius, space_length(&table->space), table->q);
    text_add_big_brief(text, bound_table_ball(table, value), 40);
    text_add(text, ".\n\n");
}

static void explain_plotkin(Text *text, const BoundTable *table, int d, int k)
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

static void explain_lp(Text *text, const Bounds *bounds, int value)
{
    const LpPoint *point = bounds->lp ? &bounds->lp[value - bounds->table->first] : NULL;
    if (!point || point->proof == LP_UNKNOWN) {
        text_printf(text, "LP: unknown; %s.\n\n",
                    bounds->lp_running       ? "it is being solved"
                    : *bounds->no_lp.message ? bounds->no_lp.message
                                             : "no certificate was found");
        return;
    }
    text_printf(text,
                "LP: k ≤ %d. Maximise Σ A_i over the block weights i with %s ≥ %d, subject to Σ "
                "K_j(i) A_i ≥ 0 for every j. ",
                point->k, bounds->table->measure == MEASURE_D ? "weight" : "t", value);
    if (point->proof == LP_PINCHED)
        text_add(text,
                 "A feasible point already meets a bound above, which the LP never exceeds.\n\n");
    else if (point->optimum > 0)
        text_printf(text, "A dual point, checked in integers, gives |C| ≤ %.8Lg (rounded).\n\n",
                    point->optimum);
    else
        text_printf(text, "A dual point, checked in integers, gives |C| < %d^%d.\n\n",
                    bounds->table->q, point->k + 1);
}

static void explain_covering(Text *text, const BoundTable *table, int value, int k)
{
    bool by_d = table->measure == MEASURE_D;
    text_printf(text,
                "Covering: k ≥ %d exists. A code can grow until its translates of %s cover the "
                "space, so k ≥ n − log_q |%s(%d)| = %d − log_%d ",
                k, by_d ? "the ball" : "the difference set", by_d ? "B" : "ΔB", value - by_d,
                space_length(&table->space), table->q);
    text_add_big_brief(text, bound_table_forbidden(table, value), 40);
    text_add(text, ", rounded up.\n\n");
}

void explain_bounds(Text *text, const Bounds *bounds, int value)
{
    const BoundTable *table = bounds->table;
    BoundRow row = bounds_row(bounds, value);
    text_printf(text, "At %s = %d:\n\n", measure_name(table->measure), value);
    explain_singleton(text, table, value, row.k[BOUND_SINGLETON]);
    if (row.k[BOUND_PACKING] != BOUND_NONE)
        explain_packing(text, table, value, row.k[BOUND_PACKING]);
    if (table->measure == MEASURE_D)
        explain_plotkin(text, table, value, row.k[BOUND_PLOTKIN]);
    explain_lp(text, bounds, value);
    if (row.k[BOUND_COVERING] != BOUND_NONE)
        explain_covering(text, table, value, row.k[BOUND_COVERING]);
    if (table->measure == MEASURE_T)
        text_printf(text,
                    "Through the distance: t = %d needs d ≥ 2(t + 1) − λ_max, so upper bounds at d "
                    "= %d hold; d = 2t + 1 = %d is enough, so the covering bound there holds.",
                    value, distance_needed_for(&table->space, value), distance_enough_for(value));
}
