#include "tui/workspace/query_likeness.h"

#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/family_table.h"
#include "engine/structure/symmetry/equivalence.h"

enum { MAX_NAMED_LENGTH = 128 };

static const SymmetryLimits QUICK = {.words = 2500, .symbols = 40000, .work_bits = 24};

/* For a first parameter that is the length before the second extends it. */
#define THE_LENGTH                                                                                 \
    {                                                                                              \
        -1, -1                                                                                     \
    }

/* Members of a family. The earlier row names a code that is in several. */
typedef struct {
    const char *title, *family;
    int ranges[2][2]; /* of its first two parameters */
    int variant;      /* the third */
    bool extended;
} Shelf;

static const Shelf SHELVES[] = {
    {"repetition", "repetition"},
    {"single-parity-check", "parity"},
    {"Hamming", "hamming", {{2, 7}}},
    {"extended Hamming", "hamming", {{2, 7}}, .extended = true},
    {"simplex", "simplex", {{2, 7}}},
    {"Golay", "golay"},
    {"extended Golay", "golay", {{1, 1}}},
    {"Reed-Muller", "reed-muller", {{1, 6}, {2, 7}}},
    {"quadratic-residue", "qr", {THE_LENGTH}},
    {"extended quadratic-residue", "qr", {THE_LENGTH, {1, 1}}},
    {"Reed-Solomon", "rs", {{2, 16}}},
    {"BCH", "bch", {{3, 15}}, .variant = 1},
    {"Panchenko", "panchenko", {{5, 8}}},
    {"Nordstrom-Robinson", "nordstrom-robinson"},
};

/* For the caller to free; NULL unless it has the length of `book`. */
static Codebook *build_member(const Recipe *recipe, bool extended, const Codebook *book, Task *task)
{
    Request request = {.recipe = recipe,
                       .q = book->field->q,
                       .space = space_hamming(book->n),
                       .task = task,
                       .modulus = book->field->modulus};
    Error unused;
    if (!recipe->family || (extended && request.q != 2) ||
        request_length(&request, &unused) != book->n - extended)
        return NULL;
    Codebook *member = codebook_new(request.q, request.modulus);
    if (!recipe->family->build(member, &request, &unused)) {
        codebook_free(member);
        return NULL;
    }
    if (!extended)
        return member;
    Matrix rows = matrix_copy(&member->code.generator);
    matrix_extend(book->field, &rows, ROLE_GENERATOR);
    codebook_free(member);
    member = codebook_new(request.q, request.modulus);
    codebook_take_matrix(member, &rows, ROLE_GENERATOR);
    return member;
}

static bool resembles(Likeness *likeness, const Shelf *shelf, const Recipe *recipe,
                      const Codebook *book, Task *task)
{
    Codebook *member = build_member(recipe, shelf->extended, book, task);
    if (!member)
        return false;
    Space plain = space_hamming(book->n);
    Equivalence found;
    bool alike = member->kind == book->kind &&
                 equivalence_decide(&found, book, member, &plain, &QUICK, task, NULL) &&
                 found.relation != CODES_DIFFERENT;
    codebook_free(member);
    if (!alike)
        return false;
    Text words = {0};
    text_add_recipe(&words, recipe);
    snprintf(likeness->title, sizeof likeness->title, "the %s code", shelf->title);
    snprintf(likeness->recipe, sizeof likeness->recipe, "code %s%s", text_string(&words),
             shelf->extended ? "; extend" : "");
    likeness->equal = found.relation == CODES_EQUAL;
    text_clear(&words);
    return true;
}

static bool search_shelf(Likeness *likeness, const Shelf *shelf, const Codebook *book, Task *task)
{
    Recipe recipe = {family_find(shelf->family)};
    if (!recipe.family)
        return false;
    for (int i = 2; i < MAX_PARAMETERS && recipe.family->parameters[i].name; i++)
        recipe.values[i] =
            i == 2 ? shelf->variant : parameter_default(&recipe.family->parameters[i]);
    const int(*ranges)[2] = shelf->ranges;
    for (int first = ranges[0][0]; first <= ranges[0][1]; first++) {
        for (int second = ranges[1][0]; second <= ranges[1][1] && !task_cancelled(task); second++) {
            recipe.values[0] = first < 0 ? book->n - second : first;
            recipe.values[1] = second;
            if (resembles(likeness, shelf, &recipe, book, task))
                return true;
        }
    }
    return false;
}

static void *find_likeness(const Work *work)
{
    Likeness *likeness = NEW(Likeness, 1);
    for (int i = 0; i < COUNT_OF(SHELVES); i++)
        if (search_shelf(likeness, &SHELVES[i], work->needs[0], work->task))
            break;
    return likeness;
}

const Likeness *ask_likeness(Query *query)
{
    static const JobKind kind = {"naming the code", 0, find_likeness, free, NULL};
    Shared *code = query->state->source.kind == SOURCE_RECIPE ? NULL : ask_finished_box(query);
    const Codebook *book = shared_value(code);
    if (!book || book->n < 3 || book->n > MAX_NAMED_LENGTH || codebook_has_one_word(book) ||
        book->code.k == book->n)
        return NULL;
    const Likeness *likeness = shared_value(query_ask_whole(query, &(Question){&kind, "", {code}}));
    return likeness && *likeness->title ? likeness : NULL;
}
