/* The rate up to which long codes can be reliable, in symbols a position. These are estimates in
 * floating point. */
#ifndef ENGINE_CHANNEL_CAPACITY_H
#define ENGINE_CHANNEL_CAPACITY_H

#include "engine/channel/channel.h"

/* Of the q-ary symmetric channel. */
double symmetric_capacity(int q, double rho);

typedef struct {
    double blocks[MAX_BLOCKS];
    double whole;  /* their mean, by length */
    double merged; /* of one channel at the mean ρ: all that a decoder can reach if it ignores λ */
} Capacities;

/* On the Z-channel every block has the first ρ, and `merged` is `whole`. */
Capacities channel_capacities(const Channel *channel, bool z_channel, Task *task);

#endif
