/* Spectra and distances of the state's code, each by the cheapest route. */
#ifndef TUI_WORKSPACE_QUERY_WEIGHTS_H
#define TUI_WORKSPACE_QUERY_WEIGHTS_H

#include "tui/workspace/query.h"

#define ENUMERATION_LABEL "listing codewords"

/* The block-weight enumerator of the code or its dual. */
const Enumerator *ask_enumerator(Query *query, bool dual);
Shared *ask_enumerator_shared(Query *query, bool dual);

/* Counts by weighted weight, or by Hamming weight. */
const Counts *ask_spectrum(Query *query, bool weighted, bool dual);

/* Counts by the sum of the symbols. */
const Counts *ask_sums(Query *query);

/* For a list of words: its ordered pairs by weighted distance. */
const Counts *ask_pair_distances(Query *query);

/* d_H, d and t, as ranges until they are exact. A code of one word has none: that is an error. */
const Distances *ask_distances(Query *query);

#endif
