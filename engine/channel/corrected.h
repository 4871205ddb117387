/* The errors that a decoder corrects, counted exactly by going through the whole space or through
 * all cosets. Each function returns false, and sets nothing, if those are too many or the task is
 * cancelled; else the caller clears the result. */
#ifndef ENGINE_CHANNEL_CORRECTED_H
#define ENGINE_CHANNEL_CORRECTED_H

#include "engine/channel/channel.h"
#include "engine/decode/decoder.h"

enum { MAX_LISTED_SPACE = 1 << 22 };

/* The errors by block weight, summed over `words` codewords that stand for all. */
typedef struct {
    Enumerator errors;
    long words;
} Corrected;

/* By the only nearest word of a list. */
bool corrected_in_list(Corrected *corrected, const Codebook *book, const Space *metric, Task *task);

/* By the likeliest word of a linear code, with one word chosen on a tie. */
bool corrected_by_likelihood(Corrected *corrected, const Codebook *book, const Channel *channel,
                             Task *task);

/* By running the decoder on every word, or on one of each coset if that tells the same. */
bool corrected_by_running(Corrected *corrected, const Decoder *decoder);

/* Likewise on the Z-channel: the word error rate at each of `count` values of ρ. */
bool z_rates_by_running(long double *rates, const Decoder *decoder, const double *rho, int count);

#endif
