#include "engine/zchannel/families/systematic.h"

#include "engine/base/alloc.h"

void systematic_build(Codebook *book, const Systematic *code, const Scheme *scheme,
                      const Request *request)
{
    codebook_set_alphabet(book, 2, code->n);
    book->scheme = scheme;
    book->structure = CLONE(code, 1);
    book->asymmetric_distance = 2;
    big_power(&book->size, 2, code->k);
    if (request->size_only || fmpz_cmp_si(&book->size, MAX_CODEBOOK_WORDS) > 0)
        return;
    Matrix words = matrix_zero(1 << code->k, code->n);
    for (int i = 0; i < words.rows; i++) {
        bits_write(matrix_row(&words, i), code->k, i);
        code->add_checks(code, matrix_row(&words, i));
    }
    codebook_take_words(book, &words);
}

void systematic_sample(const Codebook *book, Random *random, Symbol *codeword)
{
    const Systematic *code = book->structure;
    for (int i = 0; i < code->k; i++)
        codeword[i] = (Symbol)random_below(random, 2);
    code->add_checks(code, codeword);
}

int bits_for(int value)
{
    int bits = 0;
    while (1 << bits < value)
        bits++;
    return bits;
}

int bits_read(const Symbol *bits, int count)
{
    int value = 0;
    while (count-- > 0)
        value = 2 * value + bits[count];
    return value;
}

void bits_write(Symbol *bits, int count, int value)
{
    for (int i = 0; i < count; i++)
        bits[i] = (Symbol)(value >> i & 1);
}
