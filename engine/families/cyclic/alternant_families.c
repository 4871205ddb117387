/* Generalized Reed-Solomon, alternant and Goppa codes. */
#include "engine/algebra/conway.h"
#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "engine/families/cyclic/alternant_book.h"
#include "engine/families/family.h"

enum { MAX_POINT_FIELD = 1 << 14, MAX_DRAWN_DEGREE = 128, MAX_SHOWN_POLYNOMIAL = 40 };
enum { GOPPA_M, GOPPA_T, GOPPA_N, GOPPA_G, GOPPA_POINTS };

static bool check_field(int q, int m, Error *error)
{
    return extension_size(q, m) <= MAX_POINT_FIELD ||
           FAIL(error, "GF(%d^%d) is past the limit of %d elements", q, m, MAX_POINT_FIELD);
}

static bool check_inside(const int16_t *elements, int count, long size, Error *error)
{
    for (int i = 0; i < count; i++)
        if (elements[i] >= size)
            return FAIL(error, "%d is outside GF(%ld)", elements[i], size);
    return true;
}

/* Checks the points of parameter `index` against the length `*n`, and sets that if it is 0. */
static bool check_points(const Recipe *recipe, int index, long size, int *n, Error *error)
{
    int count = 0;
    const int16_t *points = recipe_list(recipe, index, &count);
    if (!check_inside(points, count, size, error))
        return false;
    int16_t place_of[MAX_POINT_FIELD] = {0};
    for (int i = 0; i < count; i++) {
        if (place_of[points[i]])
            return FAIL(error, "the points must be distinct, but points %d and %d are equal",
                        place_of[points[i]], i + 1);
        place_of[points[i]] = (int16_t)(i + 1);
    }
    if (count && *n && count != *n)
        return FAIL(error, "%d point%s for length %d", count, plural(count), *n);
    *n = MAX(*n, count);
    return *n <= size ||
           FAIL(error, "the points must be distinct, and GF(%ld) has too few for length %d", size,
                *n);
}

/* The length, the points and the multipliers are the parameters from `index` on. */
static int shape_length(const Recipe *recipe, int index, long size, Error *error)
{
    int n = recipe->values[index], count = 0;
    const int16_t *multipliers = recipe_list(recipe, index + 2, &count);
    if (!check_points(recipe, index + 1, size, &n, error) ||
        !check_inside(multipliers, count, size, error))
        return 0;
    n = n ? n : count ? (int)MIN(count, size) : (int)size - 1;
    if (count && count != n)
        return NO_LENGTH(error, "%d multiplier%s for length %d", count, plural(count), n);
    for (int i = 0; i < count; i++)
        if (!multipliers[i])
            return NO_LENGTH(error, "the multipliers must not be zero, but multiplier %d is",
                             i + 1);
    return n;
}

static void fill_shape(AlternantBook *own, const Recipe *recipe, int index)
{
    int point_count = 0, multiplier_count = 0;
    const int16_t *points = recipe_list(recipe, index + 1, &point_count),
                  *multipliers = recipe_list(recipe, index + 2, &multiplier_count);
    own->shape.n = shape_length(recipe, index, own->big.size, NULL);
    for (int i = 0; i < own->shape.n; i++) {
        own->shape.points[i] = point_count ? (Element)points[i] : alternant_point(&own->big, i);
        own->shape.multipliers[i] = multiplier_count ? (Element)multipliers[i] : 1;
    }
}

static void take_checks(Codebook *book, const AlternantBook *own, const AlternantShape *shape)
{
    Matrix check = alternant_check_matrix(&own->big, shape);
    codebook_take_matrix(book, &check, ROLE_CHECK);
    book->designed[FIGURE_HAMMING] = book->code.k ? own->shape.checks + 1 : 0;
}

static int generalized_length(const Request *request, Error *error)
{
    int n = shape_length(request->recipe, 1, request->q, error), k = request->recipe->values[0];
    return !n || k <= n ? n : NO_LENGTH(error, "dimension %d is more than the length %d", k, n);
}

static bool build_generalized(Codebook *book, const Request *request, Error *error)
{
    (void)error;
    AlternantBook *own = alternant_book_open(book, 1, NULL);
    fill_shape(own, request->recipe, 1);
    own->shape.checks = request->recipe->values[0];
    Matrix generator = alternant_check_matrix(&own->big, &own->shape);
    codebook_take_matrix(book, &generator, ROLE_GENERATOR);
    alternant_dual_multipliers(&own->big, &own->shape);
    own->multipliers_of_dual = true;
    own->shape.checks = book->n - book->code.k;
    book->designed[FIGURE_HAMMING] = own->shape.checks + 1;
    text_add(&book->origin, "generalized Reed-Solomon code");
    return true;
}

static int check_rows(int checks, int m, int n, Error *error)
{
    if (n && checks >= n)
        return NO_LENGTH(error, "the checks must be fewer than the length, but they are %d for %d",
                         checks, n);
    return checks * m <= MAX_ROWS
               ? n
               : NO_LENGTH(error, "%d checks of %d rows each are past the limit of %d rows", checks,
                           m, MAX_ROWS);
}

static int alternant_length(const Request *request, Error *error)
{
    const int *values = request->recipe->values;
    if (!check_field(request->q, values[0], error))
        return 0;
    int n = shape_length(request->recipe, 2, extension_size(request->q, values[0]), error);
    return check_rows(values[1], values[0], n, error);
}

static bool build_alternant(Codebook *book, const Request *request, Error *error)
{
    (void)error;
    AlternantBook *own = alternant_book_open(book, request->recipe->values[0], NULL);
    fill_shape(own, request->recipe, 2);
    own->shape.checks = request->recipe->values[1];
    take_checks(book, own, &own->shape);
    text_printf(&book->origin, "alternant code with %d check%s over GF(%u)", own->shape.checks,
                plural(own->shape.checks), own->big.size);
    return true;
}

/* The polynomial as typed; or else x for degree 1, and false for a greater one. */
static bool known_polynomial(const Recipe *recipe, ElementPoly *goppa)
{
    int count = 0;
    const int16_t *typed = recipe_list(recipe, GOPPA_G, &count);
    *goppa = (ElementPoly){count ? count - 1 : recipe->values[GOPPA_T], {0, 1}};
    for (int i = 0; i < count; i++)
        goppa->at[i] = (Element)typed[i];
    return count || goppa->degree == 1;
}

/* The points as typed, or else the first `n`, or all for 0. Fails if a typed one is a root. */
static bool place_points(const Recipe *recipe, const Extension *big, const ElementPoly *goppa,
                         AlternantShape *shape, Error *error)
{
    int n = recipe->values[GOPPA_N];
    const int16_t *points = recipe_list(recipe, GOPPA_POINTS, &shape->n);
    for (int i = 0; i < shape->n; i++)
        if (!goppa_value(big, goppa->at, goppa->degree, shape->points[i] = (Element)points[i]))
            return FAIL(error, "no point may be a root of the Goppa polynomial, but point %d is",
                        i + 1);
    if (shape->n == 0)
        goppa_points(big, goppa->at, goppa->degree, n ? n : MAX_LENGTH, shape);
    return shape->n >= MAX(n, 1) ||
           FAIL(error, "only %d elements of GF(%u) are no root of the Goppa polynomial", shape->n,
                big->size);
}

static bool check_degree(const Recipe *recipe, long size, Error *error)
{
    int count = 0, t = recipe->values[GOPPA_T];
    const int16_t *typed = recipe_list(recipe, GOPPA_G, &count);
    if (count == 0 && t > MAX_DRAWN_DEGREE)
        return FAIL(error, "past degree %d, give the Goppa polynomial itself", MAX_DRAWN_DEGREE);
    if (count == 0)
        return t > 0 || FAIL(error, "give the degree T, or the Goppa polynomial itself");
    if (count < 2 || count > MAX_LENGTH || !typed[count - 1])
        return FAIL(error, "the Goppa polynomial must have a degree from 1 to %d", MAX_LENGTH - 1);
    return check_inside(typed, count, size, error) &&
           (t == 0 || t == count - 1 ||
            FAIL(error, "the Goppa polynomial has degree %d, not %d", count - 1, t));
}

static int goppa_length(const Request *request, Error *error)
{
    const Recipe *recipe = request->recipe;
    int m = recipe->values[GOPPA_M], n = recipe->values[GOPPA_N];
    long size = extension_size(request->q, m);
    if (!check_field(request->q, m, error) || !check_degree(recipe, size, error) ||
        !check_points(recipe, GOPPA_POINTS, size, &n, error))
        return 0;
    if (n > MAX_LENGTH || (n == 0 && size > MAX_LENGTH))
        return NO_LENGTH(error, "GF(%ld) has more points than the limit of %d; give a length", size,
                         MAX_LENGTH);
    ElementPoly goppa;
    if (!known_polynomial(recipe, &goppa))
        return check_rows(goppa.degree, m, n ? n : (int)size, error);
    Field *field = field_new(request->q, request->modulus, NULL);
    Extension big;
    extension_init_conway(&big, field, m);
    AlternantShape shape;
    bool placed = place_points(recipe, &big, &goppa, &shape, error);
    extension_clear(&big);
    free(field);
    return placed ? check_rows(goppa.degree, m, shape.n, error) : 0;
}

static bool build_goppa(Codebook *book, const Request *request, Error *error)
{
    const Recipe *recipe = request->recipe;
    AlternantBook *own = alternant_book_open(book, recipe->values[GOPPA_M], NULL);
    ElementPoly goppa;
    if (!known_polynomial(recipe, &goppa) &&
        !goppa_polynomial(&own->big, goppa.degree, goppa.at, request->task))
        return task_continues(request->task, error);
    if (!place_points(recipe, &own->big, &goppa, &own->shape, error))
        return false;
    goppa_shape(&own->big, goppa.at, goppa.degree, &own->shape);
    own->shape.checks = MIN(own->shape.checks, own->shape.n);
    AlternantShape plain = own->shape; /* the textbooks' matrix, with half the rows of g² */
    plain.checks = goppa.degree;
    for (int i = 0; i < plain.n; i++)
        plain.multipliers[i] = extension_divide(
            &own->big, 1, goppa_value(&own->big, goppa.at, goppa.degree, plain.points[i]));
    take_checks(book, own, &plain);
    Text polynomial = {0};
    text_add_element_poly(&polynomial, &own->big, &goppa);
    if (polynomial.length > MAX_SHOWN_POLYNOMIAL)
        text_printf(&book->origin, "Goppa code of degree %d", goppa.degree);
    else
        text_printf(&book->origin, "Goppa code of %s", polynomial.bytes);
    text_printf(&book->origin, " over GF(%u)", own->big.size);
    text_clear(&polynomial);
    return true;
}

/* Over a prime field the two numberings agree. */
static void remark_on_numbering(const Request *request, Text *notice)
{
    int q = request->q, m = request->recipe->values[0];
    if (q != field_characteristic(q) && m > 1 && request->recipe->list_length > 0)
        text_printf(notice,
                    "integers count GF(%ld) in base %d, not as `field` does: c + %d·d is c + d·a, "
                    "for c and d in GF(%d). ",
                    extension_size(q, m), q, q, q);
}

#define EXTENSION_PARAMETER                                                                        \
    {                                                                                              \
        .name = "M", .label = "m", .meaning = "the points lie in GF(q^m)", .least = 1, .most = 14  \
    }
#define POINT_COUNT_PARAMETER(all)                                                                 \
    {                                                                                              \
        .name = "N", .label = "length", .meaning = "the number of points; 0 for " all,             \
        .most = MAX_LENGTH, .optional = true                                                       \
    }
#define POINTS_PARAMETER(field)                                                                    \
    {                                                                                              \
        .name = "X", .label = "points",                                                            \
        .meaning = "distinct elements; by default 1, a, a^2, ... and last 0; an integer's digits " \
                   "in base q are its coefficients of 1, a, ...",                                  \
        .kind = PARAMETER_ELEMENTS, .optional = true, .over = (field)                              \
    }
#define MULTIPLIERS_PARAMETER(field)                                                               \
    {                                                                                              \
        .name = "V", .label = "multipliers",                                                       \
        .meaning = "a non-zero element for each point; by default all 1",                          \
        .kind = PARAMETER_ELEMENTS, .optional = true, .over = (field)                              \
    }

const Family FAMILY_GENERALIZED_REED_SOLOMON = {
    .name = "grs",
    .group = GROUP_ALTERNANT,
    .summary = "the generalized Reed-Solomon code of the words V·f(X), for f of degree below K",
    .example = "q 7; code grs 3 points=0,1,2,3,4,5,6 multipliers=1,1,2,2,3,3,4",
    .textbook = "q 7; code grs 3 7",
    .parameters =
        {{.name = "K", .label = "k", .meaning = "the dimension", .least = 1, .most = MAX_Q},
         POINT_COUNT_PARAMETER("all but 0"),
         POINTS_PARAMETER(OVER_FIELD),
         MULTIPLIERS_PARAMETER(OVER_FIELD)},
    .length = generalized_length,
    .build = build_generalized,
};

const Family FAMILY_ALTERNANT = {
    .name = "alternant",
    .group = GROUP_ALTERNANT,
    .summary = "the words over GF(q) that pass the R checks V·X^j over GF(q^M); d > R",
    .example = "q 2; code alternant 4 3",
    .parameters = {EXTENSION_PARAMETER,
                   {.name = "R",
                    .label = "checks",
                    .meaning = "the number of checks over GF(q^m)",
                    .least = 1,
                    .most = MAX_LENGTH},
                   POINT_COUNT_PARAMETER("all but 0"),
                   POINTS_PARAMETER(OVER_EXTENSION),
                   MULTIPLIERS_PARAMETER(OVER_EXTENSION)},
    .length = alternant_length,
    .build = build_alternant,
    .remark = remark_on_numbering,
};

const Family FAMILY_GOPPA = {
    .name = "goppa",
    .group = GROUP_ALTERNANT,
    .summary = "the Goppa code of a polynomial over GF(q^M): this one, or an irreducible one of "
               "degree T",
    .example = "q 2; code goppa 4 2",
    .parameters = {EXTENSION_PARAMETER,
                   {.name = "T",
                    .label = "degree",
                    .meaning = "the degree of the Goppa polynomial; 0 if that is given",
                    .most = MAX_LENGTH,
                    .optional = true},
                   POINT_COUNT_PARAMETER("all that are no root"),
                   {.name = "POLYNOMIAL",
                    .label = "g",
                    .meaning = "the Goppa polynomial, in which a generates GF(q^m)",
                    .kind = PARAMETER_POLYNOMIAL,
                    .most = MAX_POINT_FIELD - 1,
                    .optional = true,
                    .over = OVER_EXTENSION},
                   POINTS_PARAMETER(OVER_EXTENSION)},
    .length = goppa_length,
    .build = build_goppa,
    .remark = remark_on_numbering,
};
