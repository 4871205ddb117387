/* One level of Algorithm 1 at work: concatenation_decode.c fills it in, and stage_steps.c tells of
 * it. The functions do nothing without a trace. */
#ifndef ENGINE_FAMILIES_CONCATENATION_STAGE_H
#define ENGINE_FAMILIES_CONCATENATION_STAGE_H

#include "engine/families/concatenation/concatenation.h"

typedef struct {
    const Field *field;
    const Concatenation *whole;
    const bool *erased;           /* positions; may be NULL */
    int index;                    /* of the level */
    Symbol residual[MAX_LENGTH];  /* the word less what the earlier levels explain */
    Symbol estimates[MAX_LENGTH]; /* an outer word, from the inner decoders */
    bool failed[MAX_BLOCKS];      /* its inner decoder found nothing */
    int reliability[MAX_BLOCKS];
    Symbol (*decided)[MAX_LENGTH]; /* the outer word of each level */
    Trace *trace;
} Stage;

/* `word` is the inner decoder's result for the block, or NULL. */
void stage_tell_inner(const Stage *stage, int block, const Symbol *word, int changed, int erasures);

/* `struck` are the blocks that the outer decoder took as erased; `candidate` is its result, or
 * NULL.
 */
void stage_tell_outer(const Stage *stage, const bool *struck, const Symbol *candidate,
                      int agreement);

/* `part` is the level's outer word, encoded again; NULL if there is none. */
void stage_tell_end(const Stage *stage, const Symbol *part);

#endif
