/* Character classes that do not depend on the locale, and small scanning steps. */
#ifndef ENGINE_BASE_ASCII_H
#define ENGINE_BASE_ASCII_H

#include <stdbool.h>
#include <string.h>

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* Unlike strchr(), false for the terminating NUL. */
static inline bool is_one_of(char c, const char *set)
{
    for (; *set; set++)
        if (*set == c)
            return true;
    return false;
}

static inline const char *skip_any(const char *at, const char *set)
{
    while (is_one_of(*at, set))
        at++;
    return at;
}

static inline const char *skip_blanks(const char *at)
{
    return skip_any(at, " \t");
}

/* The newline that ends this line, or the end of the text. */
static inline const char *line_end(const char *at)
{
    while (*at && *at != '\n')
        at++;
    return at;
}

static inline const char *next_line(const char *at)
{
    at = line_end(at);
    return *at ? at + 1 : at;
}

#endif
