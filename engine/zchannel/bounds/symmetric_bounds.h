/* Upper bounds on binary codes in the Hamming metric, which the asymmetric bounds rest on:
 * A(n, 2t+2, w) by Johnson's recursion and Delsarte's programme, and A(n, 2t+1). */
#ifndef ENGINE_ZCHANNEL_BOUNDS_SYMMETRIC_BOUNDS_H
#define ENGINE_ZCHANNEL_BOUNDS_SYMMETRIC_BOUNDS_H

#include "engine/base/task.h"
#include "engine/code/counts.h"

typedef struct {
    int t, longest;
    Counts *constant_weight; /* by length, then by weight up to half of it */
    Counts unrestricted;     /* by length, up to longest - 1 */
} SymmetricBounds;

/* `with_delsarte` adds the linear programmes at the short lengths. The bounds are valid, though
 * weaker, if the task is cancelled. */
void symmetric_bounds_init(SymmetricBounds *bounds, int t, int longest, bool with_delsarte,
                           Task *task);
void symmetric_bounds_clear(SymmetricBounds *bounds);

/* For 0 <= w <= n <= longest. */
const fmpz *constant_weight_bound(const SymmetricBounds *bounds, int n, int w);

/* For any n; past the table it is the sphere-packing bound. */
void unrestricted_bound(fmpz_t bound, const SymmetricBounds *bounds, int n);

#endif
