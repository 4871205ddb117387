/* The vector kernel, included by kernels.c once for each register width. */

#define WIDTH sizeof(VECTOR)
#define ACROSS (TABLE_CHUNK / WIDTH)
#define LOAD(address) WHOLE(loadu)((const VECTOR *)(const void *)(address))

__attribute__((target(TARGET), always_inline)) static inline void
NAME(weigh_as)(const WordTable *table, const Probe *probe, size_t chunks, uint16_t *weights, bool nibbles)
{
    const uint8_t *packed = table->packed;
    const uint16_t *steady = table->steady;
    const Run *runs_end = table->runs + table->run_count;
    for (; chunks > 0; chunks--, weights += TABLE_CHUNK, steady += TABLE_CHUNK) {
        VECTOR total[2 * ACROSS];
        for (size_t v = 0; v < 2 * ACROSS; v++)
            total[v] = OP(add_epi16)(LOAD(steady + v * WIDTH / 2), OP(set1_epi16)((short)probe->offset));
        const uint8_t(*lookups)[16] = probe->lookup;
        for (const Run *run = table->runs; run < runs_end; run++) {
            /* A comparison gives -1 for each symbol that cancels, so that sum starts full. */
            VECTOR sums[ACROSS];
            for (size_t v = 0; v < ACROSS; v++)
                sums[v] = OP(set1_epi8)((char)(nibbles ? 0 : run->groups));
            for (int g = run->groups; g > 0; g--, packed += TABLE_CHUNK) {
                VECTOR lookup = SPREAD(_mm_load_si128((const __m128i *)(const void *)lookups++));
                for (size_t v = 0; v < ACROSS; v++) {
                    VECTOR words = LOAD(packed + v * WIDTH);
                    sums[v] = OP(add_epi8)(sums[v], nibbles ? OP(shuffle_epi8)(lookup, words) : EQUAL(lookup, words));
                }
            }
            VECTOR cost = OP(set1_epi16)((short)run->cost);
            for (size_t v = 0; v < ACROSS; v++) {
                VECTOR even = WHOLE(and)(sums[v], OP(set1_epi16)(0xFF));
                VECTOR odd = OP(srli_epi16)(sums[v], 8);
                total[v] = OP(add_epi16)(total[v], OP(mullo_epi16)(even, cost));
                total[ACROSS + v] = OP(add_epi16)(total[ACROSS + v], OP(mullo_epi16)(odd, cost));
            }
        }
        for (size_t v = 0; v < 2 * ACROSS; v++)
            WHOLE(storeu)((VECTOR *)(void *)(weights + v * WIDTH / 2), total[v]);
    }
}

__attribute__((target(TARGET))) static void NAME(weigh)(const WordTable *table, const Probe *probe, size_t chunks, uint16_t *weights)
{
    if (table->nibbles)
        NAME(weigh_as)(table, probe, chunks, weights, true);
    else
        NAME(weigh_as)(table, probe, chunks, weights, false);
}

__attribute__((target(TARGET))) static uint16_t NAME(least)(const uint16_t *weights, int count)
{
    return least_portable(weights, count);
}

#undef WIDTH
#undef ACROSS
#undef LOAD
#undef TARGET
#undef NAME
#undef VECTOR
#undef OP
#undef WHOLE
#undef SPREAD
#undef EQUAL
