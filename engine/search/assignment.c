#include "engine/search/assignment.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/bounds/singleton.h"
#include "engine/code/capability.h"
#include "engine/search/assignment_walk.h"
#include "engine/weights/distance.h"

enum { MAX_TRIED_IN_TURN = 400000, MAX_SUPPORTS = 2000, MAX_MOVES = 4000, MAX_PROOF_TRIALS = 300 };

#define STEP_BUDGET 2e9L
#define TOTAL_WORK 3e8 /* positions looked at in the kept supports */
#define PROOF_WORK 2e9

static const SymmetryLimits GROUP_LIMITS = {.words = 20000, .symbols = 400000, .work_bits = 28};

typedef struct {
    const Field *field;
    const Code *code;
    const Space *given;
    const AssignmentOptions *options;
    Space space; /* merged: its blocks are the classes */
    Task *task;
    Matrix supports; /* the newest first */
    uint8_t class_of[MAX_LENGTH];
    Assignment *best;
    bool reachable; /* every t so far was exact */
    Random random;
    double work;
} Search;

static void record(Search *search, int t)
{
    Assignment *best = search->best;
    const Space *given = search->given;
    best->first_t = best->t < 0 ? t : best->first_t;
    best->t = t;
    best->proved = search->space.blocks == 1 ||
                   bound_singleton(&search->space, MEASURE_T, t + 1) < search->code->k;
    int filled[MAX_BLOCKS] = {0};
    for (int i = 0; i < search->code->n; i++) {
        int b = 0;
        while (given->lambda[b] != search->space.lambda[search->class_of[i]] ||
               filled[b] == given->length[b])
            b++;
        filled[b]++;
        best->block_of[i] = (uint8_t)b;
    }
    if (search->options->improved)
        search->options->improved(search->options->context, best);
}

/* Computes t under the present assignment, and keeps the support that limits it. Returns whether
 * the search should go on. */
static bool evaluate(Search *search)
{
    int n = search->code->n, order[MAX_LENGTH] = {0};
    for (int b = 0, at = 0; b < search->space.blocks; b++)
        for (int i = 0; i < n; i++)
            if (search->class_of[i] == b)
                order[at++] = i;
    Code moved = {
        n, search->code->k, matrix_select_columns(&search->code->generator, order, n), {0}};
    Distances distances = distances_unknown(&search->space);
    distances_search(&distances, search->field, &moved, &search->space,
                     &(SearchOptions){.budget = STEP_BUDGET, .task = search->task});
    code_clear(&moved);
    const Range *t = &distances.of[FIGURE_T];
    matrix_insert_row(&search->supports, 0, NULL);
    for (int i = 0; i < n; i++)
        search->supports.entries[order[i]] = t->witness[i] != 0;
    search->work += 1e5;
    search->reachable = range_exact(t) && t->witnessed == t->upper;
    if (search->reachable && t->upper > search->best->t)
        record(search, t->upper);
    return search->reachable && !search->best->proved;
}

/* How many kept supports allow no more than `t`, counted up to `enough`; sets *limiting to one. */
static int count_limiting(Search *search, int t, int enough, int *limiting)
{
    int count = 0, n = search->code->n;
    for (int s = 0; s < search->supports.rows && count < enough; s++) {
        const Symbol *support = matrix_row(&search->supports, s);
        BlockWeight weight = {0};
        for (int i = 0; i < n; i++)
            weight.in[search->class_of[i]] += support[i];
        search->work += n;
        if (capability_floor(space_weigh(&search->space, &weight)) <= t &&
            capability_of(&search->space, &weight) <= t &&
            random_below(&search->random, ++count) == 0)
            *limiting = s;
    }
    return count;
}

static void exchange(uint8_t *class_of, int i, int j)
{
    uint8_t kept = class_of[i];
    class_of[i] = class_of[j];
    class_of[j] = kept;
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
        exchange(search->class_of, i, j);
        int changed = count_limiting(search, t, count + 2, &other);
        if (changed <= count || (changed == count + 1 && random_below(&search->random, 20) == 0)) {
            count = changed;
            limiting = other;
        } else {
            exchange(search->class_of, i, j);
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

/* Computes t wherever no known support rules an assignment out. Returns whether it saw them all. */
static bool try_the_rest(Search *search, bool few)
{
    int n = search->code->n;
    Codebook book = {.field = (Field *)search->field, .n = n, .code = *search->code};
    Space plain = space_hamming(n);
    Automorphisms group = {0};
    bool symmetric = automorphisms_find(&group, &book, &plain, &GROUP_LIMITS, search->task, NULL);
    AssignmentWalk *walk = assignment_walk_new(&search->space, symmetric ? &group : NULL);
    for (int s = 0; s < search->supports.rows; s++)
        assignment_walk_heed(walk, matrix_row(&search->supports, s));
    WalkResult result = WALK_FOUND;
    for (int trials = 0; few || trials < MAX_PROOF_TRIALS; trials++) {
        result = assignment_walk_next(walk, search->best->t, few ? INFINITY : PROOF_WORK,
                                      search->class_of, search->task);
        if (result != WALK_FOUND || !evaluate(search))
            break;
        assignment_walk_heed(walk, search->supports.entries);
    }
    assignment_walk_free(walk);
    automorphisms_clear(&group);
    return result == WALK_ENDED;
}

bool assignment_search(Assignment *best, const Field *field, const Code *code, const Space *space,
                       const AssignmentOptions *options, Error *error)
{
    if (code->k == 0)
        return FAIL(error, "a code of one word has no distance");
    *best = (Assignment){.t = -1};
    Search search = {field,
                     code,
                     space,
                     options,
                     space_merged(space),
                     options->task,
                     matrix_zero(0, code->n),
                     .best = best};
    for (int i = 0; i < code->n; i++)
        while (search.space.lambda[search.class_of[i]] != space->lambda[space_block_of(space, i)])
            search.class_of[i]++;
    bool few = count_assignments(&search.space) <= MAX_TRIED_IN_TURN, going = evaluate(&search);
    while (going && !few && advance_by_exchanges(&search, best->t))
        going = evaluate(&search);
    if (going && try_the_rest(&search, few))
        best->proved = true;
    matrix_clear(&search.supports);
    return best->t >= 0 ||
           FAIL(error, "t of this code takes too long to compute for each assignment");
}
