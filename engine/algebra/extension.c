#include "engine/algebra/extension.h"

#include "engine/algebra/syndromes.h"
#include "engine/base/alloc.h"

int extension_degree_for(int q, int size)
{
    int degree = 1;
    for (int power = q; power < size; power *= q)
        degree++;
    return degree;
}

/* Lists the powers of x modulo x^m - tail, and returns whether they are all the non-zero elements.
 */
static bool list_powers(Extension *extension, Element tail)
{
    Element q = (Element)extension->base->q, top = extension->size / q, power = 1, count = 0;
    do {
        extension->exp[count++] = power;
        power = syndrome_add(extension->base, power % top * q,
                             syndrome_scale(extension->base, tail, (Symbol)(power / top)));
    } while (power > 1 && count < extension->size - 1);
    return power == 1 && count == extension->size - 1;
}

long extension_size(int q, int degree)
{
    long size = 1;
    for (int i = 0; i < degree && size < MAX_EXTENSION; i++)
        size *= q;
    return MIN(size, MAX_EXTENSION);
}

void extension_init_modulus(Extension *extension, const Field *base, int degree,
                            Element lower_terms)
{
    Element size = (Element)extension_size(base->q, degree);
    *extension = (Extension){base, degree, size, NEW(Element, 2 * size), NEW(uint32_t, size)};
    while (lower_terms % (Element)base->q == 0 ||
           !list_powers(extension, syndrome_scale(base, lower_terms, base->neg[1])))
        lower_terms++;
    for (Element e = 0; e + 1 < size; e++) {
        extension->exp[e + size - 1] = extension->exp[e];
        extension->log[extension->exp[e]] = e;
    }
}

void extension_init(Extension *extension, const Field *base, int degree)
{
    extension_init_modulus(extension, base, degree, 1);
}

void extension_clear(Extension *extension)
{
    free(extension->exp);
    free(extension->log);
    *extension = (Extension){0};
}

Element extension_add(const Extension *extension, Element a, Element b)
{
    return syndrome_add(extension->base, a, b);
}

Element extension_subtract(const Extension *extension, Element a, Element b)
{
    return syndrome_add(extension->base, a,
                        syndrome_scale(extension->base, b, extension->base->neg[1]));
}

Element extension_power(const Extension *extension, Element a, int exponent)
{
    if (a == 0)
        return exponent == 0;
    return extension->exp[(uint64_t)extension->log[a] * (uint64_t)exponent % (extension->size - 1)];
}

void element_poly_add_root(const Extension *big, ElementPoly *polynomial, Element root)
{
    polynomial->at[++polynomial->degree] = 0;
    for (int i = polynomial->degree; i >= 0; i--)
        polynomial->at[i] = extension_subtract(big, i ? polynomial->at[i - 1] : 0,
                                               extension_multiply(big, polynomial->at[i], root));
}
