/* Steps that the commands which change the code have in common. */
#ifndef TUI_COMMANDS_EDITING_H
#define TUI_COMMANDS_EDITING_H

#include "tui/language/call.h"
#include "tui/workspace/lineage.h"
#include "tui/workspace/loading.h"

/* A matrix of the code, being changed. */
typedef struct {
    Field *field;
    Matrix matrix;
    MatrixRole role;
    int alphabet;     /* if the rows are a list of words, else 0 */
    Lineage *lineage; /* NULL unless draft_follow() has found one */
} Draft;

/* Starts from ask_matrix(). On success the caller ends with draft_commit() or draft_clear(). */
bool draft_open(Call *call, MatrixRole role, Draft *draft);

/* The same, but for a code that is not linear it gives the list of its words. */
bool draft_open_rows(Call *call, MatrixRole role, Draft *draft);

/* For a change that leaves the code inside its family's, up to shortening, puncturing, extending
 * and reordering. Call it before the space changes, and note those four in the lineage, if there is
 * one. */
void draft_follow(Call *call, Draft *draft);

/* The role in which the code was given. */
MatrixRole given_role(const State *state);

/* Makes the draft the code, as a fixed matrix, and fails if it is past a limit. The caller has
 * already brought the blocks to its length. */
bool draft_commit(Call *call, Draft *draft);
void draft_clear(Draft *draft);

/* Commits it if `ok`, and else clears it. */
bool draft_finish(Call *call, Draft *draft, bool ok);

/* Takes one position out of its block, and the block out of the space if that empties it. Fails
 * for the last position of all. */
bool remove_position(Call *call, int position);

/* How a text is read in this state, if the user chooses nothing. */
ReadOptions read_options(const State *state, const Settings *settings);

/* Makes a copy of what was read the code; if `described`, with a notice of what was understood. */
bool adopt_reading(Call *call, const Reading *reading, bool described);

/* Makes the space fit a new matrix of length n. In the explorer, an example's blocks and λ give way
 * to one plain block: they are not the user's. An edited λ stays only if the blocks still fit. */
void fit_new_matrix(Call *call, int n);

/* For after the user has typed blocks or λ: those are the user's own, even if an example had them.
 */
void claim_space(Call *call);

/* Does what its statement would have done. */
bool adopt_parsed_list(Call *call, const ParsedList *list);

/* Reads a matrix from `text` and makes it the code, with a notice of what was understood unless it
 * was typed. `role` is negative to go by what the text implies, or ROLE_WORDS. */
enum { ROLE_WORDS = ROLE_CHECK + 1 };
extern const char *const ROLE_NAMES[];
bool adopt_matrix(Call *call, const char *text, int role, bool typed);

/* Makes the code the one that the arguments name: the `code` command. */
bool choose_code(Call *call);

/* Adds to the notice what the family has to say about its code, unless a file has asked for it. */
void note_remarks(Call *call);

/* Says so in the notice if the code no longer fits. */
void note_if_set_aside(Call *call);

#endif
