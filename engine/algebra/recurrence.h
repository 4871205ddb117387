/* The shortest linear recurrence that gives a sequence, by the Berlekamp-Massey algorithm. */
#ifndef ENGINE_ALGEBRA_RECURRENCE_H
#define ENGINE_ALGEBRA_RECURRENCE_H

#include "engine/algebra/extension.h"

/* What the algorithm holds after one term of the sequence. */
typedef struct {
    int term;     /* from 0 */
    Element miss; /* by how much the recurrence so far failed to predict it */
    int length;
    const Element *connection; /* length + 1 coefficients from the constant term up, which is 1 */
} RecurrenceRound;

typedef struct {
    void (*see)(void *context, const RecurrenceRound *round);
    void *context;
} RoundWatcher;

/* Sets its monic characteristic polynomial, which has the root 0 where the sequence starts with
 * terms that later ones do not depend on. It is the only one if `count` is at least twice its
 * degree. `count` is at most twice MAX_LENGTH, and the degree at most MAX_LENGTH + 1. `watcher` may
 * be NULL. */
void shortest_recurrence(ElementPoly *result, const Extension *big, const Element *sequence,
                         int count, const RoundWatcher *watcher);

#endif
