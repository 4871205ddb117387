/* Every bound on k, for each d or each t that a non-zero code in a space can have. */
#ifndef ENGINE_BOUNDS_BOUND_TABLE_H
#define ENGINE_BOUNDS_BOUND_TABLE_H

#include "engine/base/task.h"
#include "engine/code/counts.h"
#include "engine/code/space.h"

enum { MAX_BOUND_ROWS = 100000 };

enum { BOUND_NONE = -1 }; /* does not apply, or is not known */

typedef enum {
#define BOUND(name, key, label) BOUND_##name,
#include "engine/bounds/bounds.def"
#undef BOUND
    BOUND_COUNT
} BoundKind;

typedef struct {
    int k[BOUND_COUNT]; /* or BOUND_NONE */
} BoundRow;

typedef struct {
    Space space;
    int q;
    Measure measure;
    int first, count; /* rows[i] is for d or t = first + i */
    BoundRow *rows;
    Counts balls;
    Counts difference_sets; /* by t only */
    Error missing;          /* why the counts, and the bounds from them, are absent; else empty */
} BoundTable;

/* A bound is a file that defines one of these, and a row in bounds.def. */
typedef struct {
    bool is_lower, by_d_only;
    bool only_linear;     /* an upper bound that other codes may pass */
    bool follows_from_lp; /* an upper bound that is never below the LP's, and so can cut it short */
    /* Sets its k in the rows where it applies. Both are NULL for the LP and the linear bound, which
     * come later. */
    void (*fill)(BoundTable *table, Task *task);
    /* Appends a paragraph with the formula and its numbers at one d or t; k may be BOUND_NONE. */
    void (*explain)(Text *text, const BoundTable *table, int value, int k);
} Bound;

const Bound *bound_of(BoundKind kind);
const char *bound_key(BoundKind kind);
const char *bound_label(BoundKind kind);
bool bound_applies(BoundKind kind, Measure measure);

/* Fills in all but those two. Fails if cancelled or past the limit on rows; else the caller clears.
 */
bool bound_table_init(BoundTable *table, const Space *space, int q, Measure measure, Task *task,
                      Error *error);
void bound_table_clear(BoundTable *table);

/* NULL if no non-zero code has this d or t. */
const BoundRow *bound_table_row(const BoundTable *table, int value);

/* The ball that the packing bound uses and the set that the covering bound uses, or NULL. */
const fmpz *bound_table_ball(const BoundTable *table, int value);
const fmpz *bound_table_forbidden(const BoundTable *table, int value);

/* The kind that gives the least upper bound; the earliest of them on a tie. */
BoundKind bound_row_tightest(const BoundRow *row);

#endif
