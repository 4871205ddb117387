/* Phrases that several reports and views share. */
#ifndef TUI_REPORTS_DESCRIBE_H
#define TUI_REPORTS_DESCRIBE_H

#include "engine/decode/decoder.h"
#include "tui/workspace/query_bounds.h"
#include "tui/workspace/settings.h"

/* "[14, 8]", and "[14, 8] code over GF(2)". */
void text_add_code_size(Text *text, const Codebook *book);
void text_add_code_name(Text *text, const Codebook *book);

/* "blocks (7, 7), λ = (1, 2), q = 2". */
void text_add_space(Text *text, const State *state);

/* What sets a state apart from another, as the user chose it: "Golay", or "λ = (1, 3)". Appends
 * nothing if there is no such thing. With `of_space` the code does not count. */
void text_add_distinction(Text *text, const State *state, const State *other, bool of_space);

/* The family as a name, "Golay" or "BCH", or else "matrix" or "words". */
void text_add_source_name(Text *text, const Source *source);

/* "d_H", "d_λ" or "t_λ"; plain "d" and "t" where every λ is 1. */
const char *figure_symbol(Figure figure, const Space *space);

/* "d_λ = 5" or "11 ≤ d_λ ≤ 14". */
void text_add_between(Text *text, const char *symbol, int lower, int upper);
void text_add_range(Text *text, Figure figure, const Space *space, const Range *range);

/* By how much t passes ⌊(d − 1)/2⌋ once λ is in lowest terms, since a common factor gains nothing.
 */
int gain_over_half(const Space *space, int d, int t);

/* A word on its own. In a column, text_add_word_over() keeps all alike. */
void text_add_word(Text *text, const Space *space, const Symbol *word);

/* "(3, 1)", and "1·3 + 2·1". */
void text_add_block_weight(Text *text, const Space *space, const BlockWeight *weight);

/* How far dimension k is from the least upper bound at this d or t; returns that gap. */
int text_add_gap(Text *text, const Bounds *bounds, int value, int k);

/* The measure that the state's recipe aims at, or else `fallback`. */
Measure goal_measure(const State *state, Measure fallback);

/* The one by which every view holds the code against the bounds. */
Measure shown_measure(const State *state, const Settings *settings);

#endif
