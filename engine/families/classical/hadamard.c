/* The rows of a Hadamard matrix and their complements, with 0 for +1 and 1 for -1. */
#include "engine/algebra/extension.h"
#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"
#include "engine/families/family.h"

enum { SHOWN_ROWS = 8 };

/* What is doubled to reach an order. */
typedef enum { START_NONE, START_ONE, START_PALEY_I, START_PALEY_II } Start;

/* Halves `order` down to that of the start. */
static Start find_start(int *order)
{
    if ((*order & (*order - 1)) == 0) {
        *order = 1;
        return START_ONE;
    }
    for (; *order % 4 == 0; *order /= 2) {
        if (field_characteristic(*order - 1))
            return START_PALEY_I;
        if (*order % 8 && field_characteristic(*order / 2 - 1))
            return START_PALEY_II;
    }
    return START_NONE;
}

static void mark_squares(int size, bool *is_square)
{
    int p = field_characteristic(size);
    for (int root = 1; p == size && root < p; root++)
        is_square[root * root % p] = true;
    if (p == size)
        return;
    Field *prime = field_new(p, 0, NULL);
    Extension big;
    extension_init(&big, prime, extension_degree_for(p, size));
    for (int e = 0; e + 1 < size; e += 2)
        is_square[big.exp[e]] = true;
    extension_clear(&big);
    free(prime);
}

/* The quadratic character of the differences in GF(size), bordered; the diagonal is left at 0. */
static Matrix conference_signs(int size)
{
    int p = field_characteristic(size);
    bool is_square[MAX_LENGTH] = {0};
    mark_squares(size, is_square);
    Matrix signs = matrix_zero(size + 1, size + 1);
    for (int i = 0; i < size; i++) {
        matrix_row(&signs, i + 1)[0] = size % 4 == 3;
        for (int j = 0; j < size; j++) {
            int difference = 0;
            for (int place = 1; place < size; place *= p)
                difference += place * ((j / place % p - i / place % p + p) % p);
            matrix_row(&signs, i + 1)[j + 1] = i != j && !is_square[difference];
        }
    }
    return signs;
}

/* Each entry becomes itself times (+ + / + -); with `paley`, the diagonal becomes (+ - / - -). */
static Matrix doubled(const Matrix *half, bool paley)
{
    int h = half->rows;
    Matrix whole = matrix_zero(2 * h, 2 * h);
    for (int i = 0; i < 2 * h; i++)
        for (int j = 0; j < 2 * h; j++)
            matrix_row(&whole, i)[j] = paley && i % h == j % h
                                           ? i >= h || j >= h
                                           : matrix_row(half, i % h)[j % h] ^ (i >= h && j >= h);
    return whole;
}

/* Normalised: the first row and column are all +1. */
static Matrix hadamard_matrix(int n)
{
    int order = n;
    Start start = find_start(&order);
    Matrix signs = start == START_ONE
                       ? matrix_zero(1, 1)
                       : conference_signs(start == START_PALEY_I ? order - 1 : order / 2 - 1);
    while (signs.rows < n)
        matrix_replace(&signs, doubled(&signs, signs.rows < order));
    for (int i = n - 1; i >= 0; i--)
        for (int j = n - 1; j >= 0; j--)
            matrix_row(&signs, i)[j] ^=
                matrix_row(&signs, i)[0] ^ signs.entries[j] ^ signs.entries[0];
    return signs;
}

static void trace_correlations(const int *sums, int n, int best, Trace *trace)
{
    trace_add(trace, "Correlate the word with each row of the Hadamard matrix: agreements less "
                     "disagreements.");
    int start = best / (4 * SHOWN_ROWS) * 4 * SHOWN_ROWS;
    for (int first = start; first < MIN(n, start + 4 * SHOWN_ROWS); first += SHOWN_ROWS) {
        int end = MIN(n, first + SHOWN_ROWS);
        picture_row(trace, "row");
        for (int i = first; i < end; i++)
            picture_cell(trace, TONE_FAINT, "%d", i + 1);
        picture_row(trace, "sum");
        for (int i = first; i < end; i++)
            picture_cell(trace, abs(sums[i]) == abs(sums[best]) ? TONE_LIT : TONE_PLAIN, "%d",
                         sums[i]);
    }
}

static bool receive(const Codebook *book, const Reception *reception, Symbol *codeword,
                    Trace *trace)
{
    const Matrix *rows = book->structure;
    int n = book->n, sums[MAX_LENGTH] = {0}, best = 0, equals = 0;
    int8_t signs[MAX_LENGTH];
    for (int j = 0; j < n; j++)
        signs[j] =
            (int8_t)(reception->erased && reception->erased[j] ? 0 : 1 - 2 * reception->word[j]);
    for (int i = 0; i < n; i++) {
        const Symbol *row = matrix_row(rows, i);
        for (int j = 0; j < n; j++)
            sums[i] += signs[j] * (1 - 2 * row[j]);
        best = abs(sums[i]) > abs(sums[best]) ? i : best;
    }
    for (int i = 0; i < n; i++)
        equals += abs(sums[i]) == abs(sums[best]);
    if (trace)
        trace_correlations(sums, n, best, trace);
    if (equals > 1) {
        trace_add(trace, "%d rows have the greatest size of sum, %d, so there is no choosing.",
                  equals, abs(sums[best]));
        return false;
    }
    for (int j = 0; j < n; j++)
        codeword[j] = matrix_row(rows, best)[j] ^ (sums[best] < 0);
    trace_add(trace, "Row %d has the greatest size of sum, %d, so the codeword is %s.", best + 1,
              sums[best], sums[best] < 0 ? "its complement" : "that row");
    picture_changes(trace, "codeword", codeword, reception->word, n, TONE_LIT);
    return true;
}

static void destroy(void *rows)
{
    matrix_clear(rows);
    free(rows);
}

static int length(const Request *request, Error *error)
{
    int n = request->recipe->values[0], order = n;
    if (request->q != 2)
        return NO_LENGTH(error, "the Hadamard codes are binary, and q is %d", request->q);
    if (n > 2 && n % 4)
        return NO_LENGTH(error, "the order of a Hadamard matrix is 2 or a multiple of 4, not %d",
                         n);
    return find_start(&order) != START_NONE
               ? n
               : NO_LENGTH(error, "neither of Paley's constructions, doubled or not, has order %d",
                           n);
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    static const Scheme scheme = {.name = "correlation",
                                  .destroy = destroy,
                                  .receive = receive,
                                  .distance = codebook_designed_distance,
                                  .by_syndrome = true};
    int n = length(request, error);
    Matrix rows = hadamard_matrix(n), words = matrix_zero(0, n);
    bool linear = (n & (n - 1)) == 0;
    if (linear) {
        matrix_add_ones(&words);
        for (int i = 1; i < n; i *= 2)
            matrix_insert_row(&words, words.rows, matrix_row(&rows, i));
        codebook_take_matrix(book, &words, ROLE_GENERATOR);
    } else {
        matrix_replace(&words, matrix_zero(2 * n, n));
        for (int i = 0; i < 2 * n * n; i++)
            words.entries[i] = rows.entries[i % (n * n)] ^ (i >= n * n);
        codebook_set_alphabet(book, 2, n);
        codebook_take_words(book, &words);
    }
    book->designed[FIGURE_HAMMING] = n / 2;
    book->scheme = &scheme;
    book->structure = CLONE(&rows, 1);
    text_printf(&book->origin, "Hadamard code, from %s matrix", linear ? "Sylvester's" : "Paley's");
    return true;
}

const Family FAMILY_HADAMARD = {
    .name = "hadamard",
    .group = GROUP_CLASSICAL,
    .summary = "the 2N words of length N and distance N/2 from a Hadamard matrix; linear if N is a "
               "power of 2",
    .example = "q 2; code hadamard 12",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "N",
                    .label = "length",
                    .meaning = "the order of the Hadamard matrix: 2, or a multiple of 4",
                    .least = 2,
                    .most = MAX_LENGTH}},
    .length = length,
    .build = build,
};
