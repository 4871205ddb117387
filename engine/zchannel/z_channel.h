/* The asymmetric channel, on which a symbol can only fall, and its metric
 * Δ(x, y) = max(N(x, y), N(y, x)) with N(x, y) = Σ max(y_i - x_i, 0). A code corrects t errors
 * exactly when Δ > t for all its pairs. */
#ifndef ENGINE_ZCHANNEL_Z_CHANNEL_H
#define ENGINE_ZCHANNEL_Z_CHANNEL_H

#include "engine/base/task.h"
#include "engine/code/codebook.h"

int asymmetric_distance(const Symbol *x, const Symbol *y, int n);

typedef struct {
    int lower, upper;           /* equal once it is exact; both 0 for a code of one word */
    Symbol pair[2][MAX_LENGTH]; /* at distance `upper`, if that is not INT_MAX */
} ClosestPair;

/* Exact for a code that can be listed. For another it rests on the construction's guarantee, and on
 * a pair that its decoder or its distance shows. Fails only if cancelled. */
bool closest_pair(ClosestPair *closest, const Codebook *book, Task *task, Error *error);

/* Gives the caller the number of words by the sum of their symbols. */
bool sum_spectrum(Counts *sums, const Codebook *book, Error *error);

/* For each of `count` values of ρ, with each unit of a symbol lost independently: the probability
 * of more than t errors, and the word error rate of DECODER_COVER with ties as failures. Each
 * returns false, and sets nothing, if the code is too large for it or the task is cancelled. */
bool z_guarantee(long double *rates, const Codebook *book, int t, const double *rho, int count,
                 Task *task);
bool z_cover_rates(long double *rates, const Codebook *book, const double *rho, int count,
                   Task *task);

#endif
