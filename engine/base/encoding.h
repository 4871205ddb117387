/* From the bytes of a file to plain UTF-8 text. */
#ifndef ENGINE_BASE_ENCODING_H
#define ENGINE_BASE_ENCODING_H

#include "engine/base/text.h"

/* Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and else Windows-1252. Every
 * kind of line end becomes a newline. Fails for binary data and past MAX_FILE_BYTES. */
bool encoding_to_utf8(Text *text, const char *bytes, size_t count, Error *error);

/* Its two halves. */
bool check_input_size(size_t count, Error *error);
bool encoding_convert(Text *text, const char *bytes, size_t count, Error *error);

#endif
