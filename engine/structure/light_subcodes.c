/* The rows of a systematic generator are light, as each is zero on k - 1 positions. From a random
 * information set, a subcode grows by the row that adds the least to its support. */
#include "engine/structure/light_subcodes.h"

#include "engine/base/alloc.h"

static void grow(int *upper, const Matrix *rows, const int *lambdas)
{
    int adds[MAX_LENGTH] = {0}, weight = 0;
    bool covered[MAX_LENGTH] = {0}, taken[MAX_LENGTH] = {0};
    for (int i = 0; i < rows->rows; i++)
        for (int j = 0; j < rows->cols; j++)
            adds[i] += matrix_row(rows, i)[j] ? lambdas[j] : 0;
    for (int r = 1; r <= rows->rows; r++) {
        int best = 0;
        for (int i = 1; i < rows->rows; i++)
            best = taken[best] || (!taken[i] && adds[i] < adds[best]) ? i : best;
        taken[best] = true;
        weight += adds[best];
        upper[r] = MIN(upper[r], weight);
        for (int j = 0; j < rows->cols; j++) {
            if (covered[j] || !matrix_row(rows, best)[j])
                continue;
            covered[j] = true;
            for (int i = 0; i < rows->rows; i++)
                adds[i] -= matrix_row(rows, i)[j] ? lambdas[j] : 0;
        }
    }
}

double lighten_subcodes(int *upper, const Field *field, const Code *code, const Space *space,
                        double budget, Random *random, Task *task)
{
    int lambdas[MAX_LENGTH], order[MAX_LENGTH];
    space_position_lambdas(space, lambdas);
    for (int j = 0; j < code->n; j++)
        order[j] = j;
    Matrix rows = matrix_copy(&code->generator);
    double spent = 0, each = (code->k / 8.0 + 8) * code->k * code->n;
    while (spent + each <= budget && !task_cancelled(task)) {
        random_shuffle(random, order, code->n);
        matrix_eliminate(field, &rows, order, code->n, NULL);
        grow(upper, &rows, lambdas);
        spent += each;
    }
    matrix_clear(&rows);
    return spent;
}
