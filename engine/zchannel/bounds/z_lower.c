/* Lower bounds: the constructions at this length and at those around it, and Kløve's average. */
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/zchannel/bounds/z_bounds.h"
#include "engine/zchannel/families/z_constructions.h"

enum { MOST_PADDED = 24, MOST_SHORTENED = 3, MAX_SHORTENED_LENGTH = 40 };

_Static_assert(Z_LINEAR + CONSTRUCTION_COUNT == Z_DERIVED, "the constructions are in one order");

/* Some class has at least the mean size. Raises `best` to that. */
static void average(fmpz_t best, int n, int t)
{
    fmpz_t classes = {0}, size = {0};
    for (int part = 1; part <= 3; part++) {
        int q = n + part - 1;
        while (part == 3 && !field_characteristic(q))
            q++;
        if (!field_characteristic(q) || (part > 1 && t < 2))
            continue;
        big_power(classes, q, t + 2 - part);
        if (part < 3)
            fmpz_sub_ui(classes, classes, 1);
        if (part != 2)
            (part == 1 ? fmpz_divexact_si : fmpz_mul_si)(classes, classes, q - 1);
        big_power(size, 2, n);
        fmpz_cdiv_q(size, size, classes);
        if (fmpz_cmp(size, best) > 0)
            fmpz_set(best, size);
    }
    fmpz_clear(classes);
    fmpz_clear(size);
}

static void set_command(ZBounds *bounds, ZBound kind, const Recipe *recipe)
{
    Text command = {0};
    if (recipe->family->uses & USES_LENGTH)
        text_printf(&command, "q 2; blocks %d; lambda 1; ", bounds->n);
    text_add(&command, "code ");
    text_add_recipe(&command, recipe);
    snprintf(bounds->commands[kind], sizeof bounds->commands[kind], "%s", command.bytes);
    text_clear(&command);
}

static void settle(ZBounds *bounds, ZBound kind)
{
    if (fmpz_cmp(bounds->of + kind, bounds->of + bounds->best_built) > 0)
        bounds->best_built = kind;
    if (fmpz_cmp(bounds->of + kind, &bounds->lower) > 0)
        fmpz_set(&bounds->lower, bounds->of + kind);
}

void z_lower_bounds(ZBounds *bounds, Task *task)
{
    average(bounds->of + Z_AVERAGING, bounds->n, bounds->t);
    fmpz_set(&bounds->lower, bounds->of + Z_AVERAGING);
    ZConstructions found;
    z_constructions_init(&found, bounds->n, bounds->t, task);
    bounds->best_built = Z_LINEAR;
    for (ZBound kind = Z_LINEAR; kind < Z_DERIVED; kind++) {
        fmpz_set(bounds->of + kind, found.sizes + (kind - Z_LINEAR));
        if (!fmpz_is_zero(bounds->of + kind))
            set_command(bounds, kind, &found.recipes[kind - Z_LINEAR]);
        settle(bounds, kind);
    }
    z_constructions_clear(&found);
}

/* A construction falls back only just past a length at which its field runs out. At great lengths
 * the BCH codes alone are left for t > 2, and for them that is a power of two. */
static bool is_worth_trying(int from, int n, int t)
{
    if (from > n)
        return from <= MIN(n + MOST_SHORTENED, MAX_SHORTENED_LENGTH);
    if (n - from > 2 * t)
        return false;
    return (from & (from - 1)) == 0 || t <= 2 || (n <= MAX_Z_TABLED && n - from <= MOST_PADDED);
}

/* `sizes` holds the largest construction of each length. */
static void derive(ZBounds *bounds, const Counts *sizes)
{
    int n = bounds->n, t = bounds->t;
    fmpz_t size = {0};
    for (int from = sizes->length - 1; from >= 1; from--) {
        if (!is_worth_trying(from, n, t))
            continue;
        if (from < n)
            average(&bounds->lower, from, t);
        z_resized_size(size, sizes->at + from, from, n);
        if (fmpz_cmp(size, bounds->of + bounds->best_built) <= 0)
            continue;
        fmpz_set(bounds->of + Z_DERIVED, size);
        set_command(bounds, Z_DERIVED,
                    &(Recipe){.family = &FAMILY_Z_RESIZED, .values = {n, t, from}});
        settle(bounds, Z_DERIVED);
    }
    fmpz_clear(size);
}

void z_bounds_derive(ZBounds *rows, int count, Task *task)
{
    int first = rows[0].n, last = rows[count - 1].n, t = rows[0].t;
    Counts sizes = counts_new(MAX(last, MIN(last + MOST_SHORTENED, MAX_SHORTENED_LENGTH)) + 1);
    for (int n = 1; n < sizes.length && !task_cancelled(task); n++) {
        if (n >= first && n <= last) {
            fmpz_set(sizes.at + n, rows[n - first].of + rows[n - first].best_built);
            continue;
        }
        if (!is_worth_trying(n, n < first ? first : last, t))
            continue;
        ZConstructions found;
        z_constructions_init(&found, n, t, task);
        fmpz_set(sizes.at + n, found.sizes + found.largest);
        z_constructions_clear(&found);
    }
    for (int i = 0; i < count && !task_cancelled(task); i++)
        derive(&rows[i], &sizes);
    counts_clear(&sizes);
}
