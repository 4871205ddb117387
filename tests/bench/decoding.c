/* The time for a word of weight near t, by the own decoder of a Reed-Solomon code under λ. */
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/decode/decoder.h"
#include "engine/families/family.h"
#include "engine/family_table.h"

enum { WORDS = 2000, T = 36, CHEAP = 30, DEAR = 60, LAMBDA = 4 };

/* So many errors in the cheap block, with as many in the other as t allows. */
static void add_error(const Codebook *book, int cheap, Random *random, Symbol *word)
{
    int order[CHEAP + DEAR];
    for (int i = 0; i < book->n; i++)
        order[i] = i;
    random_shuffle(random, order, CHEAP);
    random_shuffle(random, order + CHEAP, DEAR);
    for (int i = 0; i < book->n; i++)
        if (i < cheap || (i >= CHEAP && i - CHEAP < (T - cheap) / LAMBDA))
            word[order[i]] ^= (Symbol)random_between(random, 1, book->field->q - 1);
}

int main(void)
{
    Recipe recipe = {family_find("rs"), {50}};
    Request request = {.recipe = &recipe, .q = 128, .space = {2, {CHEAP, DEAR}, {1, LAMBDA}}};
    Codebook *book = codebook_new(request.q, 0);
    recipe.family->build(book, &request, NULL);
    Decoder decoder = {DECODER_OWN, book, request.space};
    Random random = {1};
    double start = clock_seconds();
    for (int i = 0; i < WORDS; i++) {
        Symbol message[MAX_LENGTH], sent[MAX_LENGTH], received[MAX_LENGTH], decoded[MAX_LENGTH];
        codebook_random_message(book, &random, message);
        codebook_encode(book, message, sent);
        COPY(received, sent, book->n);
        add_error(book, i % (CHEAP + 1), &random, received);
        if (decoder_run(&decoder, received, decoded, NULL, NULL) != VERDICT_DECODED ||
            !SAME(decoded, sent, book->n))
            abort();
    }
    printf("%g\n", (clock_seconds() - start) / WORDS);
    codebook_free(book);
    return 0;
}
