/* Binary codes for the Z-channel that the project's own search has found, each a union of orbits of
 * a small group. A word is a number whose bit i is position i. */
#ifndef ENGINE_ZCHANNEL_Z_TABLE_H
#define ENGINE_ZCHANNEL_Z_TABLE_H

#include "engine/algebra/matrix.h"

enum { MAX_Z_RECORD_LENGTH = 24, MAX_Z_GENERATORS = 4 };

typedef struct {
    int n, t, size;
    /* Parted by spaces. The letter at place i is where position i goes, and a "~" after the letters
     * complements the word. */
    const char *generators;
    const char *leaders; /* a word of each orbit, in hexadecimal */
} ZRecord;

/* NULL if the table has none. */
const ZRecord *z_record_find(int n, int t);

/* Its words, which the caller clears. If `story` is not NULL, it gains the group in cycles. */
Matrix z_record_words(const ZRecord *record, Text *story);

#endif
