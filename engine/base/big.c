#include "engine/base/big.h"

#include <math.h>

void big_power(fmpz_t power, int base, int exponent)
{
    fmpz_set_si(power, base);
    fmpz_pow_ui(power, power, (ulong)exponent);
}

int big_floor_log(const fmpz_t value, int base)
{
    return (int)fmpz_flog_ui(value, (ulong)base);
}

int big_ceil_log(const fmpz_t value, int base)
{
    return (int)fmpz_clog_ui(value, (ulong)base);
}

long double big_to_real(const fmpz_t value)
{
    slong exponent = 0;
    double mantissa = fmpz_get_d_2exp(&exponent, value);
    return ldexpl(mantissa, (int)exponent);
}

void text_add_big(Text *text, const fmpz_t value)
{
    char *digits = fmpz_get_str(NULL, 10, value);
    text_add(text, digits);
    flint_free(digits);
}

void text_add_big_brief(Text *text, const fmpz_t value, int digits)
{
    size_t start = text->length;
    text_add_big(text, value);
    if (text->length - start <= (size_t)digits)
        return;
    text_truncate(text, start);
    text_printf(text, "≈%.3Le", big_to_real(value));
}

void big_binomial(fmpz_t value, int n, int k)
{
    if (k < 0 || k > n)
        fmpz_zero(value);
    else
        fmpz_bin_uiui(value, (ulong)n, (ulong)k);
}

long double real_binomial(int n, int k)
{
    long double ways = k >= 0 && k <= n;
    for (int i = 0; i < k && i < n - k; i++)
        ways = ways * (n - i) / (i + 1);
    return ways;
}

void binomial_probabilities(long double *probability, int n, long double p)
{
    long double logarithm = n * log1pl(-p), odds = logl(p) - log1pl(-p);
    for (int hits = 0; hits <= n; hits++) {
        probability[hits] = p < 1 ? expl(logarithm) : hits == n;
        logarithm += hits < n ? odds + logl((long double)(n - hits) / (hits + 1)) : 0;
    }
}
