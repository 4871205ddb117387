#include "engine/bounds/lp/dual_simplex.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/isa.h"
#include "engine/base/random.h"

#define TOLERANCE 1e-8
#define LEAST_PIVOT 1e-9

enum { LANES = 8 };

void simplex_init(Simplex *simplex, int variables, int forms)
{
    int items = variables + forms;
    *simplex = (Simplex){variables,
                         forms,
                         NEW(double, variables *forms),
                         NEW(double, items),
                         NEW(double, items),
                         NEW(double, items),
                         NEW(double, forms),
                         NEW(int, forms),
                         NEW(int, variables),
                         NEW(double, variables),
                         NEW(double, forms)};
    Random random = {1}; /* any costs will do, and uneven ones leave no ties */
    for (int j = 0; j < variables; j++) {
        simplex->free[j] = j;
        simplex->costs[j] = 1 + random_unit(&random);
    }
    for (int i = 0; i < forms; i++)
        simplex->basic[i] = variables + i;
}

void simplex_clear(Simplex *simplex)
{
    free(simplex->tableau);
    free(simplex->low);
    free(simplex->high);
    free(simplex->values);
    free(simplex->conflict);
    free(simplex->basic);
    free(simplex->free);
    free(simplex->costs);
    free(simplex->norms);
}

static double *row_of(const Simplex *simplex, int row)
{
    return simplex->tableau + row * simplex->variables;
}

/* Returns the square of the new row's length. The lanes fix the order of the sum, so that vector
 * instructions change nothing. */
static inline __attribute__((always_inline)) double
add_row(double *restrict row, const double *restrict other, double factor, int count)
{
    double lanes[LANES] = {0}, sum = 1;
    int j = 0;
    for (; j + LANES <= count; j += LANES) {
        for (int lane = 0; lane < LANES; lane++) {
            row[j + lane] += factor * other[j + lane];
            lanes[lane] += row[j + lane] * row[j + lane];
        }
    }
    for (; j < count; j++) {
        row[j] += factor * other[j];
        sum += row[j] * row[j];
    }
    for (int lane = 0; lane < LANES; lane++)
        sum += lanes[lane];
    return sum;
}

typedef double AddRow(double *restrict row, const double *restrict other, double factor, int count);

static double add_row_portably(double *restrict row, const double *restrict other, double factor,
                               int count)
{
    return add_row(row, other, factor, count);
}

#if HAVE_X86_KERNELS
__attribute__((target("avx2"))) static double
add_row_widely(double *restrict row, const double *restrict other, double factor, int count)
{
    return add_row(row, other, factor, count);
}
#else
#define add_row_widely add_row_portably
#endif

/* Puts each free item at the end that its cost asks for. */
static void settle(Simplex *simplex)
{
    for (int j = 0; j < simplex->variables; j++) {
        int item = simplex->free[j];
        simplex->values[item] = simplex->costs[j] < 0 ? simplex->high[item] : simplex->low[item];
    }
    for (int i = 0; i < simplex->forms; i++) {
        const double *row = row_of(simplex, i);
        double value = 0, norm = 1;
        for (int j = 0; j < simplex->variables; j++) {
            value += row[j] * simplex->values[simplex->free[j]];
            norm += row[j] * row[j];
        }
        simplex->values[simplex->basic[i]] = value;
        simplex->norms[i] = norm;
    }
}

/* The row farthest outside its interval, or -1; sets the change that it needs. */
static int worst_row(const Simplex *simplex, double *change)
{
    int worst = -1;
    double most = 0;
    for (int i = 0; i < simplex->forms; i++) {
        int item = simplex->basic[i];
        double value = simplex->values[item];
        double miss = CLAMP(value, simplex->low[item], simplex->high[item]) - value;
        if (fabs(miss) > TOLERANCE && miss * miss > most * simplex->norms[i]) {
            most = miss * miss / simplex->norms[i];
            worst = i;
            *change = miss;
        }
    }
    return worst;
}

static int entering_column(const Simplex *simplex, const double *row, double change)
{
    int best = -1;
    double least = INFINITY;
    for (int j = 0; j < simplex->variables; j++) {
        int item = simplex->free[j];
        bool must_rise = row[j] * change > 0, at_low = simplex->values[item] <= simplex->low[item];
        if (fabs(row[j]) < LEAST_PIVOT || simplex->low[item] >= simplex->high[item] ||
            must_rise != at_low)
            continue;
        double ratio = (fabs(simplex->costs[j]) + TOLERANCE) / fabs(row[j]);
        if (ratio < least) {
            least = ratio;
            best = j;
        }
    }
    return best;
}

static void pivot(Simplex *simplex, int leaving, int column, double change, AddRow *add)
{
    double *row = row_of(simplex, leaving), entry = row[column], step = change / entry;
    int out = simplex->basic[leaving], in = simplex->free[column], count = simplex->variables;
    simplex->values[in] += step;
    simplex->values[out] = change > 0 ? simplex->low[out] : simplex->high[out];
    row[column] = -1;
    for (int j = 0; j < count; j++)
        row[j] /= -entry;
    simplex->norms[leaving] /= entry * entry;
    for (int i = 0; i <= simplex->forms; i++) {
        if (i == leaving)
            continue;
        double *other = i < simplex->forms ? row_of(simplex, i) : simplex->costs,
               factor = other[column];
        other[column] = 0;
        double norm = add(other, row, factor, count);
        if (i < simplex->forms) {
            simplex->norms[i] = norm;
            simplex->values[simplex->basic[i]] += factor * step;
        }
    }
    simplex->basic[leaving] = in;
    simplex->free[column] = out;
}

static void note_conflict(Simplex *simplex, int row)
{
    ZERO(simplex->conflict, simplex->forms);
    if (simplex->basic[row] >= simplex->variables)
        simplex->conflict[simplex->basic[row] - simplex->variables] = -1;
    for (int j = 0; j < simplex->variables; j++)
        if (simplex->free[j] >= simplex->variables && fabs(row_of(simplex, row)[j]) >= LEAST_PIVOT)
            simplex->conflict[simplex->free[j] - simplex->variables] = row_of(simplex, row)[j];
}

SimplexEnd simplex_solve(Simplex *simplex, int64_t *work, Task *task)
{
    AddRow *add = isa_choose() >= ISA_AVX2 ? add_row_widely : add_row_portably;
    int64_t pivot_work = (int64_t)(simplex->variables + 20) * (simplex->forms + 20);
    settle(simplex);
    *work -= 4 * pivot_work;
    for (int pivots = 0; *work > 0 && pivots < 8 * simplex->forms && !task_cancelled(task);
         pivots++) {
        double change = 0;
        int row = worst_row(simplex, &change);
        if (row < 0)
            return SIMPLEX_FEASIBLE;
        int column = entering_column(simplex, row_of(simplex, row), change);
        if (column < 0) {
            note_conflict(simplex, row);
            return SIMPLEX_INFEASIBLE;
        }
        pivot(simplex, row, column, change, add);
        *work -= pivot_work;
    }
    return SIMPLEX_GAVE_UP;
}
