/* The method of Braun, Kohnert and Wassermann for codes of small dimension, and a greedy choice of
 * orbits for codes of small redundancy. */
#include "engine/algebra/syndromes.h"
#include "engine/code/span.h"
#include "engine/records/grower/grower.h"

enum {
    MAX_POINTS = 1 << 18,
    MAX_ROWS_COVERED = 1400,
    COVER_WORK = 1500000,
    GREEDY_WORK = 20000000
};

typedef struct {
    Syndrome first;
    int length;
    Symbol twist; /* of the shift that the orbit gives to a codeword */
} Orbit;

/* A matrix acting on the points of a projective space. */
typedef struct {
    const Field *field;
    int dimension, count;
    Syndrome size, *image;
    Orbit *orbits; /* the longest first */
} Action;

static int compare_orbits(const void *first, const void *second)
{
    const Orbit *a = first, *b = second;
    return a->length != b->length ? b->length - a->length : (int)a->first - (int)b->first;
}

static Action action_of(Grower *grower, const Matrix *matrix)
{
    const Field *field = grower->field;
    Syndrome size = (Syndrome)span_size(field->q, matrix->rows);
    Action action = {field, matrix->rows, 0, size, NEW(Syndrome, size), NEW(Orbit, size)};
    for (Syndrome unit = 1, column = 0; unit < size; unit *= (Syndrome)field->q, column++) {
        for (Symbol factor = 1; factor < field->q; factor++) {
            Syndrome step =
                syndrome_scale(field, syndrome_of_column(field, matrix, (int)column), factor);
            for (Syndrome rest = 0; rest < unit; rest++)
                action.image[factor * unit + rest] = syndrome_add(field, action.image[rest], step);
        }
    }
    Symbol *factors = NEW(Symbol, size); /* not 0 once seen: the multiple that a point is */
    for (Syndrome first = 1; first < size; first++) {
        if (factors[first])
            continue;
        Syndrome multiples[MAX_PACKED_Q] = {0};
        for (Symbol factor = 1; factor < field->q; factor++)
            multiples[factor] = syndrome_scale(field, first, factor);
        int length = 0;
        for (; !factors[multiples[1]]; length++) {
            for (Symbol factor = 1; factor < field->q; factor++) {
                factors[multiples[factor]] = factor;
                multiples[factor] = action.image[multiples[factor]];
            }
        }
        action.orbits[action.count++] = (Orbit){first, length, field->inv[factors[multiples[1]]]};
    }
    free(factors);
    qsort(action.orbits, (size_t)action.count, sizeof(Orbit), compare_orbits);
    grower->effort.spent += 20 * size;
    return action;
}

static void action_clear(Action *action)
{
    free(action->image);
    free(action->orbits);
}

/* The companion matrices of a random module, side by side; the identity for period 1. */
static Matrix draw_matrix(Grower *grower, int length, int dimension)
{
    Period period;
    Module module;
    draw_period(grower, &period, length);
    if (!module_draw(&module, &period, NULL, dimension, &grower->random))
        return (Matrix){0};
    Matrix matrix = matrix_zero(dimension, dimension);
    for (int g = 0, at = 0; g < module.generators; g++) {
        Poly check = period_divisor(&period, module.powers[g]);
        for (int i = 0; i < check.degree; i++) {
            if (i > 0)
                matrix_row(&matrix, at + i)[at + i - 1] = 1;
            matrix_row(&matrix, at + i)[at + check.degree - 1] = grower->field->neg[check.at[i]];
        }
        at += check.degree;
    }
    return matrix;
}

/* The matrix whose columns are these orbits. */
static Matrix spell_orbits(const Action *action, const int *chosen, int count, Cycles *cycles)
{
    Matrix columns = matrix_zero(0, action->dimension);
    for (cycles->count = 0; cycles->count < count; cycles->count++) {
        const Orbit *orbit = &action->orbits[chosen[cycles->count]];
        cycles->length[cycles->count] = orbit->length;
        cycles->twist[cycles->count] = orbit->twist;
        Syndrome point = orbit->first;
        for (int i = 0; i < orbit->length; i++, point = action->image[point]) {
            Symbol column[MAX_PACKED_LENGTH];
            syndrome_symbols(action->field, point, column, action->dimension);
            matrix_insert_row(&columns, columns.rows, column);
        }
    }
    matrix_replace(&columns, matrix_transpose(&columns));
    return columns;
}

static void offer_orbits(Grower *grower, const Action *action, int *chosen, int count, int d,
                         MatrixRole role)
{
    for (int i = 1; i < count; i++)
        for (int at = i, moved = chosen[i]; at > 0 && chosen[at - 1] > moved; at--) {
            chosen[at] = chosen[at - 1];
            chosen[at - 1] = moved;
        }
    Cycles cycles;
    Matrix rows = spell_orbits(action, chosen, count, &cycles);
    Text steps = {0};
    construction_add_span(&steps, grower->field, &cycles, &rows);
    text_add(&steps, role == ROLE_CHECK ? " dual;" : "");
    polish(grower, steps.bytes, d, NULL, 0);
    text_clear(&steps);
    matrix_clear(&rows);
}

/* The weight that each orbit of columns gives to each orbit of messages. */
static void fill_gains(Grower *grower, Cover *cover, const Action *columns, const Action *messages)
{
    const Packing *packing = &grower->metrics[1].packing;
    Packed *words = NEW(Packed, 2 * 1024);
    int q = packing->q, low = columns->dimension / 2;
    Syndrome split = (Syndrome)span_size(q, low);
    for (int c = 0; c < columns->count; c++) {
        Cycles cycles;
        Matrix rows = spell_orbits(columns, &c, 1, &cycles);
        for (int row = 0, size = 1; row < rows.rows; row++, size = row == low ? 1 : size * q) {
            Packed multiples[MAX_PACKED_Q], *half = words + (row < low ? 0 : split);
            Packed word = packed_from_symbols(packing, matrix_row(&rows, row), rows.cols);
            packed_multiples(packing, &word, multiples);
            for (int i = size; i < size * q; i++) {
                half[i] = half[i % size];
                packed_add(packing, &half[i], &multiples[i / size - 1]);
            }
        }
        for (int m = 0; m < messages->count; m++) {
            Syndrome message = messages->orbits[m].first;
            Packed word = words[message % split];
            packed_add(packing, &word, &words[split + message / split]);
            cover->gains[m * columns->count + c] =
                (uint8_t)__builtin_popcountll(packed_support(&word));
        }
        matrix_clear(&rows);
    }
    grower->effort.spent += columns->count * (4 * messages->count + 3000);
    free(words);
}

/* Gives the slots random orbit lengths, mostly long ones, that add up to at most n. */
static int draw_slots(Grower *grower, Cover *cover, const Action *action, int n)
{
    int left = n,
        spared = random_below(&grower->random, 3) ? 0 : random_below(&grower->random, n / 2);
    cover->slots = 0;
    for (int first = 0, end = 0; first < action->count; first = end) {
        int length = action->orbits[first].length;
        while (end < action->count && action->orbits[end].length == length)
            end++;
        int most = (left - (end < action->count ? MIN(spared, left) : 0)) / length;
        for (int i = 0; i < most && (first == 0 || i < 2 * (end - first)); i++, left -= length) {
            cover->first[cover->slots] = first;
            cover->end[cover->slots++] = end;
        }
        spared = random_below(&grower->random, 4) ? 0 : random_below(&grower->random, length);
    }
    return n - left;
}

static void cover_targets(Grower *grower, const Action *columns, const Action *messages)
{
    int k = columns->dimension,
        farthest = frontier_distance(grower, grower->longest, k) + grower->step;
    Cover cover = {messages->count, columns->count, .needs = NEW(int, messages->count)};
    for (int tries = 0; tries < 12 + columns->count / 30; tries++) {
        int d = random_between(&grower->random, 3, farthest);
        d += d % grower->step;
        /* A match of the best known is worth a polish. */
        int spare = !random_below(&grower->random, 6);
        int room = grower->longest + random_below(&grower->random, 3);
        int n = draw_slots(grower, &cover, columns, MIN(grower->shortest[k][d] - 1 + spare, room));
        if (n < grower->shortest[k][d] - 3 && grower->shortest[k][d] <= grower->longest)
            continue;
        if (!frontier_wants(grower, n - spare, k, d))
            continue;
        if (!cover.gains) {
            cover.gains = NEW(uint8_t, cover.rows * cover.candidates);
            fill_gains(grower, &cover, columns, messages);
        }
        for (int row = 0; row < cover.rows; row++)
            cover.needs[row] = d;
        if (cover_solve(grower, &cover,
                        MIN(COVER_WORK, 10000 * cover.rows) + cover.rows * cover.rows))
            offer_orbits(grower, columns, cover.chosen, cover.slots, d, ROLE_GENERATOR);
    }
    free(cover.gains);
    free(cover.needs);
}

static int greatest_dimension(const Grower *grower, int points)
{
    int dimension = 1;
    while (span_size(grower->field->q, dimension + 1) <= (uint64_t)points)
        dimension++;
    return dimension;
}

/* Short periods are the likelier. */
static int draw_length(Random *random, int longest)
{
    return random_between(random, 1, random_between(random, 1, longest));
}

void try_generator_orbits(Grower *grower)
{
    Random *random = &grower->random;
    int length = draw_length(random, grower->longest / 2 + 4);
    int most = greatest_dimension(grower, MAX_ROWS_COVERED * length * (grower->field->q - 1));
    Matrix matrix = draw_matrix(grower, length, random_between(random, 2, most));
    if (!matrix.rows)
        return;
    Action columns = action_of(grower, &matrix);
    if (columns.count <= 2 * MAX_ROWS_COVERED) {
        matrix_replace(&matrix, matrix_transpose(&matrix));
        Action messages = action_of(grower, &matrix);
        cover_targets(grower, &columns, &messages);
        action_clear(&messages);
    }
    action_clear(&columns);
    matrix_clear(&matrix);
}

/* `needed` holds the fewest columns that add up to each syndrome. */
static bool add_orbit(Grower *grower, const Action *action, const Orbit *orbit, int d,
                      uint16_t *needed, uint16_t *line)
{
    Syndrome point = orbit->first, size = action->size;
    for (int i = 0; i < orbit->length; i++, point = action->image[point]) {
        if (needed[point] < d - 1)
            return false;
        COPY(line, needed, size);
        syndromes_line_minimum(action->field, line, size, point);
        for (Syndrome s = 0; s < size; s++)
            needed[s] = MIN(needed[s], (uint16_t)(line[s] + 1));
        grower->effort.spent += 200 + size * (Syndrome)(action->field->q - 1);
    }
    return true;
}

static void choose_greedily(Grower *grower, const Action *action, int d, uint16_t *tables,
                            int *order)
{
    uint16_t *needed = tables, *trial = tables + action->size;
    int chosen[MAX_RECORD_LENGTH], count = 0, n = 0, failures = 0;
    for (Syndrome s = 0; s < action->size; s++)
        needed[s] = s ? (uint16_t)d : 0;
    random_shuffle(&grower->random, order, action->count);
    for (int i = 0; i < action->count && n < grower->longest && failures < 60; i++) {
        const Orbit *orbit = &action->orbits[order[i]];
        if (needed[orbit->first] < d - 1 || n + orbit->length >= MAX_RECORD_LENGTH - 1)
            continue;
        COPY(trial, needed, action->size);
        if (add_orbit(grower, action, orbit, d, trial, trial + action->size)) {
            COPY(needed, trial, action->size);
            chosen[count++] = order[i];
            n += orbit->length;
        } else {
            failures++;
        }
    }
    grower->effort.spent += 10 * action->count + (int)action->size;
    if (frontier_wants(grower, n + d % grower->step, n - action->dimension, d + d % grower->step))
        offer_orbits(grower, action, chosen, count, d, ROLE_CHECK);
}

void try_check_orbits(Grower *grower)
{
    Random *random = &grower->random;
    int most = greatest_dimension(grower, MAX_POINTS);
    int r = random_between(random, most / 3, most);
    Matrix matrix = draw_matrix(grower, draw_length(random, 24), r);
    int d = random_between(random, 3, r / 2 + 3), reached = 1;
    while (grower->shortest[reached + 1][d] <= reached + 1 + r && reached + r < grower->longest)
        reached++;
    if (matrix.rows && reached + r < grower->longest && reached > r / 2) {
        Action action = action_of(grower, &matrix);
        uint16_t *tables = NEW(uint16_t, 3 * action.size);
        int *order = NEW(int, action.count);
        for (int i = 0; i < action.count; i++)
            order[i] = i;
        int64_t end = grower->effort.spent + GREEDY_WORK;
        for (int tries = 0; tries < 200 && grower->effort.spent < end; tries++)
            choose_greedily(grower, &action, d, tables, order);
        free(tables);
        free(order);
        action_clear(&action);
    }
    matrix_clear(&matrix);
}
