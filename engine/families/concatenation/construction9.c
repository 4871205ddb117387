/* Each level is a row of words: the outer code, then an inner code for each block. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/families/concatenation/given.h"
#include "engine/families/family.h"

/* The recipe's words, cut apart in `bytes`. */
typedef struct {
    char bytes[MAX_RECIPE_LIST + 1];
    int levels, blocks;
    const char *at[MAX_LEVELS][MAX_BLOCKS + 1];
} Words;

static bool split_words(const Recipe *recipe, Words *words, Error *error)
{
    *words = (Words){0};
    for (int i = 0; i < recipe->list_length; i++)
        words->bytes[i] = (char)(recipe->list[i] == ' ' ? 0 : recipe->list[i]);
    for (int i = 0, count = 0;; i += (int)strlen(words->bytes + i) + 1) {
        bool over = i >= recipe->list_length;
        if (!over && words->bytes[i] != '/') {
            if (words->levels == MAX_LEVELS || count > MAX_BLOCKS)
                return FAIL(error, "the limits are %d levels and %d blocks", MAX_LEVELS,
                            MAX_BLOCKS);
            words->at[words->levels][count++] = words->bytes + i;
            continue;
        }
        if (words->levels++ == 0)
            words->blocks = count - 1;
        if (count < 2 || count != words->blocks + 1)
            return FAIL(error,
                        "level %d has %d code%s; each needs its outer code, then an inner code for "
                        "each block, and a `/` ends it",
                        words->levels, count, plural(count));
        if (over)
            return true;
        count = 0;
    }
}

static int length(const Request *request, Error *error)
{
    Words words;
    if (!split_words(request->recipe, &words, error))
        return 0;
    int blocks = request->space.blocks;
    return words.blocks == blocks
               ? space_length(&request->space)
               : NO_LENGTH(error, "each level has %d inner code%s, for %d block%s", words.blocks,
                           plural(words.blocks), blocks, plural(blocks));
}

static bool refuse_word(const char *word, const char *others, int q, Error *error)
{
    return FAIL(error, "`%.20s` is neither the name of a linear code over GF(%d) nor %s", word, q,
                others);
}

static bool read_inner(GivenCode *code, const Field *field, const Operands *operands, int n,
                       Error *error)
{
    const Matrix *named = operands_find(operands, code->name);
    bool parity = strcmp(code->name, "parity") == 0;
    code->generator = named                             ? matrix_copy(named)
                      : strcmp(code->name, "full") == 0 ? matrix_identity(n)
                                                        : matrix_zero(0, n);
    if (named || code->generator.rows || strcmp(code->name, "zero") == 0)
        return true;
    if (!parity && strcmp(code->name, "repetition") != 0)
        return refuse_word(code->name, "one of full, parity, repetition and zero", field->q, error);
    matrix_add_ones(&code->generator);
    if (parity)
        matrix_replace(&code->generator, matrix_kernel(field, &code->generator));
    return true;
}

static bool read_outer(GivenCode *code, const Field *field, const Operands *operands, int blocks,
                       Error *error)
{
    const Matrix *named = operands_find(operands, code->name);
    if (named) {
        code->generator = matrix_copy(named);
        return true;
    }
    bool full = strcmp(code->name, "full") == 0;
    if (!full && *skip_any(code->name, "0123456789"))
        return refuse_word(code->name, "an outer distance", field->q, error);
    long distance = full ? 1 : strtol(code->name, NULL, 10);
    code->distance = (int)CLAMP(distance, 0, MAX_BLOCKS);
    return (distance >= 1 && distance <= blocks) ||
           FAIL(error, "an outer distance must lie between 1 and the %d block%s", blocks,
                plural(blocks));
}

/* The design borrows its names from `words`. Release it with clear_design() in any case. */
static bool read_design(GivenDesign *design, const Words *words, const Field *field,
                        const Operands *operands, Error *error)
{
    for (int j = 0; j < words->levels; j++) {
        design->levels++;
        design->outer[j].name = words->at[j][0];
        if (!read_outer(&design->outer[j], field, operands, words->blocks, error))
            return false;
        for (int b = 0; b < words->blocks; b++) {
            design->inner[j][b].name = words->at[j][b + 1];
            if (!read_inner(&design->inner[j][b], field, operands, design->space.length[b], error))
                return false;
        }
    }
    return given_design_check(design, field, error);
}

static void clear_design(GivenDesign *design)
{
    for (int j = 0; j < design->levels; j++) {
        matrix_clear(&design->outer[j].generator);
        for (int b = 0; b < design->space.blocks; b++)
            matrix_clear(&design->inner[j][b].generator);
    }
}

/* A block takes the length of its named codes. */
static bool fit_space(Space *space, const Words *words, const Operands *operands, Error *error)
{
    for (int b = 0; b < MAX_BLOCKS; b++) {
        int n = space->blocks == words->blocks ? space->length[b] : 0;
        for (int j = words->levels - 1; j >= 0 && b < words->blocks; j--) {
            const Matrix *named = operands_find(operands, words->at[j][b + 1]);
            n = named ? named->cols : n;
        }
        if (n == 0 && b < words->blocks)
            return FAIL(error, "no named code gives block %d a length; set the %d block%s first",
                        b + 1, words->blocks, plural(words->blocks));
        space->length[b] = n;
        space->lambda[b] = n ? MAX(space->lambda[b], 1) : 0;
    }
    space->blocks = words->blocks;
    return space_check(space, error);
}

static bool settle(TypedRecipe *typed, Error *error)
{
    Words words;
    if (!split_words(typed->recipe, &words, error) ||
        !fit_space(&typed->space, &words, typed->operands, error))
        return false;
    Field *field = field_new(typed->q, typed->modulus, NULL);
    GivenDesign design = {.space = typed->space};
    bool ok = read_design(&design, &words, field, typed->operands, error);
    clear_design(&design);
    free(field);
    return ok;
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    Words words;
    GivenDesign design = {.space = request->space};
    bool ok = split_words(request->recipe, &words, error) &&
              read_design(&design, &words, book->field, request->operands, error) &&
              given_design_build(book, &design, request->task, error);
    clear_design(&design);
    return ok;
}

const Family FAMILY_CONSTRUCTION_9 = {
    .name = "construction-9",
    .group = GROUP_WEIGHTED,
    .summary = "a generalized concatenation of your own named codes; each level is its outer code, "
               "then each block's inner code",
    .example = "q 2; blocks 3 3 3; lambda 1 2 3; code construction-9 2 repetition parity full",
    .uses = USES_LENGTH | USES_BLOCKS | USES_LAMBDA | USES_NAMES,
    .parameters = {{.name = "CODE",
                    .label = "levels",
                    .meaning = "for each level, the outer code or its distance, then each block's "
                               "inner code; `/` ends a level",
                    .kind = PARAMETER_NAMES}},
    .length = length,
    .build = build,
    .settle = settle,
};
