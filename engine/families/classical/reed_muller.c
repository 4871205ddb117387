#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"
#include "engine/families/family.h"

static int length(const Request *request, Error *error)
{
    int order = request->recipe->values[0], variables = request->recipe->values[1], n = 1;
    if (order > variables * (request->q - 1))
        return NO_LENGTH(error, "order %d is more than M(q − 1) = %d", order,
                         variables * (request->q - 1));
    for (int i = 0; i < variables && n <= MAX_LENGTH; i++)
        n *= request->q;
    return n;
}

static void evaluate_monomial(const Field *field, const Symbol *exponents, int variables,
                              Symbol *row)
{
    Symbol point[32] = {0};
    do {
        Symbol value = 1;
        for (int i = 0; i < variables; i++)
            if (exponents[i])
                value = point[i] ? field->mul[value][field_power(field, (long)field->log[point[i]] *
                                                                            exponents[i])]
                                 : 0;
        *row++ = value;
    } while (vector_next(field, point, variables));
}

/* The row of a binary monomial is first 1 at the point whose bits are its variables. */
static int variables_of(const Codebook *book, int row)
{
    const Symbol *values = matrix_row(&book->code.generator, row);
    return (int)((const Symbol *)memchr(values, 1, (size_t)book->n) - values);
}

/* Once the higher degrees are gone, the word's sum over any subcube in a monomial's variables is
 * that monomial's coefficient. These subcubes are disjoint; one with an erasure abstains. */
static void count_votes(const Symbol *rest, const bool *erased, int n, int variables, int *votes)
{
    Symbol sums[MAX_LENGTH] = {0};
    for (int point = 0; point < n; point++) {
        sums[point & ~variables] ^= rest[point];
        sums[point & ~variables] |= erased && erased[point] ? 2 : 0;
    }
    for (int corner = 0; corner < n; corner++)
        if (!(corner & variables) && sums[corner] < 2)
            votes[sums[corner]]++;
}

static void picture_votes(Trace *trace, int variables, const int *votes, int voters)
{
    Text name = {0};
    for (int i = 0; variables >> i; i++)
        if (variables >> i & 1)
            text_printf(&name, "x%d", i + 1);
    picture_row(trace, "");
    picture_cell(trace, TONE_PLAIN, "%s", variables ? name.bytes : "1");
    for (int value = 0; value < 2; value++) {
        picture_bar(trace,
                    votes[0] == votes[1]           ? TONE_BAD
                    : votes[value] > votes[!value] ? TONE_GOOD
                                                   : TONE_FAINT,
                    votes[value], voters);
        picture_cell(trace, TONE_FAINT, "for %d", value);
    }
    text_clear(&name);
}

/* Reed's majority logic. */
static bool receive(const Codebook *book, const Reception *reception, Symbol *codeword,
                    Trace *trace)
{
    int n = book->n;
    Symbol rest[MAX_LENGTH];
    COPY(rest, reception->word, n);
    ZERO(codeword, n);
    for (int row = book->code.k - 1, last_degree = n; row >= 0; row--) {
        int variables = variables_of(book, row), votes[2] = {0},
            degree = __builtin_popcount((unsigned)variables);
        if (degree != last_degree) {
            trace_add(trace,
                      "Degree %d: %d disjoint sum%s of %d position%s vote on each coefficient, and "
                      "the monomials that win are taken off.",
                      degree, n >> degree, plural(n >> degree), 1 << degree, plural(1 << degree));
            picture_word(trace, "word", rest, n);
            picture_mark_where(trace, reception->erased, TONE_STRUCK);
        }
        last_degree = degree;
        count_votes(rest, reception->erased, n, variables, votes);
        if (trace)
            picture_votes(trace, variables, votes, n >> degree);
        if (votes[0] == votes[1]) {
            trace_add(trace, "A vote is tied, %d to %d, so the errors are only detected.", votes[0],
                      votes[1]);
            if (trace)
                picture_votes(trace, variables, votes, n >> degree);
            return false;
        }
        const Symbol *monomial = matrix_row(&book->code.generator, row);
        vector_add_scaled(book->field, rest, monomial, votes[1] > votes[0], n);
        vector_add_scaled(book->field, codeword, monomial, votes[1] > votes[0], n);
    }
    return true;
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    static const Scheme majority = {.name = "majority",
                                    .receive = receive,
                                    .distance = codebook_designed_distance,
                                    .by_syndrome = true};
    int order = request->recipe->values[0], variables = request->recipe->values[1], q = request->q,
        n = length(request, error);
    Matrix generator = matrix_zero(n, n);
    generator.rows = 0;
    for (int degree = 0; degree <= order; degree++) {
        Symbol exponents[32] = {0};
        do {
            int total = 0;
            for (int i = 0; i < variables; i++)
                total += exponents[i];
            if (total == degree)
                evaluate_monomial(book->field, exponents, variables,
                                  matrix_row(&generator, generator.rows++));
        } while (vector_next(book->field, exponents, variables));
    }
    codebook_take_matrix(book, &generator, ROLE_GENERATOR);
    int distance = n;
    for (int i = 0; i < order / (q - 1); i++)
        distance /= q;
    book->designed[FIGURE_HAMMING] = distance * (q - order % (q - 1)) / q;
    book->scheme = q == 2 ? &majority : NULL;
    text_printf(&book->origin, "Reed-Muller code of order %d", order);
    return true;
}

const Family FAMILY_REED_MULLER = {
    .name = "reed-muller",
    .group = GROUP_CLASSICAL,
    .summary = "the values of the polynomials of degree up to ORDER in M variables",
    .example = "q 2; code reed-muller 1 4",
    .parameters = {{.name = "ORDER",
                    .label = "order",
                    .meaning = "the greatest degree of the polynomials",
                    .most = MAX_LENGTH},
                   {.name = "M",
                    .label = "variables",
                    .meaning = "the number of variables; the length is q to this power",
                    .least = 1,
                    .most = 10}},
    .length = length,
    .build = build,
};
