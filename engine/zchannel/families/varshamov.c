/* The generalized Varshamov codes for t asymmetric errors (Kløve, 6.2 to 6.5 and 9.3).
 *
 * In all four, a position stands for a linear polynomial over GF(q), and the check sum for the
 * product of a word's polynomials, reduced in some way. What the received word lacks is then a
 * polynomial of degree up to t, and its roots are the errors. */
#include "engine/zchannel/families/varshamov.h"

#include <math.h>

#include "engine/algebra/extension.h"
#include "engine/algebra/syndromes.h"
#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"
#include "engine/zchannel/checksum.h"

typedef enum { FIRST_SET, SECOND_SET, SECOND, THIRD } Variant;

enum { MAX_LOGARITHMS = 1 << 21, MAX_ERRORS = 20 };

typedef struct {
    Checksum sum;
    Variant variant;
    int t, terms; /* the symmetric functions that the check sum holds, for the last two variants */
    Field *field;
    Extension big;              /* the first two variants: β is its primitive element */
    Symbol points[MAX_Q];       /* each position's α */
    uint32_t logarithms[MAX_Q]; /* the first two: its h; the third: its a */
} Varshamov;

static int field_order(Variant variant, int n)
{
    return field_next_order(n - 1 + (variant != SECOND_SET) + (variant == THIRD), 1);
}

/* Symmetric functions are digits in base q, with the third variant's sum of exponents above them.
 */
static uint32_t step(const Checksum *sum, uint32_t value, int position)
{
    const Varshamov *code = (const Varshamov *)sum;
    if (code->variant <= SECOND_SET)
        return (value + code->logarithms[position]) % sum->order;
    const Field *field = code->field;
    uint32_t q = (uint32_t)field->q, next = 0, place = 1;
    Symbol before = 1;
    for (int l = 0; l < code->terms; l++, value /= q, place *= q) {
        next += place * field->add[value % q][field->mul[before][code->points[position]]];
        before = (Symbol)(value % q);
    }
    return next +
           (code->variant == THIRD ? place * ((value + code->logarithms[position]) % (q - 1)) : 0);
}

/* Each sets lack[0..t], highest degree first, to a multiple of Π (x + α) over the errors. */

static void lack_from_logarithm(const Varshamov *code, uint32_t found, Symbol *lack)
{
    uint32_t missing = (code->sum.target + code->sum.order - found) % code->sum.order;
    const Element *powers = code->big.exp;
    Symbol digits[MAX_ERRORS + 1] = {0};
    if (code->variant ==
        FIRST_SET) /* the product of β + α, padded to t factors, is β^(missing + t) */
        syndrome_symbols(
            code->field,
            extension_subtract(&code->big, powers[missing + (uint32_t)code->t], powers[code->t]),
            digits, code->t);
    else
        syndrome_symbols(code->field, powers[missing], digits, code->t + 1);
    digits[code->t] = code->variant == FIRST_SET ? 1 : digits[code->t];
    for (int l = 0; l <= code->t; l++)
        lack[l] = digits[code->t - l];
}

static void lack_from_functions(const Varshamov *code, uint32_t found, Symbol *lack)
{
    const Field *field = code->field;
    Symbol have[MAX_ERRORS + 1], want[MAX_ERRORS + 1];
    syndrome_symbols(field, found, have, code->t);
    syndrome_symbols(field, code->sum.target, want, code->t);
    ZERO(lack, code->t + 1);
    lack[0] = 1;
    for (int l = 1; l <= code->terms; l++) {
        lack[l] = want[l - 1];
        for (int j = 1; j <= l; j++)
            lack[l] = field->add[lack[l]][field->neg[field->mul[have[j - 1]][lack[l - j]]]];
    }
    if (code->variant == THIRD) { /* its value at 1 is Π (1 + α) = β^(Σ a) */
        Symbol last = field_power(field, (long)want[code->t - 1] - have[code->t - 1]);
        for (int l = 0; l < code->t; l++)
            last = field->add[last][field->neg[lack[l]]];
        lack[code->t] = last;
    }
}

/* Divides by x + α, if that leaves nothing over. */
static bool divide_out(const Field *field, Symbol *polynomial, int *degree, Symbol alpha)
{
    Symbol quotient[MAX_ERRORS + 1], carry = 0;
    for (int l = 0; l <= *degree; l++)
        quotient[l] = carry = field->add[polynomial[l]][field->neg[field->mul[carry][alpha]]];
    if (carry || *degree == 0)
        return false;
    COPY(polynomial, quotient, (*degree)--);
    return true;
}

static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    const Varshamov *code = book->structure;
    uint32_t found = checksum_of(&code->sum, received);
    Symbol lack[MAX_ERRORS + 1];
    (code->variant <= SECOND_SET ? lack_from_logarithm : lack_from_functions)(code, found, lack);
    trace_add(trace, "The check sum is %u and should be %u.", found, code->sum.target);
    picture_checksum(trace, &code->sum, received);
    trace_add(trace,
              "What it lacks is a polynomial over GF(%d) with these coefficients, highest first: ",
              code->field->q);
    trace_symbols(trace, lack, code->t + 1);
    trace_more(trace, ". Each factor x + α names a position.");
    picture_row(trace, "position");
    for (int i = 0; trace && i < book->n; i++)
        picture_cell(trace, TONE_FAINT, "%d", i + 1);
    picture_row(trace, "its α");
    for (int i = 0; trace && i < book->n; i++) {
        Symbol copy[MAX_ERRORS + 1];
        COPY(copy, lack, code->t + 1);
        picture_cell(trace,
                     divide_out(code->field, copy, &(int){code->t}, code->points[i]) ? TONE_LIT
                                                                                     : TONE_PLAIN,
                     "%d", code->points[i]);
    }
    COPY(codeword, received, book->n);
    for (int i = 0, degree = code->t; i < book->n; i++)
        while (divide_out(code->field, lack, &degree, code->points[i]))
            if (!raise_symbol(book, codeword, i, trace))
                return false;
    return checksum_of(&code->sum, codeword) == code->sum.target;
}

static double count_classes(Variant variant, double q, int t)
{
    return variant == FIRST_SET    ? pow(q, t) - 1
           : variant == SECOND_SET ? (pow(q, t + 1) - 1) / (q - 1)
           : variant == SECOND     ? pow(q, t)
                                   : pow(q, t - 1) * (q - 1);
}

static int length(const Request *request, Error *error)
{
    const int *values = request->recipe->values;
    Variant variant = (Variant)values[0];
    int n = values[1], t = values[2], q = field_order(variant, n);
    if (!q)
        return NO_LENGTH(error, "length %d needs a field past the limit of %d", n, MAX_Q);
    if (variant == FIRST_SET && t < 2)
        return NO_LENGTH(error,
                         "the first V_t-set needs t ≥ 2; for t = 1 it has only q − 2 elements");
    double classes = count_classes(variant, q, t);
    if (variant <= SECOND_SET ? pow(q, t + (variant == SECOND_SET)) > MAX_LOGARITHMS
                              : classes > 1e9)
        return NO_LENGTH(
            error, "over GF(%d), t = %d gives %.3g classes, past the limit of this construction", q,
            t, classes);
    return values[3] < classes
               ? n
               : NO_LENGTH(error,
                           "there are %.0f classes, numbered from 0, so there is no class %d",
                           classes, values[3]);
}

static void destroy(void *structure)
{
    Varshamov *code = structure;
    extension_clear(&code->big);
    free(code->field);
    free(code);
}

static Varshamov *prepare(const Recipe *recipe)
{
    const int *values = recipe->values;
    Varshamov *code = NEW(Varshamov, 1);
    Variant variant = code->variant = (Variant)values[0];
    int n = values[1], t = code->t = values[2], q = field_order(variant, n);
    code->field = field_new(q, 0, NULL);
    code->terms = t - (variant == THIRD);
    code->sum = (Checksum){n, values[4], (uint32_t)llround(count_classes(variant, q, t)),
                           (uint32_t)values[3], step};
    if (variant <= SECOND_SET)
        extension_init(&code->big, code->field, t + (variant == SECOND_SET));
    for (int i = 0; i < n; i++) {
        code->points[i] = variant == THIRD
                              ? code->field->add[code->field->exp[i + 1]][code->field->neg[1]]
                              : (Symbol)(i + (variant != SECOND_SET));
        uint32_t logarithm = variant <= SECOND_SET
                                 ? code->big.log[q + code->points[i]]
                                 : (uint32_t)i + 1; /* β + α has the number q + α */
        code->logarithms[i] =
            variant <= SECOND_SET
                ? (logarithm + code->sum.order - (variant == FIRST_SET)) % code->sum.order
                : logarithm;
    }
    return code;
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    static const Scheme scheme = {"roots", decode, destroy, true, checksum_sample};
    Varshamov *code = prepare(request->recipe);
    text_printf(&book->origin, "generalized Varshamov code of class %u in %u, over GF(%d)",
                code->sum.target, code->sum.order, code->field->q);
    book->asymmetric_distance = code->t + 1;
    return checksum_build(book, &code->sum, &scheme, request->task, error);
}

void varshamov_best_class(fmpz_t size, Recipe *recipe, Task *task)
{
    const int *values = recipe->values;
    if (values[2] > MAX_ERRORS || !length(&(Request){.recipe = recipe}, NULL) ||
        count_classes((Variant)values[0], field_order((Variant)values[0], values[1]), values[2]) *
                values[1] >
            4e6)
        return;
    Varshamov *code = prepare(recipe);
    Counts sizes = checksum_class_sizes(&code->sum, task);
    for (int g = 0; g < sizes.length; g++) {
        if (fmpz_cmp(sizes.at + g, size) > 0) {
            fmpz_set(size, sizes.at + g);
            recipe->values[3] = g;
        }
    }
    counts_clear(&sizes);
    destroy(code);
}

const Family FAMILY_VARSHAMOV = {
    .name = "varshamov",
    .group = GROUP_Z_CHANNEL,
    .summary = "T asymmetric errors in length N: from either V_t-set, or by the second or third "
               "construction",
    .example = "code varshamov second-set 13 2",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "construction",
                    .label = "variant",
                    .meaning = "which of Varshamov's constructions",
                    .kind = PARAMETER_CHOICE,
                    .choices =
                        (const char *const[]){"first-set", "second-set", "second", "third", NULL}},
                   {.name = "N",
                    .label = "length",
                    .meaning = "the length of the code",
                    .least = 1,
                    .most = MAX_Q},
                   {.name = "T",
                    .label = "errors",
                    .meaning = "how many asymmetric errors it corrects",
                    .least = 1,
                    .most = MAX_ERRORS},
                   CLASS_PARAMETER,
                   ALPHABET_PARAMETER},
    .length = length,
    .build = build,
};
