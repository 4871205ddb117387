/* Integer λ for a channel. */
#ifndef ENGINE_CHANNEL_MATCHING_H
#define ENGINE_CHANNEL_MATCHING_H

#include "engine/channel/channel.h"

enum { MAX_COARSE = 12 };

/* The λ of least sum that orders all block weights as the channel does, ties included, so that the
 * nearest codeword is the likeliest. Each ρ is read as its shortest decimal. GLPK finds λ; that it
 * has this order is checked exactly. Fails if the block weights are too many, or there is no such
 * λ within the limit on λ. */
bool matching_lambda(int *lambda, const Channel *channel, Task *task, Error *error);

/* The information rate, in bits a symbol, that decoding with λ gives up against the likeliest word,
 * for long random codes: the capacity less the generalized mutual information. An estimate. */
double matching_loss(const Channel *channel, const int *lambda);

/* Roundings of the real weights with growing largest entry below `limit`, each of clearly less loss
 * than the one before. Returns how many. */
int matching_coarse(int (*lambdas)[MAX_BLOCKS], const Channel *channel, int limit);

#endif
