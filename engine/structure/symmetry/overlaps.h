/* Tells words apart by how the others overlap them, in a way that every monomial map respects.
 *
 * The light words of the best codes form designs, in which counting neighbours tells nothing until
 * many positions are fixed; Traces would have to try them all. */
#ifndef ENGINE_STRUCTURE_SYMMETRY_OVERLAPS_H
#define ENGINE_STRUCTURE_SYMMETRY_OVERLAPS_H

#include "engine/algebra/matrix.h"
#include "engine/base/task.h"

enum { OVERLAP_KINDS = 1 << 20 };

/* A number below OVERLAP_KINDS for each word, for the caller to free. They are all 0 where the
 * words are no design or are too many, and mean nothing if the task is cancelled. */
int *overlap_kinds(const Matrix *words, Task *task);

#endif
