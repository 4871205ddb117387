#include "engine/zchannel/families/z_constructions.h"

#include "engine/base/alloc.h"
#include "engine/records/record_table.h"
#include "engine/zchannel/families/varshamov.h"

enum { MAX_SEARCHED_LENGTH = 40 };

extern const Family FAMILY_BCH, FAMILY_BEST, FAMILY_REPETITION, FAMILY_RANDOM,
    FAMILY_DELSARTE_PIRET, FAMILY_KIM_FREIMAN, FAMILY_LARGEST_CONSTANTIN_RAO, FAMILY_ANANIASHVILI,
    FAMILY_MODIFIED_KIM_FREIMAN, FAMILY_Z_ORBITS, FAMILY_VARSHAMOV;

static void keep_if_larger(ZConstructions *found, ZConstruction kind, const fmpz_t size,
                           const Recipe *recipe)
{
    if (fmpz_cmp(size, found->sizes + kind) <= 0)
        return;
    fmpz_set(found->sizes + kind, size);
    found->recipes[kind] = *recipe;
}

static void try_family(ZConstructions *found, ZConstruction kind, const Family *family, int first,
                       int second, Task *task)
{
    Recipe recipe = {.family = family, .values = {first, second}};
    for (int i = 2; i < MAX_PARAMETERS; i++)
        recipe.values[i] = parameter_default(&family->parameters[i]);
    Request request = {.recipe = &recipe,
                       .q = 2,
                       .space = space_hamming(found->n),
                       .task = task,
                       .size_only = true};
    if (request_length(&request, NULL) != found->n)
        return;
    Codebook *book = codebook_new(2, 0);
    fmpz_t size = {0};
    if (recipe.family->build(book, &request, NULL))
        codebook_size(size, book);
    keep_if_larger(found, kind, size, &recipe);
    fmpz_clear(size);
    codebook_free(book);
}

static void try_generalized(ZConstructions *found, Task *task)
{
    for (int variant = 0; variant < VARSHAMOV_VARIANTS; variant++) {
        Recipe recipe = {.family = &FAMILY_VARSHAMOV,
                         .values = {variant, found->n, found->t, 0, 2}};
        fmpz_t size = {0};
        varshamov_best_class(size, &recipe, task);
        keep_if_larger(found, CONSTRUCTION_GENERALIZED, size, &recipe);
        fmpz_clear(size);
    }
}

void z_constructions_init(ZConstructions *found, int n, int t, Task *task)
{
    *found = (ZConstructions){.n = n, .t = t};
    try_family(found, CONSTRUCTION_LINEAR, &FAMILY_BCH, MIN(2 * t + 1, n + 1), 0, task);
    if (record_dimension(2, n, 2 * t + 1) >= (int)fmpz_bits(found->sizes + CONSTRUCTION_LINEAR))
        try_family(found, CONSTRUCTION_LINEAR, &FAMILY_BEST, MEASURE_D, 2 * t + 1, task);
    if (n > t && n <= 2 * t) /* the two constant words */
        try_family(found, CONSTRUCTION_LINEAR, &FAMILY_REPETITION, 0, 0, task);
    if (n <= t)
        try_family(found, CONSTRUCTION_LINEAR, &FAMILY_RANDOM, 0, 0, task);
    try_family(found, CONSTRUCTION_DELSARTE_PIRET, &FAMILY_DELSARTE_PIRET, n, t, task);
    if (t == 1) {
        try_family(found, CONSTRUCTION_KIM_FREIMAN, &FAMILY_KIM_FREIMAN, n, 0, task);
        try_family(found, CONSTRUCTION_CONSTANTIN_RAO, &FAMILY_LARGEST_CONSTANTIN_RAO, n, 0, task);
        for (int k = MAX(1, n - 12); k < n; k++)
            try_family(found, CONSTRUCTION_ANANIASHVILI, &FAMILY_ANANIASHVILI, k, 0, task);
    } else {
        if (n <= MAX_SEARCHED_LENGTH && n > t)
            try_family(found, CONSTRUCTION_KIM_FREIMAN, &FAMILY_MODIFIED_KIM_FREIMAN, n / (t + 1),
                       t, task);
        try_generalized(found, task);
    }
    try_family(found, CONSTRUCTION_ORBITS, &FAMILY_Z_ORBITS, n, t, task);
    for (ZConstruction kind = 0; kind < CONSTRUCTION_COUNT; kind++)
        if (fmpz_cmp(found->sizes + kind, found->sizes + found->largest) > 0)
            found->largest = kind;
}

void z_constructions_clear(ZConstructions *found)
{
    for (ZConstruction kind = 0; kind < CONSTRUCTION_COUNT; kind++)
        fmpz_clear(found->sizes + kind);
}
