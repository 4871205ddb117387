#include "engine/families/concatenation/concatenation.h"

#include <limits.h>

#include "engine/base/alloc.h"

static void destroy(void *structure)
{
    Concatenation *whole = structure;
    for (Level *level = whole->levels; level < whole->levels + whole->level_count; level++) {
        for (int b = 0; b < whole->space.blocks; b++) {
            component_clear(&level->inner[b].code);
            matrix_clear(&level->inner[b].encoder);
            matrix_clear(&level->inner[b].extractor);
            if (level->inner[b].release)
                level->inner[b].release(level->inner[b].owned);
        }
        polyalphabetic_clear(&level->outer);
    }
    free(whole->levels);
    free(whole);
}

static const Scheme SCHEME = {.name = "gmd",
                              .destroy = destroy,
                              .receive = concatenation_receive,
                              .by_syndrome = true,
                              .title = "levels, with GMD"};

const Concatenation *concatenation_of(const Codebook *book)
{
    return book->scheme == &SCHEME ? book->structure : NULL;
}

static Matrix copy_rows(const Matrix *matrix, int first, int count)
{
    return matrix_copy(&(Matrix){count, matrix->cols, matrix_row(matrix, first)});
}

Concatenation *concatenation_new(const Space *space, int levels)
{
    Concatenation *whole = NEW(Concatenation, 1);
    *whole = (Concatenation){*space, levels, NEW(Level, levels)};
    return whole;
}

/* One basis, grown from the smallest code up, serves every level of a block. */
static void split_chain(Concatenation *whole, const Field *field, int block)
{
    Matrix basis = matrix_zero(0, whole->space.length[block]);
    for (int level = whole->level_count - 1; level >= 0; level--)
        matrix_extend_basis(field, &basis, &whole->levels[level].inner[block].code.code.generator);
    Matrix coordinates = matrix_coordinates(field, &basis);
    for (int level = whole->level_count - 1, first = 0; level >= 0; level--) {
        InnerCode *inner = &whole->levels[level].inner[block];
        int size = inner->code.code.k - first;
        inner->encoder = copy_rows(&basis, first, size);
        inner->extractor = copy_rows(&coordinates, first, size);
        first += size;
    }
    matrix_clear(&basis);
    matrix_clear(&coordinates);
}

void concatenation_split_chains(Concatenation *whole, const Field *field)
{
    for (int b = 0; b < whole->space.blocks; b++)
        split_chain(whole, field, b);
}

static void add_level_rows(const Field *field, const Concatenation *whole, const Level *level,
                           Matrix *generator)
{
    const Matrix *outer = &level->outer.generator;
    for (int i = 0; i < outer->rows; i++) {
        Symbol row[MAX_LENGTH];
        for (int b = 0; b < whole->space.blocks; b++)
            matrix_combine_rows(field, &level->inner[b].encoder,
                                matrix_row(outer, i) + level->outer.start[b],
                                row + space_block_start(&whole->space, b));
        matrix_insert_row(generator, generator->rows, row);
    }
}

void concatenation_finish(Codebook *book, Concatenation *whole)
{
    const Space *space = &whole->space;
    Matrix generator = matrix_zero(0, space_length(space));
    int least[] = {INT_MAX, INT_MAX};
    for (Level *level = whole->levels; level < whole->levels + whole->level_count; level++) {
        int distances[MAX_BLOCKS] = {0};
        for (int b = 0; b < space->blocks; b++)
            distances[b] = level->outer.size[b] ? level->inner[b].code.spec.distance : 0;
        for (Measure measure = MEASURE_D; measure <= MEASURE_T; measure++) {
            level->designed[measure] =
                least_over_block_sets(space, measure, distances, level->outer.distance);
            least[measure] = MIN(least[measure], level->designed[measure]);
        }
        add_level_rows(book->field, whole, level, &generator);
    }
    codebook_take_matrix(book, &generator, ROLE_GENERATOR);
    for (Measure measure = MEASURE_D; measure <= MEASURE_T && book->code.k > 0; measure++)
        book->designed[figure_for(measure)] = least[measure];
    book->scheme = &SCHEME;
    book->structure = whole;
    text_printf(&book->origin, "generalized concatenation in %d level%s", whole->level_count,
                plural(whole->level_count));
}

void concatenation_build(Codebook *book, const Stock *stock, const Design *design)
{
    const Space *space = &stock->space;
    Concatenation *whole = concatenation_new(space, design->levels);
    for (int j = 0; j < design->levels; j++) {
        int sizes[MAX_BLOCKS];
        design_symbol_sizes(stock, design, j, sizes);
        polyalphabetic_init(&whole->levels[j].outer, stock->field, sizes, space->blocks,
                            design->outer_distance[j], stock->short_codes);
        for (int b = 0; b < space->blocks; b++)
            component_init(&whole->levels[j].inner[b].code, stock->field,
                           design_inner(stock, design, j, b)->spec, space->length[b], 1);
    }
    concatenation_split_chains(whole, stock->field);
    concatenation_finish(book, whole);
}
