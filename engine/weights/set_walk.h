/* The Brouwer-Zimmermann walk: disjoint information sets, each scanned level by level for one
 * visitor.
 *
 * Once the levels below a_j of set j have been scanned, a word that has not been seen has at least
 * a_j non-zero symbols in that set, and so costs at least its a_j cheapest positions. A caller
 * either chooses each step itself, or lets set_walk_advance() go on until the visitor has had every
 * word. */
#ifndef ENGINE_WEIGHTS_SET_WALK_H
#define ENGINE_WEIGHTS_SET_WALK_H

#include "engine/weights/information_set.h"

typedef struct {
    InformationSet set; /* its pivots run from the dearest to the cheapest */
    int levels_done;
    long double plain_work, next_work; /* of the next level: word by word, and by the better way */
    int planned_limits[MAX_SIEVES];    /* the visitor's, when `next_work` was found */
} WalkedSet;

/* It borrows the field, the generator and the visitor. */
typedef struct {
    const Field *field;
    const Matrix *generator; /* its rows are independent */
    const Visitor *visitor;
    WalkedSet *sets;
    int count;
    int unused[MAX_LENGTH], unused_count; /* the positions that no set has yet */
} SetWalk;

/* Starts with no set. `order` lists all positions from the dearest, or is NULL if they cost alike.
 * Dear positions come first since a level of such a set is worth more, and light words avoid it. */
void set_walk_init(SetWalk *walk, const Field *field, const Matrix *generator, const int *order,
                   const Visitor *visitor);
void set_walk_clear(SetWalk *walk);

/* Adds a set from the unused positions; false if every codeword is zero on them. */
bool set_walk_add_set(SetWalk *walk);

/* The next three also take a set of the caller's own, whose `set` it has made and clears. */
void set_walk_begin(const SetWalk *walk, WalkedSet *walked);

/* The work of its next level under the visitor's present limits, in the unit of enumerate_work().
 */
long double set_walk_step_work(const SetWalk *walk, WalkedSet *walked);

/* Scans its next level. False, with nothing gained, if the visitor or the task ended that. */
bool set_walk_step(const SetWalk *walk, WalkedSet *walked);

/* The cost that its next level adds to every unseen word. */
int walked_set_gain(const WalkedSet *walked, const int *cost);

static inline bool walked_set_is_through(const WalkedSet *walked)
{
    return walked->levels_done > walked->set.rank;
}

typedef enum {
    WALK_GOING,
    WALK_COMPLETE, /* every word within the limit has been visited, some perhaps twice */
    WALK_TOO_LONG,
    WALK_ENDED, /* by the visitor or the task */
} WalkState;

/* For a visitor with one sieve, a code that is not zero, and a number that divides the cost of
 * every word. Adds the sets that it needs, and takes the next step of the cheapest way to the end.
 * While that way costs more than `most_work` it takes only quick steps, which may let the visitor
 * lower its limit. */
WalkState set_walk_advance(SetWalk *walk, int divisor, long double most_work);

#endif
