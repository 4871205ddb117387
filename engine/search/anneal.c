#include "engine/search/anneal.h"

#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "engine/code/grid.h"
#include "engine/weights/enumerate.h"

enum {
    MAX_WORDS = 2100,
    MAX_CELLS = 1 << 15,
    MAX_SHORTFALL = 1000,
    MAX_DIMENSION = 32,
    FIRST_WEIGHT = 10,
    MAX_WEIGHT = 200
};

/* One codeword on each line through the origin. Its cell is its weight for d, and its block
 * weight's index for t. */
typedef struct {
    const Goal *goal;
    int k, words;
    int stride[MAX_LENGTH]; /* what a non-zero symbol at each position adds to a cell */
    int *shortfall;         /* by cell */
    int *cells, *weights;   /* by codeword */
    int *scores;            /* by column */
    Symbol **hits; /* for each column, once it is needed: which codewords are not zero there */
    int64_t spent;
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

static void make_change(Walk *walk, int position, const Symbol *values)
{
    Symbol *old = matrix_row(&walk->support, position);
    for (int i = 0; i < walk->words; i++)
        walk->cells[i] += walk->stride[position] * (values[i] - old[i]);
    COPY(old, values, walk->words);
}

/* The column with this number, among those whose last non-zero symbol is 1. */
static void spell_column(const Walk *walk, int number, Symbol *column)
{
    int q = walk->goal->field->q, row = 0;
    ZERO(column, walk->k);
    for (int size = 1; number >= size; size *= q, row++)
        number -= size;
    column[row] = 1;
    for (int i = 0; i < row; i++, number /= q)
        column[i] = (Symbol)(number % q);
}

/* Codewords and columns are numbered alike, so this serves for either. */
static const Symbol *hits_of(Walk *walk, int number)
{
    if (!walk->hits[number]) {
        Symbol column[MAX_DIMENSION];
        spell_column(walk, number, column);
        apply_column(walk, column);
        walk->hits[number] = CLONE(walk->values, walk->words);
        walk->spent += 3 * walk->words;
    }
    return walk->hits[number];
}

/* A position at which a random codeword that misses the goal is zero; -1 if none misses it. Each
 * such codeword counts for more from now on. */
static int pick_position(Walk *walk, int n, Random *random)
{
    int missing = 0, heaviest = 0, word = 0;
    for (int i = 0; i < walk->words; i++) {
        if (walk->shortfall[walk->cells[i]] > 0) {
            word = random_below(random, ++missing) ? word : i;
            heaviest = MAX(heaviest, walk->weights[i] + 1);
            walk->weights[i]++;
        }
    }
    for (int i = 0; heaviest > MAX_WEIGHT && i < walk->words; i++)
        walk->weights[i] = walk->weights[i] / 2 + 1;
    int position = random_below(random, n);
    while (missing && matrix_row(&walk->support, position)[word])
        position = random_below(random, n);
    walk->spent += walk->words + 10 * missing + 30;
    return missing ? position : -1;
}

static void add_help(int *restrict scores, const Symbol *restrict hits, int count, int help)
{
    for (int c = 0; c < count; c++)
        scores[c] += help & -hits[c];
}

static int best_column(Walk *walk, int position, Random *random)
{
    const Symbol *old = matrix_row(&walk->support, position);
    int stride = walk->stride[position], words = walk->words, best = random_below(random, words);
    ZERO(walk->scores, words);
    for (int i = 0; i < words; i++) {
        int without = walk->cells[i] - stride * old[i];
        int help = walk->shortfall[without] - walk->shortfall[without + stride];
        if (help > 0) {
            add_help(walk->scores, hits_of(walk, i), words, help * walk->weights[i]);
            walk->spent += 5 + words / 6;
        }
    }
    for (int i = 0, c = best; i < words; i++, c = c + 1 < words ? c + 1 : 0)
        best = walk->scores[c] > walk->scores[best] ? c : best;
    walk->spent += 3 * words;
    return best;
}

bool anneal(Matrix *generator, const Goal *goal, double work, Random *random, Task *task)
{
    int k = generator->rows, n = generator->cols, position = 0;
    int words = (int)(enumerate_work(goal->field->q, k) + 0.5L);
    Walk walk = {.goal = goal,
                 .k = k,
                 .words = words,
                 .cells = NEW(int, words),
                 .weights = NEW(int, words),
                 .scores = NEW(int, words),
                 .hits = NEW(Symbol *, words),
                 .support = matrix_zero(n, words),
                 .values = NEW(Symbol, words),
                 .span = NEW(Symbol, words)};
    tabulate_shortfalls(&walk);
    Matrix columns = matrix_transpose(generator);
    for (int i = 0; i < n; i++) {
        apply_column(&walk, matrix_row(&columns, i));
        make_change(&walk, i, walk.values);
    }
    for (int i = 0; i < words; i++)
        walk.weights[i] = FIRST_WEIGHT;
    while ((position = pick_position(&walk, n, random)) >= 0 && (double)walk.spent < work &&
           !task_cancelled(task)) {
        int column = best_column(&walk, position, random);
        make_change(&walk, position, hits_of(&walk, column));
        spell_column(&walk, column, matrix_row(&columns, position));
    }
    matrix_replace(generator, matrix_transpose(&columns));
    matrix_clear(&columns);
    matrix_clear(&walk.support);
    for (int i = 0; i < words; i++)
        free(walk.hits[i]);
    free(walk.hits);
    free(walk.shortfall);
    free(walk.cells);
    free(walk.weights);
    free(walk.scores);
    free(walk.values);
    free(walk.span);
    return position < 0;
}
