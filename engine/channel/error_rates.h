/* Curves of word error rate against noise, for one code.
 *
 * On parallel channels the noise changes so that the real weights keep their ratios; a λ that
 * suits the channel then suits the whole curve. */
#ifndef ENGINE_CHANNEL_ERROR_RATES_H
#define ENGINE_CHANNEL_ERROR_RATES_H

#include "engine/channel/simulation.h"

enum { MAX_NOISE_POINTS = 14 };

typedef enum {
    RATE_GUARANTEE, /* the error is heavier than t: a bound for decoders that reach t */
    RATE_NEAREST,   /* in the weighted metric, or by DECODER_COVER on the Z-channel */
    RATE_HAMMING,
    RATE_OWN,
    RATE_NEAREST_FAIR, /* the first two of those count a tie as a failure; these break it fairly */
    RATE_HAMMING_FAIR,
    RATE_LIKELIEST, /* maximum likelihood, with ties broken */
    RATE_UNDETECTED,
    RATE_BHATTACHARYYA,
    RATE_COUNT,
} RateKind;

typedef struct {
    bool present, simulated;
    long double value[MAX_NOISE_POINTS];  /* NAN where unknown */
    Estimate estimates[MAX_NOISE_POINTS]; /* if simulated; all zero until a point has its turn */
} RateCurve;

typedef struct {
    int count, current; /* the points, and which is the channel as given */
    Channel channels[MAX_NOISE_POINTS];
    int noisiest; /* the block whose ρ labels a point; it rises along the curve */
    RateCurve curves[RATE_COUNT];
    bool sampling; /* it has begun, and has not run to its end */
} ErrorRates;

typedef struct {
    const Codebook *book;
    Channel channel;
    bool z_channel;               /* with the first block's ρ everywhere */
    bool simulate;                /* even where an exact curve can be had */
    int t;                        /* a proven capability on this channel */
    int own_radius;               /* likewise of the code's own decoder */
    int hamming_radius;           /* and of RATE_HAMMING, in its own metric */
    const Enumerator *enumerator; /* of a linear code; with it come the last three curves */
    uint64_t seed;
    Task *task;
    void (*gained)(void *context, const ErrorRates *rates); /* may be NULL */
    void *context;
} RateRequest;

void error_rates(ErrorRates *rates, const RateRequest *request);

#endif
