/* Decoding one word, by any of the decoders. */
#ifndef ENGINE_DECODE_DECODER_H
#define ENGINE_DECODE_DECODER_H

#include "engine/code/codebook.h"
#include "engine/decode/cosets.h"
#include "engine/decode/trace.h"

typedef enum {
    DECODER_NEAREST,
    DECODER_HAMMING, /* nearest as if every λ were 1 */
    DECODER_OWN,     /* the construction's */
    DECODER_BOUNDED, /* nearest, but only within `radius` */
    DECODER_SYNDROME,
    DECODER_INFORMATION_SET,
    DECODER_COVER, /* for the Z-channel: the codeword above the word that is nearest to it */
    DECODER_COUNT,
} DecoderKind;

typedef enum { VERDICT_DECODED, VERDICT_TIE, VERDICT_GAVE_UP, VERDICT_TOO_LONG } Verdict;

typedef struct {
    DecoderKind kind;
    const Codebook *book;
    Space space;
    int radius; /* a proven t in decoder_metric(), or 0 */
    const Cosets
        *cosets;        /* in decoder_metric(); needed for DECODER_SYNDROME, and else a shortcut */
    long double budget; /* in the unit of enumerate_work() */
    Task *task;
    const bool *erased; /* NULL if no position is; with erasures `cosets` is not needed */
    int distance;       /* a proven d in decoder_metric(), or 0 */
    uint64_t lot;       /* if not 0, a random number that decides a tie; see fair.h */
} Decoder;

/* Fail, with the reason, if this kind of code has no such decoder; or if it has no use for
 * erasures. */
bool decoder_applies(DecoderKind kind, const Codebook *book, Error *error);
bool decoder_takes_erasures(DecoderKind kind, const Codebook *book, Error *error);

Space decoder_metric(DecoderKind kind, const Space *space);

/* Whether a table of cosets is the way to run this decoder. */
bool cosets_pay(DecoderKind kind, const Codebook *book);

/* The weight in `space` up to which it corrects every error on the symmetric channel, given a
 * proven t and a proven Hamming distance. It is at most t. */
int decoder_radius(DecoderKind kind, const Codebook *book, const Space *space, int t,
                   int hamming_distance);

/* After a tie, `codeword` is one of the nearest. Adds its cost to *work, which may be NULL. */
Verdict decoder_run(const Decoder *decoder, const Symbol *received, Symbol *codeword, Trace *trace,
                    long double *work);

/* The search behind DECODER_NEAREST for a linear code, which sets the lightest `error`, and after a
 * tie another in `rival`. It stops as soon as it has an error lighter than `enough`, or two of that
 * weight unless a lot is to decide; -1 asks for the full answer. */
Verdict nearest_error(const Decoder *decoder, const Space *metric, const Symbol *received,
                      int enough, Symbol *error, Symbol *rival, long double *work);

/* The same rule as DECODER_COVER, on a list of words, adding at most `most` to the symbols. */
Verdict cover_decode(const Matrix *words, const Symbol *received, int most, Symbol *codeword,
                     Trace *trace);

#endif
