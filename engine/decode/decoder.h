/* Decoding one word, by any of the decoders. Each defines a DecoderMethod, and has a row in
 * decoders.def. */
#ifndef ENGINE_DECODE_DECODER_H
#define ENGINE_DECODE_DECODER_H

#include "engine/code/codebook.h"
#include "engine/decode/cosets.h"
#include "engine/decode/trace.h"

typedef enum {
#define DECODER(name, word) DECODER_##name,
#include "engine/decode/decoders.def"
#undef DECODER
    DECODER_COUNT,
} DecoderKind;

typedef enum { VERDICT_DECODED, VERDICT_TIE, VERDICT_GAVE_UP, VERDICT_TOO_LONG } Verdict;

typedef struct {
    DecoderKind kind;
    const Codebook *book;
    Space space;
    int radius;           /* a proven t in decoder_metric(), or 0 */
    const Cosets *cosets; /* in decoder_metric(), or NULL; see cosets_pay() */
    long double budget;   /* in the unit of enumerate_work() */
    Task *task;
    const bool *erased; /* NULL if no position is; with erasures `cosets` is not needed */
    int distance;       /* a proven d in decoder_metric(), or 0 */
    uint64_t lot;       /* if not 0, a random number that decides a tie; see fair.h */
} Decoder;

typedef struct {
    const char *title;  /* follows "Decoding by" */
    const char *detail; /* stands beside its word in a list */
    enum { NEEDS_WORDS, NEEDS_LINEAR_CODE, NEEDS_SCHEME } needs;
    enum { COSETS_UNUSED, COSETS_IF_QUICKER, COSETS_SHOWN } cosets;
    bool ignores_lambda;
    bool finds_nearest; /* whatever the word, in its metric */
    bool bounded;       /* it reads the Decoder's `radius` and `distance` */
    bool falling;       /* it is for the Z-channel, where symbols only fall */
    int compared_at;    /* its place, from 1, where decoders are run side by side; or 0 */
    /* The word is 0 wherever it is erased, and comes in the decoder's metric. `trace` may be NULL;
     * *work gains the cost, if that is worth counting. */
    Verdict (*decode)(const Decoder *decoder, const Reception *reception, Symbol *codeword,
                      Trace *trace, long double *work);
    /* On the symmetric channel it corrects every error up to this weight that the code corrects.
     * NULL if that is all of them. */
    int (*reach)(const Codebook *book, const Space *space, int hamming_distance);
} DecoderMethod;

/* Both by DecoderKind; the names end with NULL. */
extern const DecoderMethod *const DECODERS[DECODER_COUNT];
extern const char *const DECODER_NAMES[];

/* The one that `decode` takes unless it is told another. */
DecoderKind decoder_default(const Codebook *book);

/* Its title, or that of the code's own scheme. */
const char *decoder_title(DecoderKind kind, const Codebook *book);

/* Whether, on this code, it expects that symbols only fall. */
bool decoder_is_asymmetric(DecoderKind kind, const Codebook *book);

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

/* The same for the code's own symmetric decoder, from the construction's promise alone, and beside
 * the erasures of `reception`, whose word is not read. It is -1 if they leave nothing sure. */
int own_radius(const Codebook *book, const Reception *reception);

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
