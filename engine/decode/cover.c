/* Decoding on the Z-channel, where symbols only fall. */
#include <limits.h>

#include "engine/base/alloc.h"
#include "engine/decode/methods.h"
#include "engine/decode/trace_picture.h"

/* What must be added to `received` to reach `word`, or -1 if `word` is not above it. */
static int rise_to(const Symbol *word, const Symbol *received, const bool *erased, int n)
{
    int added = 0;
    for (int i = 0; i < n; i++) {
        if (erased && erased[i])
            continue;
        if (word[i] < received[i])
            return -1;
        added += word[i] - received[i];
    }
    return added;
}

/* The first few words above that need `rise`, or else those that need more. */
static void show_words(const Matrix *words, const Symbol *received, const bool *erased, int rise,
                       bool exactly, const char *label, Trace *trace)
{
    const Step *step = &trace->steps[trace->count - 1];
    for (int i = 0; i < words->rows && step->line_count < SHORTLIST_LENGTH; i++) {
        const Symbol *word = matrix_row(words, i);
        int added = rise_to(word, received, erased, words->cols);
        if (exactly ? added != rise : added <= rise)
            continue;
        picture_changes(trace, label, word, received, words->cols, exactly ? TONE_LIT : TONE_BAD);
        picture_mark_where(trace, erased, TONE_GOOD);
        picture_note(trace, exactly ? TONE_LIT : TONE_PLAIN, "%d lost", added);
    }
}

static void keep_rivals(const Matrix *words, const Symbol *received, const bool *erased, int rise,
                        Trace *trace)
{
    matrix_replace(&trace->rivals, matrix_zero(0, words->cols));
    for (int i = 0; i < words->rows && trace->rivals.rows < SHORTLIST_LENGTH; i++)
        if (rise_to(matrix_row(words, i), received, erased, words->cols) == rise)
            matrix_insert_row(&trace->rivals, trace->rivals.rows, matrix_row(words, i));
}

static Verdict cover_with_erasures(const Matrix *words, const Symbol *received, const bool *erased,
                                   int most, Symbol *codeword, Trace *trace)
{
    int least = INT_MAX, ties = 0, above = 0;
    for (int i = 0; i < words->rows; i++) {
        int added = rise_to(matrix_row(words, i), received, erased, words->cols);
        if (added < 0)
            continue;
        above++;
        ties = added < least ? 0 : ties + (added == least);
        if (added < least)
            COPY(codeword, matrix_row(words, i), words->cols);
        least = MIN(least, added);
    }
    if (above == 0) {
        trace_add(trace, "Symbols only fall, but no codeword lies above the received word.");
        return VERDICT_GAVE_UP;
    }
    if (trace) {
        trace_add(trace,
                  "Symbols only fall, and %d codeword%s above the word: the nearest has lost %d%s",
                  above, above == 1 ? " lies" : "s lie", least,
                  least > most ? ", which is more than the code promises."
                  : ties       ? ", but so has another."
                               : ".");
        trace_word(trace, codeword, words->cols);
        show_words(words, received, erased, least, true, ties ? "rival" : "nearest", trace);
        show_words(words, received, erased, least, false, "further", trace);
    }
    if (trace && ties && least <= most)
        keep_rivals(words, received, erased, least, trace);
    return least > most ? VERDICT_GAVE_UP : ties ? VERDICT_TIE : VERDICT_DECODED;
}

Verdict cover_decode(const Matrix *words, const Symbol *received, int most, Symbol *codeword,
                     Trace *trace)
{
    return cover_with_erasures(words, received, NULL, most, codeword, trace);
}

static Verdict cover_in_code(const Decoder *decoder, const Reception *reception, Symbol *codeword,
                             Trace *trace, long double *work)
{
    const Codebook *book = decoder->book;
    Matrix listed = {0};
    if (book->kind == CODE_LINEAR && !codebook_list(book, &listed, NULL))
        return VERDICT_TOO_LONG;
    const Matrix *words = book->kind == CODE_LINEAR ? &listed : &book->words;
    *work += (long double)words->rows * (book->kind == CODE_LINEAR ? 40 : 10);
    Verdict verdict =
        cover_with_erasures(words, reception->word, reception->erased, INT_MAX, codeword, trace);
    matrix_clear(&listed);
    return verdict;
}

const DecoderMethod METHOD_COVER = {
    .title = "the nearest codeword above",
    .detail = "the nearest codeword above the word",
    .falling = true,
    .compared_at = 2,
    .decode = cover_in_code,
};
