/* The Singleton bound at one point, for spaces that are too large for a table. */
#ifndef ENGINE_BOUNDS_SINGLETON_H
#define ENGINE_BOUNDS_SINGLETON_H

#include "engine/code/space.h"

/* n less the most positions that can hold only words of too small a d or t. */
int bound_singleton(const Space *space, Measure measure, int value);

#endif
