#include "engine/decode/erasure/patterns.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/decode/erasure/subcodes.h"

#define DIRECT_WORK 4e8
#define SAMPLE_WORK 1e9

enum { MOST_TRIALS = 100000 };

int spectrum_distance(const Counts *spectrum)
{
    int distance = 1;
    while (distance < spectrum->length && fmpz_is_zero(spectrum->at + distance))
        distance++;
    return distance;
}

void patterns_psi(fmpz_t psi, const Counts *spectrum, int q, int rho)
{
    ulong n = (ulong)spectrum->length - 1;
    fmpz_t term = {0};
    fmpz_bin_uiui(psi, n, (ulong)rho);
    for (ulong w = 1; w <= (ulong)rho; w++) {
        fmpz_bin_uiui(term, n - w, (ulong)rho - w);
        fmpz_mul(term, term, spectrum->at + w);
        fmpz_divexact_si(term, term, q - 1);
        fmpz_sub(psi, psi, term);
    }
    fmpz_clear(term);
}

void patterns_recursive_shares(long double *shares, const Counts *spectrum, int q, int checks)
{
    int n = spectrum->length - 1;
    for (int rho = 0; rho <= checks; rho++) {
        long double covered = 1; /* C(ρ, w) / C(n, w) */
        shares[rho] = 1;
        for (int w = 1; w <= rho; w++) {
            covered *= (long double)(rho - w + 1) / (n - w + 1);
            shares[rho] -= big_to_real(spectrum->at + w) / (q - 1) * covered * shares[rho - w];
        }
    }
}

long double patterns_binomial_share(int q, int checks, int distance, int rho)
{
    long double words = 1, sum = 0;
    for (int w = 1; w <= rho; w++) {
        words *= (long double)(rho - w + 1) * (q - 1) / w;
        sum += w >= distance ? words : 0;
    }
    return 1 - sum / (q - 1) / powl(q, checks);
}

/* Clears the lead of `column` from the `count` columns that follow it, into `to`. */
static bool project_along(const Field *field, const Symbol *column, int length, int count,
                          Symbol *to)
{
    int lead = 0;
    while (lead < length && !column[lead])
        lead++;
    if (lead == length)
        return false;
    COPY(to, column + length, count * length);
    Symbol pivot[MAX_LENGTH];
    COPY(pivot, column, length);
    vector_scale(field, pivot, field->neg[field->inv[pivot[lead]]], length);
    for (; count > 0; count--, to += length)
        vector_add_scaled(field, to, pivot, to[lead], length);
    return true;
}

typedef struct {
    const Field *field;
    int length, deepest;
    uint64_t *counts;
    Task *task;
} Walk;

/* `columns` are the later ones, with the span of those chosen so far taken out. */
static void count_independent(const Walk *walk, Symbol *columns, int count, int depth)
{
    Symbol *next = &columns[count * walk->length];
    for (int i = 0; i < count && !task_cancelled(walk->task); i++) {
        bool last = depth + 1 == walk->deepest;
        const Symbol *column = &columns[i * walk->length];
        if (last ? !vector_weight(column, walk->length)
                 : !project_along(walk->field, column, walk->length, count - 1 - i, next))
            continue;
        walk->counts[depth + 1]++;
        if (!last)
            count_independent(walk, next, count - 1 - i, depth + 1);
    }
}

static void count_directly(Patterns *patterns, const Field *field, const Code *code, Task *task)
{
    Walk walk = {field, patterns->checks, 0, NEW(uint64_t, patterns->checks + 1), task};
    for (double sets = 1, work = 0; walk.deepest < patterns->checks; walk.deepest++) {
        sets = sets * (code->n - walk.deepest) / (walk.deepest + 1);
        if ((work += sets * (patterns->checks + 20)) > DIRECT_WORK)
            break;
    }
    if (walk.deepest > patterns->exact_to) {
        Matrix columns = matrix_transpose(&code->check),
               room = matrix_zero(code->n * (walk.deepest + 1), patterns->checks);
        matrix_paste(&room, 0, 0, &columns);
        count_independent(&walk, room.entries, code->n, 0);
        while (patterns->exact_to < walk.deepest && !task_cancelled(task)) {
            patterns->exact_to++;
            fmpz_set_ui(patterns->correctable.at + patterns->exact_to,
                        walk.counts[patterns->exact_to]);
        }
        matrix_clear(&columns);
        matrix_clear(&room);
    }
    free(walk.counts);
}

/* One random order of the positions is a trial for every ρ: its first ρ positions. */
static void sample(Patterns *patterns, const Field *field, const Code *code, uint64_t seed,
                   Task *task)
{
    int r = patterns->checks, order[MAX_LENGTH];
    for (int i = 0; i < code->n; i++)
        order[i] = i;
    Random random = {seed};
    Matrix columns = matrix_transpose(&code->check), chosen = matrix_zero(r, r);
    long trials = (long)CLAMP(SAMPLE_WORK / (r * r * (r / (field->q == 2 ? 30.0 : 2.0) + 5)), 100,
                              MOST_TRIALS);
    for (; patterns->trials < trials && !task_cancelled(task); patterns->trials++) {
        random_shuffle(&random, order, code->n);
        for (int i = 0; i < r; i++)
            COPY(matrix_row(&chosen, i), matrix_row(&columns, order[i]), r);
        patterns->solvable[0]++;
        for (int i = 0; i < r && project_along(field, matrix_row(&chosen, i), r, r - 1 - i,
                                               matrix_row(&chosen, i + 1));
             i++)
            patterns->solvable[i + 1]++;
        task_report(task, (double)patterns->trials / (double)trials);
    }
    matrix_clear(&columns);
    matrix_clear(&chosen);
}

void patterns_init(Patterns *patterns, const Field *field, const Code *code, const Counts *spectrum,
                   uint64_t seed, Task *task)
{
    int r = code->n - code->k;
    *patterns = (Patterns){
        .n = code->n, .checks = r, .correctable = counts_new(r + 1), .solvable = NEW(long, r + 1)};
    fmpz_one(patterns->correctable.at);
    /* Two independent codewords cover at least d + ceil(d/q) positions; below that Ψ is exact. */
    int d = spectrum ? spectrum_distance(spectrum) : 0;
    while (patterns->exact_to < MIN(r, d + (d - 1) / field->q)) {
        patterns->exact_to++;
        patterns_psi(patterns->correctable.at + patterns->exact_to, spectrum, field->q,
                     patterns->exact_to);
    }
    if (patterns->exact_to < r &&
        subcodes_count_patterns(&patterns->correctable, field, code, task))
        patterns->exact_to = r;
    if (patterns->exact_to < r)
        count_directly(patterns, field, code, task);
    if (patterns->exact_to < r)
        sample(patterns, field, code, seed, task);
}

void patterns_clear(Patterns *patterns)
{
    counts_clear(&patterns->correctable);
    free(patterns->solvable);
}

bool erasures_fill(const Field *field, const Code *code, const bool *erased, Symbol *word,
                   Symbol *obstacle)
{
    int positions[MAX_LENGTH] = {0}, count = 0;
    for (int i = 0; i < code->n; i++) {
        if (erased[i]) {
            positions[count++] = i;
            word[i] = 0;
        }
    }
    Matrix columns = matrix_select_columns(&code->check, positions, count),
           kernel = matrix_kernel(field, &columns);
    Symbol syndrome[MAX_LENGTH], missing[MAX_LENGTH];
    matrix_apply(field, &code->check, word, syndrome);
    bool fits = matrix_solve(field, &columns, syndrome, missing);
    ZERO(obstacle, code->n);
    for (int i = 0; i < count; i++) {
        if (fits)
            word[positions[i]] = field->neg[missing[i]];
        if (kernel.rows)
            obstacle[positions[i]] = kernel.entries[i];
    }
    matrix_clear(&columns);
    matrix_clear(&kernel);
    return fits;
}

bool erasures_solve(const Field *field, const Code *code, const bool *erased, Symbol *word,
                    Symbol *obstacle)
{
    return erasures_fill(field, code, erased, word, obstacle) && !vector_weight(obstacle, code->n);
}
