/* The image that `send` sends, and the noise that it meets. */
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/channel/image.h"
#include "tui/commands/file_commands.h"
#include "tui/reports/send.h"
#include "tui/workspace/files.h"

enum { LONGEST_PATH = 4096, LEAST_WIDTH = 4, RGB_DIGITS = 6 };

#define HEX_DIGITS "0123456789abcdef"

typedef struct {
    char path[LONGEST_PATH];
    int width;
    unsigned attempt; /* so that a file is read anew each time */
} ImageInput;

static void *read_image(const Work *work)
{
    const ImageInput *input = work->input;
    Text bytes = {0};
    Image *image = NEW(Image, 1);
    Error cause;
    bool ok = file_read_bytes(&bytes, input->path, work->error) &&
              (image_from_png(image, text_string(&bytes), bytes.length, input->width, &cause) ||
               FAIL(work->error, "%.200s: %s", input->path, cause.message));
    text_clear(&bytes);
    if (!ok)
        free(image);
    return ok ? image : NULL;
}

bool run_image(Call *call)
{
    static const JobKind kind = {"reading the image", sizeof(ImageInput), read_image, free, NULL};
    ImageInput input = {.width = USUAL_IMAGE_WIDTH, .attempt = call->workspace->commands_ended};
    Text name = {0};
    bool ok = (!args_accept(call, "width") ||
               args_int(call, "the width", LEAST_WIDTH, MAX_IMAGE_WIDTH, &input.width)) &&
              read_file_name(call, &name, NULL) &&
              (name.length < LONGEST_PATH || REFUSE(call, "the file name is too long")) &&
              (strcmp(name.bytes, "-") != 0 || !call->workspace->interactive ||
               REFUSE(call, "the explorer cannot read standard input"));
    snprintf(input.path, sizeof input.path, "%s", text_string(&name));
    text_clear(&name);
    Shared *box = ok ? query_ask_whole(&call->query, &(Question){&kind, &input, {NULL}}) : NULL;
    if (!box)
        return false;
    const Image *image = shared_value(box);
    shared_replace(&call->state.image, shared_retain(box));
    text_printf(&call->notice, "the image is %d × %d pixels now; Channel, Picture shows it",
                image->width, image->height);
    return true;
}

static bool read_digits(Call *call, const char *what, Text *word)
{
    text_truncate(word, 0);
    return args_word(call, what, word) &&
           ((word->length && strspn(word->bytes, HEX_DIGITS) == word->length) ||
            REFUSE(call, "`%.20s` is not %s in the digits 0-9 and a-f", word->bytes, what));
}

static bool read_pixels(Call *call, Image *image)
{
    Text word = {0};
    bool ok = true;
    for (int c = 0; ok && c < IMAGE_COLOURS; c++) {
        ok = read_digits(call, "a colour", &word) &&
             (word.length == RGB_DIGITS ||
              REFUSE(call, "colour %d needs six digits, as in ff8700", c + 1));
        image->palette[c] = ok ? (unsigned)strtoul(word.bytes, NULL, 16) : 0;
    }
    for (; ok && (image->height == 0 || args_remain(call)); image->height++) {
        ok = read_digits(call, "a row", &word) &&
             ((word.length <= MAX_IMAGE_WIDTH && image->height < MAX_IMAGE_HEIGHT) ||
              REFUSE(call, "an image has up to %d × %d pixels", MAX_IMAGE_WIDTH,
                     MAX_IMAGE_HEIGHT)) &&
             (image->height == 0 || (int)word.length == image->width ||
              REFUSE(call, "row %d is not as long as the first", image->height + 1));
        image->width = (int)word.length;
        for (int x = 0; ok && x < image->width; x++)
            image->pixels[image->height * image->width + x] =
                (uint8_t)(strchr(HEX_DIGITS, word.bytes[x]) - HEX_DIGITS);
    }
    text_clear(&word);
    return ok;
}

bool run_pixels(Call *call)
{
    if (args_accept(call, "usual")) {
        shared_replace(&call->state.image, NULL);
        return args_end(call);
    }
    Image *image = NEW(Image, 1);
    shared_replace(&call->state.image, shared_new(image, free, sizeof *image));
    return read_pixels(call, image);
}

bool run_noise(Call *call)
{
    int draw = 0;
    if (!args_int(call, "the number", 1, NUMBER_HUGE, &draw) || !args_end(call))
        return false;
    knobs_set(&call->state.knobs, &NOISE_KNOB, &draw);
    return true;
}
