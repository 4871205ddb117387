/* Ananiashvili codes (Kløve, 4.4): the message, Σ i·x_i mod k + 1 in binary, and that number's
 * parity. */
#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"
#include "engine/zchannel/checksum.h"
#include "engine/zchannel/families/systematic.h"

static int moment(const Systematic *code, const Symbol *word)
{
    int sum = 0;
    for (int i = 0; i < code->k; i++)
        sum += (i + 1) * word[i];
    return sum % (code->k + 1);
}

static void add_checks(const Systematic *code, Symbol *word)
{
    int bits = code->n - code->k - 1;
    bits_write(word + code->k, bits, moment(code, word));
    word[code->n - 1] = (Symbol)(vector_weight(word + code->k, bits) % 2);
}

static void show_checks(const Systematic *code, const Symbol *received, Trace *trace)
{
    picture_word(trace, "word", received, code->n);
    picture_mark(trace, code->k, code->n - code->k, TONE_LIT);
    picture_note(trace, TONE_PLAIN, "the checks");
}

static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    const Systematic *code = book->structure;
    int checks = code->n - code->k, stated = bits_read(received + code->k, checks - 1),
        modulus = code->k + 1;
    COPY(codeword, received, code->n);
    if (vector_weight(received + code->k, checks) % 2) {
        trace_add(trace,
                  "The checks have odd parity, so the error is among them and the message stands.");
        show_checks(code, received, trace);
    } else {
        int missing = (stated + modulus - moment(code, received)) % modulus;
        trace_add(trace,
                  "The checks have even parity and give %d; the message gives %d, which is %d less "
                  "modulo %d.",
                  stated, moment(code, received), missing, modulus);
        show_checks(code, received, trace);
        if (missing && !raise_symbol(book, codeword, missing - 1, trace))
            return false;
    }
    add_checks(code, codeword);
    return true;
}

static int length(const Request *request, Error *error)
{
    (void)error;
    return request->recipe->values[0] + bits_for(request->recipe->values[0] + 1) + 1;
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    static const Scheme scheme = {"checksum", decode, free, true, systematic_sample};
    systematic_build(
        book, &(Systematic){request->recipe->values[0], length(request, error), 1, add_checks},
        &scheme, request);
    text_add(&book->origin, "Ananiashvili code");
    return true;
}

const Family FAMILY_ANANIASHVILI = {
    .name = "ananiashvili",
    .group = GROUP_Z_CHANNEL,
    .summary = "one asymmetric error, with K message bits in the clear",
    .example = "code ananiashvili 7",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "K",
                    .label = "k",
                    .meaning = "the number of message bits",
                    .least = 1,
                    .most = MAX_LENGTH}},
    .length = length,
    .build = build,
};
