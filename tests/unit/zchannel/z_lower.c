#include "engine/zchannel/families/z_constructions.h"
#include "engine/zchannel/z_channel.h"
#include "engine/zchannel/z_table.h"
#include "tests/unit/support.h"

/* By comparing every pair. */
static void check_code(const char *family, const int *values, int count, long size)
{
    Codebook *book = build_code(family, 2, space_hamming(values[0]), values, count, NULL, 0);
    assert_int_equal(book->n, values[0]);
    assert_int_equal(book->words.rows, size);
    for (int a = 0; a < book->words.rows; a++)
        for (int b = 0; b < a; b++)
            if (asymmetric_distance(matrix_row(&book->words, a), matrix_row(&book->words, b),
                                    book->n) <= values[1])
                fail_msg("%s %d %d: words %d and %d are too close", family, values[0], values[1], a,
                         b);
    codebook_free(book);
}

TEST(every_orbit_code_has_its_size_and_corrects_its_errors)
{
    int checked = 0;
    for (int t = 1; t <= MAX_Z_RECORD_LENGTH; t++) {
        for (int n = 1; n <= MAX_Z_RECORD_LENGTH; n++) {
            const ZRecord *record = z_record_find(n, t);
            if (record)
                check_code("z-orbits", (int[]){n, t}, 2, record->size);
            checked += record != NULL;
        }
    }
    assert_true(checked > 50);
}

TEST(a_resized_code_has_the_size_that_was_promised)
{
    Random random = {8};
    for (int trial = 0; trial < 40; trial++) {
        int t = random_between(&random, 1, 4), from = random_between(&random, 4, 6 + 4 * t);
        int n = from + random_between(&random, -3, 3);
        ZConstructions found;
        z_constructions_init(&found, from, t, NULL);
        fmpz_t size = {0};
        z_resized_size(size, found.sizes + found.largest, from, n);
        check_code("z-resized", (int[]){n, t, from}, 3, fmpz_get_si(size));
        z_constructions_clear(&found);
    }
}
