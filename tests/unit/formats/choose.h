/* One of some strings, at random. */
#ifndef TESTS_UNIT_FORMATS_CHOOSE_H
#define TESTS_UNIT_FORMATS_CHOOSE_H

#include "tests/unit/support.h"

#define CHOOSE(random, ...)                                                                        \
    ((const char *const[]){__VA_ARGS__})[random_below(                                             \
        random, (int)(sizeof(const char *[]){__VA_ARGS__} / sizeof(const char *)))]

#endif
