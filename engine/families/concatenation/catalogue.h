/* The component codes of one length, with their dimensions and which contains which, known
 * without building them. */
#ifndef ENGINE_FAMILIES_CONCATENATION_CATALOGUE_H
#define ENGINE_FAMILIES_CONCATENATION_CATALOGUE_H

#include "engine/base/task.h"
#include "engine/families/concatenation/component.h"

typedef struct {
    ComponentSpec spec;
    int k;
    bool has_all_ones;
    bool sums_to_zero; /* known only for a code from the table */
} Candidate;

typedef struct {
    int n;
    Candidate *all; /* by falling k; the full space is first and the zero code last */
    int count;
    bool shared_locators; /* between the narrow and the extended codes */
} Catalogue;

/* If the task is cancelled, the catalogue is valid but short. */
void catalogue_init(Catalogue *catalogue, const Field *field, int n, Task *task);

/* Adds the codes of record_table.h that beat those it has, and returns whether there are any. The
 * `concatenated` family must keep its codes, and so does without. */
bool catalogue_add_records(Catalogue *catalogue, const Field *field);
void catalogue_clear(Catalogue *catalogue);

/* Whether candidate `small` is known to lie in candidate `large`. */
bool catalogue_nests(const Catalogue *catalogue, int large, int small);

/* The largest candidate with at least this distance; the zero code if there is no other. A Hamming
 * code cannot take erasures, so `for_erasures` leaves those out. */
int catalogue_best(const Catalogue *catalogue, int distance, bool for_erasures);

/* Picks nested candidates with at least these distances (0: the zero code), largest first, and
 * with the greatest sum of dimensions. */
void catalogue_chain(const Catalogue *catalogue, const int *distances, int levels, int *chosen);

#endif
