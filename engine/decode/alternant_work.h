/* What alternant.c works out, and alternant_steps.c tells. */
#ifndef ENGINE_DECODE_ALTERNANT_WORK_H
#define ENGINE_DECODE_ALTERNANT_WORK_H

#include "engine/decode/alternant.h"

enum { MAX_LOCATOR_TERMS = MAX_LENGTH + 2 };

/* In the order in which they can come up. */
typedef enum {
    ALTERNANT_TOO_MANY_ERASURES,
    ALTERNANT_DEGREE_TOO_HIGH,
    ALTERNANT_TOO_FEW_ROOTS,
    ALTERNANT_OUTSIDE_THE_FIELD,
    ALTERNANT_TOO_FAR,
    ALTERNANT_CORRECTED,
} AlternantOutcome;

typedef struct {
    const Alternant *code;
    const bool *erased;
    int finite; /* positions with a locator */
    Element word[MAX_LENGTH], syndromes[MAX_LOCATOR_TERMS];
    int used;                        /* of the syndromes */
    Element rest[MAX_LOCATOR_TERMS]; /* the syndromes with the erasures taken out */
    int erasures, root_count;
    ElementPoly errors;                /* monic, with the wrong positions' locators as roots */
    ElementPoly evaluator, derivative; /* ω and σ′, with the erasures among the roots of σ */
    Element trials[MAX_LENGTH];        /* `errors` at each locator */
    bool is_root[MAX_LENGTH];
    Element values[MAX_LENGTH]; /* of the error */
    AlternantOutcome outcome;
} AlternantWork;

void alternant_tell(const AlternantWork *work, const Symbol *received, Trace *trace);

#endif
