/* The Gray image of the octacode: the extended cyclic code over Z4 of x^3 + 2x^2 + x + 3. */
#include "engine/families/family.h"

enum { LENGTH = 16, SIZE = 256 };

static int length(const Request *request, Error *error)
{
    return request->q == 2
               ? LENGTH
               : NO_LENGTH(error, "the Nordstrom-Robinson code is binary, and q is %d", request->q);
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    static const int generator[] = {3, 1, 2, 1};
    Matrix words = matrix_zero(SIZE, length(request, error));
    for (int message = 0; message < words.rows; message++) {
        int word[LENGTH / 2] = {0};
        for (int shift = 0; shift < 4; shift++) {
            for (int i = 0; i < 4; i++) {
                int term = (message >> 2 * shift & 3) * generator[i];
                word[shift + i] += term;
                word[7] += 3 * term;
            }
        }
        for (int i = 0; i < LENGTH / 2; i++) {
            matrix_row(&words, message)[2 * i] = (Symbol)(word[i] >> 1 & 1);
            matrix_row(&words, message)[2 * i + 1] = (Symbol)((word[i] >> 1 ^ word[i]) & 1);
        }
    }
    codebook_set_alphabet(book, 2, LENGTH);
    codebook_take_words(book, &words);
    text_add(&book->origin, "Nordstrom-Robinson code");
    return true;
}

const Family FAMILY_NORDSTROM_ROBINSON = {
    .name = "nordstrom-robinson",
    .group = GROUP_CLASSICAL,
    .summary = "256 words of length 16 and distance 6: twice as many as any linear code has",
    .example = "q 2; code nordstrom-robinson",
    .uses = NOT_LINEAR,
    .length = length,
    .build = build,
};
