/* Errors and erasures in an alternant code: Reed-Solomon, generalized Reed-Solomon, BCH or Goppa.
 */
#ifndef ENGINE_DECODE_ALTERNANT_H
#define ENGINE_DECODE_ALTERNANT_H

#include "engine/algebra/extension.h"
#include "engine/decode/trace.h"

/* The words c over big->base with Σ c_i v_i X_i^j = 0 for `checks` values of j from `first_power`.
 * It borrows all that it points to. */
typedef struct {
    const Extension *big;
    int n, checks;              /* checks <= MAX_LENGTH */
    const Element *locators;    /* the X_i: distinct, and not 0 if first_power > 0 */
    const Element *multipliers; /* the v_i, not 0; NULL if all are 1 */
    int first_power;            /* >= 0 */
    const char *primitive;      /* what the steps call big->exp[1]; NULL for α */
    bool wide;        /* a symbol is any element of `big`, as big->degree digits; no steps then */
    bool at_infinity; /* the last position has no locator, and enters only the last check */
    bool multipliers_of_dual; /* they follow from those of a generalized Reed-Solomon code */
} Alternant;

/* Finds the codeword with e errors beside s erasures, if 2e + s <= checks. `erased` may be NULL.
 * The trace gets the syndromes, the locator polynomial, its roots and the error values, or else why
 * there is no such codeword. */
bool alternant_decode(const Alternant *code, const Symbol *received, const bool *erased,
                      Symbol *codeword, Trace *trace);

#endif
