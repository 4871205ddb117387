/* What the words around a matrix say about its field and its role. */
#ifndef ENGINE_FORMATS_HINTS_H
#define ENGINE_FORMATS_HINTS_H

#include "engine/formats/read.h"

typedef struct {
    int q;       /* 0 if no field is named */
    int modulus; /* 0 if none is stated or implied */
    bool implies_role;
    MatrixRole role;
} Hints;

/* Reads the text before `body` and from `trailer` on. Fails if it names two fields. */
bool hints_find(Hints *hints, const char *text, const char *body, const char *trailer,
                Error *error);

/* Makes the field that the hints or else the options give, and records it and the role in
 * `reading`. The caller frees the result, which is NULL on failure. */
Field *hints_apply(const Hints *hints, const ReadOptions *options, Reading *reading, Error *error);

#endif
