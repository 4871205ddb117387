/* An image on its way through the channel: encoded, made noisy, and decoded word by word.
 *
 * A pixel is a few digits, and each word carries the next few digits of the image. The noise
 * depends only on the seed, so every decoder gets the same words, and a greater ρ only adds errors.
 */
#ifndef ENGINE_CHANNEL_SHIPMENT_H
#define ENGINE_CHANNEL_SHIPMENT_H

#include "engine/channel/channel.h"
#include "engine/channel/image.h"
#include "engine/decode/decoder.h"

typedef struct {
    const Codebook *book; /* of more than one word */
    const Image *image;
    Channel channel; /* over the code's alphabet */
    bool z_channel;  /* with the first ρ everywhere */
    uint64_t seed;
    Task *task;
} Shipment;

typedef enum {
    ROUTE_NONE,    /* no code: a word's digits go bare, spread evenly over its positions */
    ROUTE_HAMMING, /* the decoder ignores λ, and on the Z-channel that symbols only fall */
    ROUTE_NEAREST,
    ROUTE_COUNT,
} Route;

enum { PIXEL_IS_RIGHT = -1 };

typedef struct {
    DecoderKind decoder; /* the code's own, where finding the nearest word would take too long */
    int words, wrong_words, wrong_pixels;
    uint8_t pixels[MAX_IMAGE_WIDTH * MAX_IMAGE_HEIGHT];
    int culprits[MAX_IMAGE_WIDTH * MAX_IMAGE_HEIGHT]; /* a word that spoilt it, or PIXEL_IS_RIGHT */
} Arrival;

/* Ties are broken fairly. Fails if it is cancelled, or if a word is too hard to decode. */
bool shipment_deliver(Arrival *arrival, const Shipment *shipment, Route route, Error *error);

/* One word again: its message, as codebook_encode() takes it, and the error that it met. */
void shipment_word(const Shipment *shipment, int number, Symbol *message, Symbol *error);

#endif
