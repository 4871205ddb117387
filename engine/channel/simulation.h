/* A decoder's word error rate on a channel, by sampling errors weight by weight. A tie is a
 * failure, unless the decoder has a lot. */
#ifndef ENGINE_CHANNEL_SIMULATION_H
#define ENGINE_CHANNEL_SIMULATION_H

#include "engine/channel/channel.h"
#include "engine/channel/strata.h"

/* `safe` is a weight, in decoder_metric(), up to which the decoder never fails. One log serves one
 * decoder at any ρ. */
Estimate simulate_symmetric(TrialLog *log, const Decoder *decoder, int safe, const Channel *channel,
                            long double budget);

/* The words to send on the Z-channel: all of a small code, or else a few thousand random ones. */
typedef struct {
    Matrix words;
    int *order; /* of the words, by the sum of their symbols */
    int *sums;  /* likewise */
} WordPool;

void word_pool_init(WordPool *pool, const Codebook *book, uint64_t seed, Task *task);
void word_pool_clear(WordPool *pool);

/* Each unit of a symbol is lost with probability `rho`, and `safe` counts units. `beyond` is the
 * probability of losing more than that, which corrects a pool that is a sample; or 0 if unknown. */
Estimate simulate_z_channel(TrialLog *log, const Decoder *decoder, int safe, const WordPool *pool,
                            double rho, long double beyond, long double budget);

#endif
