#include "engine/decode/cosets.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/keyset.h"

/* A leader has at most 22 symbols, so twice its weight, and twice λ more, stays below this. */
enum { UNREACHED = 60000 };

double cosets_count(const Field *field, const Code *code)
{
    return pow(field->q, code->n - code->k);
}

static inline void offer(Cosets *cosets, size_t syndrome, unsigned mark, int position,
                         Symbol symbol)
{
    unsigned own = cosets->marks[syndrome];
    if ((mark | 1) < own) {
        cosets->marks[syndrome] = (uint16_t)mark;
        cosets->position[syndrome] = (uint16_t)position;
        cosets->symbol[syndrome] = symbol;
    } else if (mark >> 1 == own >> 1) {
        cosets->marks[syndrome] |= 1;
    }
}

static void add_binary_position(Cosets *cosets, int position, unsigned step)
{
    Syndrome column = cosets->columns[position], top = 1U << (31 - __builtin_clz(column));
    for (Syndrome run = 0; run < cosets->count; run += 2 * top) {
        for (Syndrome s = run; s < run + top; s++) {
            unsigned here = cosets->marks[s], there = cosets->marks[s ^ column];
            if (here < there)
                offer(cosets, s ^ column, here + step, position, 1);
            else
                offer(cosets, s, there + step, position, 1);
        }
    }
}

/* The least symbol that leads to line[a] from one of the line's lightest syndromes. */
static Symbol least_step_to(const Cosets *cosets, const Syndrome *line, int a, unsigned weight)
{
    const Field *field = cosets->field;
    Symbol symbol = 1;
    while (cosets->marks[line[field->add[a][field->neg[symbol]]]] >> 1 != weight)
        symbol++;
    return symbol;
}

typedef struct {
    Cosets *cosets;
    int position;
    unsigned step;
} Relaxing;

/* Only the lightest syndromes on a line can improve the others. */
static void relax_line(void *context, const Syndrome *line)
{
    const Relaxing *relaxing = context;
    Cosets *cosets = relaxing->cosets;
    const Field *field = cosets->field;
    unsigned step = relaxing->step;
    int lightest = 0;
    bool several = false;
    unsigned mark = cosets->marks[line[0]];
    for (int a = 1; a < field->q; a++) {
        unsigned other = cosets->marks[line[a]];
        if (other >> 1 < mark >> 1) {
            lightest = a;
            mark = other;
            several = false;
        } else if (other >> 1 == mark >> 1) {
            mark |= 1;
            several = true;
        }
    }
    for (int a = 0; a < field->q; a++)
        offer(cosets, line[a], mark + step, relaxing->position,
              several && mark + step < cosets->marks[line[a]]
                  ? least_step_to(cosets, line, a, mark >> 1)
                  : field->add[a][field->neg[lightest]]);
}

static void add_position(Cosets *cosets, int position, unsigned step)
{
    syndromes_visit_lines(cosets->field, cosets->count, cosets->columns[position], relax_line,
                          &(Relaxing){cosets, position, step});
}

static void count_leaders(Cosets *cosets)
{
    ulong *by_mark = NEW(ulong, UNREACHED + 2);
    for (size_t s = 0; s < cosets->count; s++) {
        by_mark[cosets->marks[s]]++;
        cosets->radius = MAX(cosets->radius, cosets->marks[s] >> 1);
    }
    cosets->leaders = counts_new(cosets->radius + 1);
    cosets->unique = counts_new(cosets->radius + 1);
    for (size_t w = 0; w <= (size_t)cosets->radius; w++) {
        fmpz_set_ui(cosets->unique.at + w, by_mark[2 * w]);
        fmpz_set_ui(cosets->leaders.at + w, by_mark[2 * w] + by_mark[2 * w + 1]);
    }
    free(by_mark);
}

bool cosets_init(Cosets *cosets, const Field *field, const Code *code, const Space *space,
                 Task *task, Error *error)
{
    if (cosets_count(field, code) > MAX_COSETS)
        return FAIL(error, "a table of %d^%d cosets is past the limit of 2^22", field->q,
                    code->n - code->k);
    size_t count = (size_t)llround(cosets_count(field, code));
    *cosets = (Cosets){.field = field,
                       .space = *space,
                       .count = count,
                       .checks = code->n - code->k,
                       .marks = NEW(uint16_t, count),
                       .position = NEW(uint16_t, count),
                       .symbol = NEW(Symbol, count)};
    for (size_t s = 1; s < count; s++)
        cosets->marks[s] = UNREACHED;
    /* A tie never displaces a leader, so taking the first position last keeps the least one. */
    for (int position = code->n - 1; position >= 0 && !task_cancelled(task); position--) {
        cosets->columns[position] = syndrome_of_column(field, &code->check, position);
        if (cosets->columns[position])
            (field->q == 2 ? add_binary_position : add_position)(
                cosets, position, 2 * (unsigned)space->lambda[space_block_of(space, position)]);
        task_report(task, 1 - (double)position / code->n);
    }
    if (!task_continues(task, error)) {
        cosets_clear(cosets);
        return false;
    }
    count_leaders(cosets);
    return true;
}

void cosets_clear(Cosets *cosets)
{
    free(cosets->marks);
    free(cosets->position);
    free(cosets->symbol);
    counts_clear(&cosets->leaders);
    counts_clear(&cosets->unique);
}

int coset_weight(const Cosets *cosets, Syndrome syndrome)
{
    return cosets->marks[syndrome] >> 1;
}

bool coset_is_tied(const Cosets *cosets, Syndrome syndrome)
{
    return cosets->marks[syndrome] & 1;
}

static Syndrome without_last_symbol(const Cosets *cosets, Syndrome syndrome)
{
    const Field *field = cosets->field;
    return syndrome_add(field, syndrome,
                        syndrome_scale(field, cosets->columns[cosets->position[syndrome]],
                                       field->neg[cosets->symbol[syndrome]]));
}

void coset_leader(const Cosets *cosets, Syndrome syndrome, Symbol *leader)
{
    ZERO(leader, space_length(&cosets->space));
    for (; syndrome; syndrome = without_last_symbol(cosets, syndrome))
        leader[cosets->position[syndrome]] = cosets->symbol[syndrome];
}

static bool has_row(const Matrix *matrix, const Symbol *row)
{
    for (int i = 0; i < matrix->rows; i++)
        if (SAME(matrix_row(matrix, i), row, matrix->cols))
            return true;
    return false;
}

/* A lightest word less one of its symbols is a lightest word of another coset. */
Matrix coset_rivals(const Cosets *cosets, Syndrome syndrome, int most)
{
    const Field *field = cosets->field;
    Matrix rivals = matrix_zero(0, space_length(&cosets->space));
    Symbol leader[MAX_LENGTH], word[MAX_LENGTH];
    coset_leader(cosets, syndrome, leader);
    for (int i = rivals.cols - 1; i >= 0 && rivals.rows < most; i--) {
        int weight = coset_weight(cosets, syndrome) -
                     cosets->space.lambda[space_block_of(&cosets->space, i)];
        for (int symbol = 1; symbol < field->q && rivals.rows < most; symbol++) {
            Syndrome rest = syndrome_add(
                field, syndrome, syndrome_scale(field, cosets->columns[i], field->neg[symbol]));
            if (symbol == leader[i] || coset_weight(cosets, rest) != weight)
                continue;
            coset_leader(cosets, rest, word);
            word[i] = (Symbol)symbol;
            if (!has_row(&rivals, word))
                matrix_insert_row(&rivals, rivals.rows, word);
        }
    }
    return rivals;
}

Enumerator cosets_corrected(const Cosets *cosets, bool break_ties, Task *task)
{
    Enumerator corrected = {0};
    KeySet seen;
    keyset_init(&seen, 2);
    for (Syndrome start = 0; start < cosets->count && (start % 4096 || !task_cancelled(task));
         start++) {
        if (!break_ties && coset_is_tied(cosets, start))
            continue;
        BlockWeight weight = {0};
        uint64_t key[2] = {0};
        for (Syndrome s = start; s; s = without_last_symbol(cosets, s)) {
            int block = space_block_of(&cosets->space, cosets->position[s]);
            weight.in[block]++;
            key[block / 8] += UINT64_C(1) << 8 * (block % 8);
        }
        size_t number = keyset_add(&seen, key);
        fmpz *count = number == corrected.count ? enumerator_append(&corrected, &weight)
                                                : &corrected.terms[number].count;
        fmpz_add_ui(count, count, 1);
    }
    keyset_clear(&seen);
    enumerator_sort(&corrected);
    return corrected;
}
