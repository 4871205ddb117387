#include "engine/decode/decoder.h"

#include "engine/base/alloc.h"
#include "engine/decode/methods.h"
#include "engine/decode/trace_picture.h"

#define DECODER(name, word) extern const DecoderMethod METHOD_##name;
#include "engine/decode/decoders.def"
#undef DECODER

const DecoderMethod *const DECODERS[DECODER_COUNT] = {
#define DECODER(name, word) &METHOD_##name,
#include "engine/decode/decoders.def"
#undef DECODER
};

const char *const DECODER_NAMES[] = {
#define DECODER(name, word) (word),
#include "engine/decode/decoders.def"
#undef DECODER
    NULL,
};

DecoderKind decoder_default(const Codebook *book)
{
    return book->kind == CODE_IMPLICIT ? DECODER_OWN : DECODER_NEAREST;
}

static const Scheme *scheme_of(DecoderKind kind, const Codebook *book)
{
    return DECODERS[kind]->needs == NEEDS_SCHEME ? book->scheme : NULL;
}

const char *decoder_title(DecoderKind kind, const Codebook *book)
{
    const Scheme *scheme = scheme_of(kind, book);
    return scheme && scheme->title ? scheme->title : DECODERS[kind]->title;
}

bool decoder_is_asymmetric(DecoderKind kind, const Codebook *book)
{
    const Scheme *scheme = scheme_of(kind, book);
    return scheme ? scheme->asymmetric : DECODERS[kind]->falling;
}

bool decoder_applies(DecoderKind kind, const Codebook *book, Error *error)
{
    if (DECODERS[kind]->needs == NEEDS_SCHEME)
        return book->scheme || FAIL(error, "this code has no decoder of its own");
    if (book->kind == CODE_IMPLICIT)
        return FAIL(error, "this code is too large to list, so only its own decoder works: `%s`",
                    book->scheme->name);
    return DECODERS[kind]->needs != NEEDS_LINEAR_CODE || book->kind == CODE_LINEAR ||
           FAIL(error, "this decoder needs a linear code");
}

bool decoder_takes_erasures(DecoderKind kind, const Codebook *book, Error *error)
{
    const Scheme *scheme = scheme_of(kind, book);
    return !scheme || !scheme->asymmetric ||
           FAIL(error, "this code's own decoder is for the Z-channel, and takes no erasures");
}

Space decoder_metric(DecoderKind kind, const Space *space)
{
    return DECODERS[kind]->ignores_lambda ? space_unweighted(space) : *space;
}

int decoder_radius(DecoderKind kind, const Codebook *book, const Space *space, int t,
                   int hamming_distance)
{
    if (decoder_is_asymmetric(kind, book))
        return MIN(0, t);
    int reach = DECODERS[kind]->reach ? DECODERS[kind]->reach(book, space, hamming_distance) : t;
    return MIN(reach, t);
}

Space reception_intact(const Reception *reception)
{
    Space intact = *reception->space;
    for (int b = 0, i = 0; reception->erased && b < intact.blocks; b++)
        for (int end = i + reception->space->length[b]; i < end; i++)
            intact.length[b] -= reception->erased[i];
    return intact;
}

static void tell_result(const Codebook *book, const Reception *reception, const Symbol *codeword,
                        Trace *trace)
{
    Space hamming = space_unweighted(reception->space), intact = reception_intact(reception);
    int changed = reception_distance(&(Reception){reception->word, reception->erased, &hamming},
                                     codeword),
        filled = book->n - space_length(&intact);
    if (!changed && !filled)
        trace_add(trace, "The word stands as it was received.");
    else if (!filled)
        trace_add(trace, "Changing %d symbol%s gives the codeword.", changed, plural(changed));
    else
        trace_add(trace, "Filling in %d symbol%s and changing %d gives the codeword.", filled,
                  plural(filled), changed);
    trace_word(trace, codeword, book->n);
    picture_changes(trace, "received", reception->word, codeword, book->n, TONE_BAD);
    picture_mark_where(trace, reception->erased, TONE_STRUCK);
    picture_changes(trace, "codeword", codeword, reception->word, book->n, TONE_LIT);
    picture_mark_where(trace, reception->erased, TONE_LIT);
}

/* A step that drew nothing shows the word that it made, or else the one that it worked on. */
static void complete_pictures(const Reception *reception, int n, Trace *trace)
{
    for (size_t i = 0; i < trace->count; i++) {
        Trace up_to_here = {.steps = trace->steps, .count = i + 1};
        if (trace->steps[i].line_count > 0)
            continue;
        picture_word(&up_to_here, "word", reception->word, n);
        picture_mark_where(&up_to_here, reception->erased, TONE_STRUCK);
        if (trace->steps[i].word)
            picture_changes(&up_to_here, "so far", trace->steps[i].word, reception->word, n,
                            TONE_LIT);
    }
}

Verdict decoder_run(const Decoder *decoder, const Symbol *received, Symbol *codeword, Trace *trace,
                    long double *work)
{
    const Codebook *book = decoder->book;
    long double unused = 0;
    work = work ? work : &unused;
    *work += 200.0L * book->n;
    Space metric = decoder_metric(decoder->kind, &decoder->space);
    Symbol word[MAX_LENGTH];
    Reception reception = {word, NULL, &metric};
    COPY(word, received, book->n);
    for (int i = 0; decoder->erased && i < book->n; i++) {
        if (decoder->erased[i]) {
            word[i] = 0;
            reception.erased = decoder->erased;
        }
    }
    Verdict verdict = DECODERS[decoder->kind]->decode(decoder, &reception, codeword, trace, work);
    if (trace && verdict == VERDICT_DECODED)
        tell_result(book, &reception, codeword, trace);
    if (verdict == VERDICT_GAVE_UP && scheme_of(decoder->kind, book) && book->scheme->asymmetric)
        trace_add(trace, "No codeword falls to this word by a loss that the decoder corrects.");
    if (trace && trace->count == 0)
        trace_add(trace, "The decoder finds no codeword that explains the word.");
    if (trace)
        complete_pictures(&reception, book->n, trace);
    return verdict;
}
