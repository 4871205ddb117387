#include "engine/structure/symmetry/equivalence.h"

#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/structure/symmetry/automorphisms.h"
#include "engine/weights/enumerate.h"

#define MAX_SPECTRUM_WORK 0x1p25L

enum { SHOWN_DIGITS = 40 };

typedef struct {
    const Codebook *books[2];
    const Space *space;
    const SymmetryLimits *limits;
    Task *task;
    Equivalence *found;
} Pair;

/* These return whether the values differ, and if so record them. The first clears its texts. */
static bool differ_in_text(const Pair *pair, const char *invariant, Text *values)
{
    Equivalence *found = pair->found;
    bool differ = strcmp(text_string(&values[0]), text_string(&values[1])) != 0;
    for (int i = 0; i < 2; i++) {
        if (differ)
            snprintf(found->values[i], sizeof found->values[i], "%s", text_string(&values[i]));
        text_clear(&values[i]);
    }
    if (differ)
        snprintf(found->invariant, sizeof found->invariant, "%s", invariant);
    return differ;
}

static bool differ_in_count(const Pair *pair, const char *invariant, const fmpz *first,
                            const fmpz *second)
{
    Text values[2] = {{0}};
    text_add_big_brief(&values[0], first, SHOWN_DIGITS);
    text_add_big_brief(&values[1], second, SHOWN_DIGITS);
    return differ_in_text(pair, invariant, values);
}

static bool differ_in(const Pair *pair, const char *invariant, int first, int second)
{
    return differ_in_count(pair, invariant, &(fmpz){first}, &(fmpz){second});
}

static int alphabet_of(const Codebook *book)
{
    return book->kind == CODE_LINEAR ? book->field->q : book->alphabet;
}

static bool differ_in_shape(const Pair *pair)
{
    const Codebook *a = pair->books[0], *b = pair->books[1];
    if (differ_in(pair, "the size of the alphabet", alphabet_of(a), alphabet_of(b)) ||
        differ_in(pair, "the length", a->n, b->n))
        return true;
    fmpz sizes[2] = {0};
    codebook_size(&sizes[0], a);
    codebook_size(&sizes[1], b);
    bool differ = a->kind == CODE_LINEAR && b->kind == CODE_LINEAR
                      ? differ_in(pair, "the dimension", a->code.k, b->code.k)
                      : sizes[0] && sizes[1] &&
                            differ_in_count(pair, "the number of words", &sizes[0], &sizes[1]);
    fmpz_clear(&sizes[0]);
    fmpz_clear(&sizes[1]);
    return differ;
}

static bool differ_by_weight(const Pair *pair, const Enumerator *enumerators, bool weighted,
                             const char *whose)
{
    Space space = weighted ? *pair->space : space_unweighted(pair->space);
    Counts counts[2] = {enumerator_fold(enumerators, &space),
                        enumerator_fold(enumerators + 1, &space)};
    bool differ = false;
    for (int weight = 0; weight < counts[0].length && !differ; weight++) {
        if (fmpz_equal(counts[0].at + weight, counts[1].at + weight))
            continue;
        char invariant[96];
        snprintf(invariant, sizeof invariant, "the number of %s of %s weight %d", whose,
                 weighted ? "weighted" : "Hamming", weight);
        differ = differ_in_count(pair, invariant, counts[0].at + weight, counts[1].at + weight);
    }
    counts_clear(&counts[0]);
    counts_clear(&counts[1]);
    return differ;
}

/* Only where listing the code, or else its dual, is quick. */
static bool differ_in_spectrum(const Pair *pair)
{
    const Codebook *book = pair->books[0];
    bool linear = book->kind == CODE_LINEAR;
    bool dual = linear && enumerate_work(book->field->q, book->code.k) > MAX_SPECTRUM_WORK;
    if (dual && enumerate_work(book->field->q, book->n - book->code.k) > MAX_SPECTRUM_WORK)
        return false;
    Enumerator enumerators[2] = {{0}};
    bool listed = true;
    for (int i = 0; i < 2 && listed; i++) {
        book = pair->books[i];
        if (linear)
            listed = enumerate_blocks(&enumerators[i], book->field,
                                      dual ? &book->code.check : &book->code.generator, pair->space,
                                      pair->task, NULL);
        else
            enumerators[i] = enumerate_list(&book->words, pair->space);
    }
    const char *whose = dual ? "dual words" : "words";
    bool differ = listed && (differ_by_weight(pair, enumerators, false, whose) ||
                             differ_by_weight(pair, enumerators, true, whose));
    enumerator_clear(&enumerators[0]);
    enumerator_clear(&enumerators[1]);
    return differ;
}

static bool differ_in_skeleton(const Pair *pair, const Skeleton *skeletons)
{
    const Codebook *book = pair->books[0];
    int counts[2][MAX_LENGTH + 1] = {{0}},
                               multiples = book->kind == CODE_LINEAR ? book->field->q - 1 : 1;
    for (int i = 0; i < 2; i++)
        for (int row = 0; row < skeletons[i].words.rows; row++)
            counts[i][vector_weight(matrix_row(&skeletons[i].words, row), book->n)] += multiples;
    bool lightest = true;
    for (int weight = 0; weight <= book->n; lightest &= counts[0][weight++] == 0) {
        char invariant[96];
        snprintf(invariant, sizeof invariant, "the number of %swords of Hamming weight %d%s",
                 skeletons->side == ROLE_CHECK ? "dual " : "", weight,
                 lightest ? "" : " that lighter ones do not span");
        if (differ_in(pair, invariant, counts[0][weight], counts[1][weight]))
            return true;
    }
    return false;
}

static void compare_groups(const Pair *pair, const Skeleton *skeletons, const Labelling *labellings)
{
    Automorphisms groups[2] = {{0}};
    bool found = true;
    for (int i = 0; i < 2 && found; i++)
        found = automorphisms_from_labelling(&groups[i], &skeletons[i], &labellings[i], pair->space,
                                             pair->task, NULL);
    if (found &&
        !differ_in_count(pair, "the number of automorphisms", &groups[0].order, &groups[1].order))
        differ_in(pair, "the number of orbits of positions", groups[0].orbit_count,
                  groups[1].orbit_count);
    automorphisms_clear(&groups[0]);
    automorphisms_clear(&groups[1]);
}

static bool accept_map(const Pair *pair, Monomial map)
{
    if (!monomial_carries(&map, pair->books[0], pair->books[1], pair->space, pair->task))
        return false;
    pair->found->relation =
        monomial_moves(&map) || monomial_scales(&map) ? CODES_EQUIVALENT : CODES_EQUAL;
    pair->found->map = map;
    return true;
}

static bool compare_graphs(const Pair *pair, Error *error)
{
    Skeleton skeletons[2] = {{0}};
    Labelling labellings[2] = {{0}};
    bool decided = skeleton_init(&skeletons[0], pair->books[0], pair->limits, pair->task, error) &&
                   skeleton_init_on(&skeletons[1], pair->books[1], skeletons[0].side, pair->limits,
                                    pair->task, error);
    if (decided && !differ_in_skeleton(pair, skeletons)) {
        for (int i = 0; i < 2 && decided; i++)
            decided =
                skeleton_label(&labellings[i], &skeletons[i], pair->space, true, pair->task, error);
        if (decided && !accept_map(pair, skeleton_matching(skeletons, labellings, labellings + 1)))
            compare_groups(pair, skeletons, labellings);
    }
    for (int i = 0; i < 2; i++) {
        skeleton_clear(&skeletons[i]);
        labelling_clear(&labellings[i]);
    }
    return decided;
}

bool equivalence_decide(Equivalence *found, const Codebook *first, const Codebook *second,
                        const Space *space, const SymmetryLimits *limits, Task *task, Error *error)
{
    *found = (Equivalence){CODES_DIFFERENT};
    Pair pair = {{first, second}, space, limits, task, found};
    if (differ_in_shape(&pair))
        return true;
    if (first->kind == CODE_IMPLICIT || second->kind == CODE_IMPLICIT)
        return FAIL(error,
                    "this needs a list of the codewords, and they are more than the limit of %d",
                    MAX_CODEBOOK_WORDS);
    Codebook *list = NULL;
    if (first->kind != second->kind) {
        int linear = second->kind == CODE_LINEAR;
        if (!(pair.books[linear] = list = codebook_as_list(pair.books[linear], error)))
            return false;
    } else if (first->kind == CODE_LINEAR && first->field->modulus != second->field->modulus) {
        return FAIL(error, "the codes write GF(%d) with different moduli, %d and %d",
                    first->field->q, first->field->modulus, second->field->modulus);
    }
    bool decided = accept_map(&pair, monomial_identity(first->n)) || differ_in_spectrum(&pair) ||
                   compare_graphs(&pair, error);
    if (list)
        codebook_free(list);
    return task_continues(task, error) && decided;
}
