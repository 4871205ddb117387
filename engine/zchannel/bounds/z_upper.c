#include "engine/base/alloc.h"
#include "engine/bounds/lp/exact_programme.h"
#include "engine/zchannel/bounds/z_bounds.h"

int z_table_length(int n, int t)
{
    return n <= MAX_Z_TABLED ? 2 * n + t + 2 : 0;
}

static void varshamov(fmpz_t bound, int n, int t)
{
    fmpz_t sum = {0};
    for (int j = 0; j <= t; j++) {
        for (int half = 0; half < 2; half++) {
            big_binomial(bound, (n + half) / 2, j);
            fmpz_add(sum, sum, bound);
        }
    }
    big_power(bound, 2, n + 1);
    fmpz_fdiv_q(bound, bound, sum);
    fmpz_clear(sum);
}

/* The variables are z_(t+1)..z_(n-t-1); z_0 = z_n = 1, and the rest are 0. */
static void add_term(fmpq *row, int n, int t, int weight, const fmpz_t coefficient)
{
    int variables = n - 2 * t - 1;
    if (weight == 0 || weight == n)
        fmpq_sub_fmpz(&row[variables], &row[variables], coefficient);
    else if (weight > t && weight < n - t)
        fmpq_add_fmpz(&row[weight - t - 1], &row[weight - t - 1], coefficient);
}

static void add_packing_rows(Programme *programme, int n, int t)
{
    fmpz_t ways = {0};
    for (int r = 0; r <= n; r++) {
        for (int s = 0; s <= t; s++) {
            fmpq *row = programme_add_row(programme);
            big_binomial(fmpq_numref(&row[programme->variables]), n, r);
            for (int weight = r - (t - s); weight <= r + s; weight++) {
                big_binomial(ways, weight >= r ? weight : n - weight, weight >= r ? r : n - r);
                add_term(row, n, t, weight, ways);
            }
        }
    }
    fmpz_clear(ways);
}

/* The coefficients on the left need lower bounds on A(r - s, 2t + 2, r - j), and 1 is one. A row
 * that starts or ends among the fixed zeros follows from a shorter one. */
static void add_constant_weight_rows(Programme *programme, int n, const SymmetricBounds *symmetric)
{
    int t = symmetric->t;
    for (int r = t + 1; r < n - t; r++) {
        for (int s = 0; s <= r; s += s ? 1 : t + 1) {
            for (int mirrored = 0; mirrored < 2; mirrored++) {
                fmpq *row = programme_add_row(programme);
                fmpz_set(fmpq_numref(&row[programme->variables]),
                         constant_weight_bound(symmetric, n + r - s, r));
                for (int j = s; j <= r; j++)
                    add_term(row, n, t, mirrored ? n - j : j, (fmpz_t){1});
            }
        }
    }
}

static bool integer_programme(fmpz_t bound, int n, const SymmetricBounds *symmetric, Task *task)
{
    int t = symmetric->t;
    Programme programme;
    programme_init(&programme, n - 2 * t - 1);
    for (int j = 0; j < programme.variables; j++)
        fmpz_set(programme.caps.at + j, constant_weight_bound(symmetric, n, t + 1 + j));
    add_packing_rows(&programme, n, t);
    add_constant_weight_rows(&programme, n, symmetric);
    bool optimal = programme_integer_bound(bound, &programme, task);
    fmpz_add_ui(bound, bound, 2);
    programme_clear(&programme);
    return optimal;
}

static void constant_weight_chain(fmpz_t bound, int n, const SymmetricBounds *symmetric)
{
    int t = symmetric->t;
    Counts best = counts_new(n);
    fmpz_set_si(best.at + t, 2);
    for (int r = t + 1; r < n - t; r++) {
        for (int j = t; j < r; j++) {
            fmpz_add(bound, best.at + j, constant_weight_bound(symmetric, n + r - j - 1, r));
            if (j == t || fmpz_cmp(bound, best.at + r) < 0)
                fmpz_set(best.at + r, bound);
        }
    }
    fmpz_set(bound, best.at + n - t - 1);
    counts_clear(&best);
}

static void almost_explicit(fmpz_t bound, int n, int t)
{
    fmpq *y = _fmpq_vec_init(n / 2 + 3), *term = &y[n / 2 + 1], *sum = &y[n / 2 + 2];
    fmpq_one(y);
    for (int r = 1; t + r <= n / 2; r++) {
        big_binomial(fmpq_numref(&y[t + r]), n, r);
        for (int j = 0; j < t; j++) {
            big_binomial(bound, r + j, j);
            fmpq_mul_fmpz(term, &y[r + j], bound);
            fmpq_sub(&y[t + r], &y[t + r], term);
        }
        big_binomial(bound, t + r, t);
        fmpq_div_fmpz(&y[t + r], &y[t + r], bound);
    }
    for (int r = 0; r <= n; r++)
        fmpq_add(sum, sum, &y[MIN(r, n - r)]);
    fmpz_fdiv_q(bound, fmpq_numref(sum), fmpq_denref(sum));
    _fmpq_vec_clear(y, n / 2 + 3);
}

static void z_upper_bounds(ZBounds *bounds, const SymmetricBounds *symmetric, Task *task)
{
    int n = bounds->n, t = bounds->t;
    fmpz *of = bounds->of;
    varshamov(of + Z_VARSHAMOV, n, t);
    if (n >= t) {
        unrestricted_bound(of + Z_BORDEN_LONGER, symmetric, n + t);
        unrestricted_bound(of + Z_BORDEN_TIMES, symmetric, n);
        fmpz_mul_si(of + Z_BORDEN_TIMES, of + Z_BORDEN_TIMES, t + 1);
    }
    if (n > 2 * t)
        almost_explicit(of + Z_EXPLICIT, n, t);
    if (n > 2 * t && symmetric->longest >= 2 * n)
        constant_weight_chain(of + Z_CONSTANT_WEIGHT, n, symmetric);
    bounds->programme_is_optimal = n > t && n <= 2 * t + 1; /* only the two fixed words are left */
    if (bounds->programme_is_optimal)
        fmpz_set_si(of + Z_PROGRAMME, 2);
    else if (n > t && n <= MAX_Z_PROGRAMME && symmetric->longest >= 2 * n)
        bounds->programme_is_optimal = integer_programme(of + Z_PROGRAMME, n, symmetric, task);
    fmpz_set(&bounds->upper, n <= t ? (fmpz_t){1} : of + Z_VARSHAMOV);
    for (ZBound b = 0; b < Z_AVERAGING; b++)
        if (!fmpz_is_zero(of + b) && fmpz_cmp(of + b, &bounds->upper) < 0)
            fmpz_set(&bounds->upper, of + b);
}

void z_bounds_init(ZBounds *bounds, int n, const SymmetricBounds *symmetric, Task *task)
{
    *bounds = (ZBounds){.n = n, .t = symmetric->t};
    z_upper_bounds(bounds, symmetric, task);
    z_lower_bounds(bounds, task);
}

void z_bounds_clear(ZBounds *bounds)
{
    for (ZBound b = 0; b < Z_COUNT; b++)
        fmpz_clear(bounds->of + b);
    fmpz_clear(&bounds->upper);
    fmpz_clear(&bounds->lower);
}
