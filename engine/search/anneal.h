/* A local search for codes of small dimension: it replaces one column of a generator matrix at a
 * time by the one that most shrinks the shortfall of the codewords that miss the goal. A codeword
 * counts for more, the longer it misses. */
#ifndef ENGINE_SEARCH_ANNEAL_H
#define ENGINE_SEARCH_ANNEAL_H

#include "engine/algebra/matrix.h"
#include "engine/base/task.h"
#include "engine/code/goal.h"

/* Whether codes of dimension k are few enough in words, and the space in block weights. */
bool anneal_is_practical(const Goal *goal, int k);

/* Starts from `generator`, and returns whether it has been changed into one that meets the goal,
 * within about `work` nanoseconds, counted as operations. Its rows are then independent. */
bool anneal(Matrix *generator, const Goal *goal, double work, Random *random, Task *task);

#endif
