/* Griesmer's bound on the dimension of a linear code of weighted distance d. */
#ifndef ENGINE_BOUNDS_GRIESMER_H
#define ENGINE_BOUNDS_GRIESMER_H

#include "engine/code/space.h"

int bound_griesmer(const Space *space, int q, int d);

#endif
