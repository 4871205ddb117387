#include "engine/code/grid.h"

#include "engine/algebra/krawtchouk.h"

double grid_cells(const Space *space)
{
    double cells = 1;
    for (int b = 0; b < space->blocks; b++)
        cells *= space->length[b] + 1;
    return cells;
}

size_t grid_index(const Space *space, const BlockWeight *weight)
{
    size_t index = 0;
    for (int b = 0; b < space->blocks; b++)
        index = index * (size_t)(space->length[b] + 1) + weight->in[b];
    return index;
}

BlockWeight grid_weight(const Space *space, size_t index)
{
    BlockWeight weight = {0};
    for (int b = space->blocks - 1; b >= 0; b--) {
        size_t side = (size_t)space->length[b] + 1;
        weight.in[b] = (uint16_t)(index % side);
        index /= side;
    }
    return weight;
}

/* Adds the part of the transform along one block that involves K_j(i) for this i and every j. */
static void add_weight(fmpz *result, const fmpz *values, slong cells, slong side, slong stride,
                       slong i, const fmpz *k, bool transposed)
{
    for (slong line = 0; line < cells / side; line++) {
        slong first = line / stride * stride * side + line % stride, at_i = first + i * stride;
        if (!transposed && fmpz_is_zero(values + at_i))
            continue;
        for (slong j = 0; j < side; j++) {
            slong at_j = first + j * stride;
            fmpz_addmul(result + (transposed ? at_i : at_j), k + j,
                        values + (transposed ? at_j : at_i));
        }
    }
}

bool grid_transform(const Space *space, int q, fmpz *values, bool transposed, Task *task)
{
    slong cells = (slong)grid_cells(space), stride = cells;
    for (int b = 0; b < space->blocks && !task_cancelled(task); b++) {
        int n = space->length[b];
        stride /= n + 1;
        fmpz *result = _fmpz_vec_init(cells), *k = _fmpz_vec_init(n + 1);
        for (int i = 0; i <= n && !task_cancelled(task); i++) {
            krawtchouk_values(k, q, n, i);
            add_weight(result, values, cells, n + 1, stride, i, k, transposed);
            task_report(task, (b + i / (n + 1.0)) / space->blocks);
        }
        _fmpz_vec_swap(values, result, cells);
        _fmpz_vec_clear(result, cells);
        _fmpz_vec_clear(k, n + 1);
    }
    return !task_cancelled(task);
}

void grid_cell_size(fmpz_t size, const Space *space, int q, const BlockWeight *weight)
{
    fmpz_t factor;
    fmpz_init(factor);
    fmpz_one(size);
    for (int b = 0; b < space->blocks; b++) {
        fmpz_bin_uiui(factor, (ulong)space->length[b], weight->in[b]);
        fmpz_mul(size, size, factor);
        big_power(factor, q - 1, weight->in[b]);
        fmpz_mul(size, size, factor);
    }
    fmpz_clear(factor);
}
