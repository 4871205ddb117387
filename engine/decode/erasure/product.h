/* The product of a code with itself, decoded by turning detected errors into erased lines
 * (Afanassiev and Davydov). Their decoder corrects nothing; their Table II needs one that does.
 *
 * In one direction, each line is left alone if its syndrome is zero, corrected if one symbol
 * explains it (for distance 3 and more), and else erased. If at most `reach` lines are erased and
 * the code can fill in that pattern, every crossing line is solved. Otherwise, or if that leaves a
 * check unsatisfied, the other direction is tried. A blot puts many errors in a line, which may
 * then look like one; so if both fail, both are tried again with every line in error erased. */
#ifndef ENGINE_DECODE_ERASURE_PRODUCT_H
#define ENGINE_DECODE_ERASURE_PRODUCT_H

#include "engine/decode/erasure/patterns.h"

enum { MAX_PRODUCT_LENGTH = 128 };

typedef enum { LINE_CLEAN, LINE_CORRECTED, LINE_ERASED } LineFate;

typedef struct {
    LineFate fates[MAX_PRODUCT_LENGTH];
    int erased, corrected;
    bool solvable;   /* the erased lines are a correctable pattern */
    bool consistent; /* solving it satisfies every check */
    bool clean;      /* and leaves no error */
} Pass;

enum { PRODUCT_PASSES = 4 };

/* Even passes treat the rows as lines, odd ones the columns. The last two correct nothing. */
typedef struct {
    Pass passes[PRODUCT_PASSES];
} ProductDecoding;

/* `errors` is n × n. */
ProductDecoding product_decode(const Field *field, const Code *code, bool corrects_one,
                               const Matrix *errors);

/* The pass that delivers a word at this reach, or -1. The word is right if that pass is clean. */
int product_deciding_pass(const ProductDecoding *decoding, int reach);

/* The failure probability if the two directions were independent, and a line with more errors than
 * are corrected were always erased. An estimate; patterns must be exact up to `reach`. */
long double product_model(const Patterns *patterns, bool corrects_one, int reach, double p);

#endif
