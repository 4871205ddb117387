/* Construction 9 of Bitzer, Ravagnani and Weger from the user's own inner and outer codes. */
#ifndef ENGINE_FAMILIES_CONCATENATION_GIVEN_H
#define ENGINE_FAMILIES_CONCATENATION_GIVEN_H

#include "engine/families/concatenation/concatenation.h"

typedef struct {
    const char *name;
    Matrix generator; /* its rows may be dependent */
    int distance;     /* for an outer code without a generator: Construction 6 with this distance */
} GivenCode;

/* Level 0 has the largest inner codes. The caller owns the matrices. */
typedef struct {
    Space space;
    int levels;
    GivenCode outer[MAX_LEVELS], inner[MAX_LEVELS][MAX_BLOCKS];
} GivenDesign;

/* Fails, naming the codes, unless each block's are nested and have its length, and each outer code
 * has the length of its level's symbols. */
bool given_design_check(const GivenDesign *design, const Field *field, Error *error);

/* For a design that passes the check. A block's symbol is encoded by those rows of the level's
 * inner code that, taken in order, the next level's code lacks. False if cancelled. */
bool given_design_build(Codebook *book, const GivenDesign *design, Task *task, Error *error);

#endif
