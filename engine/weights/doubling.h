/* The Hamming spectra of a doubled binary code from those of the code itself, of length h with r
 * checks: Theorems 7 and 8 of Afanassiev and Davydov, in a form that holds for every code.
 * Each replaces its argument. */
#ifndef ENGINE_WEIGHTS_DOUBLING_H
#define ENGINE_WEIGHTS_DOUBLING_H

#include "engine/code/counts.h"

void doubled_spectrum(Counts *spectrum);
void doubled_dual_spectrum(Counts *dual, int r);

#endif
