/* The state of one search for the largest code that meets a goal, and the methods that take turns
 * at it. Each tries to beat `k`, and does nothing where it does not apply. */
#ifndef ENGINE_SEARCH_HUNT_H
#define ENGINE_SEARCH_HUNT_H

#include "engine/search/best.h"
#include "engine/weights/light_scan.h"

typedef struct {
    Goal goal;
    int n, k;
    int floor, ceiling; /* the covering bound, or 0; and an upper bound */
    Matrix rows;        /* of the best code beyond the first, or empty */
    MatrixRole role;
    Text origin;
    Random random;
    const BestOptions *options;
} Hunt;

bool hunt_is_over(const Hunt *hunt);

/* Takes over `rows`, which are independent and meet the goal. */
void hunt_improve(Hunt *hunt, Matrix rows, MatrixRole role, const char *origin);

/* Makes `book` the best code so far; `rows` must not be empty. */
void hunt_fill_book(const Hunt *hunt, Codebook *book);
void hunt_clear(Hunt *hunt);

/* The Hamming distance that meets the goal wherever a word lies. */
int hunt_hamming_distance(const Hunt *hunt);

/* For the methods that pack their words: false if the space does not fit. */
bool hunt_metric(const Hunt *hunt, Metric *metric);

/* `work` is in the unit of an Effort. */

/* dealt.c: a code from the table as it stands; and larger ones, dealt to the blocks so that their
 * light words fall on heavy positions. */
void hunt_table(Hunt *hunt);
void hunt_dealt(Hunt *hunt, double work);

/* polynomial_positions.c */
void hunt_weighted_goppa(Hunt *hunt);

/* symmetric.c: random codes, up to the covering bound; and codes that turn inside the blocks. */
void hunt_floor(Hunt *hunt);
void hunt_symmetric(Hunt *hunt, double work);

/* local.c: changes of single columns of G; lexicodes; and regrowing parts of H. `first` is the code
 * to start from while `rows` is empty. */
void hunt_annealing(Hunt *hunt, double work);
void hunt_lexicodes(Hunt *hunt, double work);
void hunt_regrowing(Hunt *hunt, const Code *first, double work);

#endif
