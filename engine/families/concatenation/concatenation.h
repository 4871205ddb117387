/* A generalized concatenated code built from its design, and its decoder (Algorithm 1 of Bitzer,
 * Ravagnani and Weger), which corrects every error of weight up to the designed t'. */
#ifndef ENGINE_FAMILIES_CONCATENATION_CONCATENATION_H
#define ENGINE_FAMILIES_CONCATENATION_CONCATENATION_H

#include "engine/code/codebook.h"
#include "engine/families/concatenation/design.h"

typedef struct {
    Component code;
    Matrix encoder;   /* its rows extend the next level's code to this one */
    Matrix extractor; /* takes a word of this code to its symbol */
    void *owned;      /* what `code` borrows, if anything */
    void (*release)(void *owned);
} InnerCode;

typedef struct {
    InnerCode inner[MAX_BLOCKS];
    Polyalphabetic outer;
    int designed[2]; /* by Measure; INT_MAX if the level carries nothing */
} Level;

typedef struct {
    Space space;
    int level_count;
    Level *levels;
} Concatenation;

/* Makes `book` this code, with its guarantees and its decoder. `stock` must be over book->field.
 */
void concatenation_build(Codebook *book, const Stock *stock, const Design *design);

/* The same in steps, for a caller with its own codes. It sets the inner codes of a new one, splits
 * their chains into encoders and extractors, sets the outer codes, and hands it all to `book`. */
Concatenation *concatenation_new(const Space *space, int levels);
void concatenation_split_chains(Concatenation *whole, const Field *field);
void concatenation_finish(Codebook *book, Concatenation *whole);

/* NULL unless `book` was made so. */
const Concatenation *concatenation_of(const Codebook *book);

bool concatenation_receive(const Codebook *book, const Reception *reception, Symbol *codeword,
                           Trace *trace);

#endif
