/* BCH and Reed-Solomon codes: cyclic as in the textbooks, shortened as in standards, or fitted to
 * any length. */
#include "engine/algebra/conway.h"
#include "engine/base/alloc.h"
#include "engine/families/concatenation/catalogue.h"
#include "engine/families/concatenation/component_book.h"
#include "engine/families/cyclic/alpha.h"
#include "engine/families/cyclic/bch_zeros.h"
#include "engine/families/cyclic/cyclic_book.h"
#include "engine/families/cyclic/cyclic_families.h"

enum { SIZE, LENGTH, VARIANT, FIRST, PRIMITIVE }; /* the parameters of both; SIZE is D or K */
enum { FITTED, CYCLIC, SHORTENED };

#define FITTED_ADVICE "the variants `shortened` and `fitted` have any length"

/* The field of a shortened code's α: GF(q^m). */
typedef struct {
    Poly primitive; /* of degree 0 for Conway's */
    int m, order;
} ZeroField;

static bool find_zero_field(const Request *request, ZeroField *zeros, Error *error)
{
    int n = space_length(&request->space);
    if (!recipe_primitive(request->recipe, request->q, request->modulus, &zeros->primitive, error))
        return false;
    zeros->m =
        zeros->primitive.degree ? zeros->primitive.degree : extension_degree_for(request->q, n + 1);
    zeros->order = (int)extension_size(request->q, zeros->m) - 1;
    return n <= zeros->order ||
           FAIL(error, "a root of the primitive polynomial has order %d, less than the length %d",
                zeros->order, n);
}

static void add_zeros(Text *text, const Field *field, int first, int distance, const Poly *alpha)
{
    if (distance < 2)
        return;
    text_printf(text, " with zeros α^%d", first);
    if (distance > 2)
        text_printf(text, " to α^%d", first + distance - 2);
    text_add(text, ", where ");
    text_add_alpha(text, field, alpha);
}

static void build_cyclic(Codebook *book, const Request *request, int distance, const char *name)
{
    int n = space_length(&request->space), first = request->recipe->values[FIRST] % n,
        powers[MAX_LENGTH];
    Cyclotomy cyclotomy;
    cyclotomy_for_request(&cyclotomy, book->field, request, n);
    cyclic_bch_zeros(&cyclotomy, first, distance, powers);
    cyclic_book_build(book, &cyclotomy, powers, 0, false);
    text_printf(&book->origin, "cyclic %s code", name);
    add_zeros(&book->origin, book->field, first, distance, cyclotomy_alpha(&cyclotomy));
    cyclotomy_clear(&cyclotomy);
}

static void build_shortened(Codebook *book, const Request *request, int distance, const char *name)
{
    ZeroField zeros;
    find_zero_field(request, &zeros, NULL);
    int n = space_length(&request->space), first = request->recipe->values[FIRST] % zeros.order;
    if (!zeros.primitive.degree)
        conway_root_of_unity(book->field, zeros.m, zeros.order, &zeros.primitive);
    bch_build_shortened(book, n, zeros.m, &zeros.primitive, first, distance - 1);
    text_printf(&book->origin, "%s code", name);
    if (n < zeros.order)
        text_printf(&book->origin, ", shortened from length %d,", zeros.order);
    add_zeros(&book->origin, book->field, first, distance, &zeros.primitive);
}

static bool has_primitive(const Recipe *recipe)
{
    return recipe->list_length > 0;
}

static bool check_choice_of_zeros(const Request *request, Error *error)
{
    const int *values = request->recipe->values;
    if (values[VARIANT] == FITTED)
        return (values[FIRST] == 1 && !has_primitive(request->recipe)) ||
               FAIL(error, "only the variants `cyclic` and `shortened` have a choice of %s",
                    values[FIRST] == 1 ? "α" : "their first zero");
    ZeroField zeros;
    return values[VARIANT] == CYCLIC
               ? check_alpha_for_length(request, space_length(&request->space), error)
               : find_zero_field(request, &zeros, error);
}

static int reed_solomon_length(const Request *request, Error *error)
{
    const int *values = request->recipe->values;
    int n = space_length(&request->space), q = request->q;
    if (n > q + 1)
        return NO_LENGTH(error, "a Reed-Solomon code of length %d needs q ≥ %d%s", n, n - 1,
                         n > 128 && n <= 256 ? ", such as `q 256`" : "");
    if (values[VARIANT] == CYCLIC && (q - 1) % n)
        return NO_LENGTH(
            error,
            "the length of a cyclic Reed-Solomon code divides q − 1 = %d, and %d does "
            "not; the variant `shortened` has any length below q, and `fitted` up to q + 1",
            q - 1, n);
    if (values[VARIANT] == SHORTENED && n >= q)
        return NO_LENGTH(error, "a shortened Reed-Solomon code has a length below q; the variant "
                                "`fitted` goes up to q + 1");
    if (values[SIZE] > n)
        return NO_LENGTH(error, "dimension %d is more than the length %d", values[SIZE], n);
    Poly primitive;
    if (recipe_primitive(request->recipe, q, request->modulus, &primitive, NULL) &&
        primitive.degree > 1)
        return NO_LENGTH(
            error,
            "the α of a Reed-Solomon code lies in GF(%d), and this polynomial has no root there",
            q);
    return check_choice_of_zeros(request, error) ? n : 0;
}

static bool settle_reed_solomon(TypedRecipe *typed, Error *error)
{
    int *values = typed->recipe->values, n = space_length(&typed->space);
    bool chooses = typed->given[FIRST] || typed->given[PRIMITIVE],
         divides = n > 0 && (typed->q - 1) % n == 0;
    if (!typed->given[VARIANT] && (chooses || (typed->by_name && divides)))
        values[VARIANT] = divides || n >= typed->q ? CYCLIC : SHORTENED;
    if (typed->t < 0)
        return true;
    int k = n - 2 * typed->t;
    if (n == 0)
        return FAIL(error, "t= needs a length too, as in `code rs n=15 t=2`");
    if (typed->given[SIZE])
        return (n - values[SIZE]) / 2 == typed->t ||
               FAIL(error, "a Reed-Solomon code with n = %d and k = %d has t = %d, not %d", n,
                    values[SIZE], MAX(n - values[SIZE], 0) / 2, typed->t);
    values[SIZE] = k;
    return k > 0 || FAIL(error, "t = %d needs %d checks, which leaves nothing of length %d",
                         typed->t, 2 * typed->t, n);
}

static void remark_on_reed_solomon(const Request *request, Text *notice)
{
    int variant = request->recipe->values[VARIANT], n = space_length(&request->space);
    if (variant != FITTED)
        remark_on_alpha(request, 1, notice);
    if (variant == CYCLIC && n < request->q - 1)
        text_printf(notice,
                    "this code is cyclic, with α of order %d; standards shorten from length %d, "
                    "for which add `shortened`. ",
                    n, request->q - 1);
}

static bool build_reed_solomon(Codebook *book, const Request *request, Error *error)
{
    int n = length_of_space(request, error), q = request->q,
        distance = n - request->recipe->values[SIZE] + 1;
    ComponentKind kind = n < q    ? COMPONENT_NARROW
                         : n == q ? COMPONENT_EXTENDED
                                  : COMPONENT_PROJECTIVE;
    if (request->recipe->values[VARIANT] == CYCLIC)
        build_cyclic(book, request, distance, "Reed-Solomon");
    else if (request->recipe->values[VARIANT] == SHORTENED)
        build_shortened(book, request, distance, "Reed-Solomon");
    else
        component_build(book, (ComponentSpec){kind, distance}, n);
    return true;
}

/* For designed distance d, where α has this order; 0 or less if nothing is left. */
static int dimension_of(const Request *request, int order, int d)
{
    return space_length(&request->space) -
           bch_redundancy(request->q, order, request->recipe->values[FIRST], d - 1);
}

static int bch_length(const Request *request, Error *error)
{
    const int *values = request->recipe->values;
    int n = space_length(&request->space);
    if (values[SIZE] > n)
        return NO_LENGTH(error, "distance %d is more than the length %d", values[SIZE], n);
    if ((values[VARIANT] == CYCLIC && !check_coprime(request->q, n, FITTED_ADVICE, error)) ||
        !check_choice_of_zeros(request, error))
        return 0;
    ZeroField zeros;
    if (values[VARIANT] == SHORTENED && find_zero_field(request, &zeros, NULL) &&
        dimension_of(request, zeros.order, values[SIZE]) < 1)
        return NO_LENGTH(error, "distance %d needs %d checks, which leaves nothing of length %d",
                         values[SIZE], n - dimension_of(request, zeros.order, values[SIZE]), n);
    return n;
}

/* The greatest designed distance that leaves dimension k or more, or 0. */
static int distance_for(const Request *request, int order, int k)
{
    int low = 0, high = space_length(&request->space);
    while (low < high) {
        int middle = (low + high + 1) / 2;
        if (dimension_of(request, order, middle) >= k)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

static bool find_distance(TypedRecipe *typed, const Request *request, Error *error)
{
    int *values = typed->recipe->values, n = space_length(&typed->space), k = typed->k;
    ZeroField zeros = {.order = n};
    if (!find_zero_field(request, &zeros, error))
        return false;
    int order = values[VARIANT] == CYCLIC ? n : zeros.order, d = distance_for(request, order, k);
    if (d == 0)
        return FAIL(error, "dimension %d is more than the length %d", k, n);
    int above = dimension_of(request, order, d),
        below = d < n ? dimension_of(request, order, d + 1) : 0;
    const char *other =
        dimension_of(request, zeros.order, distance_for(request, zeros.order, k)) == k
            ? "; add `shortened` for one that is not cyclic"
            : "";
    if (above != k && below < 1)
        return FAIL(error, "no BCH code of length %d has k = %d; the least is %d%s", n, k, above,
                    other);
    if (above != k)
        return FAIL(error, "no BCH code of length %d has k = %d; the nearest are %d and %d%s", n, k,
                    below, above, other);
    bool given = typed->given[SIZE] || typed->t >= 0;
    if (given && (values[SIZE] > n || dimension_of(request, order, values[SIZE]) != k))
        return FAIL(error, "the BCH code of length %d with k = %d has designed distance %d, not %d",
                    n, k, d, values[SIZE]);
    values[SIZE] = given ? values[SIZE] : d;
    return true;
}

static bool settle_bch(TypedRecipe *typed, Error *error)
{
    int *values = typed->recipe->values, n = space_length(&typed->space);
    Request request = {typed->recipe, typed->q, typed->space, .modulus = typed->modulus};
    if (!typed->given[VARIANT] && typed->by_name)
        values[VARIANT] = n == 0 || (check_coprime(typed->q, n, "", NULL) &&
                                     check_alpha_for_length(&request, n, NULL))
                              ? CYCLIC
                              : SHORTENED;
    if (typed->t >= 0 && typed->given[SIZE] && (values[SIZE] - 1) / 2 != typed->t)
        return FAIL(error, "designed distance %d gives t = %d, not %d", values[SIZE],
                    (values[SIZE] - 1) / 2, typed->t);
    if (typed->t >= 0 && !typed->given[SIZE])
        values[SIZE] = 2 * typed->t + 1;
    if (typed->k < 0)
        return true;
    if (n == 0)
        return FAIL(error, "k= needs a length too, as in `code bch n=127 k=92`");
    if (values[VARIANT] == FITTED)
        return FAIL(
            error,
            "k= chooses among the cyclic and shortened codes; the variant `fitted` takes d=");
    return (values[VARIANT] == SHORTENED || check_coprime(typed->q, n, FITTED_ADVICE, error)) &&
           find_distance(typed, &request, error);
}

static void remark_on_bch(const Request *request, Text *notice)
{
    const int *values = request->recipe->values;
    int n = space_length(&request->space), members[MAX_LENGTH];
    ZeroField zeros;
    if (values[VARIANT] == FITTED || !find_zero_field(request, &zeros, NULL))
        return;
    bool cyclic = values[VARIANT] == CYCLIC;
    remark_on_alpha(request, cyclic ? cyclotomic_coset(request->q, n, 1, members) : zeros.m,
                    notice);
    int own = dimension_of(request, n, cyclic ? values[SIZE] : 1),
        shortened = dimension_of(request, zeros.order, values[SIZE]);
    if (cyclic && shortened > own)
        text_printf(notice,
                    "the cyclic code has k = %d; add `shortened` for k = %d, from length %d. ", own,
                    shortened, zeros.order);
}

/* The locators are the first n elements of their field, which has room for `whole`. */
static void say_how_fitted(Codebook *book, ComponentKind kind)
{
    int q = book->field->q, n = book->n,
        whole = (int)extension_size(q, extension_degree_for(q, n + (kind == COMPONENT_NARROW))) - 1;
    if (kind < COMPONENT_NARROW || n == whole)
        return;
    text_printf(&book->origin, ", %s from length %d", n < whole ? "shortened" : "extended", whole);
}

static bool build_bch(Codebook *book, const Request *request, Error *error)
{
    int distance = request->recipe->values[SIZE];
    if (request->recipe->values[VARIANT] != FITTED) {
        (request->recipe->values[VARIANT] == CYCLIC ? build_cyclic : build_shortened)(
            book, request, distance, "BCH");
        return true;
    }
    Catalogue catalogue;
    catalogue_init(&catalogue, book->field, length_of_space(request, error), request->task);
    ComponentSpec spec = catalogue.all[catalogue_best(&catalogue, distance, true)].spec;
    component_build(book, spec, catalogue.n);
    if (spec.kind != COMPONENT_PROJECTIVE)
        say_how_fitted(book, spec.kind);
    catalogue_clear(&catalogue);
    return task_continues(request->task, error);
}

static const char *const VARIANTS[] = {"fitted", "cyclic", "shortened", NULL};

#define VARIANT_AND_FIRST                                                                          \
    {.name = "form",                                                                               \
     .label = "variant",                                                                           \
     .meaning = "the best fit to any length; cyclic, as in the textbooks; or shortened from q^m "  \
                "− 1, as in standards",                                                            \
     .kind = PARAMETER_CHOICE,                                                                     \
     .choices = VARIANTS,                                                                          \
     .optional = true},                                                                            \
    {                                                                                              \
        .name = "FIRST", .label = "first", .meaning = "the power of α that is the first zero",     \
        .most = MAX_LENGTH, .optional = true, .usual = 1                                           \
    }

const Family FAMILY_REED_SOLOMON = {
    .name = "rs",
    .group = GROUP_CYCLIC,
    .summary = "the Reed-Solomon code of dimension K, of any length up to q + 1; it is MDS",
    .example = "q 16; blocks 7 7; code rs 8",
    .textbook = "q 8; code rs 3 7 cyclic",
    .uses = USES_LENGTH | TAKES_T,
    .parameters =
        {{.name = "K", .label = "k", .meaning = "the dimension", .least = 1, .most = MAX_LENGTH},
         LENGTH_PARAMETER,
         VARIANT_AND_FIRST,
         PRIMITIVE_PARAMETER},
    .length = reed_solomon_length,
    .build = build_reed_solomon,
    .settle = settle_reed_solomon,
    .remark = remark_on_reed_solomon,
};

const Family FAMILY_BCH = {
    .name = "bch",
    .group = GROUP_CYCLIC,
    .summary = "a BCH code of designed distance D: fitted to any length, or cyclic with zeros from "
               "α^FIRST",
    .example = "q 2; code bch 5 15 cyclic",
    .uses = USES_LENGTH | TAKES_K | TAKES_T,
    .parameters = {{.name = "D",
                    .label = "d",
                    .meaning = "the designed distance",
                    .least = 1,
                    .most = MAX_LENGTH},
                   LENGTH_PARAMETER,
                   VARIANT_AND_FIRST,
                   PRIMITIVE_PARAMETER},
    .length = bch_length,
    .build = build_bch,
    .settle = settle_bch,
    .remark = remark_on_bch,
};
