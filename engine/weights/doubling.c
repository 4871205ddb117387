#include "engine/weights/doubling.h"

/* A word of the doubled code is a word of weight u, each symbol in either half, and j further
 * positions in both halves. The right half must have even weight: half of the 2^u choices, or, for
 * the zero word, an even j. */
void doubled_spectrum(Counts *spectrum)
{
    int h = spectrum->length - 1;
    Counts doubled = counts_new(2 * h + 1);
    fmpz_t term = {0};
    for (int u = 0; u <= h; u++) {
        fmpz_mul_2exp(term, spectrum->at + u, (ulong)(u ? u - 1 : 0));
        for (int j = 0; j <= h - u && !fmpz_is_zero(term); j++) {
            if (u > 0 || j % 2 == 0)
                fmpz_add(&doubled.at[u + 2 * j], &doubled.at[u + 2 * j], term);
            fmpz_mul_si(term, term, h - u - j);
            fmpz_divexact_si(term, term, j + 1);
        }
    }
    fmpz_clear(term);
    counts_clear(spectrum);
    *spectrum = doubled;
}

void doubled_dual_spectrum(Counts *dual, int r)
{
    int h = dual->length - 1;
    Counts doubled = counts_new(2 * h + 1);
    big_power(doubled.at + h, 2, r);
    for (int w = 0; w <= h; w++)
        fmpz_add(&doubled.at[2 * w], &doubled.at[2 * w], dual->at + w);
    counts_clear(dual);
    *dual = doubled;
}
