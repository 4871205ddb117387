/* Weighs thousands of words of a coset of a binary code at once, by a Walsh-Hadamard transform.
 *
 * The weight of a word is linear in the signs (-1)^(x·column), so the transform of the columns
 * gives it for every message x. That takes six additions a word, whatever the length and however
 * many different costs there are. */
#ifndef ENGINE_WEIGHTS_WALSH_H
#define ENGINE_WEIGHTS_WALSH_H

#include "engine/algebra/matrix.h"
#include "engine/base/isa.h"
#include "engine/base/limits.h"

/* Five rows vary across the lanes of a vector, and six from one vector to the next. Where the
 * weights are few, a lane holds two words, which makes a twelfth row. */
enum { WALSH_MOST_ROWS = 12, WALSH_LANES = 32, WALSH_VECTORS = 64, WALSH_COPIES = 4 };

typedef struct {
    uint16_t position;
    uint8_t pattern, vector; /* its entries in the rows that vary within a vector, and in the six */
    uint32_t step;
} WalshColumn;

typedef struct {
    _Alignas(64) uint32_t masks[2 * WALSH_LANES][WALSH_LANES]; /* by pattern */
    _Alignas(64) uint32_t copy_offsets[WALSH_LANES];
    uint32_t constants[WALSH_VECTORS];
    WalshColumn columns[MAX_LENGTH + 1]; /* sorted by vector, with an end mark */
    Isa isa;
    int rows;
    size_t weights; /* one more than the greatest */
    size_t copies;  /* of the counters, so that equal neighbours do not wait on each other */
} Walsh;

/* For the span of the last walsh->rows rows, of at least WALSH_MOST_ROWS. A word weighs the sum of
 * cost[i] over its support, which must stay below `weights`, at most 2^24. The caller releases it
 * with free(). */
Walsh *walsh_new(const Matrix *rows, const int *cost, size_t weights);

/* For each word of shift + span, adds 1 to counters[copy · weights + weight], for some copy.
 * Several threads may call this at once. */
void walsh_count(const Walsh *walsh, const Symbol *shift, uint32_t *counters);

#endif
