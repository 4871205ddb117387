/* The vector kernel, included by kernels.c once for each register width. SPREAD repeats 16 bytes
 * across a register, and LOOK_UP, where there is one, shuffles within each 16. */

#define BYTES NAME(Bytes)
#define PAIRS NAME(Pairs)
#define ACROSS (TABLE_CHUNK / WIDTH)

typedef uint8_t BYTES VECTOR_OF(WIDTH);
typedef uint16_t PAIRS VECTOR_OF(WIDTH);

TARGET __attribute__((always_inline)) static inline void
NAME(weigh_as)(const WordTable *table, const Probe *probe, size_t chunks, uint16_t *weights, bool nibbles)
{
    const BYTES *packed = (const BYTES *)table->packed;
    const PAIRS *steady = (const PAIRS *)table->steady;
    const CostRun *runs_end = table->runs + table->run_count;
    for (; chunks > 0; chunks--, weights += TABLE_CHUNK, steady += 2 * ACROSS) {
        PAIRS total[2 * ACROSS];
        for (int v = 0; v < 2 * ACROSS; v++)
            total[v] = steady[v] + probe->offset;
        const StoredVector8 *lookups = (const StoredVector8 *)probe->lookup;
        for (const CostRun *run = table->runs; run < runs_end; run++) {
            /* A comparison gives -1 for each symbol that cancels, so that sum starts full. */
            BYTES sums[ACROSS];
            for (int v = 0; v < ACROSS; v++)
                sums[v] = (BYTES){0} + (uint8_t)(nibbles ? 0 : run->groups);
            for (int g = run->groups; g > 0; g--, packed += ACROSS) {
                BYTES lookup = (BYTES)SPREAD(*lookups++);
                for (int v = 0; v < ACROSS; v++) {
#ifdef LOOK_UP
                    sums[v] += nibbles ? (BYTES)LOOK_UP(lookup, packed[v]) : (BYTES)(lookup == packed[v]);
#else
                    sums[v] += (BYTES)(lookup == packed[v]);
#endif
                }
            }
            for (int v = 0; v < ACROSS; v++) {
                total[v] += ((PAIRS)sums[v] >> FIRST_BYTE_SHIFT & 0xFF) * run->cost;
                total[ACROSS + v] += ((PAIRS)sums[v] >> (8 - FIRST_BYTE_SHIFT) & 0xFF) * run->cost;
            }
        }
        for (int v = 0; v < 2 * ACROSS; v++)
            ((PAIRS *)weights)[v] = total[v];
    }
}

TARGET static void NAME(weigh)(const WordTable *table, const Probe *probe, size_t chunks, uint16_t *weights)
{
    if (table->nibbles)
        NAME(weigh_as)(table, probe, chunks, weights, true);
    else
        NAME(weigh_as)(table, probe, chunks, weights, false);
}

/* The compilers vectorise this by themselves. */
TARGET static uint16_t NAME(least)(const uint16_t *weights, int count)
{
    uint16_t least = UINT16_MAX;
    for (int i = 0; i < count; i++)
        least = weights[i] < least ? weights[i] : least;
    return least;
}

#ifdef LOOK_UP
static const Kernel NAME(kernel) = {NAME(weigh), NAME(least), true};
#else
static const Kernel NAME(kernel) = {NAME(weigh), NAME(least), false};
#endif

#undef BYTES
#undef PAIRS
#undef ACROSS
#undef WIDTH
#undef TARGET
#undef NAME
#undef SPREAD
#undef LOOK_UP
