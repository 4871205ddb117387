#include "engine/algebra/conway.h"

#include "engine/algebra/syndromes.h"
#include "engine/base/big.h"

#include <flint/fq_nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>

static bool open_field(fq_nmod_ctx_t context, int p, int degree)
{
#if __FLINT_RELEASE >= 30100
    return _fq_nmod_ctx_init_conway_ui(context, (ulong)p, degree, "x");
#else
    fmpz_t prime = {p};
    return _fq_nmod_ctx_init_conway(context, prime, degree, "x");
#endif
}

static void root_of_order(fq_nmod_t root, long order, const fq_nmod_ctx_t context)
{
    fmpz_t exponent = {0};
    fq_nmod_ctx_order(exponent, context);
    fmpz_sub_ui(exponent, exponent, 1);
    fmpz_divexact_si(exponent, exponent, order);
    fq_nmod_t generator;
    fq_nmod_init(generator, context);
    fq_nmod_gen(generator, context);
    fq_nmod_init(root, context);
    fq_nmod_pow(root, generator, exponent, context);
    fq_nmod_clear(generator, context);
    fmpz_clear(exponent);
}

static void set_column(nmod_mat_t matrix, int column, const fq_nmod_t element)
{
    for (slong row = 0; row < nmod_mat_nrows(matrix); row++)
        nmod_mat_entry(matrix, row, column) = nmod_poly_get_coeff_ui(element, row);
}

/* With ω the generator of GF(q), the ω^k α^i are a basis over the prime field. The coordinates of
 * α^m in it give the polynomial. */
static Poly minimal_polynomial(const Field *field, int m, long n, const fq_nmod_ctx_t context)
{
    int e = field->degree;
    fq_nmod_t alpha, omega, power, term;
    root_of_order(alpha, n, context);
    root_of_order(omega, field->q - 1, context);
    fq_nmod_init(power, context);
    fq_nmod_init(term, context);
    nmod_mat_t basis, target, solution;
    nmod_mat_init(basis, e * m, e * m, (ulong)field->p);
    nmod_mat_init(target, e * m, 1, (ulong)field->p);
    nmod_mat_init(solution, e * m, 1, (ulong)field->p);
    fq_nmod_one(power, context);
    for (int i = 0; i < m; i++, fq_nmod_mul(power, power, alpha, context)) {
        fq_nmod_set(term, power, context);
        for (int k = 0; k < e; k++, fq_nmod_mul(term, term, omega, context))
            set_column(basis, i * e + k, term);
    }
    set_column(target, 0, power);
    nmod_mat_solve(solution, basis, target);
    Poly minimal = poly_monomial(m);
    for (int i = 0; i < e * m; i++) {
        Symbol unit = field_power(field, (long)field->log[field->conway_root] * (i % e));
        Symbol part = field->mul[nmod_mat_entry(solution, i, 0)][unit];
        minimal.at[i / e] = field->add[minimal.at[i / e]][field->neg[part]];
    }
    nmod_mat_clear(basis);
    nmod_mat_clear(target);
    nmod_mat_clear(solution);
    fq_nmod_clear(alpha, context);
    fq_nmod_clear(omega, context);
    fq_nmod_clear(power, context);
    fq_nmod_clear(term, context);
    return minimal;
}

bool conway_root_of_unity(const Field *field, int m, long n, Poly *minimal)
{
    if (m == 1) {
        Symbol root = field_power(field, field->log[field->conway_root] * ((field->q - 1) / n));
        *minimal = poly_from((Symbol[]){field->neg[root], 1}, 2);
        return true;
    }
    fq_nmod_ctx_t context;
    if (!open_field(context, field->p, field->degree * m))
        return false;
    *minimal = minimal_polynomial(field, m, n, context);
    fq_nmod_ctx_clear(context);
    return true;
}

void extension_init_conway(Extension *extension, const Field *base, int degree)
{
    Poly modulus = {0}; /* the table has every field that an Extension can be */
    conway_root_of_unity(base, degree, extension_size(base->q, degree) - 1, &modulus);
    extension_init_modulus(extension, base, degree, syndrome_number(base, modulus.at, degree));
}
