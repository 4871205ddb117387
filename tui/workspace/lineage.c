#include "tui/workspace/lineage.h"

#include "engine/base/alloc.h"

Shared *share_lineage(const Lineage *lineage)
{
    return shared_new(CLONE(lineage, 1), free, sizeof *lineage);
}
