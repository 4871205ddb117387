/* Cosets, and the decoding of a word. */
#ifndef TUI_WORKSPACE_QUERY_DECODE_H
#define TUI_WORKSPACE_QUERY_DECODE_H

#include "engine/decode/decoder.h"
#include "tui/workspace/query_transmission.h"

/* In the state's metric. */
Shared *ask_cosets_box(Query *query);
const Cosets *ask_cosets(Query *query);

typedef struct {
    Verdict verdict;
    Symbol codeword[MAX_LENGTH];
    bool has_message; /* it has if it is decoded, and the code is not implicit */
    Symbol message[MAX_LENGTH];
    Trace trace;
} Decoded;

/* `erased` has a mark for each position. */
const Decoded *ask_decoded(Query *query, DecoderKind kind, const Symbol *received,
                           const bool *erased);

/* Appends a sentence and returns true, unless `decoded` is the word that was sent. `sending` is
 * NULL if that is not known. */
bool text_add_failure(Text *text, const Decoded *decoded, DecoderKind kind,
                      const Transmission *sending, const Space *space);

/* The one with most to show: the construction's own if it suits the channel, else the channel's
 * best, by a table of syndromes if that is small. */
DecoderKind natural_decoder(const Transmission *sending);

/* Whether it suits the code and the channel. */
bool decoder_is_offered(DecoderKind kind, const Transmission *sending);

/* Up to where this decoder corrects every error, in the unit of ask_capability() and at most that;
 * or -1 while no t is known. */
int ask_decoder_radius(Query *query, DecoderKind kind);

/* For showing beside t_λ: the radius of the code's own decoder if that may be less, else -1. It
 * never sets an error. */
int ask_own_radius_short_of_t(Query *query);

/* The step, from 1, that the Decode page shows until a key takes another. */
extern const Knob STEP_KNOB;

#endif
