/* The generalized Varshamov codes, for the lower bounds. */
#ifndef ENGINE_ZCHANNEL_FAMILIES_VARSHAMOV_H
#define ENGINE_ZCHANNEL_FAMILIES_VARSHAMOV_H

#include "engine/families/family.h"

enum { VARSHAMOV_VARIANTS = 4 };

/* Sets the recipe's class to the largest one, and `size` to its size; leaves both alone if there is
 * no such code or its classes are too many to count. */
void varshamov_best_class(fmpz_t size, Recipe *recipe, Task *task);

#endif
