#include "tests/unit/support.h"

#include <limits.h>

#include "engine/family_table.h"

int pick(Random *random, const int *choices, int count)
{
    return choices[random_below(random, count)];
}

int exponent_within(int q, int limit)
{
    int exponent = 1;
    for (long power = (long)q * q; power <= limit; power *= q)
        exponent++;
    return exponent;
}

Space random_space(Random *random, int n, int most_blocks)
{
    Space space = {.blocks = random_between(random, 1, MIN(n, most_blocks))};
    for (int b = 0; b < space.blocks; b++) {
        space.length[b] = 1;
        space.lambda[b] = PICK(random, 1, 1, 2, 2, 3, 5, 7, 19);
    }
    for (int i = space.blocks; i < n; i++)
        space.length[random_below(random, space.blocks)]++;
    return space;
}

Example random_example(Random *random, int q, int n, int rows, int most_blocks)
{
    Example example = {field_new(q, 0, NULL), random_space(random, n, most_blocks)};
    Matrix matrix = matrix_random(example.field, rows, n, random);
    for (int i = 0, sparse = random_below(random, 3) == 0; sparse && i < rows * n; i++)
        matrix.entries[i] = random_below(random, 2) ? matrix.entries[i] : 0;
    matrix.entries[random_below(random, n)] = 1;
    example.code = code_take_matrix(example.field, &matrix, ROLE_GENERATOR);
    return example;
}

void example_clear(Example *example)
{
    code_clear(&example->code);
    free(example->field);
}

Matrix brute_codewords(const Field *field, const Matrix *generator)
{
    int count = 1;
    for (int i = 0; i < generator->rows; i++)
        count *= field->q;
    Matrix words = matrix_zero(count, generator->cols);
    for (int index = 0; index < count; index++) {
        Symbol *word = matrix_row(&words, index);
        for (int i = 0, rest = index; i < generator->rows; i++, rest /= field->q)
            for (int j = 0; j < generator->cols; j++)
                word[j] =
                    field->add[word[j]][field->mul[rest % field->q][matrix_row(generator, i)[j]]];
    }
    return words;
}

int brute_capability(const Space *space, const Symbol *word)
{
    int lambdas[MAX_LENGTH], total = space_word_weight(space, word), best = INT_MAX;
    bool *reached = NEW(bool, total + 1);
    space_position_lambdas(space, lambdas);
    reached[0] = true;
    for (int i = 0, n = space_length(space); i < n; i++)
        for (int sum = total; word[i] && sum >= lambdas[i]; sum--)
            reached[sum] |= reached[sum - lambdas[i]];
    for (int sum = 0; sum <= total; sum++)
        if (reached[sum])
            best = MIN(best, MAX(sum, total - sum));
    free(reached);
    return best - 1;
}

Codebook *build_code(const char *name, int q, Space space, const int *values, int value_count,
                     const int *list, int list_length)
{
    Recipe recipe = {.family = family_find(name), .list_length = list_length};
    assert_non_null(recipe.family);
    for (int i = 0; i < MAX_PARAMETERS; i++)
        recipe.values[i] =
            i < value_count ? values[i] : parameter_default(&recipe.family->parameters[i]);
    for (int i = 0; i < list_length; i++)
        recipe.list[i] = (int16_t)list[i];
    Request request = {.recipe = &recipe, .q = q, .space = space, .seed = 1};
    Error error;
    if (!request_length(&request, &error))
        return NULL;
    Codebook *book = codebook_new(q, 0);
    assert_true(recipe.family->build(book, &request, &error));
    return book;
}

LpPoint *solved_table(const BoundTable *table, bool optimum)
{
    LpPoint *points = NEW(LpPoint, table->count);
    lp_solve_table(points, table, &(LpOptions){.optimum = optimum});
    return points;
}
