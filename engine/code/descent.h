/* How a code comes from another, its parent, by shortening, puncturing, extending and reordering.
 */
#ifndef ENGINE_CODE_DESCENT_H
#define ENGINE_CODE_DESCENT_H

#include "engine/algebra/field.h"

enum { ADDED_POSITION = -1 };

/* Positions count from 0. Equal descents are equal as bytes. */
typedef struct {
    int parent_length, length;
    int16_t from[MAX_LENGTH]; /* for each position: the parent's, or ADDED_POSITION */
    /* For each of the parent's. One that is neither kept nor punctured is shortened: the code takes
     * only the parent's words that are 0 there. */
    bool punctured[MAX_LENGTH];
} Descent;

/* The parent itself, or its first `length` positions with the others shortened. */
Descent descent_start(int parent_length, int length);

void descent_delete(Descent *descent, int position, bool punctured);
void descent_insert(Descent *descent, int position);

/* Position i becomes what positions[i] was. */
void descent_permute(Descent *descent, const int *positions);

typedef struct {
    int shortened, punctured, added;
    bool reordered;
} DescentCounts;

DescentCounts descent_counts(const Descent *descent);

/* Between the two lengths. Positions that the other lacks get 0. */
void descent_lift(const Descent *descent, const Symbol *word, Symbol *parent_word);
void descent_lower(const Descent *descent, const Symbol *parent_word, Symbol *word);

#endif
