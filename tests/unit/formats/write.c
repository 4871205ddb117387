#include "engine/formats/write.h"
#include "engine/formats/read.h"
#include "tests/unit/support.h"

static void check_round_trip(const Example *e, const char *form, MatrixRole role, bool as_powers)
{
    Text text = {0};
    Error error = {""};
    if (!matrix_write(&text, matrix_form_find(form), e->field, code_matrix(&e->code, role), role,
                      as_powers, &error)) {
        assert_true(strcmp(form, "alist") == 0 &&
                    (role != ROLE_CHECK || e->field->modulus != field_conway_modulus(e->field->q)));
        text_clear(&text);
        return;
    }
    Reading reading;
    if (!matrix_read_text(&reading, text.bytes, &(ReadOptions){.q = 2, .most_rows = 4096}, &error))
        fail_msg("%s:\n%s%s", form, text.bytes, error.message);
    Field *field = field_new(reading.q, reading.modulus, NULL);
    Matrix matrix;
    if (field->q != e->field->q || field->modulus != e->field->modulus)
        fail_msg("%s reads back over another field:\n%s", form, text.bytes);
    assert_true(written_resolve(&reading.written, field, &matrix, NULL));
    Code code =
        code_take_matrix(field, &matrix, reading.kind == ROWS_CHECK ? ROLE_CHECK : ROLE_GENERATOR);
    if (!code_equal(field, &code, &e->code))
        fail_msg("%s reads back as another code:\n%s", form, text.bytes);
    code_clear(&code);
    written_clear(&reading.written);
    free(field);
    text_clear(&text);
}

/* To any irreducible polynomial, primitive or not. */
static void change_modulus(Example *e, Random *random)
{
    int q = e->field->q;
    Field *other = NULL;
    while (e->field->degree > 1 && !other)
        other = field_new(q, q + random_below(random, q), NULL);
    if (!other)
        return;
    free(e->field);
    e->field = other;
    Code code = code_from_matrix(other, &e->code.generator, ROLE_GENERATOR);
    code_clear(&e->code);
    e->code = code;
}

TEST(every_form_reads_back_as_the_same_code)
{
    Random random = {26};
    for (int trial = 0; trial < 600; trial++) {
        Example e =
            random_example(&random, PICK(&random, 2, 2, 3, 4, 7, 9, 11, 16, 64, 251, 256),
                           PICK(&random, 1, 2, 3, 4, 7, 40), random_between(&random, 1, 5), 1);
        if (trial % 3 == 0)
            change_modulus(&e, &random);
        for (int i = 0; matrix_form_name(i); i++)
            check_round_trip(&e, matrix_form_name(i), (MatrixRole)(trial % 2), trial % 4 > 1);
        example_clear(&e);
    }
}
