/* A matrix that remembers how its entries were spelt, and so can move to another field. */
#ifndef ENGINE_ALGEBRA_WRITTEN_H
#define ENGINE_ALGEBRA_WRITTEN_H

#include "engine/algebra/entry.h"

/* Release with written_clear(). */
typedef struct {
    Matrix values;
    Matrix spellings; /* a Spelling for each value; empty if all are integers */
} Written;

Written written_copy(const Written *written);
Written written_transpose(const Written *written);
void written_clear(Written *written);
Entry written_get(const Written *written, int row, int column);
void written_set(Written *written, int row, int column, Entry entry);

/* Fails, naming the entry, if one is not in `field`. `matrix` may be NULL to check only. */
bool written_resolve(const Written *written, const Field *field, Matrix *matrix, Error *error);

#endif
