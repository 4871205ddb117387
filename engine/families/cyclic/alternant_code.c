#include "engine/families/cyclic/alternant_code.h"

#include "engine/algebra/syndromes.h"
#include "engine/base/alloc.h"
#include "engine/base/big.h"

#include <flint/fq_zech.h>
#include <flint/fq_zech_poly.h>
#include <flint/fq_zech_poly_factor.h>

enum { TRIED_IN_ORDER = 64 };

Matrix alternant_check_matrix(const Extension *big, const AlternantShape *shape)
{
    Matrix check = matrix_zero(shape->checks * big->degree, shape->n);
    for (int i = 0; i < shape->n; i++) {
        Element entry = shape->multipliers[i];
        for (int j = 0; j < shape->checks; j++) {
            Symbol digits[32];
            syndrome_symbols(big->base, entry, digits, big->degree);
            for (int digit = 0; digit < big->degree; digit++)
                matrix_row(&check, j * big->degree + digit)[i] = digits[digit];
            entry = extension_multiply(big, entry, shape->points[i]);
        }
    }
    return check;
}

Element alternant_point(const Extension *big, int i)
{
    return (Element)i + 1 < big->size ? big->exp[i] : 0;
}

void alternant_dual_multipliers(const Extension *big, AlternantShape *shape)
{
    for (int i = 0; i < shape->n; i++) {
        Element product = shape->multipliers[i];
        for (int j = 0; j < shape->n; j++)
            if (j != i)
                product = extension_multiply(
                    big, product, extension_subtract(big, shape->points[i], shape->points[j]));
        shape->multipliers[i] = extension_divide(big, 1, product);
    }
}

/* FLINT's copy of a Conway extension has the same logarithms. */
static void open_twin(fq_zech_ctx_t twin, const Extension *big)
{
    int degree = big->base->degree * big->degree;
#if __FLINT_RELEASE >= 30100
    fq_zech_ctx_init_conway_ui(twin, (ulong)big->base->p, degree, "a");
#else
    fmpz_t prime = {big->base->p};
    fq_zech_ctx_init_conway(twin, prime, degree, "a");
#endif
}

static bool passes(int (*test)(const fq_zech_poly_t, const fq_zech_ctx_t), const Extension *big,
                   const Element *coefficients, int degree, const fq_zech_ctx_t twin)
{
    fq_zech_poly_t poly;
    fq_zech_t generator, coefficient;
    fq_zech_poly_init(poly, twin);
    fq_zech_init(generator, twin);
    fq_zech_init(coefficient, twin);
    fq_zech_gen(generator, twin);
    for (int i = 0; i <= degree; i++) {
        if (!coefficients[i])
            continue;
        fq_zech_pow_ui(coefficient, generator, big->log[coefficients[i]], twin);
        fq_zech_poly_set_coeff(poly, i, coefficient, twin);
    }
    bool passed = test(poly, twin);
    fq_zech_clear(generator, twin);
    fq_zech_clear(coefficient, twin);
    fq_zech_poly_clear(poly, twin);
    return passed;
}

/* The first few in counting order give the textbooks' polynomials. After them come random ones,
 * since long stretches of that order hold nothing irreducible. */
bool goppa_polynomial(const Extension *big, int degree, Element *goppa, Task *task)
{
    fq_zech_ctx_t twin;
    open_twin(twin, big);
    Random random = {1};
    bool found = false;
    for (int tried = 0; !found && !task_cancelled(task); tried++) {
        int radix = tried < TRIED_IN_ORDER / 2 ? 2 : (int)big->size;
        for (int i = 0, digits = tried % (TRIED_IN_ORDER / 2); i < degree; i++, digits /= radix)
            goppa[i] = (Element)(tried < TRIED_IN_ORDER ? digits % radix
                                                        : random_below(&random, (int)big->size));
        goppa[degree] = 1;
        found = passes(fq_zech_poly_is_irreducible_ben_or, big, goppa, degree, twin);
    }
    fq_zech_ctx_clear(twin);
    return found;
}

Element goppa_value(const Extension *big, const Element *goppa, int degree, Element x)
{
    Element value = 0;
    for (int i = degree; i >= 0; i--)
        value = extension_add(big, extension_multiply(big, value, x), goppa[i]);
    return value;
}

void goppa_points(const Extension *big, const Element *goppa, int degree, int most,
                  AlternantShape *shape)
{
    shape->n = 0;
    for (int i = 0; (Element)i < big->size && shape->n < most; i++)
        if (goppa_value(big, goppa, degree, alternant_point(big, i)))
            shape->points[shape->n++] = alternant_point(big, i);
}

void goppa_shape(const Extension *big, const Element *goppa, int degree, AlternantShape *shape)
{
    fq_zech_ctx_t twin;
    open_twin(twin, big);
    int power =
        big->base->q == 2 && passes(fq_zech_poly_is_squarefree, big, goppa, degree, twin) ? 2 : 1;
    fq_zech_ctx_clear(twin);
    shape->checks = power * degree;
    for (int i = 0; i < shape->n; i++)
        shape->multipliers[i] = extension_divide(
            big, 1, extension_power(big, goppa_value(big, goppa, degree, shape->points[i]), power));
}
