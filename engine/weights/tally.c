#include "engine/weights/tally.h"

#include "engine/base/alloc.h"

enum {
    COPIES = 4,
    MAX_COPIED_CELLS = 1 << 13,
    MAX_DENSE_CELLS = 1 << 20,
    DIGITS_PER_WORD = 4,
};

void tally_init(Tally *tally, const size_t *radix, int digits)
{
    *tally = (Tally){.digits = digits};
    COPY(tally->radix, radix, digits);
    size_t cells = radix[0] * (digits > 1 ? radix[1] : 1);
    if (digits > 2 || cells > MAX_DENSE_CELLS) {
        keyset_init(&tally->keys, (size_t)(digits + DIGITS_PER_WORD - 1) / DIGITS_PER_WORD);
        return;
    }
    tally->cells = cells;
    tally->copy_stride = cells <= MAX_COPIED_CELLS ? cells : 0;
    tally->recent = NEW(uint32_t, cells + (COPIES - 1) * tally->copy_stride);
    tally->counts = NEW(uint64_t, cells);
}

void tally_clear(Tally *tally)
{
    free(tally->recent);
    free(tally->counts);
    keyset_clear(&tally->keys);
}

void tally_finish(Tally *tally)
{
    size_t counters = tally->cells + (COPIES - 1) * tally->copy_stride;
    for (size_t i = 0; i < counters; i++) {
        if (tally->recent[i]) {
            tally->counts[i % tally->cells] += tally->recent[i];
            tally->recent[i] = 0;
        }
    }
    tally->recent_words = 0;
}

static void add_one_digit(Tally *tally, const uint16_t *values, size_t count)
{
    uint32_t *a = tally->recent, *b = a + tally->copy_stride;
    uint32_t *c = b + tally->copy_stride, *d = c + tally->copy_stride;
    size_t j = 0;
#pragma GCC unroll 2
    for (; j + COPIES <= count; j += COPIES) {
        /* One load for four values leaves the memory ports to the counters. Which value goes to
         * which copy does not matter, so neither does the byte order. */
        uint64_t four = 0;
        memcpy(&four, values + j, sizeof four);
        a[(uint16_t)four]++;
        b[(uint32_t)four >> 16]++;
        c[(uint16_t)(four >> 32)]++;
        d[four >> 48]++;
    }
    for (; j < count; j++)
        a[values[j]]++;
}

static void add_two_digits(Tally *tally, const uint16_t *low, const uint16_t *high, size_t count)
{
    enum { BATCH = 256 };
    uint32_t radix = (uint32_t)tally->radix[0], *recent = tally->recent, cell[BATCH];
    for (size_t start = 0; start < count; start += BATCH) {
        size_t batch = MIN(count - start, BATCH);
        for (size_t j = 0; j < batch; j++)
            cell[j] = low[start + j] + radix * high[start + j];
#pragma GCC unroll 8
        for (size_t j = 0; j < batch; j++)
            recent[cell[j]]++;
    }
}

static void add_sparse(Tally *tally, const uint16_t *values, size_t stride, size_t count)
{
    for (size_t j = 0; j < count; j++) {
        uint64_t key[MAX_DIGITS / DIGITS_PER_WORD] = {0};
        for (size_t d = 0; d < (size_t)tally->digits; d++)
            key[d / DIGITS_PER_WORD] |= (uint64_t)values[d * stride + j]
                                        << d % DIGITS_PER_WORD * 16;
        size_t known = tally->keys.count, cell = keyset_add(&tally->keys, key);
        if (cell == known) {
            RESERVE(tally->counts, tally->capacity, cell + 1);
            tally->counts[cell] = 0;
        }
        tally->counts[cell]++;
    }
}

void tally_add(Tally *tally, const uint16_t *values, size_t stride, size_t count)
{
    if (!tally->cells) {
        add_sparse(tally, values, stride, count);
        return;
    }
    if (tally->recent_words + count > UINT32_MAX)
        tally_finish(tally);
    tally->recent_words += count;
    if (tally->digits == 1)
        add_one_digit(tally, values, count);
    else
        add_two_digits(tally, values, values + stride, count);
}

size_t tally_size(const Tally *tally)
{
    return tally->cells ? tally->cells : tally->keys.count;
}

uint64_t tally_read(const Tally *tally, size_t cell, uint16_t *digits)
{
    for (size_t d = 0, rest = cell; d < (size_t)tally->digits; rest /= tally->radix[d++])
        digits[d] = (uint16_t)(tally->cells ? rest % tally->radix[d]
                                            : keyset_key(&tally->keys, cell)[d / DIGITS_PER_WORD] >>
                                                  d % DIGITS_PER_WORD * 16);
    return tally->counts[cell];
}
