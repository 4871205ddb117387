/* Dense arrays indexed by block weight, the last block's weight changing fastest. */
#ifndef ENGINE_CODE_GRID_H
#define ENGINE_CODE_GRID_H

#include "engine/base/big.h"
#include "engine/base/task.h"
#include "engine/code/space.h"

/* The number of block weights; a double, because 16 blocks pass 2^64. The functions below are for
 * grids that the caller has found small enough to hold. */
double grid_cells(const Space *space);

size_t grid_index(const Space *space, const BlockWeight *weight);
BlockWeight grid_weight(const Space *space, size_t index);

/* In place, one block at a time: values'[j] = Σ_i K_j(i) values[i], or, transposed,
 * values'[i] = Σ_j K_j(i) values[j]. Returns false, leaving no result, if cancelled. */
bool grid_transform(const Space *space, int q, fmpz *values, bool transposed, Task *task);

/* The number of words of one block weight. */
void grid_cell_size(fmpz_t size, const Space *space, int q, const BlockWeight *weight);

#endif
