#include "engine/search/assignment.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/bounds/singleton.h"
#include "engine/space/capability.h"
#include "engine/weights/distance.h"

enum { MAX_TRIED_IN_TURN = 400000, MAX_SUPPORTS = 2000, MAX_MOVES = 4000 };

#define STEP_BUDGET 2e9L
#define TOTAL_WORK 3e8 /* positions looked at in the kept supports */

typedef struct {
    const Field *field;
    const Code *code;
    const Space *space;
    Task *task;
    Matrix supports;
    uint8_t block_of[MAX_LENGTH];
    Random random;
    double work;
} Search;

/* t under the present assignment, or -1 if that is out of reach; keeps the support that limits it.
 */
static int evaluate(Search *search)
{
    int n = search->code->n, order[MAX_LENGTH] = {0};
    for (int b = 0, at = 0; b < search->space->blocks; b++)
        for (int i = 0; i < n; i++)
            if (search->block_of[i] == b)
                order[at++] = i;
    Code moved = {
        n, search->code->k, matrix_select_columns(&search->code->generator, order, n), {0}};
    Distances distances = distances_unknown(search->space);
    distances_search(&distances, search->field, &moved, search->space,
                     &(SearchOptions){.budget = STEP_BUDGET, .task = search->task});
    code_clear(&moved);
    const Range *t = &distances.of[FIGURE_T];
    matrix_insert_row(&search->supports, 0, NULL);
    for (int i = 0; i < n; i++)
        search->supports.entries[order[i]] = t->witness[i] != 0;
    search->work += 1e5;
    return range_exact(t) ? t->upper : -1;
}

/* How many kept supports allow no more than `t`, counted up to `enough`; sets *limiting to one. */
static int count_limiting(Search *search, int t, int enough, int *limiting)
{
    int count = 0, n = search->code->n;
    for (int s = 0; s < search->supports.rows && count < enough; s++) {
        const Symbol *support = matrix_row(&search->supports, s);
        BlockWeight weight = {0};
        for (int i = 0; i < n; i++)
            weight.in[search->block_of[i]] += support[i];
        search->work += n;
        if (capability_floor(space_weigh(search->space, &weight)) <= t &&
            capability_of(search->space, &weight) <= t &&
            random_below(&search->random, ++count) == 0)
            *limiting = s;
    }
    return count;
}

static void exchange(uint8_t *block_of, int i, int j)
{
    uint8_t kept = block_of[i];
    block_of[i] = block_of[j];
    block_of[j] = kept;
}

/* The next arrangement in lexicographic order; false after the last. */
static bool next_assignment(uint8_t *block_of, int n)
{
    int i = n - 2, j = n - 1;
    while (i >= 0 && block_of[i] >= block_of[i + 1])
        i--;
    if (i < 0)
        return false;
    while (block_of[j] <= block_of[i])
        j--;
    exchange(block_of, i, j);
    for (i++, j = n - 1; i < j; i++, j--)
        exchange(block_of, i, j);
    return true;
}

/* An assignment that a support has ruled out stays so, since the t to beat only grows. */
static bool advance_in_turn(Search *search, int t)
{
    for (int unused = 0;
         next_assignment(search->block_of, search->code->n) && !task_cancelled(search->task);)
        if (count_limiting(search, t, 1, &unused) == 0)
            return true;
    return false;
}

static bool advance_by_exchanges(Search *search, int t)
{
    int n = search->code->n, limiting = 0,
        count = count_limiting(search, t, MAX_SUPPORTS, &limiting);
    for (int move = 0; count > 0 && move < MAX_MOVES && search->work < TOTAL_WORK &&
                       !task_cancelled(search->task);
         move++) {
        int i = random_below(&search->random, n), j = random_below(&search->random, n),
            other = limiting;
        while (!matrix_row(&search->supports, limiting)[i])
            i = (i + 1) % n;
        exchange(search->block_of, i, j);
        int changed = count_limiting(search, t, count + 2, &other);
        if (changed <= count || (changed == count + 1 && random_below(&search->random, 20) == 0)) {
            count = changed;
            limiting = other;
        } else {
            exchange(search->block_of, i, j);
        }
    }
    return count == 0 && search->supports.rows < MAX_SUPPORTS && search->work < TOTAL_WORK;
}

static double count_assignments(const Space *space)
{
    double ways = 1;
    for (int b = 0, placed = 0; b < space->blocks; b++)
        for (int i = 1; i <= space->length[b]; i++)
            ways = fmin(ways * ++placed / i, 1e100);
    return ways;
}

bool assignment_search(Assignment *best, const Field *field, const Code *code, const Space *space,
                       const AssignmentOptions *options, Error *error)
{
    if (code->k == 0)
        return FAIL(error, "a code of one word has no distance");
    Search search = {.field = field,
                     .code = code,
                     .space = space,
                     .task = options->task,
                     .supports = matrix_zero(0, code->n)};
    for (int i = 0; i < code->n; i++)
        search.block_of[i] = (uint8_t)space_block_of(space, i);
    *best = (Assignment){.t = -1};
    bool in_turn = count_assignments(space) <= MAX_TRIED_IN_TURN, reachable = true;
    for (bool more = true; more && !best->proved;) {
        int t = evaluate(&search);
        reachable = t >= 0;
        if (t > best->t) {
            best->first_t = best->t < 0 ? t : best->first_t;
            best->t = t;
            best->proved = space_merged(space).blocks == 1 ||
                           bound_singleton(space, MEASURE_T, t + 1) < code->k;
            COPY(best->block_of, search.block_of, code->n);
            if (options->improved)
                options->improved(options->context, best);
        }
        more = reachable && !best->proved &&
               (in_turn ? advance_in_turn : advance_by_exchanges)(&search, best->t);
    }
    best->proved |= in_turn && reachable && !task_cancelled(options->task);
    matrix_clear(&search.supports);
    return best->t >= 0 ||
           FAIL(error, "t of this code takes too long to compute for each assignment");
}
