#include "engine/decode/erasure/subcodes.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/code/span.h"

#define MAX_SUBCODE_WORK 1e9

enum { MAX_WORDS = 1 << 20, SUPPORT_WORDS = MAX_LENGTH / 64 };

/* Each subcode has one basis in reduced echelon form. Its rows are added by rising lead, each with
 * zeros at the leads before it. */
typedef struct {
    int q, dimension, n, words;
    uint64_t *supports; /* of each word, by its message as a number in base q */
    uint64_t *counts;   /* of subcodes, by dimension and size of support */
    Task *task;
} Census;

static void gaussian_binomial(fmpz_t value, int q, int m, int j)
{
    fmpz_t factor = {0};
    fmpz_one(value);
    for (int i = 0; i < j; i++) {
        big_power(factor, q, m - i);
        fmpz_sub_ui(factor, factor, 1);
        fmpz_mul(value, value, factor);
        big_power(factor, q, i + 1);
        fmpz_sub_ui(factor, factor, 1);
        fmpz_divexact(value, value, factor);
    }
    fmpz_clear(factor);
}

static void list_supports(Census *census, const Field *field, const Matrix *rows)
{
    uint64_t *support = census->supports =
        NEW(uint64_t, span_size(field->q, rows->rows) * (uint64_t)census->words);
    Symbol message[32] = {0}, word[MAX_LENGTH];
    do {
        matrix_combine_rows(field, rows, message, word);
        for (int i = 0; i < rows->cols; i++)
            support[i / 64] |= (uint64_t)(word[i] != 0) << i % 64;
        support += census->words;
    } while (vector_next(field, message, rows->rows));
}

/* open[0..count-1] are the numbers that are zero at the leads so far and below digit `from`. The
 * array has room for the longer lists of later leads. */
static void extend(const Census *census, const uint64_t *support, int depth, int from,
                   uint32_t *open, size_t count)
{
    uint32_t unit = (uint32_t)span_size(census->q, from);
    for (int lead = from; lead < census->dimension && !task_cancelled(census->task);
         lead++, unit *= (uint32_t)census->q) {
        for (size_t i = 0; i < count; i++) {
            const uint64_t *row =
                &census->supports[(size_t)(unit + open[i]) * (size_t)census->words];
            uint64_t joined[SUPPORT_WORDS];
            int size = 0;
            for (int w = 0; w < census->words; w++)
                size += __builtin_popcountll(joined[w] = support[w] | row[w]);
            census->counts[(depth + 1) * (census->n + 1) + size]++;
            if (lead + 1 < census->dimension)
                extend(census, joined, depth + 1, lead + 1, open, count);
        }
        for (size_t i = count; lead + 1 < census->dimension && i < count * (size_t)census->q; i++)
            open[i] = open[i - count] + unit;
        count *= (size_t)census->q;
    }
}

/* Σ over subcodes of dimension j of C(n - support, ρ - support), or of C(n - support, ρ). */
static void sum_over_supports(fmpz_t sum, const Census *census, int j, int rho, bool containing)
{
    fmpz_t ways = {0};
    fmpz_zero(sum);
    for (int size = 0; size <= (containing ? rho : census->n - rho); size++) {
        uint64_t subcodes = census->counts[j * (census->n + 1) + size];
        if (subcodes) {
            fmpz_bin_uiui(ways, (ulong)(census->n - size), (ulong)(containing ? rho - size : rho));
            fmpz_addmul_ui(sum, ways, subcodes);
        }
    }
    fmpz_clear(ways);
}

/* For the code: the patterns that contain no non-zero subcode's support. For the dual: the patterns
 * on which exactly a subcode of dimension r - ρ vanishes. */
static void invert(fmpz_t count, const Census *census, int rho, bool of_dual)
{
    int base = of_dual ? census->dimension - rho : 0;
    fmpz_t sum = {0}, factor = {0};
    fmpz_zero(count);
    for (int j = base; j <= census->dimension; j++) {
        sum_over_supports(sum, census, j, rho, !of_dual);
        gaussian_binomial(factor, census->q, j, base);
        fmpz_mul(sum, sum, factor);
        big_power(factor, census->q, (j - base) * (j - base - 1) / 2);
        ((j - base) % 2 ? fmpz_submul : fmpz_addmul)(count, sum, factor);
    }
    fmpz_clear(sum);
    fmpz_clear(factor);
}

bool subcodes_count_patterns(Counts *correctable, const Field *field, const Code *code, Task *task)
{
    bool of_dual = code->n - code->k < code->k;
    const Matrix *rows = of_dual ? &code->check : &code->generator;
    Census census = {.q = field->q,
                     .dimension = rows->rows,
                     .n = code->n,
                     .words = (code->n + 63) / 64,
                     .task = task};
    int half = rows->rows / 2;
    if (pow(field->q, rows->rows) > MAX_WORDS ||
        8 * pow(field->q, half * (rows->rows - half)) * (census.words + 2) > MAX_SUBCODE_WORK)
        return false;
    list_supports(&census, field, rows);
    census.counts = NEW(uint64_t, (rows->rows + 1) * (code->n + 1));
    census.counts[0] = 1;
    uint32_t *numbers = NEW(uint32_t, span_size(field->q, rows->rows));
    extend(&census, (uint64_t[SUPPORT_WORDS]){0}, 0, 0, numbers, 1);
    bool whole = !task_cancelled(task);
    for (int rho = 0; whole && rho < correctable->length; rho++)
        invert(correctable->at + rho, &census, rho, of_dual);
    free(numbers);
    free(census.supports);
    free(census.counts);
    return whole;
}
