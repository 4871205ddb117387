#include "engine/families/cyclic/weighted_goppa.h"

#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"
#include "engine/families/family.h"

static Space own_space(const Recipe *recipe)
{
    return weighted_goppa_space(recipe->values[0], recipe->values[1]);
}

static int length(const Request *request, Error *error)
{
    if (request->q != 2)
        return NO_LENGTH(error, "the weighted Goppa codes are binary, and q is %d", request->q);
    Space space = own_space(request->recipe);
    return space_length(&space);
}

static bool settle(TypedRecipe *typed, Error *error)
{
    (void)error;
    Space space = own_space(typed->recipe);
    if (space_length(&space) <= MAX_LENGTH)
        typed->space = space;
    return true;
}

static void picture_poly(Trace *trace, const char *label, const Field *field, const Poly *poly)
{
    if (!trace)
        return;
    Text text = {0};
    text_add_poly(&text, field, poly);
    picture_formula(trace, label, "%s", text.bytes);
    text_clear(&text);
}

static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    const WeightedGoppa *code = book->structure;
    Symbol sums[MAX_WEIGHTED_GOPPA_T];
    matrix_apply(code->field, &code->columns, received, sums);
    Poly syndrome = poly_from(sums, code->goppa.degree),
         locator = weighted_goppa_locator(code, &syndrome);
    trace_add(trace,
              "Each position is an irreducible polynomial f over GF(%d). The syndrome S sums f'/f "
              "modulo g over the ones of the word.",
              code->field->q);
    picture_poly(trace, "S(x)", code->field, &syndrome);
    picture_poly(trace, "g(x)", code->field, &code->goppa);
    trace_add(trace,
              "The least σ with σ' = σS modulo g has degree %d, which is the error's weight.",
              locator.degree);
    picture_poly(trace, "σ(x)", code->field, &locator);
    trace_add(trace, locator.degree ? "The irreducible factors of σ are the positions in error."
                                    : "σ has no factor, so the word is a codeword.");
    COPY(codeword, received, book->n);
    for (int i = 0; i < book->n && locator.degree > 0; i++) {
        Poly position = poly_numbered(code->field->q, code->positions[i]), quotient;
        if (poly_divide(code->field, &locator, &position, &quotient).degree >= 0)
            continue;
        locator = quotient;
        codeword[i] ^= 1;
        picture_poly(trace, "factor", code->field, &position);
        picture_note(trace, TONE_PLAIN, "  is position %d", i + 1);
    }
    picture_changes(trace, "mended", codeword, received, book->n, TONE_LIT);
    return true;
}

/* The least weight in `space` of a word whose positions have degrees that add up to `total` or
 * more: a knapsack. The greatest weight plus 1 if there is no such word. */
static int least_weight(const WeightedGoppa *code, const Space *space, int total)
{
    int lambdas[MAX_LENGTH], least[2 * MAX_WEIGHTED_GOPPA_T + 2] = {0};
    space_position_lambdas(space, lambdas);
    for (int sum = 1; sum <= total; sum++)
        least[sum] = space_max_weight(space) + 1;
    for (int i = 0, degree = 1; i < code->n; i++) {
        while (code->positions[i] >> (code->field->degree * (degree + 1)))
            degree++;
        for (int sum = total; sum > 0; sum--)
            least[sum] = MIN(least[sum], least[MAX(sum - degree, 0)] + lambdas[i]);
    }
    return least[total];
}

static int radius(const Codebook *book, const Space *space)
{
    const WeightedGoppa *code = book->structure;
    return least_weight(code, space, code->goppa.degree + 1) - 1;
}

static void destroy(void *code)
{
    weighted_goppa_clear(code);
    free(code);
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    (void)error;
    static const Scheme scheme = {.name = "algebraic",
                                  .decode = decode,
                                  .destroy = destroy,
                                  .radius = radius,
                                  .by_syndrome = true};
    int t = request->recipe->values[1];
    WeightedGoppa *code = NEW(WeightedGoppa, 1);
    weighted_goppa_init(code, request->recipe->values[0], t);
    Matrix check = weighted_goppa_check(code);
    codebook_take_matrix(book, &check, ROLE_CHECK);
    book->scheme = &scheme;
    book->structure = code;
    if (book->code.k > 0 && space_length(&request->space) == book->n) {
        book->designed[FIGURE_D] = least_weight(code, &request->space, 2 * t + 1);
        book->designed[FIGURE_T] = radius(book, &request->space);
    }
    text_add(&book->origin, "weighted Goppa code of ");
    text_add_poly(&book->origin, code->field, &code->goppa);
    text_printf(&book->origin, " over GF(%d)", code->field->q);
    return true;
}

const Family FAMILY_WEIGHTED_GOPPA = {
    .name = "weighted-goppa",
    .group = GROUP_WEIGHTED,
    .summary = "the perfect binary code for errors of weight T, over GF(2^M); it sets its own "
               "blocks and λ",
    .example = "q 2; code weighted-goppa 2 2",
    .uses = USES_BLOCKS | USES_LAMBDA,
    .parameters = {{.name = "M",
                    .label = "m",
                    .meaning = "the positions are irreducible polynomials over GF(2^m)",
                    .least = 1,
                    .most = MAX_WEIGHTED_GOPPA_M},
                   {.name = "T",
                    .label = "degree",
                    .meaning =
                        "the degree of the Goppa polynomial, and the weight that it corrects",
                    .least = 1,
                    .most = MAX_WEIGHTED_GOPPA_T}},
    .length = length,
    .build = build,
    .settle = settle,
};
