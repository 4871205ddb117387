#include "engine/bounds/lp/wide.h"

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

static inline void set_sum(double *near, double *rest, double a, double b)
{
    double sum = a + b, taken = sum - a;
    *near = sum;
    *rest = (a - (sum - taken)) + (b - taken);
}

void wide_copy(Wide *to, int to_index, const Wide *from, int from_index)
{
    if (!to->full) {
        set_sum(&to->near[to_index], &to->rest[to_index], from->near[from_index],
                from->rest[from_index]);
        return;
    }
    to->near[to_index] = from->near[from_index];
    mpf_set(to->full[to_index], from->full[from_index]);
}

static inline void move_entry(Wide *to, int to_index, const Wide *from, int from_index)
{
    to->near[to_index] = from->near[from_index];
    if (to->full)
        mpf_set(to->full[to_index], from->full[from_index]);
    else
        to->rest[to_index] = from->rest[from_index];
}

void wide_gather(Wide *to, const Wide *from, const int *places, int count)
{
    for (int i = 0; i < count; i++)
        move_entry(to, i, from, places[i]);
}

void wide_scatter(Wide *to, const Wide *from, const int *places, int count)
{
    for (int i = 0; i < count; i++)
        move_entry(to, places[i], from, i);
}

void wide_settle(Wide *vector, int first, int count)
{
    double *restrict near = vector->near, *restrict rest = vector->rest;
    if (rest)
        for (int i = first; i < first + count; i++)
            set_sum(&near[i], &rest[i], near[i], rest[i]);
}

void wide_transpose(Wide *to, const Wide *from, int rows)
{
    int columns = from->length / rows;
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++)
            move_entry(to, column * rows + row, from, row * columns + column);
    wide_settle(to, 0, to->length);
}

Wide wide_slice(const Wide *vector, int first, int count)
{
    return (Wide){count, vector->isa, vector->near + first,
                  vector->rest ? vector->rest + first : NULL,
                  vector->full ? vector->full + first : NULL};
}

/* The sums below are Knuth's exact two-sum. They leave the pair as it falls, with the rounding
 * errors gathered in `rest`; that saves a quarter of the work, and most of the latency. */
typedef struct {
    double *restrict near, *restrict rest;
    const double *restrict term_near, *restrict term_rest;
    double factor_near, factor_rest;
    double *restrict squares;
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

static void add_pairs_portable(Pairs pairs, int first, int end)
{
    for (int i = first; i < end; i++) {
        double term = pairs.term_near[i], old = pairs.near[i];
        double product = term * pairs.factor_near, sum = old + product, taken = sum - old;
        double lost = (old - (sum - taken)) + (product - taken) +
                      product_error(term, pairs.factor_near, product);
        pairs.rest[i] += lost + term * pairs.factor_rest + pairs.term_rest[i] * pairs.factor_near;
        pairs.near[i] = sum;
    }
    for (int i = first; pairs.squares && i < end; i++)
        pairs.squares[i] += pairs.near[i] * pairs.near[i];
}

#if HAVE_X86_KERNELS
#include <immintrin.h>

#define TARGET "avx2,fma"
#define NAME(name) name##_avx2
#define VECTOR __m256d
#define OP(name) _mm256_##name##_pd
#include "engine/bounds/lp/wide_x86.inc"

#define TARGET "avx512f"
#define NAME(name) name##_avx512
#define VECTOR __m512d
#define OP(name) _mm512_##name##_pd
#include "engine/bounds/lp/wide_x86.inc"
#endif

static void add_full(Wide *sum, int at, const Wide *term, const mpf_t factor, double *squares)
{
    mpf_t product;
    mpf_init2(product, mpf_get_prec(factor));
    for (int i = 0; i < term->length; i++) {
        mpf_mul(product, term->full[i], factor);
        mpf_add(sum->full[at + i], sum->full[at + i], product);
        double near = sum->near[at + i] = mpf_get_d(sum->full[at + i]);
        if (squares)
            squares[i] += near * near;
    }
    mpf_clear(product);
}

void wide_add_multiple(Wide *sum, int at, const Wide *term, const Wide *factors, int index,
                       double *squares)
{
    if (sum->full) {
        add_full(sum, at, term, factors->full[index], squares);
        return;
    }
    Pairs pairs = {sum->near + at,       sum->rest + at,       term->near, term->rest,
                   factors->near[index], factors->rest[index], squares};
#if HAVE_X86_KERNELS
    if (sum->isa >= ISA_AVX2) {
        (sum->isa == ISA_AVX512 ? add_pairs_avx512 : add_pairs_avx2)(&pairs, term->length);
        return;
    }
#endif
    add_pairs_portable(pairs, 0, term->length);
}
