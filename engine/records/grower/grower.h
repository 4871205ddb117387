/* The program that grows the tables in engine/records. It knows no published record: it only tries
 * to beat what it has. All is seeded and counted in operations, so every run gives the same table.
 */
#ifndef ENGINE_RECORDS_GROWER_GROWER_H
#define ENGINE_RECORDS_GROWER_GROWER_H

#include "engine/base/alloc.h"
#include "engine/records/invariant.h"
#include "engine/weights/light_scan.h"

typedef struct {
    int n, k, d;
    char *steps;
} Find;

typedef struct {
    Field *field;
    int longest; /* the table is for lengths up to this */
    int step;    /* between the distances sought: 2 over GF(2), where an odd one can be extended */
    Random random;
    Effort effort;
    Metric metrics[MAX_PACKED_LENGTH + 1];
    Find *finds;
    size_t count, capacity;
    /* The least length for each k and d that follows from the finds. */
    int shortest[MAX_RECORD_LENGTH + 2][MAX_RECORD_LENGTH + 2];
} Grower;

/* frontier.c: what has been found. */
void frontier_init(Grower *grower);
int frontier_distance(const Grower *grower, int n, int k);
bool frontier_wants(const Grower *grower, int n, int k, int d);
bool frontier_offer(Grower *grower, int n, int k, int d, const char *steps); /* true if it is new */
bool frontier_write(const Grower *grower, const char *path);
int griesmer_length(int q, int k, int d);

/* The distance of a code that has at least `least`, else 0. */
int exact_distance(Grower *grower, const PackedCode *code, int least);

/* cover.c: fills slots with candidates so that the gains of each row add up to its need. */
typedef struct {
    int rows, candidates, slots;
    uint8_t *gains; /* row by row */
    int *needs;
    int first[MAX_RECORD_LENGTH], end[MAX_RECORD_LENGTH]; /* the candidates of each slot */
    bool distinct;
    int chosen[MAX_RECORD_LENGTH];
} Cover;

bool cover_solve(Grower *grower, Cover *cover, int64_t work);

/* polish.c: offers a code of distance d, and the codes a few steps from it. `subcodes` are those
 * to try Construction X on. */
void polish(Grower *grower, const char *steps, int d, const Matrix *subcodes, int subcode_count);

/* shifts.c: every constacyclic code, a few Goppa codes, and random codes under one random shift. */
void draw_period(Grower *grower, Period *period, int length);
void try_cyclic_codes(Grower *grower);
void try_goppa_codes(Grower *grower);
void try_random_shift(Grower *grower);

/* orbits.c: unions of orbits of columns under one random matrix, for G and for H. */
void try_generator_orbits(Grower *grower);
void try_check_orbits(Grower *grower);

#endif
