#include "engine/channel/image.h"

#include <limits.h>

#include "engine/base/alloc.h"

enum { ROUNDS = 8, CHANNELS = 3 };

/* The boat's letters, by their numbers. The other colours stand out against sky, sail and sea. */
static const char LETTERS[IMAGE_COLOURS + 1] = ".??b?rw??Yo????W";
static const unsigned PALETTE[IMAGE_COLOURS] = {
    0x00005F, 0x00FF00, 0xFF5FFF, 0x005FD7, 0x00FFFF, 0xD70000, 0xAF875F, 0x87FF87,
    0xFFAFAF, 0xFFD700, 0xFF8700, 0xAF00FF, 0x808080, 0x00AF00, 0xAFAF00, 0xFFFFFF};

static const char *const BOAT[] = {
    "........................", //
    "..........w.....YYY.....", //
    "..........wr...YYYYY....", //
    "..........wrrr.YYYYY....", //
    ".........Wwr...YYYYY....", //
    ".........Ww.....YYY.....", //
    "........WWwW............", //
    "........WWwWW...........", //
    ".......WWWwWW...........", //
    ".......WWWwWWW..........", //
    "......WWWWwWWWW.........", //
    "......WWWWwWWWW.........", //
    ".....WWWWWwWWWWW........", //
    ".....ooooowoooooo.......", //
    "....WWWWWWwWWWWWW.......", //
    "....WWWWWWwWWWWWWW......", //
    "...WWWWWWWwWWWWWWWW.....", //
    "..........w.............", //
    "..rrrrrrrrrrrrrrrrrrr...", //
    "...rrrrrrrrrrrrrrrrr....", //
    "bbbbrrrrrrrrrrrrrrrbbbbb", //
    "bbbbbbbbbbbbbbbbbbbbbbbb", //
    "bbbbbbbbbbbbbbbbbbbbbbbb", //
    "bbbbbbbbbbbbbbbbbbbbbbbb", //
    "bbbbbbbbbbbbbbbbbbbbbbbb", //
    "bbbbbbbbbbbbbbbbbbbbbbbb", //
};

void image_of_boat(Image *image)
{
    *image = (Image){USUAL_IMAGE_WIDTH, COUNT_OF(BOAT)};
    COPY(image->palette, PALETTE, IMAGE_COLOURS);
    for (int i = 0; i < image->width * image->height; i++)
        image->pixels[i] =
            (uint8_t)(strchr(LETTERS, BOAT[i / image->width][i % image->width]) - LETTERS);
}

typedef struct {
    long of[CHANNELS], count;
} Mixture;

static void mix_in(Mixture *mixture, unsigned rgb)
{
    for (int c = 0; c < CHANNELS; c++)
        mixture->of[c] += rgb >> 8 * c & 0xFF;
    mixture->count++;
}

static unsigned mean_of(const Mixture *mixture)
{
    unsigned rgb = 0;
    for (int c = 0; c < CHANNELS; c++)
        rgb |= (unsigned)((mixture->of[c] + mixture->count / 2) / MAX(mixture->count, 1)) << 8 * c;
    return rgb;
}

int colour_distance(unsigned a, unsigned b)
{
    int sum = 0;
    for (int c = 0; c < CHANNELS; c++) {
        int step = (int)(a >> 8 * c & 0xFF) - (int)(b >> 8 * c & 0xFF);
        sum += step * step;
    }
    return sum;
}

static int nearest_colour(const unsigned *palette, int count, unsigned rgb)
{
    int nearest = 0;
    for (int i = 1; i < count; i++)
        nearest =
            colour_distance(palette[i], rgb) < colour_distance(palette[nearest], rgb) ? i : nearest;
    return nearest;
}

/* Each new colour is the one furthest from those so far. Spare ones stay the boat's, so that a
 * wrong pixel shows. */
static void spread_palette(Image *image, const unsigned *colours, int count)
{
    COPY(image->palette, PALETTE, IMAGE_COLOURS);
    image->palette[0] = colours[0];
    for (int chosen = 1, furthest = INT_MAX; chosen < IMAGE_COLOURS && furthest > 0; chosen++) {
        furthest = 0;
        for (int i = 0; i < count; i++) {
            int distance = colour_distance(
                image->palette[nearest_colour(image->palette, chosen, colours[i])], colours[i]);
            image->palette[chosen] = distance > furthest ? colours[i] : image->palette[chosen];
            furthest = MAX(furthest, distance);
        }
    }
}

/* Lloyd's iteration. */
static void pick_colours(Image *image, const unsigned *colours, int count)
{
    spread_palette(image, colours, count);
    for (int round = 0; round < ROUNDS; round++) {
        Mixture mixtures[IMAGE_COLOURS] = {0};
        for (int i = 0; i < count; i++) {
            image->pixels[i] = (uint8_t)nearest_colour(image->palette, IMAGE_COLOURS, colours[i]);
            mix_in(&mixtures[image->pixels[i]], colours[i]);
        }
        for (int c = 0; c < IMAGE_COLOURS; c++)
            image->palette[c] = mixtures[c].count ? mean_of(&mixtures[c]) : image->palette[c];
    }
}

void image_from_rgb(Image *image, const uint8_t *rgb, int width, int height, int most_width)
{
    long most_height = most_width + most_width / 12, across = MIN(width, most_width);
    across = MAX(MIN(across, width * most_height / height), 1);
    *image =
        (Image){(int)across, (int)CLAMP((height * across + width / 2) / width, 1, most_height)};
    int count = image->width * image->height;
    Mixture *mixtures = NEW(Mixture, count);
    for (long y = 0; y < height; y++)
        for (long x = 0; x < width; x++, rgb += CHANNELS)
            mix_in(&mixtures[y * image->height / height * across + x * across / width],
                   (unsigned)(rgb[0] << 16 | rgb[1] << 8 | rgb[2]));
    unsigned *colours = NEW(unsigned, count);
    for (int i = 0; i < count; i++)
        colours[i] = mean_of(&mixtures[i]);
    pick_colours(image, colours, count);
    free(colours);
    free(mixtures);
}
