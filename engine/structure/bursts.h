/* Bursts: errors that lie within some consecutive positions. */
#ifndef ENGINE_STRUCTURE_BURSTS_H
#define ENGINE_STRUCTURE_BURSTS_H

#include "engine/base/task.h"
#include "engine/code/code.h"

/* The greatest lengths up to which every burst is detected, and corrected. For a cyclic code they
 * hold too for bursts that wrap round the end. */
typedef struct {
    int detected, corrected;
} Bursts;

/* `shifts` says that the code is all the multiples of a polynomial, which saves a factor n. The
 * result means nothing if the task is cancelled. */
Bursts bursts_of(const Field *field, const Code *code, bool shifts, Task *task);

#endif
