/* Erasures in the state's code, and in its product with itself. */
#ifndef TUI_WORKSPACE_QUERY_ERASURE_H
#define TUI_WORKSPACE_QUERY_ERASURE_H

#include "engine/decode/erasure/product.h"
#include "tui/workspace/query_decode.h"

typedef struct {
    Patterns patterns;
    Counts spectrum; /* by Hamming weight; empty if it is out of quick reach */
} ErasureCounts;

const ErasureCounts *ask_erasure_counts(Query *query);

/* The sent word with the state's erasures on it. */
typedef struct {
    int erased;
    bool solved;
    Symbol word[MAX_LENGTH];     /* filled in, if solved */
    Symbol obstacle[MAX_LENGTH]; /* else a codeword within the erased positions */
} Solving;

const Solving *ask_solving(Query *query, const Transmission *sending);

/* The component code, and whether it corrects one error. */
Shared *ask_product_component(Query *query, bool *corrects_one);

typedef struct {
    Matrix errors;
    bool corrects_one;
    ProductDecoding decoding;
} Blot;

/* The first row and column, from 1, then the height and the width. */
extern const Knob BLOT_KNOB;

/* d+: the most erased lines that the product's decoder takes on. */
extern const Knob REACH_KNOB;

/* Whether that decoder only detects and erases, as the paper's does. */
extern const Knob DETECT_KNOB;

/* The blot, moved and cut to lie within an n × n array. */
void blot_fit(int fitted[4], const int blot[4], int n);

const Blot *ask_blot(Query *query);

/* What happened to the blot, in a few sentences; returns whether it was corrected. */
bool text_add_blot_story(Text *text, const Blot *blot, int reach);

#endif
