/* Monomial maps: position i, times scale[i], goes to position target[i]. */
#ifndef ENGINE_STRUCTURE_SYMMETRY_MONOMIAL_H
#define ENGINE_STRUCTURE_SYMMETRY_MONOMIAL_H

#include "engine/base/task.h"
#include "engine/code/codebook.h"

typedef struct {
    int n;
    uint16_t target[MAX_LENGTH];
    Symbol scale[MAX_LENGTH];
} Monomial;

Monomial monomial_identity(int n);

/* `image` is not `word`. */
void monomial_apply(const Field *field, const Monomial *map, const Symbol *word, Symbol *image);

bool monomial_moves(const Monomial *map);
bool monomial_scales(const Monomial *map);

/* Whether it is one to one, keeps each position's λ, and takes one code onto the other. Both are
 * linear or both are lists, over one field. False also if the task is cancelled. */
bool monomial_carries(const Monomial *map, const Codebook *from, const Codebook *to,
                      const Space *space, Task *task);

/* Appends "(1 2 3)(4 5)", counting from 1, or "()". A position that is scaled before it moves on is
 * written "4×2", and stands in a cycle of its own if it stays. */
void text_add_monomial(Text *text, const Monomial *map);

#endif
