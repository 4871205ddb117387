#include "engine/weights/plan.h"

#include <math.h>

#include "engine/code/grid.h"
#include "engine/weights/enumerate.h"
#include "engine/weights/macwilliams.h"

/* Below this, listing is always quicker than choosing between methods. */
#define INSTANT_WORK 4e6L

static long double listing_work(const CodeShape *shape, bool dual)
{
    return enumerate_work(shape->q, dual ? space_length(&shape->space) - shape->k : shape->k);
}

static long double transform_work(const CodeShape *shape, bool dual)
{
    return listing_work(shape, !dual) + macwilliams_work(&shape->space, shape->q);
}

static Route route(Space space, bool dual, bool transform)
{
    return (Route){dual != transform ? ROLE_CHECK : ROLE_GENERATOR, transform, space};
}

Route plan_enumerator(const CodeShape *shape, bool dual)
{
    long double direct = listing_work(shape, dual);
    bool only_the_other = direct > MAX_WORK && listing_work(shape, !dual) < direct;
    return route(space_unweighted(&shape->space), dual,
                 direct > transform_work(shape, dual) || only_the_other);
}

Route plan_spectrum(const CodeShape *shape, bool weighted, bool dual)
{
    Space space = weighted ? shape->space : space_unweighted(&shape->space);
    if (!weighted && grid_cells(&space) > MAX_ENUMERATOR_TERMS)
        space = space_hamming(space_length(&space));
    return route(space, dual, listing_work(shape, !dual) < listing_work(shape, dual));
}

bool plan_can_list(const CodeShape *shape, bool dual)
{
    return listing_work(shape, dual) <= MAX_WORK;
}

DistancePlan plan_distances(const CodeShape *shape)
{
    long double listing = fminl(listing_work(shape, false), transform_work(shape, false));
    return (DistancePlan){listing, ilogbl(fminl(listing / 2 + 1, MAX_WORK))};
}

bool plan_lists_now(const DistancePlan *plan, const Distances *found)
{
    bool declined = found && found->next_work > 0;
    return plan->listing <= INSTANT_WORK || (declined && plan->listing <= MAX_WORK);
}
