/* Random codes that a given shift keeps: cyclic, quasi-cyclic and quasi-twisted ones. Their light
 * words come in whole orbits, so they lack them far more often than other codes do. */
#ifndef ENGINE_RECORDS_INVARIANT_H
#define ENGINE_RECORDS_INVARIANT_H

#include "engine/algebra/poly.h"
#include "engine/records/construction.h"
#include "engine/weights/packed.h"

enum { MAX_PERIOD = MAX_RECORD_LENGTH, MAX_GENERATORS = 16 };

/* The shifts σ with σ^length = constant, and the factors of x^length − constant. */
typedef struct {
    const Field *field; /* borrowed */
    int length;
    Symbol constant;
    int factor_count, multiplicity; /* every factor has the same */
    Poly factors[MAX_PERIOD];
} Period;

void period_init(Period *period, const Field *field, int length, Symbol constant);

/* The product of the factors to these powers. */
Poly period_divisor(const Period *period, const uint8_t *powers);

/* Appends a cycle, with a random twist among those that fit the period; false if none does. */
bool cycles_add(Cycles *cycles, const Period *period, int length, Random *random);

/* Appends cycles of the full period, then shorter ones, until `positions` more are covered or none
 * fits. Returns the positions left. */
int cycles_fill(Cycles *cycles, const Period *period, int positions, Random *random);

/* The structure of a code as a module: the check polynomial of each generating word. */
typedef struct {
    int generators, k;
    uint8_t powers[MAX_GENERATORS][MAX_PERIOD];
} Module;

/* Draws one of dimension k, if it can, that has room in `cycles`. With NULL for them it is only
 * limited to MAX_GENERATORS. */
bool module_draw(Module *module, const Period *period, const Cycles *cycles, int k, Random *random);

typedef struct {
    Packing packing;
    int n, generators;
    uint64_t ends; /* the last position of each cycle */
    struct {
        uint64_t ends;
        int length;
        Symbol twist;
    } kinds[MAX_PACKED_LENGTH];
    int kind_count;
    Poly multipliers[MAX_GENERATORS];
    int shifts[MAX_GENERATORS];
    int64_t work; /* of drawing one code, in the unit of an Effort */
} Sampler;

/* The cycles must cover at most MAX_PACKED_LENGTH positions. */
void sampler_init(Sampler *sampler, const Period *period, const Cycles *cycles,
                  const Module *module);

/* The rows may turn out dependent. */
void sampler_draw(const Sampler *sampler, PackedCode *code, Random *random);

/* divisor(σ) times the word. */
Packed sampler_multiply(const Sampler *sampler, const Poly *divisor, const Packed *word);

#endif
