/* How many sets of ρ erased positions a linear code can fill in: those whose columns of H are
 * independent. */
#ifndef ENGINE_DECODE_ERASURE_PATTERNS_H
#define ENGINE_DECODE_ERASURE_PATTERNS_H

#include "engine/base/task.h"
#include "engine/code/code.h"
#include "engine/code/counts.h"

/* For ρ = 0..n-k; past that no pattern is correctable. */
typedef struct {
    int n, checks;
    Counts correctable;
    int exact_to;   /* correctable.at[ρ] holds for ρ up to this */
    long trials;    /* of the sample, taken only if some count is out of reach */
    long *solvable; /* by ρ, in the sample */
} Patterns;

/* `spectrum`, by Hamming weight, may be NULL; it gives a few more exact counts. If the task is
 * cancelled, fewer counts are exact and the sample is smaller. */
void patterns_init(Patterns *patterns, const Field *field, const Code *code, const Counts *spectrum,
                   uint64_t seed, Task *task);
void patterns_clear(Patterns *patterns);

/* Ψ: all patterns, less those that hold a codeword's support, counted once for each. A lower bound.
 */
void patterns_psi(fmpz_t psi, const Counts *spectrum, int q, int rho);

/* Estimates of the correctable share for ρ = 0..checks: the recursive form of Ψ, with each
 * shortened code given the mean spectrum; and the one from a binomial spectrum. */
void patterns_recursive_shares(long double *shares, const Counts *spectrum, int q, int checks);
long double patterns_binomial_share(int q, int checks, int distance, int rho);

/* The least non-zero weight, or the length plus 1 if there is none. */
int spectrum_distance(const Counts *spectrum);

/* Fills in the erased symbols of `word`. If that is not unique it returns false, and sets
 * `obstacle` to a non-zero codeword that lies within the erased positions. */
bool erasures_solve(const Field *field, const Code *code, const bool *erased, Symbol *word,
                    Symbol *obstacle);

/* The same, but it takes one of several solutions, and returns false only if there is none.
 * `obstacle` is zero if there is no such codeword. */
bool erasures_fill(const Field *field, const Code *code, const bool *erased, Symbol *word,
                   Symbol *obstacle);

#endif
