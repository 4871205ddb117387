#include "tui/plot/palette.h"

#include "engine/base/alloc.h"
#include "engine/channel/image.h"

enum { BLACK = 16, WHITE = 231, FIRST_GREY = 232 };

/* Mid-tones that read on white and on black. */
static const short INDICES[COLOUR_COUNT] = {[COLOUR_PLAIN] = -1,
                                            [COLOUR_FAINT] = 244,
                                            [COLOUR_GOOD] = 35,
                                            [COLOUR_BAD] = 160,
                                            [COLOUR_CHANGE] = 227,
                                            [COLOUR_EXISTS] = 30,
                                            [COLOUR_OPEN] = 246,
                                            [COLOUR_WHITE] = WHITE,
                                            [COLOUR_BLOCK] = 33,
                                            172,
                                            169,
                                            142,
                                            67,
                                            137,
                                            [COLOUR_SERIES] = 37,
                                            135,
                                            70,
                                            246};

int palette_front(Style style)
{
    if (style & STYLE_PIXELS)
        return (int)(style & STYLE_COLOUR);
    return (style & STYLE_COLOUR) == COLOUR_CHANGE ? BLACK : INDICES[style & STYLE_COLOUR];
}

int palette_back(Style style)
{
    if (style & STYLE_PIXELS)
        return (int)(style >> STYLE_BACKGROUND_SHIFT);
    return INDICES[(style & STYLE_COLOUR) == COLOUR_CHANGE ? COLOUR_CHANGE
                                                           : style >> STYLE_BACKGROUND_SHIFT];
}

/* The nearest corner of the colour cube, or else the nearest grey. */
int palette_nearest(unsigned rgb)
{
    int cube = 0, sum = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
        int value = (int)(rgb >> shift & 0xFF);
        cube = 6 * cube + (value < 48 ? 0 : value < 115 ? 1 : (value - 35) / 40);
        sum += value;
    }
    int grey = FIRST_GREY + CLAMP((sum / 3 - 3) / 10, 0, 23);
    return colour_distance(palette_rgb(grey), rgb) < colour_distance(palette_rgb(BLACK + cube), rgb)
               ? grey
               : BLACK + cube;
}

unsigned palette_rgb(int index)
{
    if (index >= FIRST_GREY)
        return (unsigned)(8 + 10 * (index - FIRST_GREY)) * 0x010101;
    unsigned rgb = 0;
    for (int weight = 36; weight > 0; weight /= 6) {
        unsigned level = (unsigned)((index - BLACK) / weight % 6);
        rgb = rgb << 8 | (level ? 55 + 40 * level : 0);
    }
    return rgb;
}
