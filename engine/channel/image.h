/* A small picture in 16 colours, to send through a channel. */
#ifndef ENGINE_CHANNEL_IMAGE_H
#define ENGINE_CHANNEL_IMAGE_H

#include <stddef.h>
#include <stdint.h>

#include "engine/base/error.h"

enum {
    IMAGE_COLOURS = 16,
    USUAL_IMAGE_WIDTH = 24, /* three fit on 80 columns */
    MAX_IMAGE_WIDTH = 96,
    MAX_IMAGE_HEIGHT = 104,
    MAX_PNG_PIXELS = 1 << 24,
};

typedef struct {
    int width, height;
    unsigned palette[IMAGE_COLOURS];                    /* as 0xRRGGBB */
    uint8_t pixels[MAX_IMAGE_WIDTH * MAX_IMAGE_HEIGHT]; /* row by row, from the top */
} Image;

/* The square of the distance between two colours. */
int colour_distance(unsigned a, unsigned b);

/* A boat at night, 24 × 26. */
void image_of_boat(Image *image);

/* Shrinks `rgb`, three bytes to a pixel, to at most `most_width` across and a twelfth more down,
 * and picks its colours. */
void image_from_rgb(Image *image, const uint8_t *rgb, int width, int height, int most_width);

/* The same for a PNG file's bytes, of up to MAX_PNG_PIXELS. What is transparent becomes white. */
bool image_from_png(Image *image, const char *bytes, size_t count, int most_width, Error *error);

#endif
