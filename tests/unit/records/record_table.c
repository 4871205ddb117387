#include "engine/records/record_table.h"
#include "engine/weights/distance.h"
#include "tests/unit/support.h"

/* By the search of engine/weights, which shares nothing with the grower's. Clears `rows`. */
static int proven_distance(const Field *field, Matrix *rows, int n, int k)
{
    Code code = code_take_matrix(field, rows, ROLE_GENERATOR);
    assert_int_equal(code.n, n);
    assert_int_equal(code.k, k);
    Space space = space_hamming(n);
    Distances distances = distances_unknown(&space);
    distances_search(&distances, field, &code, &space, &(SearchOptions){.budget = 1e12L});
    code_clear(&code);
    assert_true(range_exact(&distances.of[FIGURE_HAMMING]));
    return distances.of[FIGURE_HAMMING].lower;
}

TEST(every_entry_builds_the_code_that_it_claims)
{
    for (int q = 2; q <= 4; q++) {
        Field *field = field_new(q, 0, NULL);
        RecordTable table = record_table(q);
        assert_true(table.count > 20);
        for (const Record *record = table.all; record < table.all + table.count; record++) {
            Matrix rows = construction_run(field, record->steps, NULL);
            assert_in_range(proven_distance(field, &rows, record->n, record->k), record->d,
                            record->n);
        }
        free(field);
    }
}

static void check_decoding(const Field *field, const Matrix *rows, int d, Random *random)
{
    int n = rows->cols, order[64], erasures = random_below(random, d);
    Symbol sent[64], received[64], decoded[64];
    bool erased[64] = {0};
    Matrix message = matrix_random(field, 1, rows->rows, random);
    matrix_combine_rows(field, rows, message.entries, sent);
    matrix_clear(&message);
    COPY(received, sent, n);
    for (int i = 0; i < n; i++)
        order[i] = i;
    random_shuffle(random, order, n);
    for (int i = 0; i < erasures + (d - 1 - erasures) / 2; i++) {
        erased[order[i]] = i < erasures;
        received[order[i]] = field->add[sent[order[i]]][random_between(random, 1, field->q - 1)];
    }
    assert_true(record_decode(field, rows, d, received, erased, decoded));
    assert_memory_equal(decoded, sent, (size_t)n);
}

TEST(derived_codes_keep_their_distance_and_decode_to_half_of_it)
{
    Random random = {5};
    for (int trial = 0; trial < 150; trial++) {
        int q = 2 + trial % 3, n = random_between(&random, 5, q == 2 ? 56 : 34),
            d = random_between(&random, 3, n / 2 + 2), k = record_dimension(q, n, d);
        if (k == 0)
            continue;
        Field *field = field_new(q, 0, NULL);
        Matrix rows = record_build(field, n, d, NULL);
        check_decoding(field, &rows, d, &random);
        assert_in_range(proven_distance(field, &rows, n, k), d, n);
        free(field);
    }
}

TEST(the_table_holds_the_textbook_codes)
{
    static const int codes[][4] = {{2, 17, 9, 5}, {2, 23, 12, 7}, {2, 48, 24, 12}, {2, 63, 39, 9},
                                   {3, 11, 6, 5}, {3, 24, 12, 9}, {4, 6, 3, 4},    {4, 30, 15, 12}};
    for (int i = 0; i < COUNT_OF(codes); i++)
        assert_true(record_dimension(codes[i][0], codes[i][1], codes[i][3]) >= codes[i][2]);
}
