#include "engine/families/systematic.h"

#include "engine/base/alloc.h"

void systematic_build(Built *built, const Systematic *code, const Scheme *scheme,
                      const Request *request)
{
    built_set_alphabet(built, 2, code->n);
    built->scheme = scheme;
    built->structure = CLONE(code, 1);
    built->asymmetric_distance = 2;
    big_power(&built->size, 2, code->k);
    if (request->size_only || fmpz_cmp_si(&built->size, MAX_BUILT_WORDS) > 0)
        return;
    Matrix words = matrix_zero(1 << code->k, code->n);
    for (int i = 0; i < words.rows; i++) {
        bits_write(matrix_row(&words, i), code->k, i);
        code->add_checks(code, matrix_row(&words, i));
    }
    built_take_words(built, &words);
}

void systematic_sample(const Built *built, Random *random, Symbol *codeword)
{
    const Systematic *code = built->structure;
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
