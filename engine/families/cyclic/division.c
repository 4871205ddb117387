#include "engine/families/cyclic/division.h"

void division_init(Division *division, const Field *field, const Poly *generator,
                   const Symbol *message, int k)
{
    Poly shift = poly_monomial(generator->degree);
    division->message = poly_from(message, k);
    division->dividend = poly_multiply(field, &division->message, &shift);
    division->remainder = poly_divide(field, &division->dividend, generator, &division->quotient);
    division->codeword =
        poly_add_scaled(field, &division->dividend, &division->remainder, field->neg[1]);
}

Poly division_step(const Field *field, const Poly *generator, Poly *rest)
{
    Poly term = poly_monomial(rest->degree - generator->degree);
    term.at[term.degree] = rest->at[rest->degree];
    Poly multiple = poly_multiply(field, generator, &term);
    *rest = poly_add_scaled(field, rest, &multiple, field->neg[1]);
    return multiple;
}
