/* The automorphisms of the state's code, and how it relates to other codes, in the state's space.
 */
#ifndef TUI_WORKSPACE_QUERY_SYMMETRY_H
#define TUI_WORKSPACE_QUERY_SYMMETRY_H

#include "engine/structure/symmetry/automorphisms.h"
#include "engine/structure/symmetry/equivalence.h"
#include "engine/structure/symmetry/isometry.h"
#include "tui/workspace/query.h"

const Automorphisms *ask_automorphisms(Query *query);

/* From the state's code to that of `other`. */
const Equivalence *ask_equivalence(Query *query, const State *other);

/* "equal", "equivalent" or "different": the pinned code beside the present one. */
const char *ask_relation_to_pin(Query *query);

typedef struct {
    bool exists;
    Isometry map; /* if it does */
} IsometryAnswer;

/* Whether renaming the symbols too takes the code to that of `other`. */
const IsometryAnswer *ask_isometry(Query *query, const State *other);

#endif
