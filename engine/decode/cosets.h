/* The cosets of a linear code, each with a leader of least weight in the weighted metric. */
#ifndef ENGINE_DECODE_COSETS_H
#define ENGINE_DECODE_COSETS_H

#include "engine/algebra/syndromes.h"
#include "engine/code/code.h"
#include "engine/weights/enumerator.h"

enum { MAX_COSETS = 1 << 22 };

typedef struct {
    const Field *field; /* borrowed */
    Space space;
    size_t count;
    int checks, radius;
    Syndrome columns[MAX_LENGTH];
    uint16_t
        *marks; /* twice the leader's weight, plus 1 if another word of the coset ties with it */
    uint16_t *position; /* of one symbol of the leader; the rest leads another coset */
    Symbol *symbol;
    Counts leaders, unique; /* the cosets by weight: all, and those without a tie */
} Cosets;

/* q^(n-k). */
double cosets_count(const Field *field, const Code *code);

/* Syndromes are those of code->check. Fails if cancelled or past MAX_COSETS. */
bool cosets_init(Cosets *cosets, const Field *field, const Code *code, const Space *space,
                 Task *task, Error *error);
void cosets_clear(Cosets *cosets);

int coset_weight(const Cosets *cosets, Syndrome syndrome);
bool coset_is_tied(const Cosets *cosets, Syndrome syndrome);

/* Of the lightest words, the first in lexicographic order. */
void coset_leader(const Cosets *cosets, Syndrome syndrome, Symbol *leader);

/* Up to `most` other words of the coset that are as light as its leader; at least one on a tie. The
 * caller clears them. */
Matrix coset_rivals(const Cosets *cosets, Syndrome syndrome, int most);

/* The errors that decoding to the leader corrects, by block weight: the leaders without a tie, or,
 * if ties are broken, one from each coset. The caller clears the result, which is incomplete if
 * the task is cancelled. */
Enumerator cosets_corrected(const Cosets *cosets, bool break_ties, Task *task);

#endif
