/* What a decoder gains by breaking ties fairly: of m codewords that are nearest, it takes the one
 * that was sent with probability 1/m. */
#ifndef ENGINE_CHANNEL_TIES_H
#define ENGINE_CHANNEL_TIES_H

#include "engine/channel/channel.h"
#include "engine/decode/decoder.h"

/* Sets, for each of `count` channels, the probability that a tie comes up and is decided rightly.
 * DECODER_COVER is on the Z-channel, with the first ρ. False if the words or the cosets are too
 * many, or if it is cancelled. */
bool ties_won(long double *won, const Decoder *decoder, const Channel *channels, int count);

#endif
