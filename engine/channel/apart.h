/* What it takes to correct every error of weight up to t without the weighted metric (Example 3 of
 * Bitzer, Ravagnani and Weger, "Weighted-Hamming Metric for Parallel Channels"). */
#ifndef ENGINE_CHANNEL_APART_H
#define ENGINE_CHANNEL_APART_H

#include "engine/base/task.h"
#include "engine/code/space.h"

/* A linear code in the Hamming metric. */
typedef struct {
    int n, errors;
    int found, at_most; /* the dimension that the search reaches, and a bound on it */
} HammingDesign;

typedef struct {
    HammingDesign whole;              /* one code across the blocks */
    HammingDesign blocks[MAX_BLOCKS]; /* one code for each */
} ApartDesigns;

/* The result means nothing if the task is cancelled. */
ApartDesigns apart_designs(const Field *field, const Space *space, int t, Task *task);

#endif
