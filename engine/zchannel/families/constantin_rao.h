/* The Constantin-Rao codes, for explaining their size. */
#ifndef ENGINE_ZCHANNEL_FAMILIES_CONSTANTIN_RAO_H
#define ENGINE_ZCHANNEL_FAMILIES_CONSTANTIN_RAO_H

#include "engine/families/family.h"

/* Appends the formula with its numbers, if this valid recipe is of such a code, not shortened. */
void constantin_rao_explain_size(Text *text, const Recipe *recipe);

#endif
