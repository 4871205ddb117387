#include "engine/structure/symmetry/automorphisms.h"
#include "engine/structure/symmetry/equivalence.h"
#include "tests/unit/support.h"

enum { MOST_POSITIONS = 7 };

/* Every map in turn, each tried on every word. */
typedef struct {
    const Field *field;
    Matrix words;
    const Codebook *target; /* a list */
    int scalars, lambdas[MAX_LENGTH];
    Monomial map;
    long count;
    bool joined[MOST_POSITIONS][MOST_POSITIONS];
} Brute;

static bool carries(const Brute *brute, const Monomial *map)
{
    for (int i = 0; i < map->n; i++)
        if (brute->lambdas[i] != brute->lambdas[map->target[i]])
            return false;
    for (int w = brute->words.rows - 1; w >= 0; w--) {
        Symbol image[MAX_LENGTH];
        for (int i = 0; i < map->n; i++)
            image[map->target[i]] =
                brute->field->mul[matrix_row(&brute->words, w)[i]][map->scale[i]];
        if (codebook_find_word(brute->target, image) < 0)
            return false;
    }
    return brute->words.rows == brute->target->words.rows;
}

static void try_all(Brute *brute, int position, unsigned used)
{
    Monomial *map = &brute->map;
    if (position == map->n && carries(brute, map)) {
        brute->count++;
        for (int i = 0; i < map->n; i++)
            brute->joined[i][map->target[i]] = true;
    }
    for (int target = 0; target < map->n; target++) {
        for (int scale = 1; !(used >> target & 1) && scale <= brute->scalars; scale++) {
            map->target[position] = (uint16_t)target;
            map->scale[position] = (Symbol)scale;
            try_all(brute, position + 1, used | 1U << target);
        }
    }
}

static Codebook *book_of(int q, const Matrix *rows, bool linear)
{
    Codebook *book = codebook_new(q, 0);
    Matrix copy = matrix_copy(rows);
    if (linear) {
        codebook_take_matrix(book, &copy, ROLE_GENERATOR);
    } else {
        codebook_set_alphabet(book, q, rows->cols);
        codebook_take_words(book, &copy);
    }
    return book;
}

static Matrix words_of(const Codebook *book)
{
    return book->kind == CODE_LINEAR ? brute_codewords(book->field, &book->code.generator)
                                     : matrix_copy(&book->words);
}

/* Checks `shown`, unless it is NULL. */
static Brute all_maps(const Codebook *from, const Codebook *to, const Space *space,
                      const Monomial *shown)
{
    Matrix words = words_of(to);
    Codebook *target = book_of(to->field->q, &words, false);
    Brute brute = {from->field, words_of(from), target,
                   from->kind == CODE_LINEAR ? from->field->q - 1 : 1, .map = {from->n}};
    space_position_lambdas(space, brute.lambdas);
    try_all(&brute, 0, 0);
    assert_true(!shown || carries(&brute, shown));
    matrix_clear(&brute.words);
    matrix_clear(&words);
    codebook_free(target);
    return brute;
}

static Matrix small_matrix(Random *random, int q, int rows, int n)
{
    Matrix matrix = matrix_zero(rows, n);
    for (int i = 0, sparse = random_below(random, 3) == 0; i < rows * n; i++)
        matrix.entries[i] = sparse && random_below(random, 2) ? 0 : (Symbol)random_below(random, q);
    return matrix;
}

static int small_length(Random *random, int q, bool linear)
{
    int most = !linear || q == 2 ? 6 : q == 3 ? 5 : q <= 5 ? 4 : 3;
    return random_below(random, 8) ? most : random_between(random, 1, most + (q == 2));
}

TEST(the_order_and_the_orbits_are_those_of_all_maps)
{
    Random random = {1};
    for (int trial = 0; trial < 400; trial++) {
        bool linear = trial % 4;
        int q = PICK(&random, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9), n = small_length(&random, q, linear);
        Matrix rows =
            small_matrix(&random, q, random_between(&random, 1, linear ? MAX(n - 1, 1) : 6), n);
        Codebook *book = book_of(q, &rows, linear);
        Space space = random_space(&random, n, PICK(&random, 1, 1, 2, 3));
        Automorphisms group;
        assert_true(automorphisms_find(&group, book, &space, &SYMMETRY_LIMITS, NULL, NULL));
        Brute brute = all_maps(book, book, &space, group.generator_count ? group.generators : NULL);
        assert_int_equal(fmpz_get_si(&group.order), brute.count);
        for (int i = 0; i < n * n; i++)
            assert_int_equal(group.orbit_of[i / n] == group.orbit_of[i % n],
                             brute.joined[i / n][i % n]);
        automorphisms_clear(&group);
        codebook_free(book);
        matrix_clear(&rows);
    }
}

static Matrix scrambled(Random *random, const Field *field, const Matrix *rows, bool scales)
{
    int order[MAX_LENGTH];
    for (int i = 0; i < rows->cols; i++)
        order[i] = i;
    random_shuffle(random, order, rows->cols);
    Matrix moved = matrix_select_columns(rows, order, rows->cols);
    for (int i = 0; scales && i < rows->cols; i++) {
        const Symbol *times = field->mul[random_between(random, 1, field->q - 1)];
        for (int row = 0; row < rows->rows; row++)
            matrix_row(&moved, row)[i] = times[matrix_row(&moved, row)[i]];
    }
    return moved;
}

TEST(codes_are_equivalent_exactly_if_some_map_says_so)
{
    Random random = {2};
    int relations[3] = {0};
    for (int trial = 0; trial < 400; trial++) {
        bool linear = trial % 4;
        int q = PICK(&random, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9), n = small_length(&random, q, linear);
        Matrix rows =
            small_matrix(&random, q, random_between(&random, 1, linear ? MAX(n - 1, 1) : 6), n);
        Codebook *first = book_of(q, &rows, linear);
        matrix_replace(&rows, trial % 3 ? scrambled(&random, first->field, &rows, linear)
                                        : small_matrix(&random, q, rows.rows, n));
        Codebook *second = book_of(q, &rows, linear);
        Space space = random_space(&random, n, PICK(&random, 1, 2));
        Equivalence found;
        assert_true(
            equivalence_decide(&found, first, second, &space, &SYMMETRY_LIMITS, NULL, NULL));
        bool alike = found.relation != CODES_DIFFERENT;
        assert_int_equal(alike,
                         all_maps(first, second, &space, alike ? &found.map : NULL).count > 0);
        relations[found.relation]++;
        codebook_free(first);
        codebook_free(second);
        matrix_clear(&rows);
    }
    assert_true(relations[CODES_EQUAL] > 10 && relations[CODES_EQUIVALENT] > 100 &&
                relations[CODES_DIFFERENT] > 100);
}

TEST(a_scrambled_code_is_recognised_and_has_a_group_of_the_same_order)
{
    static const struct {
        const char *family;
        int q, n, values[2];
    } CODES[] = {{"golay", 3, 0, {1}},    {"qr", 2, 0, {41}},       {"qr", 4, 0, {13, 1}},
                 {"hamming", 5, 0, {3}},  {"panchenko", 2, 0, {7}}, {"rs", 16, 11, {4}},
                 {"random", 2, 70, {35}}, {"random", 2, 200, {9}},  {"random", 9, 16, {10}},
                 {"random", 256, 7, {3}}, {"parity", 3, 40},        {"reed-muller", 2, 0, {2, 6}}};
    Random random = {3};
    for (int i = 0; i < COUNT_OF(CODES); i++) {
        Codebook *books[2] = {build_code(CODES[i].family, CODES[i].q, space_hamming(CODES[i].n),
                                         CODES[i].values, 2, NULL, 0)};
        Matrix rows = scrambled(&random, books[0]->field, &books[0]->code.generator, true);
        books[1] = book_of(CODES[i].q, &rows, true);
        Space space = space_hamming(rows.cols);
        Equivalence found;
        assert_true(
            equivalence_decide(&found, books[0], books[1], &space, &SYMMETRY_LIMITS, NULL, NULL));
        assert_int_equal(found.relation, CODES_EQUIVALENT);
        Automorphisms groups[2];
        for (int j = 0; j < 2; j++)
            assert_true(
                automorphisms_find(&groups[j], books[j], &space, &SYMMETRY_LIMITS, NULL, NULL));
        assert_true(fmpz_equal(&groups[0].order, &groups[1].order));
        for (int j = 0; j < 2; j++) {
            automorphisms_clear(&groups[j]);
            codebook_free(books[j]);
        }
        matrix_clear(&rows);
    }
}

/* By listing the code, and comparing ranks. */
static int count_spanning_words(const Example *e)
{
    Matrix all = brute_codewords(e->field, &e->code.generator), lighter = matrix_zero(0, all.cols);
    int count = 0;
    for (int weight = 1; weight <= all.cols; weight++) {
        Code span = code_from_matrix(e->field, &lighter, ROLE_GENERATOR);
        for (int w = 0; w < all.rows; w++) {
            Symbol *word = matrix_row(&all, w);
            if (vector_weight(word, all.cols) != weight || code_contains(e->field, &span, word))
                continue;
            count++;
            matrix_extend_basis(e->field, &lighter, &(Matrix){1, all.cols, word});
        }
        code_clear(&span);
    }
    matrix_clear(&all);
    matrix_clear(&lighter);
    return count / (e->field->q - 1);
}

TEST(the_spanning_words_are_all_those_that_lighter_ones_do_not_span)
{
    Random random = {4};
    for (int trial = 0; trial < 60; trial++) {
        int q = PICK(&random, 2, 2, 3, 4),
            k = trial % 6 ? exponent_within(q, 1 << 8) : exponent_within(q, 1 << 15);
        Example e = random_example(&random, q, random_between(&random, k + 2, 3 * k), k, 1);
        Matrix words;
        assert_true(
            spanning_words(&words, e.field, &e.code.generator, &SYMMETRY_LIMITS, NULL, NULL));
        assert_int_equal(words.rows, count_spanning_words(&e));
        assert_int_equal(matrix_rank(e.field, &words), e.code.k);
        matrix_clear(&words);
        example_clear(&e);
    }
}

TEST(a_cancelled_search_gives_no_group)
{
    Codebook *book = build_code("golay", 2, space_hamming(0), NULL, 0, NULL, 0);
    Space space = space_hamming(book->n);
    Automorphisms group;
    Error error;
    assert_false(automorphisms_find(&group, book, &space, &SYMMETRY_LIMITS, &(Task){true}, &error));
    assert_string_equal(error.message, "cancelled");
    codebook_free(book);
}
