/* A failure's cause, as a sentence for the user. */
#ifndef ENGINE_BASE_ERROR_H
#define ENGINE_BASE_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(format_at, rest_at) __attribute__((format(printf, format_at, rest_at)))

typedef struct {
    char message[400];
} Error;

/* `error` may be NULL. The arguments may include the old message, to put a place before it. */
void error_set(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* For `return FAIL(error, ...)` in a function that returns whether it succeeded. */
#define FAIL(...) (error_set(__VA_ARGS__), false)

#endif
