#include "engine/families/built.h"

#include "engine/base/alloc.h"

Built *built_new(int q, int modulus)
{
    Built *built = NEW(Built, 1);
    built->field = field_new(q, modulus, NULL);
    return built;
}

static void drop_structure(Built *built)
{
    if (built->scheme && built->scheme->destroy)
        built->scheme->destroy(built->structure);
    built->scheme = NULL;
    built->structure = NULL;
}

void built_free(Built *built)
{
    if (!built)
        return;
    drop_structure(built);
    code_clear(&built->code);
    text_clear(&built->origin);
    free(built->field);
    free(built);
}

void built_take_matrix(Built *built, Matrix *matrix, MatrixRole role)
{
    code_clear(&built->code);
    built->code = code_take_matrix(built->field, matrix, role);
    built->n = built->code.n;
}

void built_forget(Built *built)
{
    drop_structure(built);
    ZERO(built->designed, FIGURE_COUNT);
    text_clear(&built->origin);
}

Built *built_copy_code(const Built *built)
{
    Built *copy = built_new(built->field->q, built->field->modulus);
    copy->n = built->n;
    copy->code = code_copy(&built->code);
    COPY(copy->designed, built->designed, FIGURE_COUNT);
    text_add(&copy->origin, text_string(&built->origin));
    return copy;
}

void built_dualise(Built *built)
{
    char *origin = text_take(&built->origin);
    built_forget(built);
    built->code = code_dual(&built->code);
    text_printf(&built->origin, "dual of: %s", origin);
    free(origin);
}

void built_size(fmpz_t size, const Built *built)
{
    big_power(size, built->field->q, built->code.k);
}

size_t built_bytes(const Built *built)
{
    size_t matrices = (size_t)built->n * (size_t)built->n;
    return sizeof(Field) + matrices * (built->structure ? 4 : 1);
}

Distances built_distances(const Built *built, const Space *space)
{
    Distances distances = distances_unknown(space);
    BlockWeight lightest = space_cheapest(space, built->designed[FIGURE_HAMMING]);
    BlockWeight singleton = space_cheapest(space, built->n - built->code.k + 1);
    for (Figure f = 0; f < FIGURE_COUNT; f++) {
        Range *range = &distances.of[f];
        int implied = figure_of(space, f, &lightest);
        range->lower = MAX(range->lower, MAX(built->designed[f], implied));
        range->upper = figure_of(space, f, &singleton);
    }
    return distances;
}
