#include "engine/families/concatenation/given.h"

#include "engine/base/alloc.h"
#include "engine/decode/decoder.h"
#include "engine/weights/distance.h"
#include "engine/weights/enumerate.h"

enum { MAX_TABLED_COSETS = 1 << 14 };

/* What a Component of the user's own borrows. */
typedef struct {
    Codebook book; /* it shares the field and the code */
    Cosets cosets;
    int distance;
    char *name;
} InnerDecoder;

static bool contains(const Field *field, const Matrix *large, const Matrix *small)
{
    Matrix basis = matrix_zero(0, large->cols);
    matrix_extend_basis(field, &basis, large);
    int k = basis.rows;
    matrix_extend_basis(field, &basis, small);
    bool inside = basis.rows == k;
    matrix_clear(&basis);
    return inside;
}

static bool check_level(const GivenDesign *design, const Field *field, int level, Error *error)
{
    int sizes[MAX_BLOCKS], total = 0, blocks = design->space.blocks;
    for (int b = 0; b < blocks; total += sizes[b++]) {
        const GivenCode *inner = &design->inner[level][b],
                        *next = level + 1 < design->levels ? &design->inner[level + 1][b] : NULL;
        if (inner->generator.cols != design->space.length[b])
            return FAIL(error, "the inner code %s has length %d, but block %d has %d", inner->name,
                        inner->generator.cols, b + 1, design->space.length[b]);
        if (next && !contains(field, &inner->generator, &next->generator))
            return FAIL(error,
                        "the inner codes must be nested, but in block %d, %s does not lie in %s",
                        b + 1, next->name, inner->name);
        sizes[b] = matrix_rank(field, &inner->generator) -
                   (next ? matrix_rank(field, &next->generator) : 0);
    }
    const GivenCode *outer = &design->outer[level];
    if (outer->distance || outer->generator.cols == total)
        return true;
    Text sum = {0};
    text_add_ints(&sum, sizes, blocks, " + ");
    error_set(error, "the outer code %s has length %d, but the symbols of level %d have sizes %s",
              outer->name, outer->generator.cols, level + 1, sum.bytes);
    text_clear(&sum);
    return false;
}

bool given_design_check(const GivenDesign *design, const Field *field, Error *error)
{
    for (int level = design->levels - 1; level >= 0; level--)
        if (!check_level(design, field, level, error))
            return false;
    return true;
}

static bool decode_inner(const void *given, const Symbol *received, const bool *erased,
                         Symbol *codeword)
{
    const InnerDecoder *own = given;
    int n = own->book.n, cost = 0;
    for (int i = 0; erased && i < n; i++)
        cost += erased[i];
    Decoder decoder = {.kind = cost ? DECODER_NEAREST : DECODER_BOUNDED,
                       .book = &own->book,
                       .space = space_hamming(n),
                       .radius = (own->distance - 1) / 2,
                       .cosets = own->cosets.count ? &own->cosets : NULL,
                       .budget = WORK_PER_SECOND / 10,
                       .erased = cost ? erased : NULL,
                       .distance = own->distance};
    if (cost >= own->distance ||
        decoder_run(&decoder, received, codeword, NULL, NULL) != VERDICT_DECODED)
        return false;
    for (int i = 0; i < n; i++)
        cost += 2 * (received[i] != codeword[i] && !(erased && erased[i]));
    return cost < own->distance;
}

static void release_inner(void *given)
{
    InnerDecoder *own = given;
    cosets_clear(&own->cosets);
    free(own->name);
    free(own);
}

static void init_inner(InnerCode *inner, Field *field, const GivenCode *given, Task *task)
{
    Code code = code_from_matrix(field, &given->generator, ROLE_GENERATOR);
    Space space = space_hamming(code.n);
    InnerDecoder *own = NEW(InnerDecoder, 1);
    own->book = (Codebook){.field = field, .n = code.n, .alphabet = field->q, .code = code};
    own->name = alloc_string(given->name);
    if (code.k > 0) {
        Distances distances = distances_unknown(&space);
        distances_search(&distances, field, &code, &space,
                         &(SearchOptions){.budget = WORK_PER_SECOND, .task = task});
        own->distance = distances.of[FIGURE_HAMMING].lower;
    }
    if (cosets_count(field, &code) <= MAX_TABLED_COSETS &&
        !cosets_init(&own->cosets, field, &code, &space, task, NULL))
        own->cosets = (Cosets){0};
    inner->code = (Component){.field = field,
                              .spec = {code.k ? COMPONENT_PARITY : COMPONENT_ZERO, own->distance},
                              .n = code.n,
                              .width = 1,
                              .code = code,
                              .name = own->name,
                              .decode_given = decode_inner,
                              .given = own};
    inner->owned = own;
    inner->release = release_inner;
}

bool given_design_build(Codebook *book, const GivenDesign *design, Task *task, Error *error)
{
    const Space *space = &design->space;
    Concatenation *whole = concatenation_new(space, design->levels);
    for (int j = 0; j < design->levels; j++)
        for (int b = 0; b < space->blocks; b++)
            init_inner(&whole->levels[j].inner[b], book->field, &design->inner[j][b], task);
    concatenation_split_chains(whole, book->field);
    for (int j = 0; j < design->levels; j++) {
        Level *level = &whole->levels[j];
        const GivenCode *outer = &design->outer[j];
        int sizes[MAX_BLOCKS];
        for (int b = 0; b < space->blocks; b++)
            sizes[b] = level->inner[b].encoder.rows;
        if (outer->distance)
            polyalphabetic_init_alone(&level->outer, book->field, sizes, space->blocks,
                                      outer->distance);
        else
            polyalphabetic_init_given(&level->outer, book->field, sizes, space->blocks,
                                      &outer->generator, task);
    }
    concatenation_finish(book, whole);
    return task_continues(task, error);
}
