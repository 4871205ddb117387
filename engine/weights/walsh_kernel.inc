/* The transform, included by walsh.c once for each register width. */

#define VECTOR NAME(Vector)
#define ACROSS ((int)(WALSH_LANES * sizeof(uint32_t) / BYTES))

typedef uint32_t VECTOR __attribute__((vector_size(BYTES), may_alias));

TARGET __attribute__((always_inline)) static inline void
NAME(gather)(const Walsh *walsh, const Symbol *shift, VECTOR *values)
{
    const WalshColumn *column = walsh->columns;
    for (int vector = 0; vector < WALSH_VECTORS; vector++) {
        VECTOR sum[ACROSS];
        for (int v = 0; v < ACROSS; v++)
            sum[v] = (VECTOR){0} + walsh->constants[vector];
        for (; column->vector == vector; column++) {
            const VECTOR *mask = (const VECTOR *)walsh->masks[column->pattern];
            uint32_t flip = -(uint32_t)shift[column->position];
            for (int v = 0; v < ACROSS; v++)
                sum[v] += (mask[v] ^ flip) & column->step;
        }
        for (int v = 0; v < ACROSS; v++)
            values[vector * ACROSS + v] = sum[v];
    }
    for (int v = 0; v < ACROSS; v++)
        values[v] += ((const VECTOR *)walsh->copy_offsets)[v];
}

/* Three stages in registers, on RADIX runs of `stride` registers. */
TARGET __attribute__((always_inline)) static inline void NAME(transform)(VECTOR *values, int stride)
{
    for (int at = 0; at < stride; at++) {
        VECTOR x[RADIX];
#pragma GCC unroll 8
        for (int i = 0; i < RADIX; i++)
            x[i] = values[at + i * stride];
#pragma GCC unroll 12
        for (int butterfly = 0; butterfly < 3 * RADIX / 2; butterfly++) {
            int span = 1 << butterfly / 4, low = butterfly % 4 / span * 2 * span + butterfly % span;
            VECTOR other = x[low + span];
            x[low + span] = x[low] - other;
            x[low] += other;
        }
#pragma GCC unroll 8
        for (int i = 0; i < RADIX; i++)
            values[at + i * stride] = x[i];
    }
}

TARGET static void NAME(weigh)(const Walsh *walsh, const Symbol *shift, void *offsets)
{
    VECTOR *values = offsets;
    NAME(gather)(walsh, shift, values);
    for (int vector = 0; vector < WALSH_VECTORS; vector += RADIX)
        NAME(transform)(values + vector * ACROSS, ACROSS);
    NAME(transform)(values, RADIX * ACROSS);
}

#undef VECTOR
#undef ACROSS
#undef TARGET
#undef NAME
#undef BYTES
