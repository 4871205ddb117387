/* Exact counts of correctable erasure patterns, by Möbius inversion over the subcodes of the code
 * or of its dual, whichever is smaller. */
#ifndef ENGINE_DECODE_ERASURE_SUBCODES_H
#define ENGINE_DECODE_ERASURE_SUBCODES_H

#include "engine/base/task.h"
#include "engine/code/code.h"
#include "engine/code/counts.h"

/* Sets correctable->at[ρ] for ρ = 0..n-k. Returns false, and sets nothing, if there are too many
 * subcodes or the task is cancelled. */
bool subcodes_count_patterns(Counts *correctable, const Field *field, const Code *code, Task *task);

#endif
