/* Shortening a binary code of distance 4 so that few words of weight 4 remain. */
#ifndef ENGINE_FAMILIES_CLASSICAL_FEWEST_FOURS_H
#define ENGINE_FAMILIES_CLASSICAL_FEWEST_FOURS_H

#include "engine/algebra/matrix.h"
#include "engine/base/task.h"

/* Keeps n of the columns of a check matrix of at most 16 rows, in their order, and returns the
 * number of such words. It is a local search from the first n, and proves no minimum. Saved
 * workspaces rely on its result, so its steps must never change. */
int keep_fewest_fours(const Field *field, Matrix *check, int n, Task *task);

#endif
