/* Every word of a short code up to a weight, in the weighted metric.
 *
 * A few information sets cover the positions evenly, and each position shares its λ among the sets
 * that hold it. A word's shares add up to at most its weight, so a light word is cheap on some set,
 * and it is enough to list the cheap messages of each. Unlike a SetWalk it asks one
 * question, on one thread, and turns most codes down within microseconds. */
#ifndef ENGINE_WEIGHTS_LIGHT_SCAN_H
#define ENGINE_WEIGHTS_LIGHT_SCAN_H

#include "engine/base/task.h"
#include "engine/code/goal.h"
#include "engine/weights/packed.h"

/* A space for packed words. The positions of one λ need not be neighbours. */
typedef struct {
    Packing packing;
    int n;
    Space merged;
    uint64_t holders[MAX_BLOCKS]; /* the positions of each of its blocks */
    int lambda[MAX_PACKED_LENGTH];
    int spread[MAX_PACKED_LENGTH];   /* the positions, so that any run samples the whole length */
    int heaviest[MAX_PACKED_LENGTH]; /* the same, by falling λ */
    bool counts_bits;                /* the processor has an instruction for it */
} Metric;

/* `lambdas` holds at most MAX_BLOCKS values, or is NULL for the Hamming metric. */
void metric_init(Metric *metric, const Field *field, const int *lambdas, int n);
int metric_weigh(const Metric *metric, const Packed *word);
int metric_measure(const Metric *metric, Measure measure, const Packed *word);

/* Counted in operations of about a nanosecond, so that a search ends alike on every machine. */
typedef struct {
    int64_t spent;
    int64_t most_per_scan;
    Task *task;
} Effort;

typedef enum {
    SCAN_COMPLETE,
    SCAN_STOPPED,  /* by the visitor, or since the rows are dependent */
    SCAN_TOO_LONG, /* or cancelled */
} ScanEnd;

/* Visits each non-zero word of weight at most `limit` once, up to multiples, until `visit` returns
 * false. */
ScanEnd light_scan(const Metric *metric, const PackedCode *code, int limit,
                   bool (*visit)(void *context, const Packed *word), void *context, Effort *effort);

/* SCAN_COMPLETE proves that the rows are independent, and that their d or t is at least `value`. */
ScanEnd light_scan_prove(const Metric *metric, const PackedCode *code, Measure measure, int value,
                         Effort *effort);

#endif
