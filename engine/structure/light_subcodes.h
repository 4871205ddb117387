/* Subcodes with a light support, found at random: upper bounds on the generalized weights. */
#ifndef ENGINE_STRUCTURE_LIGHT_SUBCODES_H
#define ENGINE_STRUCTURE_LIGHT_SUBCODES_H

#include "engine/base/task.h"
#include "engine/code/code.h"
#include "engine/code/space.h"

/* Lowers upper[r], for r from 1 to k, to the weight of the support of some subcode of dimension r.
 * Returns the symbols that it has handled, which stay within `budget`. */
double lighten_subcodes(int *upper, const Field *field, const Code *code, const Space *space,
                        double budget, Random *random, Task *task);

#endif
