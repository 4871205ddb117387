/* Davydov-Dzodzuashvili-Tenengolts codes for an asymmetric burst (Kløve, 8.3). The message is cut
 * into pieces of b bits, counted from its end. It is followed by their sum, and by
 * s = Σ i·weight(piece i) in binary, with the complement of its top bit before it as a guard. */
#include "engine/base/alloc.h"
#include "engine/decode/trace.h"
#include "engine/zchannel/checksum.h"
#include "engine/zchannel/families/systematic.h"

static int sum_bits(const Systematic *code)
{
    return bits_for(code->k) + 1;
}

static void add_checks(const Systematic *code, Symbol *word)
{
    int b = code->burst, bits = sum_bits(code), sum = 0;
    Symbol *folded = word + code->k, *guard = folded + b;
    ZERO(folded, b);
    for (int back = 0; back < code->k; back++) {
        folded[b - 1 - back % b] ^= word[code->k - 1 - back];
        sum += (back / b + 1) * word[code->k - 1 - back];
    }
    bits_write(guard + 1, bits, sum);
    *guard = !guard[bits];
}

/* The burst covers the end of piece i + 1 and the start of piece i. */
static bool restore_burst(const Codebook *book, const Symbol *pattern, int lacking,
                          Symbol *codeword, Trace *trace)
{
    const Systematic *code = book->structure;
    int b = code->burst, errors = vector_weight(pattern, b), piece = lacking / errors,
        earlier = lacking % errors;
    trace_add(
        trace,
        "That is %d·%d + %d: piece %d has errors, and piece %d has the last %d of the pattern.",
        errors, piece, earlier, piece, piece + 1, earlier);
    for (int j = b - 1; j >= 0; j--) {
        if (!pattern[j])
            continue;
        int own = piece + (earlier-- > 0), position = code->k - own * b + j;
        if (own > 0 && (position < 0 || !raise_symbol(book, codeword, position, trace)))
            return false;
    }
    return true;
}

static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    const Systematic *code = book->structure;
    int b = code->burst, bits = sum_bits(code), modulus = 1 << bits;
    const Symbol *guard = received + code->k + b;
    Symbol pattern[MAX_LENGTH];
    COPY(codeword, received, code->n);
    add_checks(code, codeword);
    vector_subtract(book->field, pattern, codeword + code->k, received + code->k, b);
    int lacking =
        (bits_read(guard + 1, bits) - bits_read(codeword + code->k + b + 1, bits) + modulus) %
        modulus;
    if (guard[0] == guard[bits] || !vector_weight(pattern, b) || lacking > modulus / 2) {
        trace_add(trace, "%s, so the message stands.",
                  guard[0] == guard[bits] ? "The guard shows a burst among the checks"
                  : lacking > modulus / 2 && vector_weight(pattern, b)
                      ? "The stated sum is too small"
                      : "The pieces add up");
        return true;
    }
    trace_add(trace, "The pieces miss their sum by the pattern ");
    trace_symbols(trace, pattern, b);
    trace_more(trace, ", and s lacks %d.", lacking);
    bool restored = restore_burst(book, pattern, lacking, codeword, trace);
    add_checks(code, codeword);
    return restored;
}

static int length(const Request *request, Error *error)
{
    (void)error;
    return request->recipe->values[0] + request->recipe->values[1] +
           bits_for(request->recipe->values[0]) + 2;
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    static const Scheme scheme = {"burst", decode, free, true, systematic_sample};
    const int *values = request->recipe->values;
    systematic_build(book, &(Systematic){values[0], length(request, error), values[1], add_checks},
                     &scheme, request);
    text_printf(&book->origin, "Davydov-Dzodzuashvili-Tenengolts code for bursts up to %d",
                values[1]);
    return true;
}

const Family FAMILY_DAVYDOV = {
    .name = "davydov",
    .group = GROUP_Z_CHANNEL,
    .summary = "an asymmetric burst of up to B errors, with K message bits (Davydov, Dzodzuashvili "
               "and Tenengolts)",
    .example = "code davydov 8 3",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "K",
                    .label = "k",
                    .meaning = "the number of message bits",
                    .least = 1,
                    .most = MAX_LENGTH},
                   {.name = "B",
                    .label = "burst",
                    .meaning = "the longest burst that it corrects",
                    .least = 1,
                    .most = MAX_LENGTH}},
    .length = length,
    .build = build,
};
