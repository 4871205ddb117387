#include "engine/base/alloc.h"
#include "engine/families/family.h"
#include "engine/search/lexicode.h"
#include "engine/space/capability.h"

static int length(const Request *request, Error *error)
{
    Measure measure = (Measure)request->recipe->values[0];
    int value = request->recipe->values[1], greatest = measure_greatest(&request->space, measure);
    if (value < measure_least(measure) || value > greatest)
        return NO_LENGTH(error, "no code in this space has %s = %d: the range is %d to %d", measure_name(measure), value, measure_least(measure), greatest);
    return space_length(&request->space);
}

static bool build(Built *built, const Request *request, Error *error)
{
    Goal goal = {built->field, request->space, (Measure)request->recipe->values[0], request->recipe->values[1]};
    int n = space_length(&goal.space), order[MAX_LENGTH];
    Matrix best = matrix_zero(1, n);
    memset(best.entries, 1, (size_t)n);
    built_take_matrix(built, &best, ROLE_GENERATOR);
    text_add(&built->origin, "repetition code");
    for (int reversed = 0; reversed < 2; reversed++) {
        for (int i = 0; i < n; i++)
            order[i] = reversed ? n - 1 - i : i;
        Greedy greedy = {.order = order, .most_checks = n - built->code.k - 1, .most_entries = 1 << 22};
        double work = 0;
        if (lexicode_build(&best, &goal, &greedy, &work, request->task)) {
            built_take_matrix(built, &best, ROLE_CHECK);
            text_truncate(&built->origin, 0);
            text_add(&built->origin, "lexicode");
        }
    }
    built->designed[figure_for(goal.measure)] = goal.value;
    return task_continues(request->task, error);
}

const Family FAMILY_BEST = {
    .name = "best",
    .summary = "the largest code that a search finds with at least this d or t",
    .example = "blocks 7 7; lambda 1 2; code best t 2",
    .uses = USES_LENGTH | USES_BLOCKS | USES_LAMBDA | USES_SEARCH,
    .parameters = {{.name = "goal", .kind = PARAMETER_CHOICE, .choices = (const char *const[]){"d", "t", NULL}},
                   {.name = "N", .most = MAX_LENGTH * MAX_LAMBDA}},
    .length = length,
    .build = build,
};
