/* Codes of the words x with g_1^(x_1) ··· g_n^(x_n) = g in a finite group, whose elements are
 * numbered from 0, the identity. The number of g is the code's class. */
#ifndef ENGINE_ZCHANNEL_CHECKSUM_H
#define ENGINE_ZCHANNEL_CHECKSUM_H

#include "engine/base/task.h"
#include "engine/code/codebook.h"

typedef struct Checksum Checksum;

/* A construction's own structure starts with this. */
struct Checksum {
    int n, alphabet;
    uint32_t order, target;
    uint32_t (*step)(const Checksum *sum, uint32_t value, int position); /* value · g_position */
};

uint32_t checksum_of(const Checksum *sum, const Symbol *word);

/* The size of every class, which the caller clears; empty if that is too much work. */
Counts checksum_class_sizes(const Checksum *sum, Task *task);

/* Makes `book` this code, and hands it `sum` as its structure. Its size and spectrum are counted
 * if it has none from a formula and the work is small, and its words are listed if they are few.
 * Fails if the class is empty. */
bool checksum_build(Codebook *book, Checksum *sum, const Scheme *scheme, Task *task, Error *error);

/* For a Scheme. A random word often lies just below a codeword, which the decoder then finds. */
void checksum_sample(const Codebook *book, Random *random, Symbol *codeword);

/* Adds to a step's picture how the sum of `word` builds up, in the elements' numbers. */
void picture_checksum(Trace *trace, const Checksum *sum, const Symbol *word);

/* Undoes one error at `position`; false if the symbol cannot have fallen. */
bool raise_symbol(const Codebook *book, Symbol *word, int position, Trace *trace);

#endif
