#include "engine/decode/inherited.h"
#include "engine/decode/decoder.h"
#include "engine/decode/trace_picture.h"
#include "tests/unit/support.h"

static Codebook *random_parent(Random *random, Space *space)
{
    int kind = random_below(random, 7), q = kind == 0 ? PICK(random, 8, 11, 13) : kind == 1 ? 3 : 2;
    *space = space_hamming(kind == 0   ? q - 1
                           : kind == 1 ? 11
                           : kind == 3 ? 16
                           : kind == 4 ? 14
                                       : 15);
    if (kind == 4)
        *space = (Space){2, {7, 7}, {1, 2}};
    switch (kind) {
    case 0:
        return build_code("rs", q, *space,
                          (int[]){random_between(random, 2, 4), 0, random_below(random, 2)}, 3,
                          NULL, 0);
    case 1:
        return build_code("golay", q, *space, NULL, 0, NULL, 0);
    case 2:
        return build_code("hamming", q, *space, (int[]){4}, 1, NULL, 0);
    case 3:
        return build_code("reed-muller", q, *space, (int[]){1, 4}, 2, NULL, 0);
    case 4:
        return random_below(random, 2)
                   ? build_code("construction-12", q, *space, NULL, 0, NULL, 0)
                   : build_code("concatenated", q, *space, NULL, 0, (int[]){2, 3, 1, 1, 5, 3}, 6);
    default:
        return build_code("bch", q, *space, (int[]){PICK(random, 5, 7), 0, kind == 5}, 3, NULL, 0);
    }
}

static Codebook *random_child(Random *random, const Codebook *parent, Descent *descent)
{
    Codebook *child = codebook_new(parent->field->q, 0);
    Matrix rows = matrix_copy(&parent->code.generator);
    *descent = descent_start(parent->n, parent->n);
    for (int steps = random_below(random, 5); steps > 0; steps--) {
        int what = random_below(random, 4), at = random_below(random, rows.cols), order[MAX_LENGTH];
        if (what < 2) {
            (what ? matrix_puncture : matrix_shorten)(child->field, &rows, ROLE_GENERATOR, at);
            descent_delete(descent, at, what);
        } else if (what == 2) {
            matrix_extend(child->field, &rows, ROLE_GENERATOR);
            descent_insert(descent, descent->length);
        } else {
            for (int i = 0; i < rows.cols; i++)
                order[i] = (at + rows.cols - i) % rows.cols;
            matrix_replace(&rows, matrix_select_columns(&rows, order, rows.cols));
            descent_permute(descent, order);
        }
    }
    codebook_take_matrix(child, &rows, ROLE_GENERATOR);
    return child;
}

static int brute_distance(const Codebook *book)
{
    Matrix words = brute_codewords(book->field, &book->code.generator);
    int least = book->n;
    for (int i = 1; i < words.rows; i++) {
        int weight = vector_weight(matrix_row(&words, i), book->n);
        least = MIN(least, weight);
    }
    matrix_clear(&words);
    return least;
}

/* An error as heavy as the radius allows, beside a few erasures. Returns its weight. */
static int correct_a_heavy_error(const Codebook *book, const Space *space, Random *random,
                                 bool traced)
{
    bool erased[MAX_LENGTH] = {0};
    for (int i = PICK(random, 0, 0, 1, 2, 3); i > 0; i--)
        erased[random_below(random, book->n)] = true;
    int radius = own_radius(book, &(Reception){NULL, erased, space}), lambdas[MAX_LENGTH],
        weight = 0;
    if (radius < 0)
        return 0;
    Symbol message[MAX_LENGTH], sent[MAX_LENGTH], received[MAX_LENGTH], decoded[MAX_LENGTH];
    codebook_random_message(book, random, message);
    codebook_encode(book, message, sent);
    COPY(received, sent, book->n);
    space_position_lambdas(space, lambdas);
    for (int tries = 0; tries < 2 * book->n; tries++) {
        int i = random_below(random, book->n);
        if (!erased[i] && received[i] == sent[i] && weight + lambdas[i] <= radius) {
            received[i] = book->field->add[sent[i]][random_between(random, 1, book->alphabet - 1)];
            weight += lambdas[i];
        }
    }
    Trace trace = {0};
    assert_int_equal(decoder_run(&(Decoder){DECODER_OWN, book, *space, .erased = erased}, received,
                                 decoded, traced ? &trace : NULL, NULL),
                     VERDICT_DECODED);
    assert_memory_equal(decoded, sent, (size_t)book->n);
    for (size_t i = 0; i < trace.count; i++)
        assert_true(trace.steps[i].line_count > 0);
    trace_clear(&trace);
    return weight;
}

TEST(a_derived_code_corrects_up_to_the_radius_that_it_inherits)
{
    Random random = {36};
    int corrected = 0, tight = 0;
    for (int trial = 0; trial < 600; trial++) {
        Space built;
        Descent descent;
        Codebook *parent = random_parent(&random, &built),
                 *child = random_child(&random, parent, &descent);
        bool inherits = codebook_inherit(child, parent, &built, &descent);
        assert_true(inherits || child->code.k == 0 || descent_counts(&descent).punctured > 1);
        codebook_free(parent);
        if (child->code.k > 0) {
            int distance = brute_distance(child);
            assert_true(child->designed[FIGURE_HAMMING] <= distance);
            tight += child->designed[FIGURE_HAMMING] == distance;
        }
        Space space = random_space(&random, child->n, 3);
        for (int word = 0; child->scheme && word < 30; word++)
            corrected += correct_a_heavy_error(child, &space, &random, word < 4) > 0;
        codebook_free(child);
    }
    assert_true(corrected > 5000 && tight > 300);
}

TEST(a_code_inherits_nothing_from_a_parent_that_it_does_not_come_from)
{
    Random random = {37};
    Space space = space_hamming(15);
    Codebook *parent = build_code("bch", 2, space, (int[]){5, 0, 1}, 3, NULL, 0);
    Descent same = descent_start(15, 15);
    for (int trial = 0; trial < 50; trial++) {
        Codebook *child = codebook_new(2, 0);
        Matrix rows = matrix_copy(&parent->code.generator);
        matrix_row(&rows, random_below(&random, rows.rows))[random_below(&random, 15)] ^= 1;
        codebook_take_matrix(child, &rows, ROLE_GENERATOR);
        assert_false(codebook_inherit(child, parent, &space, &same));
        assert_true(!child->scheme && !child->designed[FIGURE_HAMMING]);
        codebook_free(child);
    }
    codebook_free(parent);
}
