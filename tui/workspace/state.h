/* Everything that results depend on. A State is a value: state_copy() and state_clear() keep the
 * references of its boxes. */
#ifndef TUI_WORKSPACE_STATE_H
#define TUI_WORKSPACE_STATE_H

#include "engine/families/family.h"
#include "engine/formats/read.h"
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
    MatrixRole role;
    int home_q, home_modulus; /* a field that holds every entry */
} Source;

typedef struct {
    int q, modulus; /* modulus 0 is Conway's */
    Space space;    /* one block of length 0 until blocks or a code give a length */
    int early_lambdas; /* how many λ were given before there was a length */
    double rho[MAX_BLOCKS];
    int seed;
    Source source;
} State;

/* q = 2, one block, λ = 1, no code. */
State state_initial(void);
State state_copy(const State *state);
void state_clear(State *state);
bool state_equal(const State *a, const State *b);

/* The caller frees it. */
Field *state_field(const State *state);

const Written *state_written(const State *state);
Request state_request(const State *state);

/* Whether the code has its own length, rather than being rebuilt for each space. */
bool state_code_is_fixed(const State *state);

/* These replace the code, and leave the space alone. The first takes over `written`. */
void state_set_written(State *state, Written written, SourceKind kind, MatrixRole role);
void state_set_recipe(State *state, const Recipe *recipe);

/* Boxes a Written; the other two serve a JobKind whose result is one. */
Shared *share_written(Written written);
void destroy_written(void *written);
size_t measure_written(const void *written);

/* Sets the lengths; λ and ρ are cut, or padded with their defaults. */
void state_set_blocks(State *state, const int *lengths, int count);
void state_remove_block(State *state, int block);

/* Makes the space fit a fixed code of length n, and says in `notice` what had to give way. */
void state_fit_length(State *state, int n, Text *notice);

/* Fails, with the reason, if there is no code or it is set aside. */
bool state_check_code(const State *state, Error *error);
bool state_check_space(const State *state, Error *error);

#endif
