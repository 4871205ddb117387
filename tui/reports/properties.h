/* The names that a code has earned. */
#ifndef TUI_REPORTS_PROPERTIES_H
#define TUI_REPORTS_PROPERTIES_H

#include "tui/language/call.h"

/* Appends those that are known by now and cheap to know, like "perfect, MDS". */
void text_add_properties(Text *text, Query *query);

/* The report of `properties shares`. */
bool report_property_shares(Call *call);

#endif
