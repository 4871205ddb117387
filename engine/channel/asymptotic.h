/* Long codes and random ones. */
#ifndef ENGINE_CHANNEL_ASYMPTOTIC_H
#define ENGINE_CHANNEL_ASYMPTOTIC_H

#include "engine/base/big.h"
#include "engine/code/space.h"

#include <flint/fmpq.h>

/* The Gilbert-Varshamov rate at relative distance d/M, for blocks in the proportions of `space`.
 * An estimate. */
double gilbert_varshamov_rate(const Space *space, int q, double relative_distance);

/* The probability that a random matrix of this shape has full rank. */
void full_rank_probability(fmpq_t probability, int q, int rows, int columns);

#endif
