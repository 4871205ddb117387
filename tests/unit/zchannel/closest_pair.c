#include <limits.h>

#include "engine/zchannel/z_channel.h"
#include "tests/unit/support.h"

static int brute_asymmetric(const Symbol *x, const Symbol *y, int n)
{
    int rises = 0, falls = 0;
    for (int i = 0; i < n; i++)
        *(y[i] > x[i] ? &rises : &falls) += abs(y[i] - x[i]);
    return MAX(rises, falls);
}

TEST(the_closest_pair_is_that_of_all_pairs)
{
    Random random = {23};
    for (int trial = 0; trial < 200; trial++) {
        int alphabet = PICK(&random, 2, 2, 3, 6, 10), n = PICK(&random, 4, 12, 30, 70),
            least = INT_MAX;
        Matrix words = matrix_zero(random_between(&random, 2, 80), n);
        for (int i = 0; i < words.rows * n; i++)
            words.entries[i] = (Symbol)random_below(&random, alphabet);
        words.entries[0] = !words.entries[n];
        Codebook *book = codebook_new(2, 0);
        codebook_set_alphabet(book, alphabet, n);
        codebook_take_words(book, &words);
        for (int i = 0; i < book->words.rows; i++)
            for (int j = 0; j < i; j++)
                least = MIN(least, brute_asymmetric(matrix_row(&book->words, i),
                                                    matrix_row(&book->words, j), n));
        ClosestPair closest;
        assert_true(closest_pair(&closest, book, NULL, NULL));
        assert_int_equal(closest.lower, least);
        assert_int_equal(brute_asymmetric(closest.pair[0], closest.pair[1], n), least);
        codebook_free(book);
    }
}
