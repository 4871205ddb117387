/* The word on its way through the channel. */
#ifndef TUI_WORKSPACE_QUERY_TRANSMISSION_H
#define TUI_WORKSPACE_QUERY_TRANSMISSION_H

#include "engine/zchannel/z_channel.h"
#include "tui/workspace/query.h"

const ClosestPair *ask_closest_pair(Query *query);

bool on_z_channel(const State *state, const Codebook *book);

/* A proven number of errors that the code corrects on the state's channel, or -1 if none is known
 * yet. On the symmetric channel that is a weight. */
int ask_capability(Query *query, bool *exact);

typedef struct {
    const Codebook *book;
    bool z_channel;
    int message_length, erasures;
    int error_weight, erased_weight; /* an error at an erased position counts only in the second */
    Symbol message[MAX_LENGTH], sent[MAX_LENGTH], received[MAX_LENGTH];
    Symbol error[MAX_LENGTH]; /* as it takes effect: on the Z-channel no symbol falls below 0 */
    bool erased[MAX_LENGTH];
    bool example_word, example_erasures; /* these stand in for what the user has not placed */
} Transmission;

/* What a page shows in place of all zeros. */
typedef enum {
    EXAMPLE_NONE,
    EXAMPLE_ERROR,    /* a message, with an error that the code's decoder corrects */
    EXAMPLE_ERASURES, /* a message, with erasures that the code can fill in */
} ExampleKind;

/* Whether the user has asked for the zero word without an error; and for no erasures. */
extern const Knob BLANK_KNOB;
enum { BLANK_WORD, BLANK_ERASURES };

/* The first is only what the user has placed. */
bool ask_transmission(Query *query, Transmission *sending);
bool ask_example(Query *query, ExampleKind kind, Transmission *sending);

/* Adds a non-zero symbol at each of the first positions of `order` that still fit under `weight`,
 * at most `most` of them. */
void scatter_errors(const Transmission *sending, const Space *space, const int *order, int weight,
                    int most, Random *random, Symbol *error);

#endif
