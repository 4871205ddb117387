/* Construction 12 of Bitzer, Ravagnani and Weger: H = (H1 H2 / H3 0), where H2 and H3 check codes
 * of distance 3, and H1 over H3 checks one of distance 5. */
#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "engine/decode/trace_picture.h"
#include "engine/families/concatenation/catalogue.h"
#include "engine/families/family.h"

typedef struct {
    Component strong, second; /* distance 5 in block 1, and distance 3 in block 2 */
    Matrix stacked;           /* H3, then H1 */
    int h3_rows;
    Matrix check; /* H3 beside zeros, then H1 beside H2 */
} Parts;

/* Finds the error with this syndrome, by decoding any word that has it. */
static bool find_error(const Component *component, const Matrix *check, const Symbol *syndrome,
                       int given, Symbol *error)
{
    Symbol word[MAX_LENGTH], nearest[MAX_LENGTH];
    if (vector_weight(syndrome + check->rows, given - check->rows) ||
        !matrix_solve(component->field, check, syndrome, word) ||
        !component_decode(component, word, NULL, nearest, NULL))
        return false;
    vector_subtract(component->field, error, word, nearest, component->n);
    return true;
}

static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    const Parts *parts = book->structure;
    Symbol syndrome[MAX_LENGTH], error[MAX_LENGTH] = {0};
    int rows = parts->check.rows, rest = rows - parts->h3_rows;
    matrix_apply(book->field, &parts->check, received, syndrome);
    bool first_is_clean = vector_weight(syndrome, parts->h3_rows) == 0;
    trace_add(trace,
              first_is_clean
                  ? "H3 would detect two errors in block 1, and finds none: look in block 2."
                  : "H3 sees only block 1, and finds errors: block 2 is taken to have none.");
    Matrix h3 = matrix_top(&parts->check, parts->h3_rows),
           lower = {rest, book->n, matrix_row(&parts->check, parts->h3_rows)};
    picture_checks(trace, "H3 0", &h3, syndrome, NULL);
    bool found = first_is_clean
                     ? find_error(&parts->second, &parts->second.code.check,
                                  syndrome + parts->h3_rows, rest, error + parts->strong.n)
                     : find_error(&parts->strong, &parts->stacked, syndrome, rows, error);
    if (!found)
        trace_add(trace, first_is_clean ? "The other checks match no single column of H2."
                                        : "The syndrome matches no two columns of block 1.");
    else if (!vector_weight(error, book->n))
        trace_add(trace, "The other checks hold too.");
    else
        trace_add(trace, first_is_clean
                             ? "The other checks match one column of H2: the error is there."
                             : "H3 and H1 together locate up to two errors in block 1.");
    if (!first_is_clean)
        picture_checks(trace, "H3 0", &h3, syndrome, error);
    picture_checks(trace, "H1 H2", &lower, syndrome + parts->h3_rows, error);
    vector_subtract(book->field, codeword, received, error, book->n);
    return found;
}

/* It corrects two errors in block 1, or one in block 2. */
static int radius(const Codebook *book, const Space *space)
{
    (void)book;
    static const BlockWeight misses[] = {{{3, 0}}, {{1, 1}}, {{0, 2}}};
    int lightest = space_max_weight(space) + 1;
    for (int i = 0; i < COUNT_OF(misses); i++)
        if (misses[i].in[0] <= space->length[0] && misses[i].in[1] <= space->length[1])
            lightest = MIN(lightest, space_weigh(space, &misses[i]));
    return lightest - 1;
}

static void destroy(void *structure)
{
    Parts *parts = structure;
    component_clear(&parts->strong);
    component_clear(&parts->second);
    matrix_clear(&parts->stacked);
    matrix_clear(&parts->check);
    free(parts);
}

static int length(const Request *request, Error *error)
{
    if (request->space.blocks != 2)
        return NO_LENGTH(error, "Construction 12 needs two blocks, not %d", request->space.blocks);
    return space_length(&request->space);
}

static void choose_parts(Parts *parts, const Field *field, const Space *space)
{
    Catalogue first, second;
    catalogue_init(&first, field, space->length[0], NULL);
    catalogue_init(&second, field, space->length[1], NULL);
    int chain[2];
    catalogue_chain(&first, (const int[]){3, 5}, 2, chain);
    Component weak;
    component_init(&weak, field, first.all[chain[0]].spec, first.n, 1);
    component_init(&parts->strong, field, first.all[chain[1]].spec, first.n, 1);
    component_init(&parts->second, field, second.all[catalogue_best(&second, 3, false)].spec,
                   second.n, 1);
    parts->stacked = matrix_copy(&weak.code.check);
    parts->h3_rows = parts->stacked.rows;
    matrix_extend_basis(field, &parts->stacked, &parts->strong.code.check);
    component_clear(&weak);
    catalogue_clear(&first);
    catalogue_clear(&second);
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    static const Scheme scheme = {.name = "construction-12",
                                  .decode = decode,
                                  .destroy = destroy,
                                  .radius = radius,
                                  .by_syndrome = true};
    const Space *space = &request->space;
    Parts *parts = NEW(Parts, 1);
    choose_parts(parts, book->field, space);
    const Matrix *h2 = &parts->second.code.check;
    parts->check = matrix_zero(MAX(parts->stacked.rows, parts->h3_rows + h2->rows),
                               length_of_space(request, error));
    matrix_paste(&parts->check, 0, 0, &parts->stacked);
    matrix_paste(&parts->check, parts->h3_rows, space->length[0], h2);
    book->code = code_from_matrix(book->field, &parts->check, ROLE_CHECK);
    book->n = book->code.n;
    static const BlockWeight lightest[] = {{{5, 0}}, {{3, 1}}, {{0, 3}}};
    for (Figure f = 0; f < FIGURE_COUNT && book->code.k > 0; f++) {
        for (int i = 0; i < COUNT_OF(lightest); i++) {
            int value = figure_of(space, f, &lightest[i]);
            book->designed[f] = i ? MIN(book->designed[f], value) : value;
        }
    }
    book->scheme = &scheme;
    book->structure = parts;
    text_add(&book->origin, "Construction 12");
    return true;
}

const Family FAMILY_CONSTRUCTION_12 = {
    .name = "construction-12",
    .group = GROUP_WEIGHTED,
    .summary = "a code in two blocks with d ≥ 5 for λ = (1, 2), and a syndrome decoder",
    .example = "blocks 7 7; lambda 1 2; code construction-12",
    .uses = USES_LENGTH | USES_BLOCKS | USES_LAMBDA,
    .length = length,
    .build = build,
};
