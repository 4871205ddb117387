/* The search for the largest code with a given d or t. Its effort is counted in operations, not in
 * time, and its random choices are seeded, so a goal always gives the same code. */
#ifndef ENGINE_SEARCH_BEST_H
#define ENGINE_SEARCH_BEST_H

#include "engine/bounds/bound_table.h"
#include "engine/families/concatenation/concatenation.h"

enum { MAX_SEARCH_EFFORT = 5 };

typedef struct {
    bool only_concatenated;
    int effort; /* each step goes on from the last, for eight times as long */
    Task *task;
    /* May be NULL. Takes over a copy of each code that improves on the last. */
    void (*interim)(void *context, Codebook *book);
    void *context;
    /* May be NULL. The generator of a code that was saved for this goal: if a classical
     * construction gives it, that is built, decoder and all, whatever a search would find. */
    const Matrix *saved;
} BestOptions;

/* `book` comes with its field. The goal must be one that a non-zero code can meet. */
void best_code(Codebook *book, const Space *space, Measure measure, int value,
               const BestOptions *options);

/* What the search reaches at one row of a bound table. */
typedef struct {
    int concatenated, found; /* dimensions; 0 until known */
    int found_at;            /* the d or t for which best_code() gives `found`: the row's own */
} Reach;

typedef struct {
    Task *task;
    void (*gained)(void *context, const Reach *reaches); /* as in LpOptions */
    void *context;
} ReachOptions;

/* Fills reaches[0..table->count-1], on all cores. */
void best_reaches(Reach *reaches, const Field *field, const BoundTable *table,
                  const ReachOptions *options);

#endif
