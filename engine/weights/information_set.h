/* A generator matrix that is systematic on a set of positions, and the walk through its codewords
 * by their Hamming weight on that set (their level).
 *
 * The set may have fewer than k positions. The rows past its rank are then zero on it, and each
 * level includes all their combinations. */
#ifndef ENGINE_WEIGHTS_INFORMATION_SET_H
#define ENGINE_WEIGHTS_INFORMATION_SET_H

#include "engine/algebra/matrix.h"
#include "engine/base/task.h"

typedef struct {
    Matrix rows;
    int rank;
    int *pivots; /* the positions of the set; row i < rank is 1 at pivots[i] */
} InformationSet;

/* Takes as many of `positions` as are independent, preferring the earlier ones. */
void information_set_init(InformationSet *set, const Field *field, const Matrix *generator,
                          const int *positions, int count);
void information_set_clear(InformationSet *set);

/* Puts `position` in place of the pivot of `row`, where that row must not be zero. */
void information_set_exchange(InformationSet *set, const Field *field, int row, int position);

/* Lets through at least every word whose cost, summed over its support, is at most *limit.
 * The limit may fall during a scan. */
typedef struct {
    const int *cost;
    const atomic_int *limit;
} Sieve;

enum { MAX_SIEVES = 2 };

typedef struct {
    Sieve sieves[MAX_SIEVES];
    int sieve_count;
    /* Gets each non-zero word that passes a sieve, up to multiples, from any thread. Returns
     * false to end the scan. */
    bool (*visit)(void *context, const Symbol *word);
    void *context;
    Task *task;
    bool in_order; /* one thread visits, so that a scan which is ended early has always seen the
                      same */
} Visitor;

/* Visits a word of length n if it is not zero and passes a sieve. False if the visit ends the scan.
 */
bool visitor_offer(const Visitor *visitor, const Symbol *word, int n);

/* The least that a word of this level costs on the set itself. */
int information_set_least_cost(const InformationSet *set, const int *cost, int level);

/* The cost of scanning a level, in the unit of enumerate_work(). */
long double information_set_work(const InformationSet *set, const Field *field, int level);

/* Returns whether it saw the whole level. */
bool information_set_scan(const InformationSet *set, const Field *field, int level,
                          const Visitor *visitor);

#endif
