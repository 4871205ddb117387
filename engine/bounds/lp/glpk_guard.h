/* Keeps GLPK from printing or aborting. */
#ifndef ENGINE_BOUNDS_LP_GLPK_GUARD_H
#define ENGINE_BOUNDS_LP_GLPK_GUARD_H

#include <stdbool.h>

/* Runs work(context). Returns false if GLPK met a fatal error; every GLPK object of this thread
 * is then gone, and must not be deleted. `work` must hold no other resource across a GLPK call. */
bool glpk_guarded(void (*work)(void *context), void *context);

/* Frees every GLPK object of this thread. */
void glpk_release(void);

#endif
