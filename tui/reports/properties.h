/* The names that a code has earned. */
#ifndef TUI_REPORTS_PROPERTIES_H
#define TUI_REPORTS_PROPERTIES_H

#include "tui/language/call.h"

typedef enum {
    PERFECT,
    QUASI_PERFECT,
    MDS,
    SELF_DUAL,
    SELF_ORTHOGONAL,
    MAXIMUM_DISTANCE,
    HERMITIAN_SELF_DUAL,
    HERMITIAN_SELF_ORTHOGONAL,
    PROPERTY_COUNT
} Property;
typedef enum { UNKNOWN, NO, YES } Truth;

/* Fails only if there is no code. */
bool ask_property(Query *query, Property property, Truth *found);

/* Appends those that are known by now and cheap to know, like "perfect, MDS". */
void text_add_properties(Text *text, Query *query);

/* The report of `properties shares`. */
bool report_property_shares(Call *call);

#endif
