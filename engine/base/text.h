/* A string that grows. `Text text = {0}` is empty and ready; text_clear() releases it. */
#ifndef ENGINE_BASE_TEXT_H
#define ENGINE_BASE_TEXT_H

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "engine/base/error.h"

typedef struct {
    char *bytes; /* NUL-terminated, or NULL before the first addition */
    size_t length;
    size_t capacity;
} Text;

void text_clear(Text *text);
void text_truncate(Text *text, size_t length);

/* Never NULL; valid until `text` next changes. */
const char *text_string(const Text *text);

/* Hands the string to the caller, who frees it, and leaves `text` empty. */
char *text_take(Text *text);

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t count);
void text_add_char(Text *text, char c);
void text_add_repeated(Text *text, const char *string, int times);
void text_add_codepoint(Text *text, uint32_t codepoint);
void text_add_ints(Text *text, const int *values, int count, const char *separator);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

enum { CODEPOINT_INVALID = 0xFFFD };

/* Reads one character of a NUL-terminated string and moves past it. A byte that starts no valid
 * UTF-8 sequence is consumed alone and gives CODEPOINT_INVALID. */
uint32_t utf8_next(const char **cursor);

bool starts_with(const char *string, const char *prefix);

/* "s" unless `count` is 1. */
const char *plural(long count);

#endif
