/* The classical codes that larger ones are built from, each with a bounded-distance decoder. */
#ifndef ENGINE_FAMILIES_CONCATENATION_COMPONENT_H
#define ENGINE_FAMILIES_CONCATENATION_COMPONENT_H

#include "engine/algebra/extension.h"
#include "engine/code/code.h"
#include "engine/decode/trace.h"

typedef enum {
    COMPONENT_FULL,
    COMPONENT_PARITY,
    COMPONENT_REPETITION,
    COMPONENT_ZERO,
    COMPONENT_HAMMING,
    COMPONENT_RECORD, /* from record_table.h */
    /* Σ c_i X_i^j = 0 for distance - 1 consecutive j, with distinct locators X_i in the smallest
     * extension that has enough. Over the symbols' own field these are Reed-Solomon codes. */
    COMPONENT_NARROW,     /* j from 1; no locator is 0 */
    COMPONENT_EXTENDED,   /* j from 0; the last locator is 0 if it must be */
    COMPONENT_PROJECTIVE, /* the same with one more, at infinity: MDS of length q + 1 */
} ComponentKind;

typedef struct {
    ComponentKind kind;
    int distance; /* designed; 0 for the zero code */
} ComponentSpec;

/* A symbol is `width` field elements, so `code` has length n · width. A width above 1 is for the
 * last two kinds, and makes GF(q^width) the field of the locators. */
typedef struct {
    const Field *field; /* borrowed */
    ComponentSpec spec;
    int n, width;
    Code code;
    Extension locator_field;
    Element *locators; /* the finite ones */
    int first_power;
    /* For a code of the user's own, which has only `field`, `n`, a width of 1, `code` and
     * spec.distance besides. All three are borrowed. */
    const char *name;
    bool (*decode_given)(const void *given, const Symbol *received, const bool *erased,
                         Symbol *codeword);
    const void *given;
} Component;

void component_init(Component *component, const Field *field, ComponentSpec spec, int n, int width);
void component_clear(Component *component);

/* Sets up only the locators, for component_add_checks(). */
void component_init_locators(Component *component, const Field *field, ComponentKind kind, int n,
                             int width);

/* Appends the rows over the base field that say Σ c_i X_i^power = 0. */
void component_add_checks(const Component *component, int power, Matrix *check);

/* The rows of the shortened Hamming code of length n. */
int hamming_redundancy(int q, int n);

/* Finds the codeword with e errors beside s erasures, if 2e + s is below the distance. `erased`
 * may be NULL. */
bool component_decode(const Component *component, const Symbol *received, const bool *erased,
                      Symbol *codeword, Trace *trace);

/* "[7,4,3] BCH". */
void text_add_component(Text *text, const Component *component);

#endif
