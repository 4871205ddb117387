/* Everything that results depend on. A State is a value: state_copy() and state_clear() keep the
 * references of its boxes. */
#ifndef TUI_WORKSPACE_STATE_H
#define TUI_WORKSPACE_STATE_H

#include "engine/channel/channel.h"
#include "engine/families/family.h"
#include "engine/formats/read.h"
#include "tui/workspace/knobs.h"
#include "tui/workspace/shared.h"

typedef enum { SOURCE_NONE, SOURCE_RECIPE, SOURCE_MATRIX, SOURCE_WORDS } SourceKind;

/* Where the code comes from. */
typedef struct {
    SourceKind kind;
    Recipe recipe;
    bool dual; /* of the recipe's code */
    /* A Written: the matrix or the words. Beside a recipe, the generator that a saved workspace
     * recorded for it, which holds until the recipe or its space changes. */
    Shared *written;
    Shared *lineage; /* of a matrix or of words; may be NULL */
    MatrixRole role;
    int home_q, home_modulus; /* a field that holds every entry; for words, the least alphabet */
} Source;

enum { MAX_NAMED = 32, MAX_NAME_BYTES = 16 };

typedef struct {
    char name[MAX_NAME_BYTES];
    Shared *generator; /* a Written of integers; NULL for a free slot */
    Shared *lineage;   /* may be NULL */
    int q, modulus;
    int alphabet; /* if the rows are a list of words, else 0 */
} NamedCode;

typedef enum { CHANNEL_AUTO, CHANNEL_SYMMETRIC, CHANNEL_Z } ChannelKind;

/* What the user has placed by hand. It has no padding, so that it compares as bytes. */
typedef struct {
    int channel;  /* a ChannelKind; the automatic one suits the code's own decoder */
    int alphabet; /* of typed words; 0 for q */
    Symbol message[MAX_LENGTH], error[MAX_LENGTH]; /* read modulo the alphabet */
    bool erased[MAX_LENGTH];
} Trial;

typedef struct {
    int q, modulus;    /* modulus 0 is Conway's */
    Space space;       /* one block of length 0 until blocks or a code give a length */
    int early_lambdas; /* how many λ were given before there was a length */
    double rho[MAX_BLOCKS];
    int seed;
    Source source;
    Trial trial;
    Knobs knobs;
    NamedCode named[MAX_NAMED];
    Shared *image;  /* an Image to send; NULL for the usual one */
    Shared *pinned; /* a State to compare with, which has no pin of its own; or NULL */
} State;

/* q = 2, one block, λ = 1, no code. */
State state_initial(void);
State state_copy(const State *state);
void state_clear(State *state);
bool state_equal(const State *a, const State *b);

/* The caller frees it. */
Field *state_field(const State *state);

/* Sets `channel` in any case; fails if there is no space, or a ρ is too large for q. */
bool state_channel(const State *state, Channel *channel, Error *error);

/* The symbols that typed words may use. */
int state_alphabet(const State *state);

/* The slot of the code with this name, or else a free one, or else NULL. */
NamedCode *state_named_slot(State *state, const char *name);

void state_pin(State *state);

/* The recipe of the code, or of the one that it comes from; without a family if there is neither.
 */
const Recipe *state_recipe(const State *state);

const Written *state_written(const State *state);
Request state_request(const State *state);

/* Whether the code has its own length, rather than being rebuilt for each space. */
bool state_code_is_fixed(const State *state);

/* Whether the code is, or will be, a list of words or a formula rather than a matrix. */
bool state_code_is_words(const State *state);

/* These replace the code, and leave the space alone. The first takes over `written`. */
void state_set_written(State *state, Written written, SourceKind kind, MatrixRole role);
void state_set_recipe(State *state, const Recipe *recipe);

/* Forgets the matrix of the source, and its lineage; both are then NULL. */
void state_drop_written(State *state);

/* Boxes a Written; the other two serve a JobKind whose result is one. */
Shared *share_written(Written written);
void destroy_written(void *written);
size_t measure_written(const void *opaque);

/* Sets the lengths; λ and ρ are cut, or padded with their defaults. */
void state_set_blocks(State *state, const int *lengths, int count);
void state_remove_block(State *state, int block);

/* Makes the space fit a fixed code of length n, and says in `notice` what had to give way. */
void state_fit_length(State *state, int n, Text *notice);

/* Fails, with the reason, if there is no code or it is set aside. */
bool state_check_code(const State *state, Error *error);
bool state_check_space(const State *state, Error *error);

#endif
