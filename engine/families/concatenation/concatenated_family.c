#include "engine/base/alloc.h"
#include "engine/families/concatenation/concatenation.h"
#include "engine/families/family.h"

static int length(const Request *request, Error *error)
{
    const Recipe *recipe = request->recipe;
    int blocks = request->space.blocks, levels = recipe->list_length / (blocks + 1);
    if (recipe->list_length % (blocks + 1))
        return NO_LENGTH(error,
                         "each level needs %d numbers here: its outer distance, then an inner "
                         "distance for each block",
                         blocks + 1);
    if (levels > MAX_LEVELS)
        return NO_LENGTH(error, "%d levels are past the limit of %d", levels, MAX_LEVELS);
    for (int level = 0; level < levels; level++) {
        const int16_t *row = &recipe->list[level * (blocks + 1)];
        if (row[0] < 1 || row[0] > blocks)
            return NO_LENGTH(error,
                             "the outer distance of level %d must lie between 1 and the %d block%s",
                             level + 1, blocks, plural(blocks));
    }
    return space_length(&request->space);
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    Stock stock;
    stock_init(&stock, book->field, &request->space, request->task);
    Design design = design_from_table(&stock, request->recipe->list,
                                      request->recipe->list_length / (request->space.blocks + 1));
    concatenation_build(book, &stock, &design);
    stock_clear(&stock);
    return task_continues(request->task, error);
}

const Family FAMILY_CONCATENATED = {
    .name = "concatenated",
    .group = GROUP_WEIGHTED,
    .summary = "a generalized concatenated code; each level is its outer distance, then each "
               "block's inner distance",
    .example = "blocks 7 7; code concatenated 2 3 1 / 1 5 3",
    .textbook = "blocks 7 7; lambda 1 2; code concatenated 2 3 1 / 1 5 3",
    .uses = USES_LENGTH | USES_BLOCKS | USES_LAMBDA,
    .parameters = {{.name = "DISTANCE",
                    .label = "levels",
                    .meaning =
                        "for each level, the outer distance and then each block's inner distance",
                    .kind = PARAMETER_LIST,
                    .most = MAX_LENGTH}},
    .length = length,
    .build = build,
};
