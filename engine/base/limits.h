/* The limits on input that the manual states. */
#ifndef ENGINE_BASE_LIMITS_H
#define ENGINE_BASE_LIMITS_H

enum {
    MAX_LENGTH = 1024,
    MAX_ROWS = 4096, /* of a matrix as given, dependent rows included */
    MAX_BLOCKS = 16,
    MAX_LAMBDA = 1000,
    MAX_Q = 256,
    MAX_FILE_BYTES = 16 << 20,
    MAX_NESTING = 16, /* of brackets */
};

#endif
