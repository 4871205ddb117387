/* What an inherited decoder adds to the steps of its parent's. */
#ifndef ENGINE_DECODE_INHERITED_STEPS_H
#define ENGINE_DECODE_INHERITED_STEPS_H

#include "engine/code/codebook.h"
#include "engine/code/descent.h"
#include "engine/decode/trace.h"

/* Says how the word becomes one of the parent's; nothing if it is one already. */
void tell_descent(Trace *trace, const Descent *descent, const Codebook *parent,
                  const Reception *reception);

/* Brings the parent's steps, from `first` on, to the code's own positions where their sense allows.
 * Other pictures keep the parent's length. */
void translate_steps(Trace *trace, size_t first, const Descent *descent);

#endif
