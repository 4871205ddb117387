/* Bounds on the size of a binary code of length n that corrects t asymmetric errors: chapter 3 of
 * Kløve from above, and his constructions from below. */
#ifndef ENGINE_ZCHANNEL_BOUNDS_Z_BOUNDS_H
#define ENGINE_ZCHANNEL_BOUNDS_Z_BOUNDS_H

#include "engine/zchannel/bounds/symmetric_bounds.h"

enum { MAX_Z_PROGRAMME = 32, MAX_Z_TABLED = 128, MAX_Z_ERRORS = 64 };

typedef enum {
    Z_VARSHAMOV,
    Z_PROGRAMME,
    Z_CONSTANT_WEIGHT,
    Z_EXPLICIT,
    Z_BORDEN_LONGER, /* A(n + t, 2t + 1) */
    Z_BORDEN_TIMES,  /* (t + 1) A(n, 2t + 1) */
    Z_AVERAGING,     /* the first lower bound: Theorem 6.1 */
    Z_LINEAR,        /* a linear code for t symmetric errors */
    Z_KIM_FREIMAN,
    Z_CONSTANTIN_RAO,
    Z_ANANIASHVILI,
    Z_DELSARTE_PIRET,
    Z_GENERALIZED,
    Z_ORBITS,
    Z_DERIVED, /* from another length; only where that beats the rest */
    Z_COUNT,
} ZBound;

typedef struct {
    int n, t;
    fmpz of[Z_COUNT];           /* 0 where a bound does not apply */
    fmpz upper, lower;          /* `lower` is above of[best_built] only where the average is */
    bool programme_is_optimal;  /* else that entry is the relaxation's bound */
    char commands[Z_COUNT][64]; /* that build the constructions */
    ZBound best_built;
} ZBounds;

/* How long a SymmetricBounds should be for lengths up to n. */
int z_table_length(int n, int t);

/* If the task is cancelled, some bounds are missing or weaker. */
void z_bounds_init(ZBounds *bounds, int n, const SymmetricBounds *symmetric, Task *task);
void z_bounds_clear(ZBounds *bounds);

/* Adds what padding and shortening give to rows of one t and consecutive lengths. */
void z_bounds_derive(ZBounds *rows, int count, Task *task);

/* The lower half of z_bounds_init(). */
void z_lower_bounds(ZBounds *bounds, Task *task);

#endif
