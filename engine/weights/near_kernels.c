#include "engine/weights/near_kernels.h"

#include "engine/base/vector.h"

/* Inlined into each variant below, which may have an instruction to count bits. */
__attribute__((always_inline)) static inline bool list_near(uint64_t word, const uint64_t *right,
                                                            int count, int limit, int *near)
{
    int listed = 0;
    for (int j = 0; j < count; j++)
        if (__builtin_popcountll(word ^ right[j]) <= limit)
            near[listed++] = j;
    near[listed] = -1;
    return listed > 0;
}

/* How far `word` is from each of four others, in some order. No byte of a sum passes 64, so none
 * carries. */
static inline Vector32 four_distances(Vector64 word, const uint64_t *others)
{
    Vector64 low = (Vector64)VECTOR_COUNT_BITS(word ^ *(const StoredVector64 *)others);
    Vector64 high = (Vector64)VECTOR_COUNT_BITS(word ^ *(const StoredVector64 *)(others + 2));
    Vector32 sums = (Vector32)((low + (low << 32)) >> 32 | (high + (high >> 32)) << 32);
    sums += sums >> 16;
    return (sums + (sums >> 8)) & 0xFF;
}

static int near_portable(const uint64_t *left, int from, int left_count, const uint64_t *right,
                         int right_count, int limit, int *near)
{
    for (; from < left_count; from++) {
        Vector64 word = {left[from], left[from]};
        Vector32 within = {0};
        for (int j = 0; j < right_count; j += 4)
            within |= four_distances(word, right + j) < limit + 1;
        if ((((Vector64)within)[0] | ((Vector64)within)[1]) &&
            list_near(left[from], right, right_count, limit, near))
            break;
    }
    return from;
}

#if HAVE_X86_KERNELS
#include <immintrin.h>

__attribute__((target("avx2"))) static inline __m256i count_bits_avx2(__m256i word,
                                                                      const uint64_t *others)
{
    __m256i counts =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    __m256i nibble = _mm256_set1_epi8(0x0F);
    __m256i sum = word ^ _mm256_loadu_si256((const __m256i *)(const void *)others);
    __m256i bytes =
        _mm256_add_epi8(_mm256_shuffle_epi8(counts, sum & nibble),
                        _mm256_shuffle_epi8(counts, _mm256_srli_epi16(sum, 4) & nibble));
    return _mm256_sad_epu8(bytes, _mm256_setzero_si256());
}

__attribute__((target("avx2,popcnt"))) static int near_avx2(const uint64_t *left, int from,
                                                            int left_count, const uint64_t *right,
                                                            int right_count, int limit, int *near)
{
    __m256i too_far = _mm256_set1_epi64x(limit + 1);
    for (; from < left_count; from++) {
        __m256i word = _mm256_set1_epi64x((long long)left[from]), least = too_far;
        for (int j = 0; j < right_count; j += NEAR_STRIDE)
            least = _mm256_min_epu32(least, _mm256_min_epu32(count_bits_avx2(word, right + j),
                                                             count_bits_avx2(word, right + j + 4)));
        least ^= too_far;
        if (!_mm256_testz_si256(least, least) &&
            list_near(left[from], right, right_count, limit, near))
            break;
    }
    return from;
}

__attribute__((target("avx512f,avx512vpopcntdq,popcnt"))) static int
near_avx512(const uint64_t *left, int from, int left_count, const uint64_t *right, int right_count,
            int limit, int *near)
{
    __m512i too_far = _mm512_set1_epi64(limit + 1);
    for (; from < left_count; from++) {
        __m512i word = _mm512_set1_epi64((long long)left[from]), least = too_far;
#pragma GCC unroll 2
        for (int j = 0; j < right_count; j += NEAR_STRIDE)
            least =
                _mm512_min_epu32(least, _mm512_popcnt_epi64(word ^ _mm512_loadu_si512(right + j)));
        if (_mm512_cmpneq_epi64_mask(least, too_far) &&
            list_near(left[from], right, right_count, limit, near))
            break;
    }
    return from;
}
#endif

NearKernel *near_kernel_for(Isa isa)
{
#if HAVE_X86_KERNELS
    if (isa == ISA_AVX512 && __builtin_cpu_supports("avx512vpopcntdq"))
        return near_avx512;
    if (isa >= ISA_AVX2)
        return near_avx2;
#endif
    (void)isa;
    return near_portable;
}
