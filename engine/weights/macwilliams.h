/* The MacWilliams identities: from the enumerator of a linear code to the spectra of its dual.
 * Both transforms fail if cancelled or too large; on success the caller owns the result. */
#ifndef ENGINE_WEIGHTS_MACWILLIAMS_H
#define ENGINE_WEIGHTS_MACWILLIAMS_H

#include "engine/weights/enumerator.h"

/* The cost of macwilliams_blocks() in the unit of enumerate_work(); infinite past its limit. */
long double macwilliams_work(const Space *space, int q);

bool macwilliams_blocks(Enumerator *dual, const Enumerator *code, const Space *space, int q,
                        Task *task, Error *error);

/* Straight to the dual's weighted spectrum, which also works where its block weights are too many.
 */
bool macwilliams_weighted(Counts *dual, const Enumerator *code, const Space *space, int q,
                          Task *task, Error *error);

#endif
