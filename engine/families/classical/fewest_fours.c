/* A word of weight 4 is two pairs of columns with one sum, in three ways. So the search counts the
 * pairs of each sum, and swaps a kept column for another while that costs less than a falling
 * allowance. */
#include "engine/families/classical/fewest_fours.h"

#include "engine/algebra/syndromes.h"
#include "engine/base/alloc.h"

enum { ROUNDS = 16, WORK_PER_ROUND = 400000, FIRST_ALLOWANCE = 12 };

typedef struct {
    int n;
    int *order; /* of the columns; the first n are kept */
    Syndrome *columns;
    int *pairs;     /* by their sum */
    int coinciding; /* pairs of pairs */
} Choice;

/* Adds (1) or takes away (-1) the pairs of the column at `place` with the others before `end`. */
static void count_pairs(Choice *choice, int place, int end, int sign)
{
    Syndrome own = choice->columns[choice->order[place]];
    for (int i = 0; i < end; i++) {
        if (i == place)
            continue;
        int *pairs = &choice->pairs[own ^ choice->columns[choice->order[i]]];
        choice->coinciding += sign > 0 ? *pairs : 1 - *pairs;
        *pairs += sign;
    }
}

static void swap(Choice *choice, int kept, int other)
{
    count_pairs(choice, kept, choice->n, -1);
    int column = choice->order[kept];
    choice->order[kept] = choice->order[other];
    choice->order[other] = column;
    count_pairs(choice, kept, choice->n, 1);
}

static int compare_rising(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

int keep_fewest_fours(const Field *field, Matrix *check, int n, Task *task)
{
    int all = check->cols, steps = WORK_PER_ROUND / MAX(n, 64);
    Choice choice = {n, NEW(int, all), NEW(Syndrome, all), NEW(int, 1 << check->rows), 0};
    for (int i = 0; i < all; i++) {
        choice.order[i] = i;
        choice.columns[i] = syndrome_of_column(field, check, i);
    }
    for (int i = 0; i < n; i++)
        count_pairs(&choice, i, i, 1);
    int *best = CLONE(choice.order, n), least = choice.coinciding;
    Random random = {1};
    for (int step = 0; step < ROUNDS * steps && !task_cancelled(task); step++) {
        int kept = random_below(&random, n), other = random_between(&random, n, all - 1),
            before = choice.coinciding,
            allowance = FIRST_ALLOWANCE * (steps - step % steps) / steps;
        swap(&choice, kept, other);
        if (choice.coinciding > before + allowance) {
            swap(&choice, kept, other);
        } else if (choice.coinciding < least) {
            least = choice.coinciding;
            COPY(best, choice.order, n);
        }
    }
    qsort(best, (size_t)n, sizeof *best, compare_rising);
    matrix_replace(check, matrix_select_columns(check, best, n));
    free(best);
    free(choice.order);
    free(choice.columns);
    free(choice.pairs);
    return least / 3;
}
