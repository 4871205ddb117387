#include "tui/reports/bounds_explain.h"

#include "engine/code/capability.h"
#include "tui/reports/describe.h"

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

static void explain_linear(Text *text, const Bounds *bounds, int value, int k)
{
    if (k == BOUND_NONE) {
        text_printf(text, "Linear codes: no further bound; %s.\n\n",
                    *bounds->no_linear.message ? bounds->no_linear.message
                                               : "it is being worked out");
        return;
    }
    const LinearPoint *point = &bounds->linear[value - bounds->table->first];
    if (k < point->k)
        text_printf(text, "Linear codes: k ≤ %d, as by the LP.\n\n", k);
    else
        text_printf(text, "Linear codes: k ≤ %d, by this chain.\n%s\n", k, point->reasons);
}

void explain_bounds(Text *text, const Bounds *bounds, int value)
{
    const BoundTable *table = bounds->table;
    BoundRow row = bounds_row(bounds, value);
    text_printf(text, "At %s = %d:\n\n", measure_name(table->measure), value);
    for (BoundKind kind = 0; kind < BOUND_COUNT; kind++) {
        if (kind == BOUND_LP)
            explain_lp(text, bounds, value);
        else if (kind == BOUND_LINEAR)
            explain_linear(text, bounds, value, row.k[kind]);
        else if (bound_applies(kind, table->measure))
            bound_of(kind)->explain(text, table, value, row.k[kind]);
    }
    if (table->measure == MEASURE_T)
        text_printf(text,
                    "Through the distance: t = %d needs d ≥ 2(t + 1) − λ_max, so upper bounds at d "
                    "= %d hold; d = 2t + 1 = %d is enough, so the covering bound there holds.",
                    value, distance_needed_for(&table->space, value), distance_enough_for(value));
}
