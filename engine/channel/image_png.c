/* PNG files, through libpng. */
#include <png.h>

#include "engine/base/alloc.h"
#include "engine/channel/image.h"

enum { SIGNATURE_BYTES = 8 };

bool image_from_png(Image *image, const char *bytes, size_t count, int most_width, Error *error)
{
    if (count < SIGNATURE_BYTES || png_sig_cmp((png_const_bytep)bytes, 0, SIGNATURE_BYTES) != 0)
        return FAIL(error, "it is not a PNG file");
    png_image png = {.version = PNG_IMAGE_VERSION};
    bool opened = png_image_begin_read_from_memory(&png, bytes, count);
    if (opened && (double)png.width * png.height > MAX_PNG_PIXELS) {
        png_image_free(&png);
        return FAIL(error, "%u × %u pixels are past the limit of %d, which is 4096 × 4096",
                    png.width, png.height, MAX_PNG_PIXELS);
    }
    png.format = PNG_FORMAT_RGB;
    uint8_t *rgb = opened ? NEW(uint8_t, 3 * (size_t)png.width * png.height) : NULL;
    bool ok = opened && png_image_finish_read(&png, &(png_color){255, 255, 255}, rgb, 0, NULL);
    if (ok)
        image_from_rgb(image, rgb, (int)png.width, (int)png.height, most_width);
    free(rgb);
    png_image_free(&png);
    return ok || FAIL(error, "the PNG file is damaged: %s", png.message);
}
