#include "engine/families/cyclic/alpha.h"

#include "engine/algebra/poly_text.h"
#include "engine/algebra/primitive.h"
#include "engine/base/alloc.h"

bool recipe_polynomial(const Recipe *recipe, int index, int q, Poly *poly, Error *error)
{
    int count = 0;
    const int16_t *list = recipe_list(recipe, index, &count);
    if (count > MAX_LENGTH + 1)
        return FAIL(error, "the polynomial's degree is past the limit of %d", MAX_LENGTH);
    Symbol coefficients[MAX_LENGTH + 1];
    for (int i = 0; i < count; i++) {
        if (list[i] >= q)
            return FAIL(error, "coefficient %d of x^%d is outside GF(%d)", list[i], i, q);
        coefficients[i] = (Symbol)list[i];
    }
    *poly = poly_from(coefficients, count);
    return true;
}

/* Its index, or -1 if the recipe has none. */
static int find_primitive(const Recipe *recipe)
{
    for (int i = 0, count = 0; recipe->family && recipe->family->parameters[i].name; i++)
        if (strcmp(recipe->family->parameters[i].label, "primitive") == 0 &&
            (recipe_list(recipe, i, &count), count))
            return i;
    return -1;
}

bool recipe_primitive(const Recipe *recipe, int q, int modulus, Poly *minimal, Error *error)
{
    int index = find_primitive(recipe);
    *minimal = (Poly){0};
    if (index < 0)
        return true;
    Field *field = field_new(q, modulus, NULL);
    Poly typed;
    bool ok = recipe_polynomial(recipe, index, q, &typed, error) &&
              primitive_resolve(field, &typed, minimal, error);
    free(field);
    if (!ok)
        *minimal = (Poly){0};
    return ok;
}

bool check_alpha_for_length(const Request *request, int n, Error *error)
{
    Poly minimal;
    if (!recipe_primitive(request->recipe, request->q, request->modulus, &minimal, error))
        return false;
    long order = extension_size(request->q, minimal.degree) - 1;
    return order % n == 0 ||
           FAIL(error,
                "a root of the primitive polynomial has order %ld, so no power of it has order %d",
                order, n);
}

void cyclotomy_for_request(Cyclotomy *cyclotomy, const Field *field, const Request *request, int n)
{
    Poly minimal;
    recipe_primitive(request->recipe, request->q, request->modulus, &minimal, NULL);
    cyclotomy_init(cyclotomy, field, n, minimal.degree ? &minimal : NULL);
}

void remark_on_alpha(const Request *request, int m, Text *notice)
{
    Poly minimal;
    recipe_primitive(request->recipe, request->q, request->modulus, &minimal, NULL);
    Field *field = field_new(request->q, request->modulus, NULL);
    Symbol root = minimal.degree ? field->neg[minimal.at[0]] : field->conway_root;
    Poly typed = {.degree = -1};
    if (minimal.degree)
        recipe_polynomial(request->recipe, find_primitive(request->recipe), request->q, &typed,
                          NULL);
    bool outright = typed.degree == 0 || typed.degree == 1; /* the user has named the element */
    if (!outright && field->degree > 1 && (minimal.degree ? minimal.degree : m) == 1 &&
        root != field->p) {
        text_add(notice, minimal.degree ? "α comes from " : "α comes from Conway's ");
        text_add_poly_term(notice, field, root, 0);
        text_add(notice, ", not from the root a of the modulus ");
        text_add_polynomial(notice, field->p, field->modulus, "x");
        if (minimal.degree) {
            text_add(notice, ", which numbers the symbols; `q … modulus` changes that. ");
        } else if (field->generator == field->p) {
            text_add(notice, "; for α = a, add primitive=");
            text_add_polynomial(notice, field->p, field->modulus, "x");
            text_add(notice, ". ");
        } else {
            text_add(notice, ", which is not primitive; `primitive=` chooses α. ");
        }
    }
    free(field);
}
