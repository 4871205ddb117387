/* Cyclic codes by their generator polynomial or their zeros, and the quadratic-residue codes. */
#include "engine/families/cyclic/cyclic_families.h"

#include "engine/base/alloc.h"
#include "engine/families/cyclic/cyclic_book.h"
#include "engine/families/cyclic/trapping.h"

bool check_coprime(int q, int n, const char *advice, Error *error)
{
    int p = field_characteristic(q);
    return n % p || FAIL(error, "the length must be prime to q, but %d divides both %d and %d; %s",
                         p, n, q, advice);
}

static bool check_polynomial(const Recipe *recipe, int q, Error *error)
{
    int degree = recipe->list_length - 1;
    if (degree > MAX_LENGTH)
        return FAIL(error, "the polynomial's degree is past the limit of %d", MAX_LENGTH);
    for (int i = 0; i <= degree; i++)
        if (recipe->list[i] >= q)
            return FAIL(error, "coefficient %d of x^%d is outside GF(%d)", recipe->list[i], i, q);
    return (recipe->list[0] && recipe->list[degree]) ||
           FAIL(error, "the polynomial's first and last coefficients must not be zero");
}

static Poly listed_polynomial(const Recipe *recipe)
{
    Poly poly = {.degree = recipe->list_length - 1};
    for (int i = 0; i <= poly.degree; i++)
        poly.at[i] = (Symbol)recipe->list[i];
    return poly;
}

/* Without a space, the code takes the least length at which it is cyclic. */
static bool settle_length(TypedRecipe *typed, Error *error)
{
    if (space_length(&typed->space) > 0 || !check_polynomial(typed->recipe, typed->q, NULL))
        return true;
    Field *field = field_new(typed->q, typed->modulus, NULL);
    Poly generator = listed_polynomial(typed->recipe);
    vector_scale(field, generator.at, field->inv[generator.at[generator.degree]],
                 generator.degree + 1);
    int n = cyclic_period(field, &generator, MAX_LENGTH);
    free(field);
    typed->space.length[0] = n;
    return n > 0 ||
           FAIL(error, "the polynomial divides no x^n − 1 with n ≤ %d; give a length to shorten to",
                MAX_LENGTH);
}

static int length(const Request *request, Error *error)
{
    int n = space_length(&request->space), degree = request->recipe->list_length - 1;
    if (!check_polynomial(request->recipe, request->q, error))
        return 0;
    return degree <= n ? n
                       : NO_LENGTH(error, "the polynomial has degree %d, more than the length %d",
                                   degree, n);
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    int n = length_of_space(request, error), powers[MAX_LENGTH];
    Poly generator = listed_polynomial(request->recipe);
    Matrix shifts = cyclic_shifts(&generator, n);
    codebook_take_matrix(book, &shifts, ROLE_GENERATOR);
    if (!cyclic_at_length(book->field, &generator, n)) {
        text_printf(&book->origin,
                    "shortened cyclic code, as the polynomial does not divide x^%d − 1", n);
        cyclic_book_recognise(book);
        return true;
    }
    text_add(&book->origin, "cyclic code");
    Cyclotomy cyclotomy;
    cyclotomy_init(&cyclotomy, book->field, n);
    cyclotomy_powers(&cyclotomy, book->field, &generator, powers);
    cyclic_book_build(book, &cyclotomy, powers, 0, true);
    cyclotomy_clear(&cyclotomy);
    return true;
}

static int zeros_length(const Request *request, Error *error)
{
    int n = request->recipe->values[0];
    return check_coprime(request->q, n, "for repeated roots, give g to `code cyclic`", error) ? n
                                                                                              : 0;
}

static bool build_zeros(Codebook *book, const Request *request, Error *error)
{
    (void)error;
    const Recipe *recipe = request->recipe;
    int n = recipe->values[0], powers[MAX_LENGTH] = {0};
    Cyclotomy cyclotomy;
    cyclotomy_init(&cyclotomy, book->field, n);
    for (int i = 0; i < recipe->list_length; i++)
        powers[cyclotomy.factor_of[(recipe->list[i] % n + n) % n]] = 1;
    cyclic_book_build(book, &cyclotomy, powers, 0, true);
    text_add(&book->origin, "cyclic code");
    cyclotomy_clear(&cyclotomy);
    return true;
}

static int residue_length(const Request *request, Error *error)
{
    const int *values = request->recipe->values;
    return quadratic_residue_check(request->q, values[0], error) ? values[0] + values[1] : 0;
}

/* The lightest words do not sum to zero, so the extension gains 1. */
static bool build_residue(Codebook *book, const Request *request, Error *error)
{
    int extended = request->recipe->values[1], n = residue_length(request, error) - extended,
        bound = quadratic_residue_bound(request->q, n), powers[MAX_LENGTH];
    Cyclotomy cyclotomy;
    cyclotomy_init(&cyclotomy, book->field, n);
    quadratic_residue_zeros(&cyclotomy, powers);
    if (extended) {
        Poly generator = cyclotomy_product(&cyclotomy, book->field, powers);
        Matrix shifts = cyclic_shifts(&generator, n);
        matrix_extend(book->field, &shifts, ROLE_GENERATOR);
        codebook_take_matrix(book, &shifts, ROLE_GENERATOR);
        bound = MAX(bound, cyclic_bch_bound(&cyclotomy, powers, true));
        book->designed[FIGURE_HAMMING] = bound + 1;
        trapping_add_decoder(book, &generator, n, (bound - 1) / 2);
    } else {
        cyclic_book_build(book, &cyclotomy, powers, bound, true);
    }
    text_printf(&book->origin, "%squadratic-residue code", extended ? "extended " : "");
    cyclotomy_clear(&cyclotomy);
    return true;
}

const Family FAMILY_CYCLIC = {
    .name = "cyclic",
    .group = GROUP_CYCLIC,
    .summary = "the multiples of a polynomial, or of the one with these coefficients from the "
               "constant term up",
    .example = "blocks 7; code cyclic x^3+x+1",
    .uses = USES_LENGTH,
    .parameters = {{.name = "POLYNOMIAL",
                    .label = "g",
                    .meaning = "the generator polynomial",
                    .kind = PARAMETER_POLYNOMIAL,
                    .over = OVER_FIELD,
                    .most = MAX_Q - 1},
                   LENGTH_PARAMETER},
    .length = length,
    .build = build,
    .settle = settle_length,
};

const Family FAMILY_ZEROS = {
    .name = "zeros",
    .group = GROUP_CYCLIC,
    .summary = "the cyclic code of length N that vanishes at these powers of α",
    .example = "q 2; code zeros 21 1 3",
    .parameters = {{.name = "N",
                    .label = "length",
                    .meaning = "the length, which is prime to q",
                    .least = 1,
                    .most = MAX_LENGTH},
                   {.name = "EXPONENT",
                    .label = "zeros",
                    .meaning = "the powers of α at which every codeword vanishes",
                    .kind = PARAMETER_LIST,
                    .least = -MAX_LENGTH,
                    .most = MAX_LENGTH,
                    .optional = true}},
    .length = zeros_length,
    .build = build_zeros,
};

const Family FAMILY_QUADRATIC_RESIDUE = {
    .name = "qr",
    .group = GROUP_CYCLIC,
    .summary = "the quadratic-residue code of prime length N and dimension (N + 1)/2",
    .example = "q 2; code qr 17",
    .parameters = {{.name = "N",
                    .label = "length",
                    .meaning = "an odd prime modulo which q is a square",
                    .least = 1,
                    .most = MAX_LENGTH},
                   {.name = "form",
                    .label = "variant",
                    .meaning = "the cyclic code, or its extension by a parity symbol",
                    .kind = PARAMETER_CHOICE,
                    .choices = (const char *const[]){"cyclic", "extended", NULL},
                    .optional = true}},
    .length = residue_length,
    .build = build_residue,
};
