/* Figures that a whole process would hide. Prints a name and a value on each line. */
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/families/family.h"
#include "engine/family_table.h"
#include "engine/weights/enumerate.h"

/* A chain of dependent exclusive ors takes a cycle each. */
static double cycles_per_second(void)
{
    enum { ROUNDS = 1 << 25, CHAIN = 16 };
    uint64_t value = 1, other = 3;
    double start = clock_seconds();
    for (int round = 0; round < ROUNDS; round++) {
#pragma GCC unroll 16
        for (int i = 0; i < CHAIN; i++) {
            value ^= other;
            __asm__ volatile("" : "+r"(value), "+r"(other));
        }
    }
    return (double)ROUNDS * CHAIN / (clock_seconds() - start);
}

static double words_per_second(int q, int n, int k)
{
    Field *field = field_new(q, 0, NULL);
    Matrix rows = matrix_random(field, k, n, &(Random){1});
    Space space = space_hamming(n);
    Enumerator enumerator = {0};
    double start = clock_seconds();
    enumerate_blocks(&enumerator, field, &rows, &space, NULL, NULL);
    double seconds = clock_seconds() - start;
    enumerator_clear(&enumerator);
    matrix_clear(&rows);
    free(field);
    return (double)enumerate_work(q, k) / seconds;
}

static double seconds_per_decoding(void)
{
    enum { WORDS = 2000, T = 8 };
    Recipe recipe = {family_find("best"), {MEASURE_T, T, 1}};
    Request request = {.recipe = &recipe, .q = 2, .space = {2, {63, 63}, {1, 2}}};
    Codebook *book = codebook_new(2, 0);
    recipe.family->build(book, &request, NULL);
    Random random = {1};
    double start = clock_seconds();
    for (int i = 0; i < WORDS; i++) {
        Symbol received[MAX_LENGTH], decoded[MAX_LENGTH];
        const Symbol *sent = matrix_row(&book->code.generator, i % book->code.k);
        COPY(received, sent, book->n);
        for (int e = 0; e < 6; e++)
            received[random_below(&random, 63) + 63 * (e < 2)] ^= 1;
        if (!codebook_decode(book, &(Reception){received}, decoded, NULL) ||
            !SAME(decoded, sent, book->n))
            abort();
    }
    codebook_free(book);
    return (clock_seconds() - start) / WORDS;
}

int main(void)
{
    double cycles = cycles_per_second() * parallel_width();
    printf("words_per_cycle_64 %g\n", words_per_second(2, 64, 31) / cycles);
    printf("words_per_cycle_128 %g\n", words_per_second(2, 128, 31) / cycles);
    printf("seconds_per_decoding %g\n", seconds_per_decoding());
    return 0;
}
