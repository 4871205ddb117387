/* What the families of cyclic codes share. */
#ifndef ENGINE_FAMILIES_CYCLIC_CYCLIC_FAMILIES_H
#define ENGINE_FAMILIES_CYCLIC_CYCLIC_FAMILIES_H

#include "engine/families/family.h"

/* Fails unless n is prime to q, with `advice` after the cause. */
bool check_coprime(int q, int n, const char *advice, Error *error);

#endif
