/* Listing the codewords of least weight. */
#ifndef ENGINE_WEIGHTS_LIGHTEST_H
#define ENGINE_WEIGHTS_LIGHTEST_H

#include "engine/base/task.h"
#include "engine/code/code.h"
#include "engine/code/space.h"

/* Gives the caller words of weight d, the code's true distance, whose first non-zero symbol is 1,
 * in falling lexicographic order. Returns whether they are all; they are not if there are more than
 * `most`, if finding all would take minutes, or if the task is cancelled. */
bool lightest_words(Matrix *words, const Field *field, const Code *code, const Space *space, int d,
                    int most, Task *task);

#endif
