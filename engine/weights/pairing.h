/* Counting a binary code at half the cost.
 *
 * Fix a codeword g, and split each block into the positions outside its support and those inside.
 * The block weight of x + g then follows from that of x, so only one word of each such pair need
 * be visited. A light g keeps the split block weights few enough to stay in the cache. */
#ifndef ENGINE_WEIGHTS_PAIRING_H
#define ENGINE_WEIGHTS_PAIRING_H

#include "engine/algebra/matrix.h"
#include "engine/weights/enumerator.h"

typedef struct {
    Space space; /* the parts, in the order of their blocks */
    int block[MAX_BLOCKS];
    bool inside[MAX_BLOCKS];
    Matrix rows; /* with g, they span the code; their columns are in the order of the parts */
} Pairing;

/* `rows` must be independent. False if pairing would not pay; else the caller clears pairing->rows.
 */
bool pairing_init(Pairing *pairing, const Field *field, const Matrix *rows, const Space *space);

/* From the enumerator of pairing->rows to that of the whole code. The caller clears both. */
Enumerator pairing_unfold(const Pairing *pairing, const Enumerator *halves);

#endif
