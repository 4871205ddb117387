/* A derived code decodes with its parent's decoder: shortened positions are known zeros, punctured
 * ones are erasures, and added ones are computed afterwards. */
#ifndef ENGINE_DECODE_INHERITED_H
#define ENGINE_DECODE_INHERITED_H

#include "engine/code/codebook.h"
#include "engine/code/descent.h"

/* Gives `book`, which has no decoder, what is left of the parent's decoder and Hamming distance.
 * `parent_space` is the one that the parent was built for. `book` may keep a share of the parent.
 *
 * Nothing is taken on trust: unless `book` lies in the code that the descent gives, it stays as it
 * is and the result is false. A list of words inherits only through shortening and reordering. */
bool codebook_inherit(Codebook *book, const Codebook *parent, const Space *parent_space,
                      const Descent *descent);

#endif
