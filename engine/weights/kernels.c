#include "engine/weights/kernels.h"

#include "engine/base/alloc.h"

static void add_group(const WordTable *table, const uint8_t *restrict lookup,
                      const uint8_t *restrict packed, uint8_t *restrict sums)
{
    if (table->nibbles)
        for (int i = 0; i < TABLE_CHUNK; i++)
            sums[i] += lookup[packed[i]];
    else
        for (int i = 0; i < TABLE_CHUNK; i++)
            sums[i] = (uint8_t)(sums[i] + (packed[i] != lookup[0]));
}

static void weigh_portable(const WordTable *table, const Probe *probe, size_t chunks,
                           uint16_t *weights)
{
    const uint8_t *packed = table->packed;
    for (size_t chunk = 0; chunk < chunks; chunk++, weights += TABLE_CHUNK) {
        for (size_t i = 0; i < TABLE_CHUNK; i++)
            weights[i] = (uint16_t)(table->steady[chunk * TABLE_CHUNK + i] + probe->offset);
        for (int r = 0, group = 0; r < table->run_count; r++) {
            uint8_t sums[TABLE_CHUNK] = {0};
            for (int g = 0; g < table->runs[r].groups; g++, packed += TABLE_CHUNK)
                add_group(table, probe->lookup[group++], packed, sums);
            int cost = table->runs[r].cost;
            for (size_t i = 0; i < TABLE_CHUNK / 2; i++) {
                weights[i] = (uint16_t)(weights[i] + cost * sums[2 * i]);
                weights[i + 64] = (uint16_t)(weights[i + 64] + cost * sums[2 * i + 1]);
            }
        }
    }
}

/* Inlined into each variant below, where the compiler vectorises it for that instruction set. */
static inline uint16_t least_portable(const uint16_t *weights, int count)
{
    uint16_t least = UINT16_MAX;
    for (int i = 0; i < count; i++)
        least = weights[i] < least ? weights[i] : least;
    return least;
}

#if HAVE_X86_KERNELS
#include <immintrin.h>

#define TARGET "ssse3"
#define NAME(name) name##_ssse3
#define VECTOR __m128i
#define OP(name) _mm_##name
#define WHOLE(name) _mm_##name##_si128
#define SPREAD(lookup) (lookup)
#define EQUAL _mm_cmpeq_epi8
#include "engine/weights/weigh_kernel.inc"

#define TARGET "avx2"
#define NAME(name) name##_avx2
#define VECTOR __m256i
#define OP(name) _mm256_##name
#define WHOLE(name) _mm256_##name##_si256
#define SPREAD(lookup) _mm256_broadcastsi128_si256(lookup)
#define EQUAL _mm256_cmpeq_epi8
#include "engine/weights/weigh_kernel.inc"

#define TARGET "avx512f,avx512bw"
#define NAME(name) name##_avx512
#define VECTOR __m512i
#define OP(name) _mm512_##name
#define WHOLE(name) _mm512_##name##_si512
#define SPREAD(lookup) _mm512_broadcast_i32x4(lookup)
#define EQUAL(a, b) _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b))
#include "engine/weights/weigh_kernel.inc"
#endif

const Kernel *kernel_for(Isa isa)
{
    static const Kernel kernels[ISA_COUNT] = {
        [ISA_PORTABLE] = {weigh_portable, least_portable},
#if HAVE_X86_KERNELS
        [ISA_SSSE3] = {weigh_ssse3, least_ssse3},
        [ISA_AVX2] = {weigh_avx2, least_avx2},
        [ISA_AVX512] = {weigh_avx512, least_avx512},
#endif
    };
    return &kernels[isa];
}
