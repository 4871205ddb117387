/* Where a fixed matrix comes from, so that it can keep the decoder of its family. */
#ifndef TUI_WORKSPACE_LINEAGE_H
#define TUI_WORKSPACE_LINEAGE_H

#include "engine/code/descent.h"
#include "engine/families/family.h"
#include "tui/workspace/shared.h"

/* The parent, as the commands that build it, and the way from there. It is only a claim: the code
 * is checked against it each time that it is built. */
typedef struct {
    Recipe recipe;
    Space space;
    int q, modulus, seed;
    bool dual;
    Descent descent;
} Lineage;

/* A box around a copy. */
Shared *share_lineage(const Lineage *lineage);

#endif
