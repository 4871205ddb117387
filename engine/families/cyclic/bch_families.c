/* BCH and Reed-Solomon codes: cyclic as in the textbooks, or fitted to any length. */
#include "engine/base/alloc.h"
#include "engine/families/concatenation/catalogue.h"
#include "engine/families/concatenation/component_book.h"
#include "engine/families/cyclic/cyclic_book.h"
#include "engine/families/cyclic/cyclic_families.h"

enum { SIZE, LENGTH, VARIANT, FIRST }; /* the parameters of both; SIZE is D or K */
enum { FITTED, CYCLIC };

#define FITTED_ADVICE "the variant `fitted` has any length"

static void build_cyclic(Codebook *book, const Request *request, int distance, const char *name)
{
    int n = space_length(&request->space), first = request->recipe->values[FIRST] % n,
        powers[MAX_LENGTH];
    Cyclotomy cyclotomy;
    cyclotomy_init(&cyclotomy, book->field, n);
    cyclic_bch_zeros(&cyclotomy, first, distance, powers);
    cyclic_book_build(book, &cyclotomy, powers, 0, false);
    text_printf(&book->origin, "cyclic %s code", name);
    if (distance > 1)
        text_printf(&book->origin, " with zeros α^%d", first);
    if (distance > 2)
        text_printf(&book->origin, " to α^%d", first + distance - 2);
    cyclotomy_clear(&cyclotomy);
}

static bool check_first(const int *values, Error *error)
{
    return values[VARIANT] == CYCLIC || values[FIRST] == 1 ||
           FAIL(error, "only the variant `cyclic` has a choice of its first zero");
}

static int reed_solomon_length(const Request *request, Error *error)
{
    const int *values = request->recipe->values;
    int n = space_length(&request->space), q = request->q;
    if (n > q + 1)
        return NO_LENGTH(error, "a Reed-Solomon code of length %d needs q ≥ %d", n, n - 1);
    if (values[VARIANT] == CYCLIC && (q - 1) % n)
        return NO_LENGTH(error,
                         "the length of a cyclic Reed-Solomon code divides q − 1 = %d, and %d does "
                         "not; " FITTED_ADVICE " up to q + 1",
                         q - 1, n);
    if (values[SIZE] > n)
        return NO_LENGTH(error, "dimension %d is more than the length %d", values[SIZE], n);
    return check_first(values, error) ? n : 0;
}

static bool settle_reed_solomon(TypedRecipe *typed, Error *error)
{
    (void)error;
    int n = space_length(&typed->space);
    if (!typed->given[VARIANT] &&
        (typed->given[FIRST] || (typed->by_name && n > 0 && (typed->q - 1) % n == 0)))
        typed->recipe->values[VARIANT] = CYCLIC;
    return true;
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
    else
        component_build(book, (ComponentSpec){kind, distance}, n);
    return true;
}

static int bch_length(const Request *request, Error *error)
{
    const int *values = request->recipe->values;
    int n = space_length(&request->space);
    if (values[SIZE] > n)
        return NO_LENGTH(error, "distance %d is more than the length %d", values[SIZE], n);
    if (values[VARIANT] == CYCLIC && !check_coprime(request->q, n, FITTED_ADVICE, error))
        return 0;
    return check_first(values, error) ? n : 0;
}

/* Sets dimensions[d] for each designed distance d from 1 to n. */
static void list_dimensions(int q, int n, int first, int *dimensions)
{
    bool is_zero[MAX_LENGTH] = {0};
    dimensions[1] = n;
    for (int d = 2; d <= n; d++) {
        int members[MAX_LENGTH], s = (first + d - 2) % n,
                                 size = is_zero[s] ? 0 : cyclotomic_coset(q, n, s, members);
        for (int i = 0; i < size; i++)
            is_zero[members[i]] = true;
        dimensions[d] = dimensions[d - 1] - size;
    }
}

static bool find_distance(TypedRecipe *typed, int n, Error *error)
{
    int *values = typed->recipe->values, dimensions[MAX_LENGTH + 2] = {0}, d = 0;
    list_dimensions(typed->q, n, values[FIRST], dimensions);
    while (d < n && dimensions[d + 1] >= typed->k)
        d++;
    if (d == 0)
        return FAIL(error, "dimension %d is more than the length %d", typed->k, n);
    if (dimensions[d] != typed->k && dimensions[d + 1] == 0)
        return FAIL(error, "no BCH code of length %d has k = %d; the least is %d", n, typed->k,
                    dimensions[d]);
    if (dimensions[d] != typed->k)
        return FAIL(error, "no BCH code of length %d has k = %d; the nearest are %d and %d", n,
                    typed->k, dimensions[d + 1], dimensions[d]);
    if (typed->given[SIZE] && (values[SIZE] > n || dimensions[values[SIZE]] != typed->k))
        return FAIL(error, "the BCH code of length %d with k = %d has designed distance %d, not %d",
                    n, typed->k, d, values[SIZE]);
    values[SIZE] = typed->given[SIZE] ? values[SIZE] : d;
    return true;
}

static bool settle_bch(TypedRecipe *typed, Error *error)
{
    int *values = typed->recipe->values, n = space_length(&typed->space);
    if (!typed->given[VARIANT] && typed->by_name)
        values[VARIANT] = CYCLIC;
    if (typed->k < 0)
        return true;
    if (n == 0)
        return FAIL(error, "k= needs a length too, as in `code bch n=127 k=92`");
    if (values[VARIANT] == FITTED)
        return FAIL(error, "k= chooses among the cyclic codes; the variant `fitted` takes d=");
    return check_coprime(typed->q, n, FITTED_ADVICE, error) && find_distance(typed, n, error);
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
    if (request->recipe->values[VARIANT] == CYCLIC) {
        build_cyclic(book, request, distance, "BCH");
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

static const char *const VARIANTS[] = {"fitted", "cyclic", NULL};

#define VARIANT_AND_FIRST                                                                          \
    {.name = "form",                                                                               \
     .label = "variant",                                                                           \
     .meaning = "shortened or extended to fit any length, or cyclic as in the textbooks",          \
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
    .uses = USES_LENGTH,
    .parameters =
        {{.name = "K", .label = "k", .meaning = "the dimension", .least = 1, .most = MAX_LENGTH},
         LENGTH_PARAMETER,
         VARIANT_AND_FIRST},
    .length = reed_solomon_length,
    .build = build_reed_solomon,
    .settle = settle_reed_solomon,
};

const Family FAMILY_BCH = {
    .name = "bch",
    .group = GROUP_CYCLIC,
    .summary = "a BCH code of designed distance D: fitted to any length, or cyclic with zeros from "
               "α^FIRST",
    .example = "q 2; code bch 5 15 cyclic",
    .uses = USES_LENGTH | TAKES_K,
    .parameters = {{.name = "D",
                    .label = "d",
                    .meaning = "the designed distance",
                    .least = 1,
                    .most = MAX_LENGTH},
                   LENGTH_PARAMETER,
                   VARIANT_AND_FIRST},
    .length = bch_length,
    .build = build_bch,
    .settle = settle_bch,
};
