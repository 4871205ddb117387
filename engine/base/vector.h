/* Vectors of 16 bytes in the compilers' own types, which become NEON, WebAssembly SIMD or SSE2
 * code. Only what those types cannot say is spelled for each processor. */
#ifndef ENGINE_BASE_VECTOR_H
#define ENGINE_BASE_VECTOR_H

#include <stdint.h>

typedef uint8_t Vector8 __attribute__((vector_size(16)));
typedef int32_t Vector32 __attribute__((vector_size(16)));
typedef uint64_t Vector64 __attribute__((vector_size(16)));

/* These view memory of any type at any address. GCC cannot pass one to a function on arm64. */
#define VECTOR_OF(bytes) __attribute__((vector_size(bytes), aligned(1), may_alias))
typedef uint8_t StoredVector8 VECTOR_OF(16);
typedef uint64_t StoredVector64 VECTOR_OF(16);

/* VECTOR_LOOK_UP(table, indices) gives table[index] for each index below 16, and is defined only
 * where that is one instruction. VECTOR_COUNT_BITS(bytes) counts the ones in each byte. */
#if defined(__aarch64__)
#include <arm_neon.h>
#define VECTOR_LOOK_UP(table, indices)                                                             \
    ((Vector8)vqtbl1q_u8((uint8x16_t)(table), (uint8x16_t)(indices)))
#define VECTOR_COUNT_BITS(bytes) ((Vector8)vcntq_u8((uint8x16_t)(bytes)))
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#define VECTOR_LOOK_UP(table, indices)                                                             \
    ((Vector8)wasm_i8x16_swizzle((v128_t)(table), (v128_t)(indices)))
#define VECTOR_COUNT_BITS(bytes) ((Vector8)wasm_i8x16_popcnt((v128_t)(bytes)))
#else
static inline Vector8 vector_count_bits(Vector64 bits)
{
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return (Vector8)((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F);
}
#define VECTOR_COUNT_BITS(bytes) vector_count_bits((Vector64)(bytes))
#endif

#endif
