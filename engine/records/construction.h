/* Short constructions of linear codes over GF(q), q <= 16, as text: steps that end with ";".
 * A word is a string of hexadecimal digits, and positions count from 1.
 *
 * - "cycles 7 7 1*2": from here on, the shift turns these runs of positions, and multiplies what
 *   wraps around by the symbol after "*".
 * - "span WORD...": adds these words to the code, with all their shifts.
 * - "goppa M E": the Goppa code of x^E − 1, on the other elements of GF(q^M) in counting order.
 * - "dual", "extend", "puncture 3 5", "shorten 3 5": as the commands of those names.
 * - "append WORD...": for each word a new position, which holds its product with the codeword. */
#ifndef ENGINE_RECORDS_CONSTRUCTION_H
#define ENGINE_RECORDS_CONSTRUCTION_H

#include "engine/code/code.h"

enum { MAX_RECORD_LENGTH = 96 };

typedef struct {
    int count;
    int length[MAX_RECORD_LENGTH];
    Symbol twist[MAX_RECORD_LENGTH];
} Cycles;

/* Returns independent rows that generate the code. The text is the project's own, and is trusted.
 * If `story` is not NULL, the steps are added to it in words. */
Matrix construction_run(const Field *field, const char *steps, Text *story);

/* Writes the steps "cycles" and "span" for a code that the shift keeps. */
void construction_add_span(Text *steps, const Field *field, const Cycles *cycles,
                           const Matrix *generator);

/* Writes a step with the rows of `words`, or with positions that count from 0. */
void construction_add_words(Text *steps, const char *name, const Matrix *words);
void construction_add_positions(Text *steps, const char *name, const int *positions, int count);

/* "quasi-cyclic code on cycles 2×21 + 7", or the like. */
void text_add_cycles(Text *text, const Cycles *cycles);

#endif
