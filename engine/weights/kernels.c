#include "engine/weights/kernels.h"

#include "engine/base/vector.h"

enum { FIRST_BYTE_SHIFT = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 8 : 0 };

#define TARGET
#define NAME(name) name##_portable
#define WIDTH 16
#define SPREAD(bytes) (bytes)
#ifdef VECTOR_LOOK_UP
#define LOOK_UP VECTOR_LOOK_UP
#endif
#include "engine/weights/weigh_kernel.inc"

#if HAVE_X86_KERNELS
#include <immintrin.h>

#define TARGET __attribute__((target("ssse3")))
#define NAME(name) name##_ssse3
#define WIDTH 16
#define SPREAD(bytes) (bytes)
#define LOOK_UP(table, indices) _mm_shuffle_epi8((__m128i)(table), (__m128i)(indices))
#include "engine/weights/weigh_kernel.inc"

#define TARGET __attribute__((target("avx2")))
#define NAME(name) name##_avx2
#define WIDTH 32
#define SPREAD(bytes) _mm256_broadcastsi128_si256((__m128i)(bytes))
#define LOOK_UP(table, indices) _mm256_shuffle_epi8((__m256i)(table), (__m256i)(indices))
#include "engine/weights/weigh_kernel.inc"

#define TARGET __attribute__((target("avx512f,avx512bw")))
#define NAME(name) name##_avx512
#define WIDTH 64
#define SPREAD(bytes) _mm512_broadcast_i32x4((__m128i)(bytes))
#define LOOK_UP(table, indices) _mm512_shuffle_epi8((__m512i)(table), (__m512i)(indices))
#include "engine/weights/weigh_kernel.inc"
#endif

const Kernel *kernel_for(Isa isa)
{
    static const Kernel *const kernels[ISA_COUNT] = {
        [ISA_PORTABLE] = &kernel_portable,
#if HAVE_X86_KERNELS
        [ISA_SSSE3] = &kernel_ssse3,
        [ISA_AVX2] = &kernel_avx2,
        [ISA_AVX512] = &kernel_avx512,
#endif
    };
    return kernels[isa];
}
