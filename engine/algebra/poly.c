#include "engine/algebra/poly.h"

#include "engine/algebra/matrix.h"
#include "engine/base/alloc.h"

static void trim(Poly *poly)
{
    while (poly->degree >= 0 && !poly->at[poly->degree])
        poly->degree--;
}

Poly poly_from(const Symbol *coefficients, int count)
{
    Poly poly = {.degree = count - 1};
    COPY(poly.at, coefficients, count);
    trim(&poly);
    return poly;
}

Poly poly_monomial(int degree)
{
    Poly poly = {.degree = degree};
    poly.at[degree] = 1;
    return poly;
}

Poly poly_numbered(int q, long number)
{
    Poly poly = {.degree = -1};
    for (; number > 0; number /= q)
        poly.at[++poly.degree] = (Symbol)(number % q);
    return poly;
}

Poly poly_binomial(const Field *field, int n, Symbol constant)
{
    Poly poly = poly_monomial(n);
    poly.at[0] = field->neg[constant];
    return poly;
}

Poly poly_cycle(const Field *field, int n)
{
    return poly_binomial(field, n, 1);
}

bool poly_equal(const Poly *a, const Poly *b)
{
    return a->degree == b->degree && SAME(a->at, b->at, a->degree + 1);
}

Poly poly_add_scaled(const Field *field, const Poly *a, const Poly *b, Symbol factor)
{
    Poly sum = *a;
    vector_add_scaled(field, sum.at, b->at, factor, b->degree + 1);
    sum.degree = MAX(a->degree, b->degree);
    trim(&sum);
    return sum;
}

Poly poly_multiply(const Field *field, const Poly *a, const Poly *b)
{
    Poly product = {.degree = a->degree < 0 || b->degree < 0 ? -1 : a->degree + b->degree};
    for (int i = 0; i <= b->degree; i++)
        vector_add_scaled(field, product.at + i, a->at, b->at[i], a->degree + 1);
    return product;
}

Poly poly_derivative(const Field *field, const Poly *poly)
{
    Poly derivative = {.degree = MAX(poly->degree - 1, -1)};
    for (int i = 1; i <= poly->degree; i++)
        derivative.at[i - 1] = field->mul[i % field->p][poly->at[i]];
    trim(&derivative);
    return derivative;
}

Poly poly_divide(const Field *field, const Poly *dividend, const Poly *divisor, Poly *quotient)
{
    Poly rest = *dividend, found = {.degree = MAX(dividend->degree - divisor->degree, -1)};
    const Symbol *by_lead = field->mul[field->inv[divisor->at[divisor->degree]]];
    for (int i = found.degree; i >= 0; i--) {
        found.at[i] = by_lead[rest.at[i + divisor->degree]];
        vector_add_scaled(field, rest.at + i, divisor->at, field->neg[found.at[i]],
                          divisor->degree + 1);
    }
    trim(&rest);
    if (quotient)
        *quotient = found;
    return rest;
}

bool poly_divides(const Field *field, const Poly *divisor, const Poly *dividend)
{
    return poly_divide(field, dividend, divisor, NULL).degree < 0;
}

Poly poly_gcd(const Field *field, const Poly *a, const Poly *b)
{
    Poly pair[2] = {*a, *b};
    int last = 1;
    for (; pair[last].degree >= 0; last = !last)
        pair[!last] = poly_divide(field, &pair[!last], &pair[last], NULL);
    Poly *gcd = &pair[!last];
    if (gcd->degree >= 0)
        vector_scale(field, gcd->at, field->inv[gcd->at[gcd->degree]], gcd->degree + 1);
    return *gcd;
}

void residue_times_x(const Field *field, Symbol *residue, const Poly *modulus)
{
    if (modulus->degree == 0)
        return;
    Symbol carry = residue[modulus->degree - 1];
    COPY(residue + 1, residue, modulus->degree - 1);
    residue[0] = 0;
    vector_add_scaled(field, residue, modulus->at, field->neg[carry], modulus->degree);
}

Poly poly_minimal(const Field *field, Symbol element)
{
    Poly product = poly_monomial(0);
    Symbol conjugate = element;
    do {
        Poly factor = poly_from((Symbol[]){field->neg[conjugate], 1}, 2);
        product = poly_multiply(field, &product, &factor);
        conjugate = field_raise(field, conjugate, field->p);
    } while (conjugate != element);
    return product;
}

/* Berlekamp's method: each b with b^q = b is constant modulo every factor, and so parts them. */
int poly_factor_binomial(const Field *field, int n, Symbol constant, Poly *factors)
{
    Matrix frobenius = matrix_zero(n, n);
    for (int i = 0; i < n; i++) {
        matrix_row(&frobenius, i * field->q % n)[i] =
            field_raise(field, constant, i * field->q / n);
        Symbol *diagonal = &matrix_row(&frobenius, i)[i];
        *diagonal = field->add[*diagonal][field->neg[1]];
    }
    Matrix fixed = matrix_kernel(field, &frobenius);
    int count = 1;
    factors[0] = poly_binomial(field, n, constant);
    for (int row = 0; row < fixed.rows; row++) {
        Symbol *b = matrix_row(&fixed, row);
        for (int f = count - 1; f >= 0 && count < fixed.rows; f--) {
            Poly whole = factors[f];
            for (int value = 0, parts = 0; value < field->q; value++) {
                b[0] = (Symbol)value;
                Poly shifted = poly_from(b, n), part = poly_gcd(field, &whole, &shifted);
                if (part.degree > 0)
                    factors[parts++ ? count++ : f] = part;
            }
        }
    }
    matrix_clear(&frobenius);
    matrix_clear(&fixed);
    return count;
}

Poly poly_power_of_x(const Field *field, long exponent, const Poly *modulus)
{
    Poly power = poly_monomial(0), square = poly_monomial(1);
    for (; exponent; exponent /= 2) {
        if (exponent % 2) {
            power = poly_multiply(field, &power, &square);
            power = poly_divide(field, &power, modulus, NULL);
        }
        square = poly_multiply(field, &square, &square);
        square = poly_divide(field, &square, modulus, NULL);
    }
    return power;
}
