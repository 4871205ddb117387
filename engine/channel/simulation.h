/* Word error rates by seeded simulation. Effort is counted in operations, so a seed always gives
 * the same counts. */
#ifndef ENGINE_CHANNEL_SIMULATION_H
#define ENGINE_CHANNEL_SIMULATION_H

#include "engine/channel/channel.h"
#include "engine/decode/decoder.h"

/* A tie counts as a failure. */
typedef struct {
    long failures, trials;
    bool abandoned; /* a word was too hard to decode, so the counts say nothing */
    Random random;
    long double work;
} Sample;

/* Whether it has enough failures or trials, or has used up its effort. */
bool sample_is_complete(const Sample *sample);

/* Adds up to `trials` words. On the Z-channel each unit of a symbol is lost with probability ρ.
 * Errors of weight up to decoder->radius are known to be corrected by DECODER_NEAREST. */
void sample_extend(Sample *sample, const Decoder *decoder, const Channel *channel, bool z_channel,
                   int trials);

#endif
