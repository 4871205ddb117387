#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "engine/families/family.h"
#include "engine/search/best.h"

static int length(const Request *request, Error *error)
{
    Measure measure = (Measure)request->recipe->values[0];
    int value = request->recipe->values[1], greatest = measure_greatest(&request->space, measure);
    if (value < measure_least(measure) || value > greatest)
        return NO_LENGTH(error, "no code in this space has %s = %d: the range is %d to %d",
                         measure_name(measure), value, measure_least(measure), greatest);
    return space_length(&request->space);
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    const int *values = request->recipe->values;
    best_code(book, &request->space, (Measure)values[0], values[1],
              &(BestOptions){values[2], values[3], request->task, request->interim,
                             request->context, request->saved});
    return task_continues(request->task, error);
}

const Family FAMILY_BEST = {
    .name = "best",
    .group = GROUP_WEIGHTED,
    .summary = "the largest code that a search finds with at least this d or t",
    .example = "blocks 7 7; lambda 1 2; code best t 2",
    .uses = USES_LENGTH | USES_BLOCKS | USES_LAMBDA | USES_SEARCH,
    .parameters = {{.name = "goal",
                    .label = "goal",
                    .meaning = "whether the distance d or the capability t is asked for",
                    .kind = PARAMETER_CHOICE,
                    .choices = (const char *const[]){"d", "t", NULL}},
                   {.name = "N",
                    .label = "least",
                    .meaning = "the least d or t that the code must have",
                    .most = MAX_LENGTH * MAX_LAMBDA},
                   {.name = "kind",
                    .label = "variant",
                    .meaning = "any code, or only a generalized concatenated one",
                    .kind = PARAMETER_CHOICE,
                    .choices = (const char *const[]){"any", "concatenated", NULL},
                    .optional = true},
                   {.name = "EFFORT",
                    .label = "effort",
                    .meaning = "each step searches eight times as long",
                    .most = MAX_SEARCH_EFFORT,
                    .optional = true}},
    .length = length,
    .build = build,
};
