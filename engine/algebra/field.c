#include "engine/algebra/field.h"

#include "engine/base/alloc.h"
#include "engine/base/big.h"

#include <flint/fq_nmod.h>
#include <flint/nmod_poly.h>

int field_characteristic(int q)
{
    if (q < 2)
        return 0;
    int p = 2;
    while (p <= q / p && q % p)
        p++;
    if (q % p)
        return q;
    while (q % p == 0)
        q /= p;
    return q == 1 ? p : 0;
}

int field_next_order(int q, int direction)
{
    for (q += direction; q >= 2 && q <= MAX_Q; q += direction)
        if (field_characteristic(q))
            return q;
    return 0;
}

static int degree_over_prime(int q, int p)
{
    int degree = 0;
    for (; q > 1; q /= p)
        degree++;
    return degree;
}

int field_conway_modulus(int q)
{
    int p = field_characteristic(q);
    if (p == q || p == 0)
        return 0;
    int degree = degree_over_prime(q, p);
    fq_nmod_ctx_t context;
#if __FLINT_RELEASE >= 30100
    fq_nmod_ctx_init_conway_ui(context, (ulong)p, degree, "x");
#else
    fmpz_t prime = {p};
    fq_nmod_ctx_init_conway(context, prime, degree, "x");
#endif
    int modulus = 0;
    for (int i = degree; i >= 0; i--)
        modulus = modulus * p + (int)nmod_poly_get_coeff_ui(fq_nmod_ctx_modulus(context), i);
    fq_nmod_ctx_clear(context);
    return modulus;
}

static void fill_addition(Field *field)
{
    int p = field->p;
    for (int a = 0; a < field->q; a++) {
        for (int b = 0; b < field->q; b++) {
            int sum = p == 2 ? a ^ b : (a + b) % p + p * field->add[a / p][b / p];
            field->add[a][b] = (Symbol)sum;
            if (sum == 0)
                field->neg[a] = (Symbol)b;
        }
    }
}

/* Horner's rule on the digits of b. Fails on a zero divisor, which shows the modulus reducible. */
static bool fill_multiplication(Field *field)
{
    int q = field->q, p = field->p, top = q / p;
    Symbol times_x[MAX_Q] = {0};
    for (int a = 1; a < q; a++)
        times_x[a] = a < top ? (Symbol)(a * p)
                             : field->add[times_x[a - top]][field->neg[field->modulus % q]];
    for (int a = 1; a < q; a++) {
        Symbol *row = field->mul[a];
        for (int b = 1; b < q; b++) {
            row[b] = b % p ? field->add[row[b - 1]][a] : times_x[row[b / p]];
            if (row[b] == 0)
                return false;
            if (row[b] == 1)
                field->inv[a] = (Symbol)b;
        }
    }
    return true;
}

static void fill_logarithms(Field *field)
{
    for (int order = 0; order != field->q - 1;) {
        field->generator++;
        Symbol power = 1;
        order = 0;
        do {
            field->exp[order] = power;
            field->log[power] = (uint8_t)order++;
            power = field->mul[power][field->generator];
        } while (power != 1);
    }
}

static Symbol find_conway_root(const Field *field)
{
    int conway = field_conway_modulus(field->q);
    for (int root = field->p; conway && root < field->q; root++) {
        Symbol value = 0, power = 1;
        for (int digits = conway; digits; digits /= field->p, power = field->mul[power][root])
            value = field->add[value][field->mul[power][digits % field->p]];
        if (value == 0)
            return (Symbol)root;
    }
    return field->generator;
}

static bool check_order(int q, int modulus, Error *error)
{
    if (q > MAX_Q)
        return FAIL(error, "q = %d is past the limit of %d", q, MAX_Q);
    if (q < 2)
        return FAIL(error, "q = %d is no field: q must be at least 2", q);
    int p = field_characteristic(q);
    if (!p)
        return FAIL(error, "q = %d is not a prime power; the nearest are %d and %d", q,
                    field_next_order(q, -1), field_next_order(q, 1));
    if (modulus && p == q)
        return FAIL(error, "GF(%d) is a prime field and takes no modulus", q);
    if (modulus && (modulus < q || modulus >= 2 * q))
        return FAIL(error, "modulus %d is not monic of degree %d: it must lie in %d..%d", modulus,
                    degree_over_prime(q, p), q, 2 * q - 1);
    return true;
}

Field *field_new(int q, int modulus, Error *error)
{
    if (!check_order(q, modulus, error))
        return NULL;
    Field *field = NEW(Field, 1);
    field->q = q;
    field->p = field_characteristic(q);
    field->degree = degree_over_prime(q, field->p);
    field->modulus = modulus ? modulus : field_conway_modulus(q);
    fill_addition(field);
    if (!fill_multiplication(field)) {
        Text polynomial = {0};
        text_add_polynomial(&polynomial, field->p, modulus, "x");
        error_set(error, "modulus %d (%s) is reducible over GF(%d)", modulus,
                  text_string(&polynomial), field->p);
        text_clear(&polynomial);
        free(field);
        return NULL;
    }
    fill_logarithms(field);
    field->conway_root = find_conway_root(field);
    return field;
}

Symbol field_power(const Field *field, long exponent)
{
    long order = field->q - 1;
    return field->exp[(exponent % order + order) % order];
}

void text_add_polynomial(Text *text, int p, int value, const char *variable)
{
    int place = 1, degree = 0;
    for (; place <= value / p; place *= p)
        degree++;
    for (bool first = true; degree >= 0; degree--, place /= p) {
        int digit = value / place % p;
        if (digit == 0 && !first)
            continue;
        text_add(text, first ? "" : "+");
        if (digit != 1 || degree == 0)
            text_printf(text, "%d%s", digit, degree ? "*" : "");
        text_add(text, degree ? variable : "");
        if (degree > 1)
            text_printf(text, "^%d", degree);
        first = false;
    }
}

void vector_add_scaled(const Field *field, Symbol *restrict sum, const Symbol *restrict term,
                       Symbol factor, int length)
{
    const Symbol *product = field->mul[factor];
    if (factor == 0)
        return;
    if (field->p == 2 && factor == 1) {
        for (int i = 0; i < length; i++)
            sum[i] ^= term[i];
    } else if (field->p == 2) {
        for (int i = 0; i < length; i++)
            sum[i] ^= product[term[i]];
    } else {
        for (int i = 0; i < length; i++)
            sum[i] = field->add[sum[i]][product[term[i]]];
    }
}

void vector_scale(const Field *field, Symbol *vector, Symbol factor, int length)
{
    for (int i = 0; i < length; i++)
        vector[i] = field->mul[factor][vector[i]];
}

void vector_subtract(const Field *field, Symbol *difference, const Symbol *a, const Symbol *b,
                     int length)
{
    for (int i = 0; i < length; i++)
        difference[i] = field->add[a[i]][field->neg[b[i]]];
}

Symbol vector_dot(const Field *field, const Symbol *a, const Symbol *b, int length)
{
    Symbol sum = 0;
    if (field->q == 2) {
        for (int i = 0; i < length; i++)
            sum ^= a[i] & b[i];
        return sum;
    }
    for (int i = 0; i < length; i++)
        sum = field->add[sum][field->mul[a[i]][b[i]]];
    return sum;
}

int vector_weight(const Symbol *vector, int length)
{
    int weight = 0;
    for (int i = 0; i < length; i++)
        weight += vector[i] != 0;
    return weight;
}

bool vector_next(const Field *field, Symbol *vector, int length)
{
    for (int i = 0; i < length; i++) {
        if (vector[i] < field->q - 1) {
            vector[i]++;
            return true;
        }
        vector[i] = 0;
    }
    return false;
}

int vector_make_monic(const Field *field, Symbol *word, int n)
{
    int first = 0;
    while (!word[first])
        first++;
    if (word[first] != 1)
        vector_scale(field, word, field->inv[word[first]], n);
    return first;
}

int field_square_root(int q)
{
    int root = 1;
    while (root * root < q)
        root++;
    return root * root == q ? root : 0;
}
