#include <limits.h>

#include "engine/algebra/poly.h"
#include "engine/families/cyclic/cyclic_code.h"
#include "engine/structure/bases.h"
#include "engine/structure/bursts.h"
#include "engine/structure/hierarchy.h"
#include "engine/structure/regions.h"
#include "engine/weights/lightest.h"
#include "tests/unit/support.h"

static Example small_example(Random *random, int most_length, int most_words)
{
    int q = PICK(random, 2, 2, 2, 3, 4, 5), n = random_between(random, 1, most_length);
    return random_example(random, q, n,
                          random_between(random, 1, MIN(n, exponent_within(q, most_words))), 3);
}

static int rank_on(const Example *example, unsigned positions)
{
    int columns[32], count = 0;
    for (int i = 0; i < example->code.n; i++)
        if (positions >> i & 1)
            columns[count++] = i;
    Matrix part = matrix_select_columns(&example->code.generator, columns, count);
    int rank = matrix_rank(example->field, &part);
    matrix_clear(&part);
    return rank;
}

TEST(the_hierarchy_is_that_of_all_sets_of_positions)
{
    Random random = {1};
    for (int trial = 0; trial < 300; trial++) {
        Example example = small_example(&random, 11, 1 << 28);
        int n = example.code.n, k = example.code.k, least[16];
        for (int r = 0; r <= k; r++)
            least[r] = INT_MAX;
        for (unsigned set = 0; set < 1U << n; set++) {
            Symbol support[16];
            for (int i = 0; i < n; i++)
                support[i] = set >> i & 1;
            for (int r = k - rank_on(&example, ~set); r >= 0; r--)
                least[r] = MIN(least[r], space_word_weight(&example.space, support));
        }
        Hierarchy found;
        hierarchy_find(
            &found, example.field, &example.code, &example.space,
            &(HierarchyOptions){.budget = trial % 2 ? 1e9 : PICK(&random, 0, 3000, 30000, 300000)});
        assert_true(trial % 2 == 0 || hierarchy_exact(&found));
        for (int r = 1; r <= k; r++)
            assert_in_range(least[r], found.lower[r], found.upper[r]);
        example_clear(&example);
    }
}

TEST(the_lightest_words_are_those_of_the_whole_list)
{
    Random random = {2};
    for (int trial = 0; trial < 400; trial++) {
        Example example = small_example(&random, trial % 2 ? 12 : 30, 4096);
        Matrix all = brute_codewords(example.field, &example.code.generator), words;
        int d = INT_MAX, count = 0;
        for (int i = 1; i < all.rows; i++) {
            int weight = space_word_weight(&example.space, matrix_row(&all, i));
            count = weight < d ? 1 : count + (weight == d);
            d = MIN(d, weight);
        }
        count /= example.field->q - 1;
        assert_int_equal(
            lightest_words(&words, example.field, &example.code, &example.space, d, 5, NULL),
            count <= 5);
        assert_int_equal(words.rows, MIN(count, 5));
        for (int i = 0; i < words.rows; i++) {
            const Symbol *word = matrix_row(&words, i);
            assert_true(code_contains(example.field, &example.code, word));
            assert_int_equal(space_word_weight(&example.space, word), d);
            assert_true(i == 0 || memcmp(word - words.cols, word, (size_t)words.cols) > 0);
        }
        matrix_clear(&all);
        matrix_clear(&words);
        example_clear(&example);
    }
}

TEST(the_information_sets_are_those_of_full_rank)
{
    Random random = {3};
    for (int trial = 0; trial < 100; trial++) {
        Example example = small_example(&random, 9, 1 << 28);
        int n = example.code.n, k = example.code.k, listed = 0;
        Matrix sets;
        assert_true(list_bases(&sets, example.field, &example.code, 126, NULL));
        for (unsigned reversed = 1U << n; reversed-- > 0;) {
            Symbol marks[16];
            unsigned set = 0;
            for (int i = 0; i < n; i++)
                set |= (unsigned)(marks[i] = reversed >> (n - 1 - i) & 1) << i;
            if (__builtin_popcount(set) == k && rank_on(&example, set) == k)
                assert_memory_equal(matrix_row(&sets, listed++), marks, (size_t)n);
        }
        assert_int_equal(listed, sets.rows);
        matrix_clear(&sets);
        example_clear(&example);
    }
}

static int distance_between(const Space *space, const Symbol *a, const Symbol *b)
{
    Symbol differs[16];
    for (int i = 0; i < space_length(space); i++)
        differs[i] = a[i] != b[i];
    return space_word_weight(space, differs);
}

TEST(the_regions_are_those_of_comparing_with_every_word)
{
    Random random = {4};
    for (int trial = 0; trial < 200; trial++) {
        int alphabet = PICK(&random, 2, 2, 3, 6),
            n = random_between(&random, 1, exponent_within(alphabet, 256)), radius = 0;
        Space space = random_space(&random, n, 3);
        Codebook *book = codebook_new(2, 0);
        Matrix drawn = matrix_zero(random_between(&random, 1, 8), n);
        for (int i = 0; i < drawn.rows * n; i++)
            drawn.entries[i] = (Symbol)random_below(&random, alphabet);
        codebook_take_words(book, &drawn);
        Regions regions;
        assert_true(regions_init(&regions, &book->words, alphabet, &space, NULL, NULL));
        Region expected[8] = {0};
        for (int i = 0; i < regions.count; i++)
            expected[i].sure = space_max_weight(&space);
        for (int number = 0; number < regions.total; number++) {
            Symbol word[16];
            region_word(number, alphabet, n, word);
            int distances[8], least = INT_MAX, owner = REGION_TIED;
            for (int i = 0; i < regions.count; i++) {
                distances[i] = distance_between(&space, word, matrix_row(&book->words, i));
                owner = distances[i] < least ? i : distances[i] == least ? REGION_TIED : owner;
                least = MIN(least, distances[i]);
            }
            for (int i = 0; i < regions.count; i++) {
                expected[i].size += i == owner;
                expected[i].farthest = MAX(expected[i].farthest, i == owner ? least : 0);
                expected[i].sure = MIN(expected[i].sure, i == owner ? INT_MAX : distances[i] - 1);
            }
            assert_int_equal(regions.owners[number], owner);
            radius = MAX(radius, least);
        }
        assert_int_equal(regions.radius, radius);
        assert_memory_equal(regions.of, expected, (size_t)regions.count * sizeof(Region));
        free(regions.of);
        codebook_free(book);
    }
}

static bool within_two_windows(const Symbol *word, int n, int length)
{
    int windows = 0;
    for (int i = 0; i < n; i += word[i] ? MAX(length, 1) : 1)
        windows += word[i] != 0;
    return windows <= 2;
}

TEST(bursts_agree_with_the_codewords)
{
    Random random = {41};
    int correcting = 0;
    for (int trial = 0; trial < 400; trial++) {
        int q = PICK(&random, 2, 2, 3, 4), n = random_between(&random, 2, 18),
            k = random_between(&random, 1, MIN(n, 5));
        Example example = random_example(&random, q, n, k, 1);
        bool shifts = trial % 2;
        if (shifts) {
            Matrix row = matrix_random(example.field, 1, n - k + 1, &random);
            row.entries[0] = row.entries[n - k] = 1;
            Poly generator = poly_from(row.entries, n - k + 1);
            matrix_replace(&row, cyclic_shifts(&generator, n));
            code_clear(&example.code);
            example.code = code_take_matrix(example.field, &row, ROLE_GENERATOR);
        }
        Matrix words = brute_codewords(example.field, &example.code.generator);
        Bursts expected = {n, n};
        for (int i = 1; i < words.rows; i++) {
            const Symbol *word = matrix_row(&words, i);
            int first = 0, last = n - 1;
            while (!word[first])
                first++;
            while (!word[last])
                last--;
            expected.detected = MIN(expected.detected, last - first);
            while (expected.corrected > 0 && within_two_windows(word, n, expected.corrected))
                expected.corrected--;
        }
        Bursts found = bursts_of(example.field, &example.code, shifts, NULL);
        assert_int_equal(found.detected, expected.detected);
        assert_int_equal(found.corrected, expected.corrected);
        correcting += found.corrected > 1;
        matrix_clear(&words);
        example_clear(&example);
    }
    assert_true(correcting > 50);
}
