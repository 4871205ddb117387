/* From the bytes of a file to plain UTF-8 text. */
#ifndef ENGINE_FORMATS_ENCODING_H
#define ENGINE_FORMATS_ENCODING_H

#include "engine/base/text.h"

/* Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and else Windows-1252. Every
 * kind of line end becomes a newline. Fails for binary data and past MAX_FILE_BYTES. */
bool encoding_to_utf8(Text *text, const char *bytes, size_t count, Error *error);

/* Appends `source` with typographic minus signs, spaces, quotes, digits and exponents in their
 * ASCII forms, and without invisible characters. */
void text_add_plain(Text *text, const char *source);

/* The line, counted from 1, on which `at` stands in `text`. */
int line_number(const char *text, const char *at);

/* Sets the error to "line N: " and the message, and returns false. */
bool fail_at(Error *error, const char *text, const char *at, const char *format, ...)
    PRINTF_LIKE(4, 5);

#endif
