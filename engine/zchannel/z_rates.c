#include <math.h>

#include "engine/base/alloc.h"
#include "engine/zchannel/z_channel.h"

enum { MAX_CUBE_LENGTH = 22, UNCOVERED = 0xFF };

bool z_guarantee(long double *rates, const Codebook *book, int t, const double *rho, int count,
                 Task *task)
{
    Counts sums = {0};
    if (!sum_spectrum(&sums, book, NULL))
        return false;
    fmpz_t size = {0};
    codebook_size(size, book);
    long double *within = NEW(long double, t + 1), *found = NEW(long double, count);
    for (int i = 0; i < count && !task_cancelled(task); i++) {
        long double beyond = 0; /* for a word of sum w, grown one unit at a time */
        ZERO(within, t + 1);
        within[0] = 1;
        for (int w = 0; w < sums.length; w++) {
            found[i] += big_to_real(sums.at + w) / big_to_real(size) * beyond;
            beyond += within[t] * rho[i];
            for (int lost = t; lost >= 0; lost--)
                within[lost] = within[lost] * (1 - rho[i]) + (lost ? within[lost - 1] * rho[i] : 0);
        }
    }
    bool whole = !task_cancelled(task);
    if (whole)
        COPY(rates, found, count);
    free(within);
    free(found);
    fmpz_clear(size);
    counts_clear(&sums);
    return whole;
}

/* For each word of the cube: twice the weight of the lightest codeword above it, plus 1 on a tie.
 */
static uint8_t *find_covers(const Matrix *words, Task *task)
{
    size_t size = (size_t)1 << words->cols;
    uint8_t *marks = memset(NEW(uint8_t, size), UNCOVERED, size);
    for (int i = 0; i < words->rows; i++) {
        size_t number = 0;
        for (int j = 0; j < words->cols; j++)
            number = 2 * number + matrix_row(words, i)[j];
        marks[number] = (uint8_t)(2 * __builtin_popcountll(number));
    }
    for (size_t bit = 1; bit < size && !task_cancelled(task); bit *= 2) {
        for (size_t low = 0; low < size; low++) {
            uint8_t own = marks[low], above = marks[low | bit];
            if (!(low & bit))
                marks[low] = own >> 1 == above >> 1 ? own | 1 : MIN(own, above);
        }
    }
    return marks;
}

bool z_cover_rates(long double *rates, const Codebook *book, const double *rho, int count,
                   Task *task)
{
    Matrix words = {0};
    if (book->alphabet != 2 || book->n > MAX_CUBE_LENGTH || !codebook_list(book, &words, NULL))
        return false;
    /* failing[w][kept]: the pairs of a codeword of weight w and a word below it that decodes
     * wrongly. */
    int64_t failing[MAX_CUBE_LENGTH + 1][MAX_CUBE_LENGTH + 1] = {{0}};
    for (int i = 0; i < words.rows; i++) {
        int w = vector_weight(matrix_row(&words, i), book->n);
        for (int64_t kept = 0, ways = 1; kept <= w; kept++, ways = ways * (w - kept + 1) / kept)
            failing[w][kept] += ways;
    }
    uint8_t *marks = find_covers(&words, task);
    for (size_t word = 0; word < (size_t)1 << book->n; word++)
        if (!(marks[word] & 1))
            failing[marks[word] >> 1][__builtin_popcountll(word)]--;
    bool whole = !task_cancelled(task);
    for (int i = 0; whole && i < count; i++) {
        rates[i] = 0;
        for (int w = 0; w <= book->n; w++)
            for (int kept = 0; kept <= w; kept++)
                rates[i] += (long double)failing[w][kept] * powl(rho[i], w - kept) *
                            powl(1 - rho[i], kept) / words.rows;
    }
    free(marks);
    matrix_clear(&words);
    return whole;
}
