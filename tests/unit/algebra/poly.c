#include "engine/algebra/conway.h"
#include "engine/algebra/poly_text.h"
#include "tests/unit/support.h"

static Poly random_poly(Random *random, int q, int most_degree)
{
    Symbol coefficients[MAX_LENGTH];
    int count = random_between(random, 0, most_degree + 1);
    for (int i = 0; i < count; i++)
        coefficients[i] = (Symbol)random_below(random, q);
    return poly_from(coefficients, count);
}

TEST(division_undoes_multiplication_and_text_reads_back)
{
    Random random = {2};
    for (int trial = 0; trial < 200; trial++) {
        int q = PICK(&random, 2, 3, 4, 9, 16, 25);
        Field *field = field_new(q, q == 16 ? 31 : 0, NULL);
        Poly a = random_poly(&random, q, 20), b = random_poly(&random, q, 8), quotient, read,
             product = poly_multiply(field, &a, &b);
        Text text = {0};
        text_add(&text, "(");
        text_add_poly(&text, field, &a);
        text_add(&text, ") * (");
        text_add_poly(&text, NULL, &b);
        text_add(&text, ")");
        const char *at = text.bytes;
        assert_true(poly_read(&at, field, &read, NULL));
        assert_true(poly_equal(&read, &product));
        if (b.degree >= 0) {
            Poly rest = random_poly(&random, q, b.degree - 1),
                 sum = poly_add_scaled(field, &product, &rest, 1),
                 found = poly_divide(field, &sum, &b, &quotient);
            assert_true(poly_equal(&found, &rest) && poly_equal(&quotient, &a));
        }
        text_clear(&text);
        free(field);
    }
}

TEST(polynomials_are_read_as_people_write_them)
{
    static const struct {
        int q;
        const char *typed, *meant, *rest;
    } cases[] = {
        {2, "1 + X + X**3 gmd", "x^3+x+1", " gmd"},
        {2, "x³+x+1 algebraic", "x^3+x+1", " algebraic"},
        {2, "0b1011", "x^3+x+1", ""},
        {2, "0o13", "x^3+x+1", ""},
        {2, "0xB 7", "x^3+x+1", " 7"},
        {2, "(x+1)^2 (x^{2}+x+1)", "x^4+x^3+x+1", ""},
        {3, "-x^2 − 2*x - 1", "2x^2+x+2", ""},
        {4, "x^2 + a x + α²", "x^2+ax+a^2", ""},
        {4, "(a+1)x+a^3", "a^2x+1", ""},
        {2, "x^1025", "past the limit of 1024"},
        {2, "x^2+2", "2 is outside GF(2)"},
        {2, "x^2+y", "two letters, x and y"},
        {2, "x^2+?", "a number, a or x at `?`"},
        {2, "x^", "needs an exponent"},
        {2, "(x+1", "closing bracket"},
        {2, "0b102", "a digit of its base at `2`"},
        {3, "0b11", "over GF(2)"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Field *field = field_new(cases[i].q, 0, NULL);
        const char *at = cases[i].typed;
        Poly poly;
        Error error;
        Text text = {0};
        assert_true(poly_follows(at, true));
        assert_int_equal(poly_read(&at, field, &poly, &error), cases[i].rest != NULL);
        text_add_poly(&text, field, &poly);
        if (cases[i].rest) {
            assert_string_equal(text.bytes, cases[i].meant);
            assert_string_equal(at, cases[i].rest);
            assert_ptr_equal(at, poly_end(cases[i].typed));
        } else {
            assert_non_null(strstr(error.message, cases[i].meant));
        }
        text_clear(&text);
        free(field);
    }
    assert_false(poly_follows("1 0 a a^2", true) || poly_follows("0101", true) ||
                 poly_follows("(1, 0) x", true));
}

TEST(a_conway_extension_has_the_arithmetic_of_the_larger_field)
{
    static const int cases[][3] = {{2, 6, 64}, {4, 3, 64}, {16, 2, 256}, {9, 2, 81}, {7, 1, 7}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Field *base = field_new(cases[i][0], cases[i][0] == 16 ? 25 : 0, NULL),
              *whole = field_new(cases[i][2], 0, NULL);
        Extension big;
        extension_init_conway(&big, base, cases[i][1]);
        for (int e = 0; e + 1 < whole->q; e++) {
            Symbol next = whole->add[whole->exp[e]][1];
            assert_int_equal(extension_add(&big, big.exp[e], 1),
                             next ? big.exp[whole->log[next]] : 0);
        }
        extension_clear(&big);
        free(base);
        free(whole);
    }
}

TEST(the_factors_of_a_binomial_multiply_out_and_do_not_split)
{
    Random random = {25};
    for (int trial = 0; trial < 60; trial++) {
        Field *field = field_new(PICK(&random, 2, 3, 4, 5, 9), 0, NULL);
        int n = random_between(&random, 1, 10) * field->p + 1;
        Symbol constant = (Symbol)random_between(&random, 1, field->q - 1);
        Poly *factors = NEW(Poly, n), product = poly_monomial(0),
             whole = poly_binomial(field, n, constant);
        for (int f = poly_factor_binomial(field, n, constant, factors) - 1; f >= 0; f--) {
            product = poly_multiply(field, &product, &factors[f]);
            for (long number = field->q; number < 200; number++) {
                Poly divisor = poly_numbered(field->q, number);
                assert_false(divisor.degree < factors[f].degree &&
                             poly_divides(field, &divisor, &factors[f]));
            }
        }
        assert_true(poly_equal(&product, &whole));
        free(factors);
        free(field);
    }
}
