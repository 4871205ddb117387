/* Cyclic codes by their zeros, and the quadratic-residue codes. */
#include "engine/families/cyclic/cyclic_families.h"

#include "engine/base/alloc.h"
#include "engine/families/cyclic/alpha.h"
#include "engine/families/cyclic/cyclic_book.h"
#include "engine/families/cyclic/trapping.h"

bool check_coprime(int q, int n, const char *advice, Error *error)
{
    int p = field_characteristic(q);
    return n % p || FAIL(error, "the length must be prime to q, but %d divides both %d and %d; %s",
                         p, n, q, advice);
}

static int zeros_length(const Request *request, Error *error)
{
    int n = request->recipe->values[0];
    return check_coprime(request->q, n, "for repeated roots, give g to `code cyclic`", error) &&
                   check_alpha_for_length(request, n, error)
               ? n
               : 0;
}

static bool build_zeros(Codebook *book, const Request *request, Error *error)
{
    (void)error;
    int n = request->recipe->values[0], powers[MAX_LENGTH] = {0}, count = 0;
    const int16_t *zeros = recipe_list(request->recipe, 1, &count);
    Cyclotomy cyclotomy;
    cyclotomy_for_request(&cyclotomy, book->field, request, n);
    for (int i = 0; i < count; i++)
        powers[cyclotomy.factor_of[(zeros[i] % n + n) % n]] = 1;
    cyclic_book_build(book, &cyclotomy, powers, 0, true);
    text_add(&book->origin, "cyclic code");
    cyclotomy_clear(&cyclotomy);
    return true;
}

static void remark_on_zeros(const Request *request, Text *notice)
{
    int members[MAX_LENGTH];
    remark_on_alpha(request, cyclotomic_coset(request->q, request->recipe->values[0], 1, members),
                    notice);
}

static int residue_length(const Request *request, Error *error)
{
    const int *values = request->recipe->values;
    return quadratic_residue_check(request->q, values[0], error) ? values[0] + values[1] : 0;
}

/* The lightest words do not sum to zero, so the extension gains 1. */
static bool build_residue(Codebook *book, const Request *request, Error *error)
{
    int extended = request->recipe->values[1], n = residue_length(request, error) - extended,
        bound = quadratic_residue_bound(request->q, n), powers[MAX_LENGTH];
    Cyclotomy cyclotomy;
    cyclotomy_init(&cyclotomy, book->field, n, NULL);
    quadratic_residue_zeros(&cyclotomy, powers);
    if (extended) {
        Poly generator = cyclotomy_product(&cyclotomy, book->field, powers);
        Matrix shifts = cyclic_shifts(&generator, n);
        matrix_extend(book->field, &shifts, ROLE_GENERATOR);
        codebook_take_matrix(book, &shifts, ROLE_GENERATOR);
        bound = MAX(bound, cyclic_bch_bound(&cyclotomy, powers, true));
        book->designed[FIGURE_HAMMING] = bound + 1;
        trapping_add_decoder(book, &generator, n, (bound - 1) / 2);
    } else {
        cyclic_book_build(book, &cyclotomy, powers, bound, true);
    }
    text_printf(&book->origin, "%squadratic-residue code", extended ? "extended " : "");
    cyclotomy_clear(&cyclotomy);
    return true;
}

const Family FAMILY_ZEROS = {
    .name = "zeros",
    .group = GROUP_CYCLIC,
    .summary = "the cyclic code of length N that vanishes at these powers of α",
    .example = "q 2; code zeros 21 1 3",
    .parameters = {{.name = "N",
                    .label = "length",
                    .meaning = "the length, which is prime to q",
                    .least = 1,
                    .most = MAX_LENGTH},
                   {.name = "EXPONENT",
                    .label = "zeros",
                    .meaning = "the powers of α at which every codeword vanishes",
                    .kind = PARAMETER_LIST,
                    .least = -MAX_LENGTH,
                    .most = MAX_LENGTH,
                    .optional = true},
                   PRIMITIVE_PARAMETER},
    .remark = remark_on_zeros,
    .length = zeros_length,
    .build = build_zeros,
};

const Family FAMILY_QUADRATIC_RESIDUE = {
    .name = "qr",
    .group = GROUP_CYCLIC,
    .summary = "the quadratic-residue code of prime length N and dimension (N + 1)/2",
    .example = "q 2; code qr 17",
    .parameters = {{.name = "N",
                    .label = "length",
                    .meaning = "an odd prime modulo which q is a square",
                    .least = 1,
                    .most = MAX_LENGTH},
                   {.name = "form",
                    .label = "variant",
                    .meaning = "the cyclic code, or its extension by a parity symbol",
                    .kind = PARAMETER_CHOICE,
                    .choices = (const char *const[]){"cyclic", "extended", NULL},
                    .optional = true}},
    .length = residue_length,
    .build = build_residue,
};
