#include "engine/structure/symmetry/automorphisms.h"

#include <math.h>

#include "engine/base/alloc.h"

/* Each class is named by its least position. */
static void merge(int *class_of, int n, int a, int b)
{
    int kept = MIN(class_of[a], class_of[b]), dropped = MAX(class_of[a], class_of[b]);
    for (int i = dropped; kept != dropped && i < n; i++)
        class_of[i] = class_of[i] == dropped ? kept : class_of[i];
}

/* Numbers the classes from 0 instead, and returns how many they are. */
static int number_classes(int *class_of, int n)
{
    int count = 0;
    for (int i = 0; i < n; i++)
        class_of[i] = class_of[i] == i ? count++ : class_of[class_of[i]];
    return count;
}

/* A map that moves nothing scales each direct summand by a factor of its own. The rows of the
 * reduced matrix lie in one summand each. */
static int count_summands(const Skeleton *skeleton)
{
    const Codebook *book = skeleton->book;
    if (book->kind != CODE_LINEAR)
        return 0;
    int class_of[MAX_LENGTH], pivots[MAX_LENGTH];
    for (int i = 0; i < book->n; i++)
        class_of[i] = i;
    Matrix reduced = matrix_copy(code_matrix(&book->code, skeleton->side));
    matrix_reduce(book->field, &reduced, pivots);
    for (int row = 0; row < reduced.rows; row++)
        for (int i = 0; i < book->n; i++)
            if (matrix_row(&reduced, row)[i])
                merge(class_of, book->n, pivots[row], i);
    matrix_clear(&reduced);
    return number_classes(class_of, book->n);
}

static bool take_generators(Automorphisms *group, const Skeleton *skeleton,
                            const Labelling *labelling, const Space *space, Task *task,
                            Error *error)
{
    for (int number = 0; number < labelling->generator_count; number++) {
        Monomial map = skeleton_generator(skeleton, labelling, number);
        if (!monomial_carries(&map, skeleton->book, skeleton->book, space, task))
            return task_continues(task, error) &&
                   FAIL(error, "Traces gave a map that does not keep the code");
        if (monomial_moves(&map) || monomial_scales(&map))
            group->generators[group->generator_count++] = map;
        for (int i = 0; i < map.n; i++)
            merge(group->orbit_of, map.n, i, map.target[i]);
    }
    return true;
}

bool automorphisms_from_labelling(Automorphisms *group, const Skeleton *skeleton,
                                  const Labelling *labelling, const Space *space, Task *task,
                                  Error *error)
{
    *group = (Automorphisms){.generators = NEW(Monomial, labelling->generator_count + 1),
                             .n = skeleton->book->n};
    for (int i = 0; i < group->n; i++)
        group->orbit_of[i] = i;
    int scalars = skeleton->book->field->q - 1, summands = count_summands(skeleton);
    if (!take_generators(group, skeleton, labelling, space, task, error) ||
        !chain_init(&group->chain, group->generators, group->generator_count,
                    labelling->log_order - summands * log(scalars), task, error)) {
        automorphisms_clear(group);
        return false;
    }
    group->orbit_count = number_classes(group->orbit_of, group->n);
    chain_order(&group->order, &group->chain);
    for (int summand = 0; summand < summands; summand++)
        fmpz_mul_si(&group->order, &group->order, scalars);
    return true;
}

bool automorphisms_find(Automorphisms *group, const Codebook *book, const Space *space,
                        const SymmetryLimits *limits, Task *task, Error *error)
{
    Skeleton skeleton;
    Labelling labelling = {0};
    bool found = skeleton_init(&skeleton, book, limits, task, error) &&
                 skeleton_label(&labelling, &skeleton, space, false, task, error) &&
                 automorphisms_from_labelling(group, &skeleton, &labelling, space, task, error);
    labelling_clear(&labelling);
    skeleton_clear(&skeleton);
    return found;
}

void automorphisms_clear(Automorphisms *group)
{
    fmpz_clear(&group->order);
    chain_clear(&group->chain);
    free(group->generators);
    *group = (Automorphisms){0};
}

size_t automorphisms_bytes(const Automorphisms *group)
{
    return sizeof *group +
           (size_t)(group->generator_count + group->chain.length) * sizeof(Monomial);
}

int automorphisms_transitivity(const Automorphisms *group)
{
    int times = 0;
    while (times < group->chain.length && group->chain.orbits[times].size == group->n - times)
        times++;
    return times == group->n - 1 ? group->n : times;
}
