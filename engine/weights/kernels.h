/* The loops behind word_table.h, once for each instruction set. */
#ifndef ENGINE_WEIGHTS_KERNELS_H
#define ENGINE_WEIGHTS_KERNELS_H

#include "engine/weights/word_table.h"

/* A shift, prepared for one table. */
typedef struct {
    /* For each group: the weight of shift + nibble for every nibble, or, without nibbles, the
     * symbol that cancels the shift, 16 times. */
    _Alignas(16) uint8_t lookup[MAX_LENGTH][16];
    uint16_t offset; /* the shift's weight outside the groups */
} Probe;

typedef struct {
    void (*weigh)(const WordTable *table, const Probe *probe, size_t chunks, uint16_t *weights);
    uint16_t (*least)(const uint16_t *weights, int count);
    bool takes_nibbles; /* else the table must have none */
} Kernel;

const Kernel *kernel_for(Isa isa);

#endif
