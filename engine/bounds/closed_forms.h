/* Bounds on the dimension k of a linear code with a given d or t, from counting arguments. */
#ifndef ENGINE_BOUNDS_CLOSED_FORMS_H
#define ENGINE_BOUNDS_CLOSED_FORMS_H

#include "engine/base/big.h"
#include "engine/space/space.h"

enum { BOUND_NONE = -1 }; /* does not apply, or is not known */

/* Singleton: n less the most positions that can hold only words of too small a d or t. */
int bound_singleton(const Space *space, Measure measure, int value);

/* Packing: the largest k with q^k · ball <= q^n. */
int bound_packing(int q, int n, const fmpz_t ball);

/* Covering, a lower bound: the least k with q^k · forbidden >= q^n, where `forbidden` counts the
 * words, zero included, that the code must avoid. */
int bound_covering(int q, int n, const fmpz_t forbidden);

/* Plotkin: |C| <= qd / (qd - (q-1)M) with M the greatest weight; BOUND_NONE unless qd > (q-1)M. */
int bound_plotkin(const Space *space, int q, int d);

/* The distance at which an upper bound on k also holds for capability t, and the distance that
 * guarantees t. */
int distance_needed_for(const Space *space, int t);
int distance_enough_for(int t);

#endif
