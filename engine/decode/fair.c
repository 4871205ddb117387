#include "engine/decode/fair.h"

#include <limits.h>

#include "engine/base/alloc.h"

/* Of the lightest words of one coset; it is reached only by codes of very low rate. */
enum { MOST_VISITS = 1 << 16 };

/* The word's distance, or anything above `most` once it has passed that. */
static int distance_within(const Decoder *decoder, const int *lambdas, const Symbol *word,
                           const Symbol *received, int most)
{
    int distance = 0;
    for (int i = 0; i < decoder->book->n && distance <= most; i++) {
        if (!DECODERS[decoder->kind]->falling)
            distance += word[i] != received[i] ? lambdas[i] : 0;
        else if (word[i] < received[i])
            return INT_MAX;
        else
            distance += word[i] - received[i];
    }
    return distance;
}

static Verdict scan_words(const Decoder *decoder, const Space *metric, const Matrix *words,
                          const Symbol *received, Symbol *codeword)
{
    int lambdas[MAX_LENGTH], least = INT_MAX - 1, ties = 0;
    Random random = {decoder->lot};
    space_position_lambdas(metric, lambdas);
    for (int row = 0; row < words->rows; row++) {
        int distance = distance_within(decoder, lambdas, matrix_row(words, row), received, least);
        if (distance > least)
            continue;
        ties = distance < least ? 1 : ties + 1;
        least = distance;
        if (random_below(&random, ties) == 0)
            COPY(codeword, matrix_row(words, row), words->cols);
    }
    return ties ? VERDICT_DECODED : VERDICT_GAVE_UP;
}

typedef struct {
    const Cosets *cosets;
    int n, lambdas[MAX_LENGTH], found, visits;
    Random random;
    Symbol word[MAX_LENGTH], chosen[MAX_LENGTH];
} Lightest;

/* A lightest word less one of its symbols is a lightest word of another coset. */
static void visit_lightest(Lightest *walk, Syndrome syndrome, int from)
{
    const Cosets *cosets = walk->cosets;
    const Field *field = cosets->field;
    if (!syndrome && random_below(&walk->random, ++walk->found) == 0)
        COPY(walk->chosen, walk->word, walk->n);
    for (int i = from; syndrome && i < walk->n && walk->visits < MOST_VISITS; i++) {
        for (int symbol = 1; symbol < field->q; symbol++) {
            Syndrome rest = syndrome_add(
                field, syndrome, syndrome_scale(field, cosets->columns[i], field->neg[symbol]));
            if (coset_weight(cosets, rest) + walk->lambdas[i] != coset_weight(cosets, syndrome))
                continue;
            walk->word[i] = (Symbol)symbol;
            walk->visits++;
            visit_lightest(walk, rest, i + 1);
            walk->word[i] = 0;
        }
    }
}

static void look_up(const Decoder *decoder, const Space *metric, const Symbol *received,
                    Symbol *error)
{
    const Codebook *book = decoder->book;
    Symbol symbols[32];
    matrix_apply(book->field, &book->code.check, received, symbols);
    Syndrome syndrome = syndrome_number(book->field, symbols, book->code.check.rows);
    coset_leader(decoder->cosets, syndrome, error);
    if (!coset_is_tied(decoder->cosets, syndrome))
        return;
    Lightest walk = {decoder->cosets, book->n, .random = {decoder->lot}};
    space_position_lambdas(metric, walk.lambdas);
    COPY(walk.chosen, error, book->n);
    visit_lightest(&walk, syndrome, 0);
    COPY(error, walk.chosen, book->n);
}

Verdict decode_fairly(const Decoder *decoder, const Matrix *words, const Symbol *received,
                      Symbol *codeword, long double *work)
{
    const Codebook *book = decoder->book;
    if (decoder->kind == DECODER_OWN)
        return decoder_run(decoder, received, codeword, NULL, work);
    Space metric = decoder_metric(decoder->kind, &decoder->space);
    Matrix listed = {0};
    if (!words && DECODERS[decoder->kind]->falling && book->kind == CODE_LINEAR &&
        !codebook_list(book, &listed, NULL))
        return VERDICT_TOO_LONG;
    words = listed.rows ? &listed : book->kind == CODE_LISTED ? &book->words : words;
    Verdict verdict = VERDICT_DECODED;
    Symbol error[MAX_LENGTH], rival[MAX_LENGTH];
    *work += 200.0L * book->n + (words ? (long double)words->rows * (listed.rows ? 40 : 10) : 0);
    if (words)
        verdict = scan_words(decoder, &metric, words, received, codeword);
    else if (decoder->cosets)
        look_up(decoder, &metric, received, error);
    else
        verdict = nearest_error(decoder, &metric, received, -1, error, rival, work);
    if (!words)
        vector_subtract(book->field, codeword, received, error, book->n);
    matrix_clear(&listed);
    return verdict == VERDICT_TIE ? VERDICT_DECODED : verdict;
}
