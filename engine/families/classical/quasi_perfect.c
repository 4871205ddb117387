/* Quasi-perfect binary codes of distance 4, by doubling a short one (Afanassiev and Davydov). */
#include "engine/base/alloc.h"
#include "engine/families/classical/fewest_fours.h"
#include "engine/families/family.h"
#include "engine/weights/doubling.h"
#include "engine/weights/enumerate.h"

typedef enum { SEED_M, SEED_S, SEED_9 } Seed;

static const struct {
    int rows, cols;
    const char *digits, *name;
} SEEDS[] = {
    {2, 2,
     "01"
     "11",
     "extended Hamming code"},
    {4, 5,
     "10001"
     "01001"
     "00101"
     "00011",
     "Panchenko code"},
    {5, 9,
     "000001111"
     "100010000"
     "010011001"
     "001010101"
     "000110011",
     "quasi-perfect code"},
};

static int doubled_length(Seed seed, int r, int q, Error *error)
{
    if (q != 2)
        return NO_LENGTH(error, "the doubling construction is binary, and q is %d", q);
    if (r < SEEDS[seed].rows + (seed == SEED_M))
        return NO_LENGTH(error, "this series starts at %d checks",
                         SEEDS[seed].rows + (seed == SEED_M));
    return SEEDS[seed].cols << MIN(r - SEEDS[seed].rows, 12);
}

static Counts list_spectrum(const Field *field, const Matrix *rows)
{
    Space space = space_hamming(rows->cols);
    Counts counts = {0};
    enumerate_weights(&counts, field, rows, &space, NULL, NULL);
    return counts;
}

static void build_doubled(Codebook *book, Seed seed, int r, int n, bool fewest, Task *task)
{
    Matrix check = matrix_zero(SEEDS[seed].rows, SEEDS[seed].cols);
    for (int i = 0; SEEDS[seed].digits[i]; i++)
        check.entries[i] = SEEDS[seed].digits[i] == '1';
    Matrix generator = matrix_kernel(book->field, &check);
    book->spectra[0] = list_spectrum(book->field, &generator);
    book->spectra[1] = list_spectrum(book->field, &check);
    matrix_clear(&generator);
    while (check.rows < r) {
        doubled_spectrum(&book->spectra[0]);
        doubled_dual_spectrum(&book->spectra[1], check.rows);
        matrix_replace(&check, matrix_doubled(&check));
    }
    text_printf(&book->origin, "%s%s", n < check.cols ? "shortened " : "", SEEDS[seed].name);
    for (int side = 0; side < 2 && n < check.cols; side++)
        counts_clear(&book->spectra[side]);
    if (fewest && n < check.cols) {
        int fours = keep_fewest_fours(book->field, &check, n, task);
        text_printf(&book->origin, ", with %d word%s of weight 4", fours, plural(fours));
    }
    while (n < check.cols)
        matrix_delete_column(&check, n);
    codebook_take_matrix(book, &check, ROLE_CHECK);
    book->designed[FIGURE_HAMMING] = 4;
}

static int panchenko_length(const Request *request, Error *error)
{
    int whole = doubled_length(SEED_S, request->recipe->values[0], request->q, error),
        kept = request->recipe->values[1];
    if (whole && kept > whole)
        return NO_LENGTH(error, "the code has only %d columns, not %d", whole, kept);
    return whole && kept ? kept : whole;
}

static bool build_panchenko(Codebook *book, const Request *request, Error *error)
{
    build_doubled(book, SEED_S, request->recipe->values[0], panchenko_length(request, error),
                  request->recipe->values[2], request->task);
    return task_continues(request->task, error);
}

static int series_length(const Request *request, Error *error)
{
    return doubled_length((Seed)request->recipe->values[0], request->recipe->values[1], request->q,
                          error);
}

static bool build_series(Codebook *book, const Request *request, Error *error)
{
    build_doubled(book, (Seed)request->recipe->values[0], request->recipe->values[1],
                  series_length(request, error), false, NULL);
    return true;
}

const Family FAMILY_PANCHENKO = {
    .name = "panchenko",
    .group = GROUP_QUASI_PERFECT,
    .summary = "the distance-4 code of length 5·2^(R−4) with R checks, or COLUMNS of its positions",
    .example = "q 2; code panchenko 7",
    .parameters =
        {{.name = "R",
          .label = "checks",
          .meaning = "the number of check symbols, n − k",
          .least = 4,
          .most = 12},
         {.name = "COLUMNS",
          .label = "columns",
          .meaning = "how many positions are kept; 0 for all",
          .most = MAX_LENGTH,
          .optional = true},
         {.name = "kept",
          .label = "kept",
          .meaning =
              "the first columns, or those with the fewest words of weight 4 that a search finds",
          .kind = PARAMETER_CHOICE,
          .choices = (const char *const[]){"first", "fewest", NULL},
          .optional = true}},
    .length = panchenko_length,
    .build = build_panchenko,
};

const Family FAMILY_QUASI_PERFECT = {
    .name = "quasi-perfect",
    .group = GROUP_QUASI_PERFECT,
    .summary = "a distance-4 code with R checks, doubled from the matrix M, from S, or from the "
               "[9,4,4] code",
    .example = "q 2; code quasi-perfect nine 7",
    .parameters = {{.name = "start",
                    .label = "start",
                    .meaning = "the matrix from which the doubling starts",
                    .kind = PARAMETER_CHOICE,
                    .choices = (const char *const[]){"m", "s", "nine", NULL}},
                   {.name = "R",
                    .label = "checks",
                    .meaning = "the number of check symbols, n − k",
                    .least = 3,
                    .most = 12}},
    .length = series_length,
    .build = build_series,
};
