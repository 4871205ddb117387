/* Sizes of the balls B(r) and of their difference sets ΔB(t) = B(t) - B(t).
 * On success the caller owns `sizes`. Both functions fail if cancelled or too large. */
#ifndef ENGINE_CODE_BALLS_H
#define ENGINE_CODE_BALLS_H

#include "engine/base/task.h"
#include "engine/code/counts.h"
#include "engine/code/space.h"

/* sizes->at[r] = |B(r)|, for r up to the greatest weight. */
bool ball_sizes(Counts *sizes, const Space *space, int q, Task *task, Error *error);

/* sizes->at[t] = |ΔB(t)|, for t up to the greatest capability. */
bool difference_set_sizes(Counts *sizes, const Space *space, int q, Task *task, Error *error);

#endif
