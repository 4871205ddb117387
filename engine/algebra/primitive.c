#include "engine/algebra/primitive.h"

#include "engine/algebra/extension.h"
#include "engine/base/big.h"

#include <flint/ulong_extras.h>

int primitive_order(const Field *field, const Poly *minimal)
{
    return (int)extension_size(field->q, minimal->degree) - 1;
}

static bool power_is_one(const Field *field, long exponent, const Poly *modulus)
{
    Poly power = poly_power_of_x(field, exponent, modulus);
    return power.degree == 0 && power.at[0] == 1;
}

/* Only modulo an irreducible polynomial can x have so great an order. */
static bool is_primitive(const Field *field, const Poly *monic)
{
    long order = primitive_order(field, monic);
    n_factor_t primes;
    n_factor_init(&primes);
    n_factor(&primes, (ulong)order, 1);
    for (int i = 0; i < primes.num; i++)
        if (power_is_one(field, order / (long)primes.p[i], monic))
            return false;
    return power_is_one(field, order, monic);
}

/* Over the field, a polynomial of the prime field falls into factors that differ in the norm of
 * their roots. */
static bool find_factor(const Field *field, const Poly *monic, Poly *factor)
{
    int m = monic->degree / field->degree;
    Poly one = poly_monomial(0),
         norm = poly_power_of_x(field, (extension_size(field->q, m) - 1) / (field->q - 1), monic);
    for (int i = 0; i < field->q; i++) {
        Symbol value = i ? field->exp[i - 1] : (Symbol)field->p; /* first the root of the modulus */
        Poly shifted = poly_add_scaled(field, &norm, &one, field->neg[value]);
        *factor = poly_gcd(field, monic, &shifted);
        if (factor->degree == m)
            return true;
    }
    return false;
}

bool primitive_resolve(const Field *field, const Poly *typed, Poly *minimal, Error *error)
{
    Poly monic = typed->degree > 0 ? *typed : poly_binomial(field, 1, typed->at[0]);
    vector_scale(field, monic.at, field->inv[monic.at[monic.degree]], monic.degree + 1);
    bool splits = field->degree > 1 && monic.degree % field->degree == 0;
    for (int i = 0; i < monic.degree; i++)
        splits &= monic.at[i] < field->p;
    int m = monic.degree / (splits ? field->degree : 1);
    if (extension_size(field->q, m) > MAX_PRIMITIVE_FIELD)
        return FAIL(
            error,
            "the primitive polynomial gives GF(%d^%d), which is past the limit of 2^20 elements",
            field->q, m);
    *minimal = monic;
    return ((!splits || find_factor(field, &monic, minimal)) && is_primitive(field, minimal)) ||
           FAIL(error,
                typed->degree > 0
                    ? "the polynomial is not primitive: no root of it generates GF(%ld)"
                    : "the element is not primitive: it does not generate GF(%ld)",
                extension_size(field->q, m));
}
