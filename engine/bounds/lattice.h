/* Upper bounds on the dimension of linear codes in every space that has the λs of a given one and
 * blocks no longer. Each is found when first asked for, from those of the shortened, punctured and
 * residual codes, and remembers its reason. */
#ifndef ENGINE_BOUNDS_LATTICE_H
#define ENGINE_BOUNDS_LATTICE_H

#include "engine/base/task.h"
#include "engine/code/space.h"

typedef enum {
    RULE_UNKNOWN,
    RULE_SINGLETON,
    RULE_PACKING,
    RULE_GRIESMER,
    RULE_SHORTEN,   /* detail: the block */
    RULE_PUNCTURE,  /* likewise */
    RULE_PARITY,    /* a parity check raises an odd d */
    RULE_DISTANCE,  /* detail: the d that t needs */
    RULE_RESIDUAL,  /* detail: the cell of the largest residual code, or -1 if no word weighs d */
    RULE_DUAL_WORD, /* Construction Y1; detail: the most that the dual distance can be */
    RULE_PROGRAMME, /* detail: the cases */
} Rule;

typedef struct {
    int16_t k, packing;
    int detail;
    Rule rule;
} Entry;

typedef struct Lattice Lattice;

/* A cell is the lengths of the blocks, numbered as in the grid of `top`. */
struct Lattice {
    Space top; /* merged, and one longer where a parity check may be added */
    int q;
    Measure measure;
    int cells, values, stride[MAX_BLOCKS];
    BlockWeight *lengths; /* by cell */
    Entry *entries;       /* by cell, then d or t */
    Lattice *by_d;        /* itself, or owned */
    Lattice *hamming;     /* for the duals: itself, or owned by the lattice by d */
    int64_t work;         /* that is left for the programmes of the shorter spaces */
    Task *task;
};

/* The cells times the values of d, which the time and the memory follow. */
double lattice_size(const Space *space);

/* After a cancellation the bounds are weaker, but valid. */
Lattice *lattice_new(const Space *space, int q, Measure measure, Task *task);
void lattice_free(Lattice *lattice);

int lattice_cell(const Lattice *lattice, const Space *space);
Space lattice_space(const Lattice *lattice, int cell); /* some of its blocks may be empty */

/* Its k is 0 where no word is heavy enough. */
Entry lattice_bound(Lattice *lattice, int cell, int value);

/* Lowers that bound towards `known` while the programme refutes it, taking from *work. */
void lattice_tighten(Lattice *lattice, int cell, int value, int known, int most_cases,
                     int64_t *work);

/* Whether the programme takes a space of this size. */
bool lattice_can_tighten(const Lattice *lattice, int cell);

/* Whether a code of this cell and d or t can be taken to have even weights only. */
bool lattice_is_even(const Lattice *lattice, int cell, int value);

/* The distance that the residual code of a word of this weight keeps; below 1 if none is sure. */
int residual_distance(int q, int d, int weight);

#endif
