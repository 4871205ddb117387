/* The factors of x^n - 1 over the state's field, and the code as a cyclic one. */
#ifndef TUI_WORKSPACE_QUERY_CYCLIC_H
#define TUI_WORKSPACE_QUERY_CYCLIC_H

#include "engine/families/cyclic/cyclic_code.h"
#include "engine/structure/bursts.h"
#include "tui/workspace/query.h"

typedef struct {
    Field *field;
    Cyclotomy cyclotomy;
} Factors;

const Factors *ask_factors(Query *query, int n);

typedef struct {
    Poly generator, check;
    int powers[MAX_LENGTH]; /* of each factor in the generator */
    ZeroRun run, best_run;  /* with step 1, and with any */
    int bound, best_bound;  /* on d_H, from those; 0 for the zero code */
} CyclicForm;

/* Fills in all the rest from form->powers. */
void cyclic_form_complete(CyclicForm *form, const Factors *factors);

typedef struct {
    bool has_generator, is_cyclic; /* a shortened cyclic code has only the first */
    CyclicForm
        form; /* its generator; the rest if it is cyclic, for the factors of the code's length */
} Recognition;

/* For a linear code. */
const Recognition *ask_recognition(Query *query);

/* The state's message of k symbols, or an example in place of zero. */
void cyclic_message(const State *state, int k, Symbol *message);

/* For any linear code. */
const Bursts *ask_bursts(Query *query);

#endif
