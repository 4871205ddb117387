#include "engine/families/cyclic/cyclotomy.h"

#include "engine/algebra/conway.h"
#include "engine/algebra/poly_text.h"
#include "engine/algebra/primitive.h"
#include "engine/algebra/recurrence.h"
#include "engine/base/alloc.h"

int cyclotomy_period(int q, int n)
{
    int p = field_characteristic(q);
    while (n % p == 0)
        n /= p;
    return n;
}

int cyclotomic_coset(int q, int n, int s, int *members)
{
    int count = 0, member = s % n;
    do {
        members[count++] = member;
        member = member * q % n;
    } while (member != members[0]);
    return count;
}

/* The product of x - β over the β of order exactly n. */
static Poly cyclotomic_polynomial(const Field *field, int n)
{
    Poly rest = poly_cycle(field, n);
    for (int divisor = 1; divisor < n; divisor++) {
        if (n % divisor)
            continue;
        Poly cycle = poly_cycle(field, divisor), common = poly_gcd(field, &rest, &cycle);
        poly_divide(field, &rest, &common, &rest);
    }
    return rest;
}

/* The sum of x^j over a coset has a value in GF(q) at every root, and these sums tell the factors
 * apart. Keeping the least value each time picks the same factor on every machine. */
static Poly first_primitive_factor(const Cyclotomy *cyclotomy, const Field *field)
{
    int n = cyclotomy->period;
    Poly rest = cyclotomic_polynomial(field, n), one = poly_monomial(0);
    for (int f = 1; rest.degree > cyclotomy->degree; f++) {
        Symbol members[MAX_LENGTH];
        for (int j = 0; j < n; j++)
            members[j] = cyclotomy->factor_of[j] == f;
        Poly sum = poly_from(members, n), common = one;
        sum = poly_divide(field, &sum, &rest, NULL);
        for (int value = 0; common.degree == 0; value++) {
            Poly shifted = poly_add_scaled(field, &sum, &one, field->neg[value]);
            common = poly_gcd(field, &rest, &shifted);
        }
        rest = common;
    }
    return rest;
}

/* α is x^exponent modulo the modulus. The constant terms of 1, β, β^2, ... obey the recurrence of
 * β's minimal polynomial and, since that is irreducible and they start with 1, no shorter one. */
static void find_factors(Cyclotomy *cyclotomy, const Field *field, const Poly *modulus,
                         int exponent)
{
    int n = cyclotomy->period;
    Symbol constants[MAX_LENGTH] = {0};
    Element sequence[2 * MAX_LENGTH];
    Extension same;
    extension_init(&same, field, 1);
    Poly power = poly_monomial(0),
         alpha = exponent > 1 ? poly_power_of_x(field, exponent, modulus) : power;
    for (int j = 0; j < n; j++) {
        constants[j] = power.at[0];
        if (exponent == 1) {
            residue_times_x(field, power.at, modulus);
            continue;
        }
        power = poly_multiply(field, &power, &alpha);
        power = poly_divide(field, &power, modulus, NULL);
    }
    for (int f = 0; f < cyclotomy->count; f++) {
        Factor *factor = &cyclotomy->factors[f];
        int terms = 2 * factor->poly.degree;
        for (int j = 0; j < terms; j++)
            sequence[j] = constants[j * factor->leader % n];
        ElementPoly minimal;
        shortest_recurrence(&minimal, &same, sequence, terms, NULL);
        for (int i = 0; i <= minimal.degree; i++)
            factor->poly.at[i] = (Symbol)minimal.at[i];
    }
    extension_clear(&same);
}

void cyclotomy_init(Cyclotomy *cyclotomy, const Field *field, int n, const Poly *primitive)
{
    int period = cyclotomy_period(field->q, n), members[MAX_LENGTH];
    *cyclotomy = (Cyclotomy){.q = field->q,
                             .n = n,
                             .period = period,
                             .multiplicity = n / period,
                             .degree = cyclotomic_coset(field->q, period, 1, members)};
    size_t capacity = 0;
    for (int s = 0; s < period; s++) {
        if (cyclotomy->factor_of[s])
            continue;
        int size = cyclotomic_coset(field->q, period, s, members);
        for (int i = 0; i < size; i++)
            cyclotomy->factor_of[members[i]] = cyclotomy->count;
        RESERVE(cyclotomy->factors, capacity, cyclotomy->count + 1);
        cyclotomy->factors[cyclotomy->count++] = (Factor){s, {.degree = size}};
    }
    if (primitive && primitive_order(field, primitive) % period == 0) {
        cyclotomy->primitive = *primitive;
        find_factors(cyclotomy, field, primitive, primitive_order(field, primitive) / period);
        return;
    }
    Poly of_alpha;
    cyclotomy->conway = conway_root_of_unity(field, cyclotomy->degree, period, &of_alpha);
    if (!cyclotomy->conway)
        of_alpha = first_primitive_factor(cyclotomy, field);
    find_factors(cyclotomy, field, &of_alpha, 1);
}

void cyclotomy_clear(Cyclotomy *cyclotomy)
{
    free(cyclotomy->factors);
    cyclotomy->factors = NULL;
}

Poly cyclotomy_product(const Cyclotomy *cyclotomy, const Field *field, const int *powers)
{
    Poly product = poly_monomial(0);
    for (int f = 0; f < cyclotomy->count; f++)
        for (int i = 0; i < powers[f]; i++)
            product = poly_multiply(field, &product, &cyclotomy->factors[f].poly);
    return product;
}

void cyclotomy_powers(const Cyclotomy *cyclotomy, const Field *field, const Poly *poly, int *powers)
{
    Poly rest = *poly, quotient;
    for (int f = 0; f < cyclotomy->count; f++)
        for (powers[f] = 0;
             powers[f] < cyclotomy->multiplicity &&
             poly_divide(field, &rest, &cyclotomy->factors[f].poly, &quotient).degree < 0;
             powers[f]++)
            rest = quotient;
}

const Poly *cyclotomy_alpha(const Cyclotomy *cyclotomy)
{
    return &cyclotomy->factors[cyclotomy->factor_of[1 % cyclotomy->period]].poly;
}

void text_add_alpha(Text *text, const Field *field, const Poly *minimal)
{
    text_add(text, minimal->degree == 1 ? "α = " : "α is a root of ");
    if (minimal->degree == 1)
        text_add_poly_term(text, field, field->neg[minimal->at[0]], 0);
    else
        text_add_poly(text, field, minimal);
}
