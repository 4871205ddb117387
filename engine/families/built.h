/* A code as a construction hands it over: its words, what the construction guarantees, and its own
 * decoder if it has one. It owns all that it points to. */
#ifndef ENGINE_FAMILIES_BUILT_H
#define ENGINE_FAMILIES_BUILT_H

#include "engine/decode/trace.h"
#include "engine/weights/distance.h"

typedef struct Built Built;

typedef struct {
    const char *name; /* of the decoder, as the user picks it */
    /* Returns false if it gives up. Several threads may call it at once. */
    bool (*decode)(const Built *built, const Symbol *received, Symbol *codeword, Trace *trace);
    void (*destroy)(void *structure);
} Scheme;

struct Built {
    Field *field;
    int n;
    Code code;
    Text origin;                /* how it was built, for the user */
    int designed[FIGURE_COUNT]; /* proven lower bounds in the space it was built for, or 0 */
    const Scheme *scheme;       /* may be NULL */
    void *structure;            /* the scheme's own data */
};

/* An empty one over a field that is known to exist. Release with built_free(). */
Built *built_new(int q, int modulus);
void built_free(Built *built);

/* Makes it the linear code of `matrix`, which is cleared. */
void built_take_matrix(Built *built, Matrix *matrix, MatrixRole role);

/* Drops its decoder, guarantees and origin. */
void built_forget(Built *built);

/* A copy of a linear code, without its decoder. */
Built *built_copy_code(const Built *built);

/* Turns it into its dual, of which the construction promises nothing. */
void built_dualise(Built *built);

void built_size(fmpz_t size, const Built *built);
size_t built_bytes(const Built *built);

/* What is known of d and t before any search. */
Distances built_distances(const Built *built, const Space *space);

#endif
