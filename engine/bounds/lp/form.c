#include "engine/bounds/lp/form.h"

#include <limits.h>

#include "engine/base/alloc.h"
#include "engine/bounds/lp/delsarte.h"
#include "engine/code/capability.h"
#include "engine/code/grid.h"

/* The blocks whose λ has no more factors of 2 than the first. */
static unsigned odd_blocks(const Space *space)
{
    int lowest_bit = space->lambda[0] & -space->lambda[0];
    unsigned fold = 0;
    for (int b = 0; b < space->blocks; b++)
        fold |= (unsigned)(space->lambda[b] % (2 * lowest_bit) != 0) << b;
    return fold;
}

/* The least of `reach` over a cell with `low` and with `high` added to its first block, leaving out
 * what falls off the grid. */
static int least_reach(const Space *space, const int *reach, BlockWeight weight, int low, int high)
{
    int least = INT_MAX, first = weight.in[0];
    for (int i = 0; i < 2; i++) {
        int moved = first + (i ? high : low);
        weight.in[0] = (uint16_t)moved;
        if (moved >= 0 && moved <= space->length[0])
            least = MIN(least, reach[grid_index(space, &weight)]);
    }
    return least;
}

static int *plain_reach(const Space *space, Measure measure)
{
    size_t cells = (size_t)grid_cells(space);
    int *reach = NEW(int, cells);
    reach[0] = -1;
    for (size_t cell = 1; cell < cells; cell++) {
        BlockWeight weight = grid_weight(space, cell);
        reach[cell] = measure_of(space, measure, &weight);
    }
    return reach;
}

/* It fails for each d or t that allows some plain cell but not all that the cell can turn into. */
static void find_where_it_holds(Form *form, FormKind kind, const Space *space, const int *plain)
{
    for (size_t cell = 1; cell < (size_t)grid_cells(space); cell++) {
        BlockWeight weight = grid_weight(space, cell);
        int odd = !weight_is_even(&weight, form->fold);
        int kept =
            least_reach(&form->space, form->reach, weight, kind == FORM_EVEN ? -odd : odd, odd);
        for (int value = kept + 1; value <= plain[cell]; value++)
            form->holds[value] = false;
    }
}

Form form_new(FormKind kind, const Space *space, int q, Measure measure)
{
    int values = measure_greatest(space, measure) + 1, *plain = plain_reach(space, measure);
    Form form = {*space, 0, plain, NEW(bool, values)};
    for (int value = 0; value < values; value++)
        form.holds[value] = q == 2 || kind == FORM_PLAIN;
    if (q != 2 || kind == FORM_PLAIN)
        return form;
    int added = kind == FORM_EXTENDED;
    form.space.length[0] += added;
    form.fold = odd_blocks(space);
    size_t cells = (size_t)grid_cells(&form.space);
    form.reach = NEW(int, cells);
    for (size_t cell = 0; cell < cells; cell++) {
        BlockWeight weight = grid_weight(&form.space, cell);
        form.reach[cell] =
            weight_is_even(&weight, form.fold) ? least_reach(space, plain, weight, -added, 0) : -1;
    }
    find_where_it_holds(&form, kind, space, plain);
    free(plain);
    return form;
}

void form_clear(Form *form)
{
    free(form->reach);
    free(form->holds);
}
