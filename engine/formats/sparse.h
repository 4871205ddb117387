/* The sparse forms: MacKay's alist, and MatrixMarket. They behave as matrix_read() does. */
#ifndef ENGINE_FORMATS_SPARSE_H
#define ENGINE_FORMATS_SPARSE_H

#include "engine/formats/read.h"

/* `body` is the first line of numbers. */
bool looks_like_alist(const char *body);
bool alist_read(Reading *reading, const char *text, const char *body, const ReadOptions *options,
                Error *error);

/* `banner` is the line that starts with %%MatrixMarket. */
bool market_read(Reading *reading, const char *text, const char *banner, const ReadOptions *options,
                 Error *error);

/* Refuses a claimed size past the limits, before anything is allocated for it. */
bool check_claimed_size(long rows, long columns, const ReadOptions *options, const char *text,
                        const char *at, Error *error);

#endif
