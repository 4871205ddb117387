/* The capacities of the state's channel, and the code's rate. */
#ifndef TUI_REPORTS_CAPACITY_H
#define TUI_REPORTS_CAPACITY_H

#include "engine/channel/capacity.h"
#include "tui/workspace/query.h"

/* The state's channel as it meets `book`, which may be NULL: over the code's alphabet. */
bool channel_for_code(Query *query, const Codebook *book, Channel *channel, bool *z_channel);

const Capacities *ask_capacities(Query *query);

/* In symbols a position; NAN if the code's size is not known. */
double code_rate(const Codebook *book);

#endif
