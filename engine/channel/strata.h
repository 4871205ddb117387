/* A failure probability by sampling errors weight by weight.
 *
 * The probability of each weight is known, so only the share of its errors that fail is sampled,
 * and a rate of 1e-20 costs no more than one of 0.1. Effort is counted in operations, so a seed
 * always gives the same result. */
#ifndef ENGINE_CHANNEL_STRATA_H
#define ENGINE_CHANNEL_STRATA_H

#include "engine/base/keyset.h"
#include "engine/decode/decoder.h"

/* At one level of noise. A cell is a set of errors within which the noise does not matter. */
typedef struct {
    int weights;
    const long double *probability; /* of each weight */
    int safe;                       /* no error up to this weight fails */
    void (*draw_cell)(const void *context, int weight, Random *random, BlockWeight *cell);
    /* Tries a random error of the cell, and adds its cost. Only VERDICT_DECODED is a success. */
    Verdict (*try_error)(const void *context, const BlockWeight *cell, Random *random,
                         long double *work);
    const void *context;
    Task *task;
} Experiment;

typedef struct CellLog CellLog;

/* The verdicts so far, which serve every level of noise. */
typedef struct {
    KeySet cells;
    CellLog *logs;
    size_t capacity;
    uint64_t seed;
} TrialLog;

void trial_log_init(TrialLog *log, uint64_t seed);
void trial_log_clear(TrialLog *log);

typedef struct {
    long double value; /* NAN if no error failed, too much of it rests on no sample, or `high` is
                          far above it */
    long double low, high; /* a 95% interval, in any case */
    long trials, failures;
    bool abandoned; /* some errors were too hard to decode */
} Estimate;

/* Stops at about ±5%, or when new trials have cost `budget`. */
Estimate strata_estimate(TrialLog *log, const Experiment *experiment, long double budget);

#endif
