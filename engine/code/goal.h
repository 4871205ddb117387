/* What a search looks for: a code in `space` whose d or t is at least `value`. */
#ifndef ENGINE_CODE_GOAL_H
#define ENGINE_CODE_GOAL_H

#include "engine/code/space.h"

typedef struct {
    const Field *field; /* borrowed */
    Space space;
    Measure measure;
    int value;
} Goal;

#endif
