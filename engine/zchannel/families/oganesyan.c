/* Generalized Oganesyan-Yagdzhyan codes for an asymmetric burst (Kløve, 8.2): Σ i·x_i mod m, and
 * the parity of each class of positions modulo c = 2b - 1. A class's number is the sum plus m times
 * the parities as bits. */
#include "engine/base/alloc.h"
#include "engine/decode/trace.h"
#include "engine/families/family.h"
#include "engine/zchannel/checksum.h"

typedef struct {
    Checksum sum;
    int b, c;
    uint32_t m;
} Oganesyan;

static uint32_t step(const Checksum *sum, uint32_t value, int position)
{
    const Oganesyan *code = (const Oganesyan *)sum;
    return (value % code->m + (uint32_t)position + 1) % code->m +
           code->m * (value / code->m ^ 1U << position % code->c);
}

static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    const Oganesyan *code = book->structure;
    uint32_t found = checksum_of(&code->sum, received),
             wrong = found / code->m ^ code->sum.target / code->m;
    int c = code->c, m = (int)code->m,
        lacking = (int)((code->sum.target % code->m + code->m - found % code->m) % code->m);
    COPY(codeword, received, book->n);
    trace_add(trace, "%d of the %d parities are wrong, and the sum lacks %d modulo %d.",
              __builtin_popcount(wrong), c, lacking, m);
    if (!wrong)
        return lacking == 0;
    /* The burst starts at the class from which all the wrong ones lie within b. */
    uint64_t twice = wrong | (uint64_t)wrong << c, pattern = 0;
    int first = 0;
    for (; first < c &&
           (!((pattern = twice >> first & ((UINT64_C(1) << c) - 1)) & 1) || pattern >> code->b);
         first++) {
    }
    for (int start = first; first < c && start < book->n; start += c) {
        int sum = 0;
        for (int j = 0; j < code->b; j++)
            sum += pattern >> j & 1 ? start + j + 1 : 0;
        if (sum % m != lacking)
            continue;
        trace_add(trace,
                  "The parities give the burst's shape and its start modulo %d; the sum puts it at "
                  "position %d.",
                  c, start + 1);
        for (int j = 0; j < code->b; j++)
            if (pattern >> j & 1 &&
                (start + j >= book->n || !raise_symbol(book, codeword, start + j, trace)))
                return false;
        return true;
    }
    return false;
}

static int length(const Request *request, Error *error)
{
    int b = request->recipe->values[0], m = request->recipe->values[1], c = 2 * b - 1;
    for (int p = 2; p <= m; p++) {
        if (m % p == 0 && p <= b)
            return NO_LENGTH(error, "every prime factor of M must exceed B = %d, but %d divides %d",
                             b, p, m);
        if (m % p == 0 && c % p == 0)
            return NO_LENGTH(error, "M must be coprime to 2B − 1 = %d, but both have the factor %d",
                             c, p);
    }
    return request->recipe->values[2] < (long)m << c
               ? c * m
               : NO_LENGTH(error, "there are %ld classes, numbered from 0", (long)m << c);
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    static const Scheme scheme = {"burst", decode, free, true, checksum_sample};
    const int *values = request->recipe->values;
    int c = 2 * values[0] - 1;
    Oganesyan code = {{c * values[1], 2, (uint32_t)values[1] << c, (uint32_t)values[2], step},
                      values[0],
                      c,
                      (uint32_t)values[1]};
    text_printf(&book->origin, "Oganesyan-Yagdzhyan code for bursts up to %d", values[0]);
    book->asymmetric_distance = 2;
    return checksum_build(book, CLONE(&code, 1), &scheme, request->task, error);
}

const Family FAMILY_OGANESYAN = {
    .name = "oganesyan",
    .group = GROUP_Z_CHANNEL,
    .summary =
        "an asymmetric burst of up to B errors in length (2B − 1)M (Oganesyan and Yagdzhyan)",
    .example = "code oganesyan 2 5",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "B",
                    .label = "burst",
                    .meaning = "the longest burst that it corrects",
                    .least = 1,
                    .most = 12},
                   {.name = "M",
                    .label = "m",
                    .meaning = "the length is (2B − 1) times this",
                    .least = 1,
                    .most = MAX_LENGTH},
                   CLASS_PARAMETER},
    .length = length,
    .build = build,
};
