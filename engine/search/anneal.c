#include "engine/search/anneal.h"

#include "engine/base/alloc.h"
#include "engine/space/capability.h"
#include "engine/space/grid.h"
#include "engine/weights/enumerate.h"

enum { MAX_WORDS = 3000, MAX_CELLS = 1 << 15, MAX_SHORTFALL = 1000, MOVES_PER_CHECK = 64 };

/* One codeword on each line through the origin. Its cell is its weight for d, and its block
 * weight's index for t. */
typedef struct {
    const Goal *goal;
    int k, words;
    int stride[MAX_LENGTH]; /* what a non-zero symbol at each position adds to a cell */
    int *shortfall;         /* by cell */
    int *cells;
    Matrix support; /* for each position, which codewords are not zero there */
    Symbol *values, *span;
} Walk;

static double cell_count(const Goal *goal)
{
    Space merged = space_merged(&goal->space);
    return goal->measure == MEASURE_D ? space_max_weight(&merged) + 1 : grid_cells(&merged);
}

bool anneal_is_practical(const Goal *goal, int k)
{
    return enumerate_work(goal->field->q, k) <= MAX_WORDS && cell_count(goal) <= MAX_CELLS;
}

static void tabulate_shortfalls(Walk *walk)
{
    const Goal *goal = walk->goal;
    Space merged = space_merged(&goal->space);
    int cells = (int)cell_count(goal);
    space_position_lambdas(&goal->space, walk->stride);
    for (int i = 0; i < space_length(&merged) && goal->measure == MEASURE_T; i++) {
        BlockWeight unit = {0};
        for (int b = 0; b < merged.blocks; b++)
            unit.in[b] = merged.lambda[b] == walk->stride[i];
        walk->stride[i] = (int)grid_index(&merged, &unit);
    }
    walk->shortfall = NEW(int, cells);
    for (int cell = 0; cell < cells; cell++) {
        BlockWeight weight =
            goal->measure == MEASURE_T ? grid_weight(&merged, (size_t)cell) : (BlockWeight){0};
        int missing =
            goal->value - (goal->measure == MEASURE_T ? capability_of(&merged, &weight) : cell);
        walk->shortfall[cell] =
            missing > 0 ? MIN((missing - 1) / merged.lambda[0] + 1, MAX_SHORTFALL) : 0;
    }
}

/* Sets walk->values to whether each codeword is non-zero in this column. */
static void apply_column(Walk *walk, const Symbol *column)
{
    const Field *field = walk->goal->field;
    Symbol *value = walk->values, *span = walk->span;
    span[0] = 0;
    for (int row = 0, size = 1; row < walk->k; row++, size *= field->q) {
        Symbol cancelling = field->neg[column[row]];
        for (int i = 0; i < size; i++)
            value[i] = span[i] != cancelling;
        value += size;
        for (int factor = 1; factor < field->q && row + 1 < walk->k; factor++) {
            const Symbol *plus = field->add[field->mul[factor][column[row]]];
            for (int i = 0; i < size; i++)
                span[factor * size + i] = plus[span[i]];
        }
    }
}

static int total_after_change(const Walk *walk, int position)
{
    const Symbol *old = matrix_row(&walk->support, position);
    int total = 0, stride = walk->stride[position];
    for (int i = 0; i < walk->words; i++)
        total += walk->shortfall[walk->cells[i] + stride * (walk->values[i] - old[i])];
    return total;
}

static void make_change(Walk *walk, int position)
{
    Symbol *old = matrix_row(&walk->support, position);
    for (int i = 0; i < walk->words; i++)
        walk->cells[i] += walk->stride[position] * (walk->values[i] - old[i]);
    COPY(old, walk->values, walk->words);
}

/* Each unit of added shortfall is accepted with probability 1/8. Integers only, so that the
 * search takes the same path on every machine. */
static bool accepts(Random *random, int increase)
{
    return increase <= 0 || (increase < 20 && random_bits(random) >> (64 - 3 * increase) == 0);
}

bool anneal(Matrix *generator, const Goal *goal, double work, Random *random, Task *task)
{
    const Field *field = goal->field;
    int k = generator->rows, n = generator->cols, words = (int)(enumerate_work(field->q, k) + 0.5L),
        total = 0;
    Walk walk = {.goal = goal,
                 .k = k,
                 .words = words,
                 .cells = NEW(int, words),
                 .support = matrix_zero(n, words),
                 .values = NEW(Symbol, words),
                 .span = NEW(Symbol, words)};
    tabulate_shortfalls(&walk);
    Matrix columns = matrix_transpose(generator);
    for (int position = 0; position < n; position++) {
        apply_column(&walk, matrix_row(&columns, position));
        total = total_after_change(&walk, position);
        make_change(&walk, position);
    }
    for (long move = 0; total > 0 && (double)move * (words + 30) < work &&
                        (move % MOVES_PER_CHECK || !task_cancelled(task));
         move++) {
        int position = random_below(random, n);
        Symbol column[32];
        for (int row = 0; row < k; row++)
            column[row] = (Symbol)random_below(random, field->q);
        apply_column(&walk, column);
        int changed = total_after_change(&walk, position);
        if (accepts(random, changed - total)) {
            make_change(&walk, position);
            COPY(matrix_row(&columns, position), column, k);
            total = changed;
        }
    }
    matrix_replace(generator, matrix_transpose(&columns));
    matrix_clear(&columns);
    matrix_clear(&walk.support);
    free(walk.shortfall);
    free(walk.cells);
    free(walk.values);
    free(walk.span);
    return total == 0;
}
