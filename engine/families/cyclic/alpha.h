/* The parameter `primitive=`, by which a family with zeros takes the user's α. */
#ifndef ENGINE_FAMILIES_CYCLIC_ALPHA_H
#define ENGINE_FAMILIES_CYCLIC_ALPHA_H

#include "engine/families/cyclic/cyclotomy.h"
#include "engine/families/family.h"

#define PRIMITIVE_PARAMETER                                                                        \
    {                                                                                              \
        .name = "P", .label = "primitive",                                                         \
        .meaning = "α is a root of this primitive polynomial, or a power of that root",            \
        .kind = PARAMETER_POLYNOMIAL, .most = MAX_Q - 1, .optional = true, .over = OVER_FIELD,     \
        .by_name = true                                                                            \
    }

/* The polynomial of any list parameter; fails if a coefficient or the degree is too large. */
bool recipe_polynomial(const Recipe *recipe, int index, int q, Poly *poly, Error *error);

/* Sets what primitive_resolve() makes of the recipe's `primitive=`; of degree 0 if it has none. */
bool recipe_primitive(const Recipe *recipe, int q, int modulus, Poly *minimal, Error *error);

/* Fails unless the recipe's α, if it chooses one, has a power of order n. */
bool check_alpha_for_length(const Request *request, int n, Error *error);

/* Opens the factors of x^n - 1 with the recipe's α. */
void cyclotomy_for_request(Cyclotomy *cyclotomy, const Field *field, const Request *request, int n);

/* For Family.remark, where the zeros lie in GF(q^m): says so if α is not a root of the user's
 * modulus. */
void remark_on_alpha(const Request *request, int m, Text *notice);

#endif
