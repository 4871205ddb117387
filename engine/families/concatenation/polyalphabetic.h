/* Codes whose symbols have different sizes (Construction 6 of Bitzer, Ravagnani and Weger).
 *
 * A mother code carries the message in the smallest symbols; the larger ones hold its checks,
 * padded with zeros. The mother is MDS over GF(q^M) wherever the length allows. It is built as
 * Reed-Solomon codes over small extensions side by side, which has the same parameters and needs
 * no large field. A word is the symbols one after another. */
#ifndef ENGINE_FAMILIES_CONCATENATION_POLYALPHABETIC_H
#define ENGINE_FAMILIES_CONCATENATION_POLYALPHABETIC_H

#include "engine/families/concatenation/catalogue.h"

typedef struct {
    int symbols, distance;
    int size[MAX_BLOCKS], start[MAX_BLOCKS]; /* a symbol of size 0 takes no part */
    Matrix generator;
    int length, information, mother_size;
    int symbol_at[MAX_BLOCKS]; /* for each position of the mother code */
    Component narrow, wide;    /* the parts: some of the first, then perhaps one of the second */
    int narrow_count;
    const Field *field; /* borrowed */
    Matrix check;       /* only for a given code, which has no mother */
} Polyalphabetic;

/* short_codes[n] is the catalogue of length n, for n up to `symbols`. */
int polyalphabetic_dimension(int q, const int *sizes, int symbols, int distance,
                             const Catalogue *short_codes);
void polyalphabetic_init(Polyalphabetic *code, const Field *field, const int *sizes, int symbols,
                         int distance, const Catalogue *short_codes);
void polyalphabetic_clear(Polyalphabetic *code);

/* The same, for a caller that has no catalogues. */
void polyalphabetic_init_alone(Polyalphabetic *code, const Field *field, const int *sizes,
                               int symbols, int distance);

/* The span of any rows, with its true distance; that is too low if the task is cancelled. */
void polyalphabetic_init_given(Polyalphabetic *code, const Field *field, const int *sizes,
                               int symbols, const Matrix *generator, Task *task);

/* The fewest symbols at which a codeword other than zero can be, which is known to be at least
 * code->distance; symbols + 1 for the zero code. Too low if the task is cancelled. */
int polyalphabetic_true_distance(const Polyalphabetic *code, Task *task);

/* Succeeds, at least, when e errors and s erasures among the symbols have 2e + s < distance. */
bool polyalphabetic_decode(const Polyalphabetic *code, const Symbol *received, const bool *erased,
                           Symbol *codeword);

#endif
