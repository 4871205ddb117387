/* Codes near a good one: by Construction Y1, by puncturing where the light words are zero, and by
 * appending checks that the light words fail. The last takes in Constructions X and XX. */
#include "engine/algebra/syndromes.h"
#include "engine/records/grower/grower.h"

enum { MAX_LIGHT = 30000, MAX_CLASSES = 2200, MAX_RISE = 4, MAX_REMOVED = 8, COVER_WORK = 400000 };

typedef struct {
    Grower *grower;
    const char *steps;
    Matrix rows, dual;
    int n, k, d;
    Packed *light; /* every word below weight `clear` */
    int count, clear;
} Subject;

static int weight_of(const Packed *word)
{
    return __builtin_popcountll(packed_support(word));
}

static bool keep_word(void *context, const Packed *word)
{
    Subject *subject = context;
    subject->light[subject->count++] = *word;
    return subject->count < MAX_LIGHT;
}

static bool list_light(Subject *subject, const Matrix *rows, int limit)
{
    const Metric *metric = &subject->grower->metrics[subject->n];
    PackedCode code = packed_from_matrix(&metric->packing, rows);
    subject->count = 0;
    return light_scan(metric, &code, limit, keep_word, subject, &subject->grower->effort) ==
           SCAN_COMPLETE;
}

static void try_positions(Subject *subject, const char *verb, const int *positions, int count,
                          int d)
{
    Text steps = {0};
    text_add(&steps, subject->steps);
    construction_add_positions(&steps, verb, positions, count);
    polish(subject->grower, steps.bytes, d, NULL, 0);
    text_clear(&steps);
}

static void try_y1(Subject *subject)
{
    int size = 1, positions[MAX_PACKED_LENGTH];
    while (size < subject->k &&
           frontier_wants(subject->grower, subject->n - size - 1, subject->k - size, subject->d))
        size++;
    for (int limit = 2; limit <= size; limit++) {
        list_light(subject, &subject->dual, limit);
        if (subject->count == 0)
            continue;
        int count = 0;
        for (int i = 0; i < subject->n; i++)
            if (packed_support(subject->light) >> i & 1)
                positions[count++] = i;
        if (frontier_wants(subject->grower, subject->n - count, subject->k - count + 1, subject->d))
            try_positions(subject, "shorten", positions, count, subject->d);
        return;
    }
}

/* Removing `slots` positions costs `saved` less than that, if the light words have zeros there. */
static void try_puncturing(Subject *subject, int slots, int saved)
{
    int n = subject->n, d = subject->d - slots + saved;
    if (!frontier_wants(subject->grower, n - slots, subject->k, d))
        return;
    Cover cover = {
        0, n, slots, NEW(uint8_t, subject->count * n), NEW(int, subject->count), .distinct = true};
    for (const Packed *word = subject->light; word < subject->light + subject->count; word++) {
        if (weight_of(word) >= subject->d + saved)
            continue;
        for (int i = 0; i < n; i++)
            cover.gains[cover.rows * n + i] = !(packed_support(word) >> i & 1);
        cover.needs[cover.rows++] = subject->d + saved - weight_of(word);
    }
    for (int slot = 0; slot < slots; slot++)
        cover.end[slot] = n;
    subject->grower->effort.spent += cover.rows * n;
    if (cover.rows < MAX_CLASSES && cover_solve(subject->grower, &cover, COVER_WORK / 4))
        try_positions(subject, "puncture", cover.chosen, slots, d);
    free(cover.gains);
    free(cover.needs);
}

/* Sets the least weight in each coset of the subcode that `checks` define, as far as it is known.
 * Stops early once the subcode itself shows the distance of the code. */
static void weigh_classes(const Subject *subject, const Matrix *checks, int *least, int classes)
{
    const Field *field = subject->grower->field;
    const Packing *packing = &subject->grower->metrics[1].packing;
    Packed columns[MAX_PACKED_LENGTH][MAX_PACKED_Q];
    for (int i = 0; i < subject->n; i++) {
        Packed column = {0};
        for (int row = 0; row < checks->rows; row++)
            packed_put(packing, &column, row, matrix_row(checks, row)[i]);
        packed_multiples(packing, &column, columns[i]);
    }
    for (int class = 0; class < classes; class ++)
        least[class] = subject->clear;
    for (int w = 0; w < subject->count && least[0] > subject->d; w++) {
        const Packed *word = &subject->light[w];
        Packed sum = {0};
        for (uint64_t rest = packed_support(word); rest; rest &= rest - 1) {
            int i = __builtin_ctzll(rest);
            packed_add(packing, &sum, &columns[i][packed_get(packing, word, i) - 1]);
        }
        Symbol symbols[MAX_PACKED_LENGTH];
        packed_to_symbols(packing, &sum, symbols, checks->rows);
        Syndrome class = syndrome_number(field, symbols, checks->rows);
        least[class] = MIN(least[class], weight_of(word));
        subject->grower->effort.spent += 100;
    }
}

/* Sets hits[c] to whether the vector numbered c has a non-zero product with `class`. */
static void fill_hits(const Field *field, Syndrome class, uint8_t *hits, int classes)
{
    hits[0] = 0;
    for (int size = 1; size < classes; size *= field->q, class /= (Syndrome)field->q)
        for (int factor = 1; factor < field->q; factor++) {
            const Symbol *plus = field->add[field->mul[factor][class % (Syndrome)field->q]];
            for (int i = 0; i < size; i++)
                hits[factor * size + i] = plus[hits[i]];
        }
    for (int c = 0; c < classes; c++)
        hits[c] = hits[c] != 0;
}

static bool try_appending(Subject *subject, const Matrix *checks, const int *least, int classes,
                          int d)
{
    Grower *grower = subject->grower;
    int slots = MIN(grower->shortest[subject->k][d] - 1, grower->longest + 4) - subject->n;
    while (slots >= d - subject->d && !frontier_wants(grower, subject->n + slots, subject->k, d))
        slots--;
    if (slots < d - subject->d)
        return false;
    Cover cover = {0, classes, slots, NEW(uint8_t, classes * classes), NEW(int, classes)};
    for (int class = 1; class < classes; class ++) {
        if (least[class] < d) {
            fill_hits(grower->field, (Syndrome) class, cover.gains + cover.rows * classes, classes);
            cover.needs[cover.rows++] = d - least[class];
        }
    }
    for (int slot = 0; slot < slots; slot++)
        cover.end[slot] = classes;
    grower->effort.spent += cover.rows * classes;
    bool found = cover_solve(grower, &cover, COVER_WORK);
    free(cover.gains);
    free(cover.needs);
    if (!found)
        return false;
    Matrix words = matrix_zero(slots, subject->n);
    for (int slot = 0; slot < slots; slot++) {
        Symbol factors[MAX_PACKED_LENGTH];
        syndrome_symbols(grower->field, (Syndrome)cover.chosen[slot], factors, checks->rows);
        matrix_combine_rows(grower->field, checks, factors, matrix_row(&words, slot));
    }
    Text steps = {0};
    text_add(&steps, subject->steps);
    construction_add_words(&steps, "append", &words);
    polish(grower, steps.bytes, d, NULL, 0);
    text_clear(&steps);
    matrix_clear(&words);
    return true;
}

static void try_subcode(Subject *subject, const Matrix *subcode)
{
    Grower *grower = subject->grower;
    int classes = 1, least[MAX_CLASSES] = {0};
    for (int i = subcode->rows; i < subject->k && classes <= MAX_CLASSES; i++)
        classes *= grower->field->q;
    if (classes > MAX_CLASSES || classes == 1)
        return;
    Matrix all = matrix_kernel(grower->field, subcode), basis = matrix_copy(&subject->dual);
    matrix_extend_basis(grower->field, &basis, &all);
    Matrix checks = {basis.rows - subject->dual.rows, subject->n,
                     matrix_row(&basis, subject->dual.rows)};
    grower->effort.spent += 20 * subject->n * subject->n;
    weigh_classes(subject, &checks, least, classes);
    for (int d = subject->d + 1; d <= least[0]; d++)
        while (d % grower->step == 0 && try_appending(subject, &checks, least, classes, d))
            continue;
    matrix_clear(&all);
    matrix_clear(&basis);
}

void polish(Grower *grower, const char *steps, int d, const Matrix *subcodes, int subcode_count)
{
    Subject subject = {grower, steps, construction_run(grower->field, steps, NULL), .d = d};
    subject.n = subject.rows.cols;
    subject.k = subject.rows.rows;
    frontier_offer(grower, subject.n, subject.k, d, steps);
    grower->effort.spent += 60 * subject.n * subject.n;
    if (subject.n <= MAX_PACKED_LENGTH) {
        subject.dual = matrix_kernel(grower->field, &subject.rows);
        subject.light = alloc_reserve(NULL, &(size_t){0}, MAX_LIGHT, sizeof(Packed));
        try_y1(&subject);
        subject.clear = d + d % grower->step + (subject.k > 20 ? MAX_RISE / 2 : MAX_RISE);
        while (subject.clear > d && !list_light(&subject, &subject.rows, subject.clear - 1))
            subject.clear--;
        for (int i = 0; i <= subcode_count && subject.clear > d; i++)
            try_subcode(&subject, i < subcode_count
                                      ? &subcodes[i]
                                      : &(Matrix){0, subject.n, subject.rows.entries});
        for (int saved = 1; d + saved <= subject.clear; saved++)
            for (int slots = saved; slots <= MIN(MAX_REMOVED, d); slots++)
                try_puncturing(&subject, slots, saved);
    }
    matrix_clear(&subject.rows);
    matrix_clear(&subject.dual);
    free(subject.light);
}
