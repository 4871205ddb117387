#include "engine/lp/wide.h"

#include <math.h>

#include "engine/base/alloc.h"

void wide_init(Wide *vector, int length, int bits)
{
    *vector = (Wide){.length = length, .isa = isa_choose()};
    size_t padded = ((size_t)length + 7) / 8 * 8; /* whole cache lines */
    vector->near = alloc_aligned(2 * padded * sizeof(double));
    if (bits <= DOUBLE_DOUBLE_BITS) {
        vector->rest = vector->near + padded;
        return;
    }
    vector->full = NEW(mpf_t, length);
    for (int i = 0; i < length; i++)
        mpf_init2(vector->full[i], (mp_bitcnt_t)bits);
}

void wide_clear(Wide *vector)
{
    for (int i = 0; vector->full && i < vector->length; i++)
        mpf_clear(vector->full[i]);
    free(vector->near);
    free(vector->full);
    *vector = (Wide){0};
}

void wide_set(Wide *vector, int index, const mpf_t value)
{
    vector->near[index] = mpf_get_d(value);
    if (vector->full) {
        mpf_set(vector->full[index], value);
        return;
    }
    mpf_t rest;
    mpf_init2(rest, 2UL * DOUBLE_DOUBLE_BITS);
    mpf_set_d(rest, vector->near[index]);
    mpf_sub(rest, value, rest);
    vector->rest[index] = mpf_get_d(rest);
    mpf_clear(rest);
}

void wide_get(mpf_t value, const Wide *vector, int index)
{
    if (vector->full) {
        mpf_set(value, vector->full[index]);
        return;
    }
    mpf_set_ui(value, 0);
    if (!isfinite(vector->near[index] + vector->rest[index]))
        return; /* GMP would abort; a wrong value only fails its certificate */
    mpf_t rest;
    mpf_init_set_d(rest, vector->rest[index]);
    mpf_set_d(value, vector->near[index]);
    mpf_add(value, value, rest);
    mpf_clear(rest);
}

void wide_zero(Wide *vector, int first, int count)
{
    ZERO(vector->near + first, count);
    if (vector->rest)
        ZERO(vector->rest + first, count);
    for (int i = 0; vector->full && i < count; i++)
        mpf_set_ui(vector->full[first + i], 0);
}

void wide_negate_into(Wide *to, int to_index, const Wide *from, int from_index)
{
    to->near[to_index] = -from->near[from_index];
    if (to->full) {
        mpf_neg(to->full[to_index], from->full[from_index]);
        return;
    }
    to->rest[to_index] = -from->rest[from_index];
    wide_settle(to, to_index, 1);
}

void wide_settle(Wide *vector, int first, int count)
{
    for (int i = first; vector->rest && i < first + count; i++) {
        double near = vector->near[i], sum = near + vector->rest[i], taken = sum - near;
        vector->rest[i] = (near - (sum - taken)) + (vector->rest[i] - taken);
        vector->near[i] = sum;
    }
}

/* The sums below are Knuth's exact two-sum. They leave the pair as it falls, with the rounding
 * errors gathered in `rest`; that saves a quarter of the work, and most of the latency. */
typedef struct {
    double *restrict near, *restrict rest;
    const double *restrict term_near, *restrict term_rest;
    double factor_near, factor_rest;
} Pairs;

/* a·b - product, exactly: by a fused multiply-add, or by Dekker's split into halves. */
static inline double product_error(double a, double b, double product)
{
#ifdef FP_FAST_FMA
    return fma(a, b, -product);
#else
    double a_big = a * 134217729.0, b_big = b * 134217729.0;
    double a_high = a_big - (a_big - a), b_high = b_big - (b_big - b);
    double a_low = a - a_high, b_low = b - b_high;
    return a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
#endif
}

static double add_pairs_portable(Pairs pairs, int first, int end)
{
    double squares = 0;
    for (int i = first; i < end; i++) {
        double term = pairs.term_near[i], old = pairs.near[i];
        double product = term * pairs.factor_near, sum = old + product, taken = sum - old;
        double lost = (old - (sum - taken)) + (product - taken) +
                      product_error(term, pairs.factor_near, product);
        pairs.rest[i] += lost + term * pairs.factor_rest + pairs.term_rest[i] * pairs.factor_near;
        pairs.near[i] = sum;
        squares += sum * sum;
    }
    return squares;
}

#if HAVE_X86_KERNELS
#include <immintrin.h>

__attribute__((target("avx2,fma"))) static double add_pairs_avx2(Pairs pairs, int count)
{
    __m256d factor_near = _mm256_set1_pd(pairs.factor_near),
            factor_rest = _mm256_set1_pd(pairs.factor_rest);
    __m256d squares[2] = {{0}, {0}};
    int i = 0;
    for (; i + 8 <= count; i += 8) {
        for (int half = 0; half < 2; half++) {
            int at = i + 4 * half;
            __m256d term = _mm256_loadu_pd(pairs.term_near + at),
                    old = _mm256_loadu_pd(pairs.near + at);
            __m256d rest = _mm256_fmadd_pd(term, factor_rest, _mm256_loadu_pd(pairs.rest + at));
            rest = _mm256_fmadd_pd(_mm256_loadu_pd(pairs.term_rest + at), factor_near, rest);
            __m256d sum = old + term * factor_near, taken = sum - old;
            rest += _mm256_fmsub_pd(term, factor_near, taken);
            _mm256_storeu_pd(pairs.near + at, sum);
            _mm256_storeu_pd(pairs.rest + at, rest + (old - (sum - taken)));
            squares[half] = _mm256_fmadd_pd(sum, sum, squares[half]);
        }
    }
    __m256d both = squares[0] + squares[1];
    double total = both[0] + both[1] + both[2] + both[3];
    _mm256_zeroupper();
    return i < count ? total + add_pairs_portable(pairs, i, count) : total;
}
#endif

static double add_full(Wide *sum, int at, const Wide *term, int count, const mpf_t factor)
{
    double squares = 0;
    mpf_t product;
    mpf_init2(product, mpf_get_prec(factor));
    for (int i = 0; i < count; i++) {
        mpf_mul(product, term->full[i], factor);
        mpf_add(sum->full[at + i], sum->full[at + i], product);
        double near = sum->near[at + i] = mpf_get_d(sum->full[at + i]);
        squares += near * near;
    }
    mpf_clear(product);
    return squares;
}

double wide_add_multiple(Wide *sum, int at, const Wide *term, int count, const Wide *factors,
                         int index)
{
    if (sum->full)
        return add_full(sum, at, term, count, factors->full[index]);
    Pairs pairs = {sum->near + at, sum->rest + at,       term->near,
                   term->rest,     factors->near[index], factors->rest[index]};
#if HAVE_X86_KERNELS
    if (sum->isa >= ISA_AVX2)
        return add_pairs_avx2(pairs, count);
#endif
    return add_pairs_portable(pairs, 0, count);
}
