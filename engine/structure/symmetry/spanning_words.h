/* A set of light words that spans a linear code, and that every monomial map respects: for each
 * weight, all its words that the lighter ones do not span. */
#ifndef ENGINE_STRUCTURE_SYMMETRY_SPANNING_WORDS_H
#define ENGINE_STRUCTURE_SYMMETRY_SPANNING_WORDS_H

#include "engine/algebra/matrix.h"
#include "engine/base/task.h"

typedef struct {
    int words;     /* with all their multiples */
    int symbols;   /* the non-zero ones in all those words */
    int work_bits; /* log2 of the work to find them, in the unit of enumerate_work() */
} SymmetryLimits;

/* Gives the caller one word from each line, with 1 as its first non-zero symbol, by rising weight.
 * `generator` has independent rows, perhaps none. Fails if cancelled or past a limit, with a
 * message that continues "the code ...". */
bool spanning_words(Matrix *words, const Field *field, const Matrix *generator,
                    const SymmetryLimits *limits, Task *task, Error *error);

#endif
