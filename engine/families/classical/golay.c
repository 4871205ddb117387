#include "engine/families/cyclic/cyclic_code.h"
#include "engine/families/cyclic/trapping.h"
#include "engine/families/family.h"

static int length(const Request *request, Error *error)
{
    if (request->q > 3)
        return NO_LENGTH(error, "the Golay codes are binary and ternary, and q is %d", request->q);
    return (request->q == 2 ? 23 : 11) + request->recipe->values[0];
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    bool binary = request->q == 2, extended = request->recipe->values[0];
    Poly generator = binary ? poly_from((Symbol[]){1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1}, 12)
                            : poly_from((Symbol[]){2, 0, 1, 2, 1, 1}, 6);
    int n = length(request, error) - extended, t = binary ? 3 : 2;
    Matrix shifts = cyclic_shifts(&generator, n);
    if (extended)
        matrix_extend(book->field, &shifts, ROLE_GENERATOR);
    codebook_take_matrix(book, &shifts, ROLE_GENERATOR);
    book->designed[FIGURE_HAMMING] = 2 * t + 1 + extended;
    trapping_add_decoder(book, &generator, n, t);
    text_printf(&book->origin, "%s%s Golay code", extended ? "extended " : "",
                binary ? "binary" : "ternary");
    return true;
}

const Family FAMILY_GOLAY = {
    .name = "golay",
    .group = GROUP_CLASSICAL,
    .summary = "the perfect [23,12,7] code for q = 2, or the [11,6,5] code for q = 3",
    .example = "q 2; code golay",
    .parameters = {{.name = "form",
                    .label = "variant",
                    .meaning = "the perfect code, or its extension by a parity symbol",
                    .kind = PARAMETER_CHOICE,
                    .choices = (const char *const[]){"perfect", "extended", NULL},
                    .optional = true}},
    .length = length,
    .build = build,
};
