/* Words of up to 64 symbols over a field of up to 16 elements, held as bit planes so that a sum or
 * a weight takes a few instructions. The searches try millions of codes in this form. */
#ifndef ENGINE_WEIGHTS_PACKED_H
#define ENGINE_WEIGHTS_PACKED_H

#include "engine/algebra/matrix.h"

enum { MAX_PACKED_LENGTH = 64, MAX_PACKED_Q = 16, MAX_PLANES = 4 };

/* Bit i of each plane belongs to position i. */
typedef struct {
    uint64_t plane[MAX_PLANES];
} Packed;

typedef struct {
    const Field *field; /* borrowed */
    int q, p, planes;
    int digit_planes;             /* of one digit in base p */
    uint8_t bits[MAX_PACKED_Q];   /* of each symbol */
    Symbol symbols[MAX_PACKED_Q]; /* the reverse */
} Packing;

typedef struct {
    int n, k;
    Packed rows[MAX_PACKED_LENGTH];
} PackedCode;

bool packing_fits(int q, int n);
Packing packing_for(const Field *field);

static inline uint64_t packed_support(const Packed *word)
{
    return word->plane[0] | word->plane[1] | word->plane[2] | word->plane[3];
}

static inline Symbol packed_get(const Packing *packing, const Packed *word, int position)
{
    unsigned bits = 0;
    for (int i = 0; i < packing->planes; i++)
        bits |= (unsigned)(word->plane[i] >> position & 1) << i;
    return packing->symbols[bits];
}

/* The position must be zero. */
static inline void packed_put(const Packing *packing, Packed *word, int position, Symbol symbol)
{
    for (int i = 0; i < packing->planes; i++)
        word->plane[i] |= (uint64_t)(packing->bits[symbol] >> i & 1) << position;
}

/* For packed_add(), when p > 3 or q = 9. */
void packed_add_digits(const Packing *packing, Packed *sum, const Packed *term);

static inline void packed_add(const Packing *packing, Packed *sum, const Packed *term)
{
    if (packing->p == 2) {
        for (int i = 0; i < MAX_PLANES; i++)
            sum->plane[i] ^= term->plane[i];
    } else if (packing->q == 3) {
        uint64_t ones = sum->plane[0], twos = sum->plane[1];
        uint64_t unequal = (ones | term->plane[1]) ^ (twos | term->plane[0]);
        sum->plane[0] = (twos | term->plane[1]) ^ unequal;
        sum->plane[1] = (ones | term->plane[0]) ^ unequal;
    } else {
        packed_add_digits(packing, sum, term);
    }
}

Packed packed_scaled(const Packing *packing, const Packed *word, Symbol factor);

/* Sets multiples[c - 1] to c times the word, for each non-zero c. */
void packed_multiples(const Packing *packing, const Packed *word, Packed *multiples);

Packed packed_random(const Packing *packing, int n, Random *random);
Packed packed_from_symbols(const Packing *packing, const Symbol *symbols, int n);
void packed_to_symbols(const Packing *packing, const Packed *word, Symbol *symbols, int n);

PackedCode packed_from_matrix(const Packing *packing, const Matrix *rows);
Matrix packed_to_matrix(const Packing *packing, const PackedCode *code); /* the caller clears it */

/* As matrix_eliminate(), over all n positions in `order`. */
int packed_eliminate(const Packing *packing, PackedCode *code, const int *order, int *pivots);

#endif
