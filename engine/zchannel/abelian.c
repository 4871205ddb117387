#include "engine/zchannel/abelian.h"

#include <stdlib.h>

#include <flint/fmpz_poly.h>
#include <flint/ulong_extras.h>

Abelian abelian_best(int order)
{
    Abelian group = {.order = order};
    for (int p = 2; order > 1; p++)
        for (; order % p == 0; order /= p)
            group.factors[group.count++] = p;
    return group;
}

int abelian_add(const Abelian *group, int a, int b, int times)
{
    int sum = 0;
    for (int i = group->count - 1, place = 1; i >= 0; i--) {
        int n = group->factors[i];
        sum += place * (((a % n + times * (b % n)) % n + n) % n);
        place *= n;
        a /= n;
        b /= n;
    }
    return sum;
}

void text_add_group_element(Text *text, const Abelian *group, int element)
{
    for (int i = 0, place = group->order; i < group->count; i++) {
        place /= group->factors[i];
        text_printf(text, "%s%d",
                    i                  ? ", "
                    : group->count > 1 ? "("
                                       : "",
                    element / place % group->factors[i]);
    }
    text_add(text, group->count > 1 ? ")" : "");
}

static int gcd(int a, int b)
{
    return (int)n_gcd((ulong)a, (ulong)b);
}

/* S_g(d): the sum at g of the characters of order d, by Möbius inversion from those whose order
 * divides e. These sum to their number if they are all 1 at g, and else to 0. */
static long character_sum(const Abelian *group, int g, int d)
{
    long sum = 0;
    for (int e = 1; e <= d; e++) {
        long dividing = d % e ? 0 : n_moebius_mu((ulong)(d / e));
        for (int i = group->count - 1, rest = g; i >= 0 && dividing; rest /= group->factors[i--]) {
            int shared = gcd(e, group->factors[i]);
            dividing *= rest % group->factors[i] % shared ? 0 : shared;
        }
        sum += dividing;
    }
    return sum;
}

void constantin_rao_size(fmpz_t size, const Abelian *group, int g, int a)
{
    fmpz_t term = {0};
    fmpz_zero(size);
    for (int d = 1; d <= group->order; d++) {
        if (group->order % d == 0 && gcd(a, d) == 1) {
            big_power(term, a, group->order / d - 1);
            fmpz_mul_si(term, term, character_sum(group, g, d));
            fmpz_add(size, size, term);
        }
    }
    fmpz_divexact_si(size, size, group->order);
    fmpz_clear(term);
}

void text_add_size_formula(Text *text, const Abelian *group, int g, int a)
{
    int order = group->order;
    text_printf(
        text,
        "By Kløve's Theorem 5.1, class g of a group of order N has Σ %d^(N/d)·S_g(d) / (%d·N) "
        "words. The sum is over the divisors d of N that are prime to %d, and S_g(d) adds up "
        "the characters of order d at g. With N = %d and g = ",
        a, a, a, order);
    text_add_group_element(text, group, g);
    text_add(text, ":\n  (");
    for (int d = 1; d <= order; d++) {
        long sum = order % d == 0 && gcd(a, d) == 1 ? character_sum(group, g, d) : 0;
        if (sum)
            text_printf(text, "%s%d^%d·%ld",
                        d == 1    ? ""
                        : sum < 0 ? " − "
                                  : " + ",
                        a, order / d, labs(sum));
    }
    fmpz_t size = {0};
    constantin_rao_size(size, group, g, a);
    text_printf(text, ") / %d = ", a * order);
    text_add_big(text, size);
    fmpz_clear(size);
}

/* (1 - sign · y^degree)^exponent. */
static void set_binomial_power(fmpz_poly_t power, int sign, int degree, int exponent)
{
    fmpz_t coefficient = {1};
    fmpz_poly_zero(power);
    for (int i = 0; i <= exponent; i++) {
        fmpz_poly_set_coeff_fmpz(power, (slong)i * degree, coefficient);
        fmpz_mul_si(coefficient, coefficient, (slong)-sign * (exponent - i));
        fmpz_divexact_si(coefficient, coefficient, i + 1);
    }
    fmpz_clear(coefficient);
}

/* Divides by the group's order and by 1 + y + ... + y^(a-1), and clears `total`. */
static Counts finish(fmpz_poly_t total, int order, int a, int length)
{
    Counts counts = counts_new(length);
    fmpz_t window = {0}, coefficient = {0}; /* the sum of the last a - 1 results */
    for (int w = 0; w < length; w++) {
        fmpz_poly_get_coeff_fmpz(coefficient, total, w);
        fmpz_divexact_si(coefficient, coefficient, order);
        fmpz_sub(counts.at + w, coefficient, window);
        fmpz_set(window, coefficient);
        if (w >= a - 1)
            fmpz_sub(window, window, counts.at + w - (a - 1));
    }
    fmpz_clear(window);
    fmpz_clear(coefficient);
    fmpz_poly_clear(total);
    return counts;
}

Counts constantin_rao_spectrum(const Abelian *group, int g, int a)
{
    fmpz_poly_t total, above, below;
    fmpz_poly_init(total);
    fmpz_poly_init(above);
    fmpz_poly_init(below);
    for (int d = 1; d <= group->order; d++) {
        if (group->order % d)
            continue;
        /* In z = y^d, each of the c factors is (1 - z^(a/shared))^shared / (1 - z). */
        int shared = gcd(a, d);
        set_binomial_power(above, 1, a / shared, shared);
        set_binomial_power(below, 1, 1, 1);
        fmpz_poly_div(above, above, below);
        fmpz_poly_pow(above, above, (ulong)(group->order / d));
        fmpz_poly_inflate(above, above, (ulong)d);
        fmpz_poly_scalar_mul_si(above, above, character_sum(group, g, d));
        fmpz_poly_add(total, total, above);
    }
    fmpz_poly_clear(above);
    fmpz_poly_clear(below);
    return finish(total, group->order, a, (group->order - 1) * (a - 1) + 1);
}

Counts constantin_rao_shortened_spectrum(const Abelian *group, int g, int deleted)
{
    fmpz_poly_t total, power, twisted;
    fmpz_poly_init(total);
    fmpz_poly_init(power);
    fmpz_poly_init(twisted);
    for (int d = 1; d <= group->order; d++) {
        if (group->order % d)
            continue;
        set_binomial_power(power, d % 2 ? -1 : 1, d, group->order / d - 1);
        fmpz_poly_zero(twisted);
        for (int m = 0; m < d; m++)
            fmpz_poly_set_coeff_si(twisted, m,
                                   (m % 2 ? -1 : 1) *
                                       character_sum(group, abelian_add(group, g, deleted, -m), d));
        fmpz_poly_mul(power, power, twisted);
        fmpz_poly_add(total, total, power);
    }
    fmpz_poly_clear(power);
    fmpz_poly_clear(twisted);
    return finish(total, group->order, 2, group->order - 1);
}
