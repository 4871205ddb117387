#include "engine/structure/symmetry/monomial.h"

#include "engine/base/alloc.h"

Monomial monomial_identity(int n)
{
    Monomial map = {n};
    for (int i = 0; i < n; i++) {
        map.target[i] = (uint16_t)i;
        map.scale[i] = 1;
    }
    return map;
}

void monomial_apply(const Field *field, const Monomial *map, const Symbol *word, Symbol *image)
{
    for (int i = 0; i < map->n; i++)
        image[map->target[i]] = field->mul[map->scale[i]][word[i]];
}

bool monomial_moves(const Monomial *map)
{
    for (int i = 0; i < map->n; i++)
        if (map->target[i] != i)
            return true;
    return false;
}

bool monomial_scales(const Monomial *map)
{
    for (int i = 0; i < map->n; i++)
        if (map->scale[i] != 1)
            return true;
    return false;
}

static bool is_isometry(const Monomial *map, const Space *space)
{
    int lambdas[MAX_LENGTH];
    bool reached[MAX_LENGTH] = {0};
    space_position_lambdas(space, lambdas);
    for (int i = 0; i < map->n; i++) {
        int target = map->target[i];
        if (target >= map->n || reached[target] || !map->scale[i] || lambdas[i] != lambdas[target])
            return false;
        reached[target] = true;
    }
    return true;
}

/* By the smaller of the two matrices: the dual goes by the same map with the inverse scales. */
static bool carries_linear(const Monomial *map, const Field *field, const Code *from,
                           const Code *to, Task *task)
{
    MatrixRole role = 2 * from->k <= from->n ? ROLE_GENERATOR : ROLE_CHECK;
    Monomial own = *map;
    for (int i = 0; role == ROLE_CHECK && i < own.n; i++)
        own.scale[i] = field->inv[own.scale[i]];
    const Matrix *rows = code_matrix(from, role);
    Matrix reduced = matrix_copy(code_matrix(to, role));
    int pivots[MAX_LENGTH];
    matrix_reduce(field, &reduced, pivots);
    bool inside = from->k == to->k;
    for (int i = 0; i < rows->rows && inside; i++) {
        Symbol image[MAX_LENGTH] = {0};
        monomial_apply(field, &own, matrix_row(rows, i), image);
        for (int row = 0; row < reduced.rows; row++)
            vector_add_scaled(field, image, matrix_row(&reduced, row),
                              field->neg[image[pivots[row]]], own.n);
        inside = vector_weight(image, own.n) == 0 && !task_cancelled(task);
    }
    matrix_clear(&reduced);
    return inside;
}

bool monomial_carries(const Monomial *map, const Codebook *from, const Codebook *to,
                      const Space *space, Task *task)
{
    if (from->n != map->n || to->n != map->n || !is_isometry(map, space))
        return false;
    if (from->kind == CODE_LINEAR)
        return carries_linear(map, from->field, &from->code, &to->code, task);
    bool inside = from->words.rows == to->words.rows;
    for (int i = 0; i < from->words.rows && inside; i++) {
        Symbol image[MAX_LENGTH];
        monomial_apply(from->field, map, matrix_row(&from->words, i), image);
        inside = codebook_find_word(to, image) >= 0 && !task_cancelled(task);
    }
    return inside;
}

void text_add_monomial(Text *text, const Monomial *map)
{
    size_t before = text->length;
    bool written[MAX_LENGTH] = {0};
    for (int first = 0; first < map->n; first++) {
        if (written[first] || (map->target[first] == first && map->scale[first] == 1))
            continue;
        for (int i = first; !written[i]; i = map->target[i]) {
            written[i] = true;
            text_printf(text, "%c%d", i == first ? '(' : ' ', i + 1);
            if (map->scale[i] != 1)
                text_printf(text, "×%d", map->scale[i]);
        }
        text_add_char(text, ')');
    }
    if (text->length == before)
        text_add(text, "()");
}
