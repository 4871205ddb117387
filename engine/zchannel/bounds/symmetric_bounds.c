#include "engine/zchannel/bounds/symmetric_bounds.h"

#include "engine/algebra/krawtchouk.h"
#include "engine/base/alloc.h"
#include "engine/bounds/lp/exact_programme.h"

enum { MAX_JOHNSON_SCHEME = 28, MAX_HAMMING_SCHEME = 44 };

const fmpz *constant_weight_bound(const SymmetricBounds *bounds, int n, int w)
{
    return bounds->constant_weight[n].at + MIN(w, n - w);
}

static void lower_to(fmpz_t bound, const fmpz_t other)
{
    if (fmpz_cmp(other, bound) < 0)
        fmpz_set(bound, other);
}

static void johnson(fmpz_t bound, const SymmetricBounds *bounds, int n, int w)
{
    int e = bounds->t + 1, denominator = w * w - w * n + e * n;
    fmpz_set_si(bound, w < e ? 1 : n / e);
    if (w <= e)
        return;
    fmpz_t other = {0};
    fmpz_mul_si(bound, constant_weight_bound(bounds, n - 1, w - 1), n);
    fmpz_fdiv_q_si(bound, bound, w);
    fmpz_mul_si(other, constant_weight_bound(bounds, n - 1, w), n);
    fmpz_fdiv_q_si(other, other, n - w);
    lower_to(bound, other);
    if (denominator > 0)
        lower_to(bound, (fmpz_t){e * n / denominator});
    fmpz_clear(other);
}

static void improve_by(fmpz_t bound, Programme *programme)
{
    fmpz_t others = {0}; /* the words beside one */
    programme_relaxed_bound(others, programme);
    fmpz_add_ui(others, others, 1);
    lower_to(bound, others);
    fmpz_clear(others);
    programme_clear(programme);
}

/* The programmes are small enough for these and their products to fit. */
static long choose(int n, int k)
{
    fmpz_t ways = {0};
    big_binomial(ways, n, k);
    long value = fmpz_get_si(ways);
    fmpz_clear(ways);
    return value;
}

/* Variable j counts the words at distance 2(e + j); the rows are Eberlein polynomials. */
static void delsarte_constant_weight(fmpz_t bound, int e, int n, int w)
{
    Programme programme;
    programme_init(&programme, w - e + 1);
    for (int k = 1; k <= w; k++) {
        fmpq *row = programme_add_row(&programme);
        for (int i = e; i <= w; i++) {
            long value = 0;
            for (int j = 0; j <= i; j++)
                value += (j % 2 ? -1 : 1) * choose(k, j) * choose(w - k, i - j) *
                         choose(n - w - k, i - j);
            fmpq_set_si(&row[i - e], -value, (ulong)(choose(w, i) * choose(n - w, i)));
            fmpz_set(programme.caps.at + i - e, bound);
        }
        fmpq_one(&row[programme.variables]);
    }
    improve_by(bound, &programme);
}

/* For the extended code, of length n + 1, whose distances are even. */
static void delsarte_unrestricted(fmpz_t bound, const SymmetricBounds *bounds, int n)
{
    int e = bounds->t + 1, length = n + 1;
    Programme programme;
    programme_init(&programme, MAX(0, length / 2 - e + 1));
    Counts sizes = counts_new(length + 1), values = counts_new(length + 1);
    krawtchouk_values(sizes.at, 2, length, 0);
    for (int k = 1; k <= length / 2; k++)
        fmpq_one(&programme_add_row(&programme)[programme.variables]);
    for (int j = 0; j < programme.variables; j++) {
        krawtchouk_values(values.at, 2, length, 2 * (e + j));
        fmpz_set(programme.caps.at + j, constant_weight_bound(bounds, length, 2 * (e + j)));
        for (int k = 1; k <= length / 2; k++) {
            fmpz_neg(values.at + k, values.at + k);
            fmpq_set_fmpz_frac(&programme.rows[k - 1][j], values.at + k, sizes.at + k);
        }
    }
    counts_clear(&sizes);
    counts_clear(&values);
    improve_by(bound, &programme);
}

static void sphere_packing(fmpz_t bound, int n, int t)
{
    fmpz_t ball = {0};
    for (int w = 0; w <= MIN(t, n); w++) {
        big_binomial(bound, n, w);
        fmpz_add(ball, ball, bound);
    }
    big_power(bound, 2, n);
    fmpz_fdiv_q(bound, bound, ball);
    fmpz_clear(ball);
}

void symmetric_bounds_init(SymmetricBounds *bounds, int t, int longest, bool with_delsarte,
                           Task *task)
{
    *bounds = (SymmetricBounds){t, longest, NEW(Counts, longest + 1), counts_new(longest)};
    fmpz_t doubled = {0};
    for (int n = 0; n <= longest; n++) {
        bounds->constant_weight[n] = counts_new(n / 2 + 1);
        for (int w = 0; w <= n / 2; w++) {
            fmpz *bound = bounds->constant_weight[n].at + w;
            johnson(bound, bounds, n, w);
            if (with_delsarte && n <= MAX_JOHNSON_SCHEME && w > t + 1 && !task_cancelled(task))
                delsarte_constant_weight(bound, t + 1, n, w);
        }
        if (n == 0)
            continue;
        fmpz *bound = bounds->unrestricted.at + n - 1;
        sphere_packing(bound, n - 1, t);
        if (with_delsarte && n > 1) {
            fmpz_mul_2exp(doubled, bound - 1, 1);
            lower_to(bound, doubled);
        }
        if (with_delsarte && n <= MAX_HAMMING_SCHEME && !task_cancelled(task))
            delsarte_unrestricted(bound, bounds, n - 1);
    }
    fmpz_clear(doubled);
}

void symmetric_bounds_clear(SymmetricBounds *bounds)
{
    for (int n = 0; n <= bounds->longest; n++)
        counts_clear(&bounds->constant_weight[n]);
    free(bounds->constant_weight);
    counts_clear(&bounds->unrestricted);
}

void unrestricted_bound(fmpz_t bound, const SymmetricBounds *bounds, int n)
{
    if (n < bounds->unrestricted.length)
        fmpz_set(bound, bounds->unrestricted.at + n);
    else
        sphere_packing(bound, n, bounds->t);
}
