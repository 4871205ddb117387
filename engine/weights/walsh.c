#include "engine/weights/walsh.h"

#include "engine/base/alloc.h"

enum {
    VECTOR_ROWS = 6,
    RADIX = 8,
    LANES_IN_ALL = WALSH_LANES * WALSH_VECTORS,
    MOST_COPIED_WEIGHTS = 1 << 10,
    MOST_HALF_LANE_WEIGHTS = (1 << 16) / sizeof(uint32_t),
};

/* Counting rows from the last. */
static int column_bits(const Matrix *rows, int column, int first, int end)
{
    int bits = 0;
    for (int i = first; i < end; i++)
        bits |= matrix_row(rows, rows->rows - 1 - i)[column] << (i - first);
    return bits;
}

static void fill_lanes(Walsh *walsh)
{
    bool halves = walsh->rows == WALSH_MOST_ROWS;
    for (unsigned word = 0; word < (unsigned)WALSH_LANES << halves; word++) {
        unsigned lane = word >> halves, place = halves ? word % 2 * 16 : 0;
        uint32_t ones = halves ? (uint32_t)UINT16_MAX << place : UINT32_MAX;
        walsh->copy_offsets[lane] |= (uint32_t)(word % walsh->copies * walsh->weights * 4) << place;
        for (unsigned pattern = 0; pattern < (unsigned)WALSH_LANES << halves; pattern++)
            walsh->masks[pattern][lane] |= __builtin_parity(pattern & word) ? ones : 0;
    }
}

/* A position adds 2·cost·(1 - sign) to four times the weight, which is a counter's byte offset.
 * The first vector reaches every result unchanged, so the constant terms go there. Borrows between
 * the halves of a lane cancel by the end, since the transform is linear. */
Walsh *walsh_new(const Matrix *rows, const int *cost, size_t weights)
{
    Walsh *walsh = alloc_aligned(sizeof *walsh);
    walsh->isa = isa_choose();
    walsh->weights = weights;
    walsh->copies = walsh->weights <= MOST_COPIED_WEIGHTS ? WALSH_COPIES : 1;
    bool halves = walsh->weights <= MOST_HALF_LANE_WEIGHTS;
    walsh->rows = WALSH_MOST_ROWS - !halves;
    fill_lanes(walsh);
    for (int vector = 0, count = 0; vector < WALSH_VECTORS; vector++) {
        for (int i = 0; i < rows->cols; i++) {
            if (column_bits(rows, i, 0, VECTOR_ROWS) != vector)
                continue;
            uint32_t unit = (uint32_t)cost[i] * (halves ? 0x10001 : 1);
            uint8_t pattern = (uint8_t)column_bits(rows, i, VECTOR_ROWS, walsh->rows);
            walsh->columns[count++] =
                (WalshColumn){(uint16_t)i, pattern, (uint8_t)vector, 4 * unit};
            walsh->constants[0] += 2 * unit;
            walsh->constants[vector] -= 2 * unit;
        }
    }
    walsh->columns[rows->cols].vector = WALSH_VECTORS;
    return walsh;
}

#define TARGET
#define NAME(name) name##_portable
#define BYTES 16
#include "engine/weights/walsh_kernel.inc"

#if HAVE_X86_KERNELS
#define TARGET __attribute__((target("avx2")))
#define NAME(name) name##_avx2
#define BYTES 32
#include "engine/weights/walsh_kernel.inc"

#define TARGET __attribute__((target("avx512f")))
#define NAME(name) name##_avx512
#define BYTES 64
#include "engine/weights/walsh_kernel.inc"
#endif

static void count_at(uint32_t *counters, size_t byte_offset)
{
    ++*(uint32_t *)(void *)((char *)counters + byte_offset);
}

void walsh_count(const Walsh *walsh, const Symbol *shift, uint32_t *counters)
{
    static void (*const kernels[ISA_COUNT])(const Walsh *, const Symbol *, void *) = {
        [ISA_PORTABLE] = weigh_portable,
#if HAVE_X86_KERNELS
        [ISA_SSSE3] = weigh_portable,
        [ISA_AVX2] = weigh_avx2,
        [ISA_AVX512] = weigh_avx512,
#endif
    };
    _Alignas(64) uint32_t offsets[LANES_IN_ALL];
    kernels[walsh->isa](walsh, shift, offsets);
    if (walsh->rows == WALSH_MOST_ROWS) {
#pragma GCC unroll 8
        for (int i = 0; i < LANES_IN_ALL; i++) {
            uint32_t two = offsets[i];
            count_at(counters, two & UINT16_MAX);
            count_at(counters, two >> 16);
        }
        return;
    }
#pragma GCC unroll 8
    for (int i = 0; i < LANES_IN_ALL; i += 2) {
        uint64_t two = 0; /* one load for two leaves the memory ports to the counters */
        memcpy(&two, offsets + i, sizeof two);
        count_at(counters, two & UINT32_MAX);
        count_at(counters, two >> 32);
    }
}
