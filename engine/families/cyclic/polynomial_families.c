/* Codes that are the multiples of a typed polynomial: cyclic codes, ideals and CRCs. */
#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "engine/families/cyclic/alpha.h"
#include "engine/families/cyclic/cyclic_book.h"

enum { MOST_SHOWN_BYTES = 96 };

static bool check_polynomial(const Recipe *recipe, int q, Error *error)
{
    Poly poly;
    return recipe_polynomial(recipe, 0, q, &poly, error) &&
           ((poly.at[0] && poly.degree == recipe->values[0] - 1) ||
            FAIL(error, "the polynomial's first and last coefficients must not be zero"));
}

static Poly listed_polynomial(const Recipe *recipe, int index)
{
    Poly poly;
    recipe_polynomial(recipe, index, MAX_Q, &poly, NULL);
    return poly;
}

/* Without a space, the code takes the least length at which it is cyclic. */
static bool settle_length(TypedRecipe *typed, Error *error)
{
    if (space_length(&typed->space) > 0 || !check_polynomial(typed->recipe, typed->q, NULL))
        return true;
    Field *field = field_new(typed->q, typed->modulus, NULL);
    Poly generator = listed_polynomial(typed->recipe, 0);
    vector_scale(field, generator.at, field->inv[generator.at[generator.degree]],
                 generator.degree + 1);
    int n = cyclic_period(field, &generator, MAX_LENGTH);
    free(field);
    typed->space.length[0] = n;
    return n > 0 || FAIL(error,
                         "the polynomial divides no x^n − 1 with n ≤ %d; give a length to shorten "
                         "to, or for a CRC use `code crc`",
                         MAX_LENGTH);
}

static int length(const Request *request, Error *error)
{
    int n = space_length(&request->space), degree = request->recipe->values[0] - 1;
    if (!check_polynomial(request->recipe, request->q, error) ||
        !check_alpha_for_length(request, cyclotomy_period(request->q, n), error))
        return 0;
    return degree <= n ? n
                       : NO_LENGTH(error, "the polynomial has degree %d, more than the length %d",
                                   degree, n);
}

/* The multiples of the generator, cyclic or not, from these rows of it. */
static void build_multiples(Codebook *book, const Request *request, const Poly *generator,
                            Matrix rows)
{
    int n = rows.cols;
    codebook_take_matrix(book, &rows, ROLE_GENERATOR);
    if (!cyclic_at_length(book->field, generator, n)) {
        text_printf(&book->origin,
                    "shortened cyclic code, as the polynomial does not divide x^%d − 1", n);
        cyclic_book_recognise(book);
        return;
    }
    text_add(&book->origin, "cyclic code");
    Cyclotomy cyclotomy;
    int powers[MAX_LENGTH];
    cyclotomy_for_request(&cyclotomy, book->field, request, n);
    cyclotomy_powers(&cyclotomy, book->field, generator, powers);
    cyclic_book_build(book, &cyclotomy, powers, 0, true);
    cyclotomy_clear(&cyclotomy);
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    Poly generator = listed_polynomial(request->recipe, 0);
    build_multiples(book, request, &generator,
                    cyclic_shifts(&generator, length_of_space(request, error)));
    return true;
}

static void add_generator(Text *notice, const Request *request, const Poly *generator)
{
    Field *field = field_new(request->q, request->modulus, NULL);
    Text text = {0};
    text_add_poly(&text, field, generator);
    if (text.length > MOST_SHOWN_BYTES) {
        text_truncate(&text, MOST_SHOWN_BYTES);
        text_truncate(&text, (size_t)(strrchr(text.bytes, '+') - text.bytes));
        text_add(&text, "+…");
    }
    text_printf(notice, "g(x) = %s, with %d check%s", text.bytes, generator->degree,
                plural(generator->degree));
    text_clear(&text);
    free(field);
}

static void remark_on_generator(const Request *request, Text *notice)
{
    Poly generator = listed_polynomial(request->recipe, 0);
    Field *field = field_new(request->q, request->modulus, NULL);
    text_add(notice, "read ");
    add_generator(notice, request, &generator);
    bool cyclic = cyclic_at_length(field, &generator, space_length(&request->space));
    if (!cyclic)
        text_add(notice,
                 request->q == 2
                     ? "; not cyclic at this length. A CRC without its top bit needs `code crc`"
                     : "; not cyclic at this length");
    text_add(notice, ". ");
    if (cyclic &&
        (request->q - 1) % cyclotomy_period(request->q, space_length(&request->space)) == 0)
        remark_on_alpha(request, 1, notice);
    free(field);
}

/* It may be typed with its top bit too. */
static Poly crc_generator(const Recipe *recipe)
{
    Poly generator = listed_polynomial(recipe, 1);
    generator.at[generator.degree = recipe->values[0]] = 1;
    return generator;
}

static int crc_length(const Request *request, Error *error)
{
    int n = space_length(&request->space), width = request->recipe->values[0];
    Poly typed;
    if (request->q != 2)
        return NO_LENGTH(error, "a CRC is binary, and q is %d", request->q);
    if (!recipe_polynomial(request->recipe, 1, 2, &typed, error))
        return 0;
    if (typed.degree > width)
        return NO_LENGTH(error, "the polynomial has degree %d, more than the width %d",
                         typed.degree, width);
    if (!typed.at[0])
        return NO_LENGTH(error,
                         "the polynomial has no constant term, so it may be in a reflected "
                         "notation; give the normal one, as 0x1021 rather than 0x8408 or 0x8810");
    return width < n ? n
                     : NO_LENGTH(error,
                                 "the length %d, which counts the %d check bits, leaves no message",
                                 n, width);
}

static bool build_crc(Codebook *book, const Request *request, Error *error)
{
    Poly generator = crc_generator(request->recipe);
    build_multiples(book, request, &generator,
                    cyclic_systematic(book->field, &generator, length_of_space(request, error)));
    text_truncate(&book->origin, 0);
    text_printf(&book->origin, "cyclic redundancy check of %d bits", generator.degree);
    return true;
}

static void remark_on_crc(const Request *request, Text *notice)
{
    Poly generator = crc_generator(request->recipe);
    add_generator(notice, request, &generator);
    text_add(notice, ". ");
}

static Poly ideal_generator(const Request *request)
{
    Field *field = field_new(request->q, request->modulus, NULL);
    Poly typed = listed_polynomial(request->recipe, 0),
         cycle = poly_cycle(field, space_length(&request->space)),
         generator = poly_gcd(field, &typed, &cycle);
    free(field);
    return generator;
}

static int ideal_length(const Request *request, Error *error)
{
    Poly typed;
    return recipe_polynomial(request->recipe, 0, request->q, &typed, error)
               ? space_length(&request->space)
               : 0;
}

static bool build_ideal(Codebook *book, const Request *request, Error *error)
{
    Poly generator = ideal_generator(request);
    build_multiples(book, request, &generator,
                    cyclic_shifts(&generator, length_of_space(request, error)));
    return true;
}

static void remark_on_ideal(const Request *request, Text *notice)
{
    Poly generator = ideal_generator(request);
    text_printf(notice, "the greatest common divisor with x^%d − 1 is ",
                space_length(&request->space));
    add_generator(notice, request, &generator);
    text_add(notice, ". ");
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
                   LENGTH_PARAMETER,
                   PRIMITIVE_PARAMETER},
    .length = length,
    .build = build,
    .settle = settle_length,
    .remark = remark_on_generator,
};

const Family FAMILY_IDEAL = {
    .name = "ideal",
    .group = GROUP_CYCLIC,
    .summary = "the cyclic code that any polynomial generates, such as an idempotent",
    .example = "q 2; code ideal x+x^2+x^4 7",
    .uses = USES_LENGTH,
    .parameters = {{.name = "POLYNOMIAL",
                    .label = "e",
                    .meaning = "a word whose shifts span the code",
                    .kind = PARAMETER_POLYNOMIAL,
                    .over = OVER_FIELD,
                    .most = MAX_Q - 1},
                   LENGTH_PARAMETER},
    .length = ideal_length,
    .build = build_ideal,
    .remark = remark_on_ideal,
};

const Family FAMILY_CRC = {
    .name = "crc",
    .group = GROUP_CYCLIC,
    .summary = "the cyclic redundancy check of WIDTH bits, by its polynomial without the top bit",
    .example = "q 2; code crc 16 0x1021 48",
    .textbook = "code crc 8 0x07 24",
    .uses = USES_LENGTH,
    .parameters = {{.name = "WIDTH",
                    .label = "width",
                    .meaning = "the number of check bits",
                    .least = 1,
                    .most = MAX_LENGTH - 1},
                   {.name = "POLYNOMIAL",
                    .label = "poly",
                    .meaning = "the generator polynomial, highest power first and without x^WIDTH",
                    .kind = PARAMETER_POLYNOMIAL,
                    .over = OVER_FIELD,
                    .most = 1,
                    .in_hex = true},
                   LENGTH_PARAMETER},
    .length = crc_length,
    .build = build_crc,
    .remark = remark_on_crc,
};
