#include "engine/weights/macwilliams.h"

#include <math.h>

#include "engine/algebra/krawtchouk.h"
#include "engine/code/grid.h"

enum { MAX_TABLE_MIB = 256 };

static double count_bytes(const Space *space, int q)
{
    return 48 + 1.5 * space_length(space) * log2(q) / 8;
}

static bool check_grid(const Space *space, int q, Error *error)
{
    double cells = grid_cells(space), mib = 2 * cells * count_bytes(space, q) / 0x1p20;
    if (cells > MAX_ENUMERATOR_TERMS)
        return FAIL(error, "the MacWilliams transform takes up to %d block weights; this has %.15g",
                    MAX_ENUMERATOR_TERMS, cells);
    if (mib > MAX_TABLE_MIB)
        return FAIL(error,
                    "the MacWilliams transform over %.0f block weights would take about %.0f MiB; "
                    "the limit is %d MiB",
                    cells, ceil(mib), MAX_TABLE_MIB);
    return true;
}

long double macwilliams_work(const Space *space, int q)
{
    if (!check_grid(space, q, NULL))
        return INFINITY;
    return grid_cells(space) * (space_length(space) + space->blocks) * count_bytes(space, q) / 2;
}

static void sum_counts(fmpz_t size, const Enumerator *code)
{
    for (size_t i = 0; i < code->count; i++)
        fmpz_add(size, size, &code->terms[i].count);
}

bool macwilliams_blocks(Enumerator *dual, const Enumerator *code, const Space *space, int q,
                        Task *task, Error *error)
{
    if (!check_grid(space, q, error))
        return false;
    Counts grid = counts_new((int)grid_cells(space));
    for (size_t i = 0; i < code->count; i++)
        fmpz_set(grid.at + grid_index(space, &code->terms[i].weight), &code->terms[i].count);
    bool done = grid_transform(space, q, grid.at, false, task) || FAIL(error, "cancelled");
    fmpz_t size = {0};
    sum_counts(size, code);
    *dual = (Enumerator){0};
    for (int cell = 0; done && cell < grid.length; cell++) {
        if (!fmpz_is_zero(grid.at + cell)) {
            BlockWeight weight = grid_weight(space, (size_t)cell);
            fmpz_divexact(enumerator_append(dual, &weight), grid.at + cell, size);
        }
    }
    fmpz_clear(size);
    counts_clear(&grid);
    return done;
}

typedef struct {
    const Enumerator *code;
    const Space *space;
    int q;
    Task *task;
} Transform;

/* Σ over terms [first, end) of count × Π over the blocks from `block` on of the Krawtchouk
 * generating polynomial in z^λ. Terms that agree in a block share its factor. */
static Counts transform_terms(const Transform *job, size_t first, size_t end, int block)
{
    const Space *space = job->space;
    const Term *terms = job->code->terms;
    int degree = 0;
    for (int b = block; b < space->blocks; b++)
        degree += space->length[b] * space->lambda[b];
    Counts sum = counts_new(degree + 1);
    if (block == space->blocks) {
        fmpz_set(sum.at, &terms[first].count);
        return sum;
    }
    Counts factor = counts_new(space->length[block] + 1);
    for (size_t next = first; first < end && !task_cancelled(job->task); first = next) {
        while (next < end && terms[next].weight.in[block] == terms[first].weight.in[block])
            next++;
        Counts rest = transform_terms(job, first, next, block + 1);
        krawtchouk_values(factor.at, job->q, space->length[block], terms[first].weight.in[block]);
        for (int w = 0; w < rest.length; w++)
            for (int j = 0; j < factor.length && !fmpz_is_zero(rest.at + w); j++)
                fmpz_addmul(&sum.at[w + j * space->lambda[block]], rest.at + w, factor.at + j);
        counts_clear(&rest);
        task_report(job->task, (double)next / (double)job->code->count);
    }
    counts_clear(&factor);
    return sum;
}

bool macwilliams_weighted(Counts *dual, const Enumerator *code, const Space *space, int q,
                          Task *task, Error *error)
{
    double mib = 2 * space_max_weight(space) * count_bytes(space, q) / 0x1p20;
    if (mib > MAX_TABLE_MIB)
        return FAIL(error, "this spectrum would take about %.0f MiB; the limit is %d MiB",
                    ceil(mib), MAX_TABLE_MIB);
    Counts sum = transform_terms(&(Transform){code, space, q, task}, 0, code->count, 0);
    if (!task_continues(task, error)) {
        counts_clear(&sum);
        return false;
    }
    fmpz_t size = {0};
    sum_counts(size, code);
    _fmpz_vec_scalar_divexact_fmpz(sum.at, sum.at, sum.length, size);
    fmpz_clear(size);
    *dual = sum;
    return true;
}
