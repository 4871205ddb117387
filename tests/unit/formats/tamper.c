/* With one line of a clean matrix spoilt, relabelled or added, the result is the right code, a
 * doubt or an error. */
#include "engine/formats/read.h"
#include "tests/unit/formats/choose.h"

typedef struct {
    const char *label, *open, *gap, *close;
} Style;

static const Style STYLES[] = {
    {"", "", " ", ""},    {"", "", "", ""},        {"", "", ",", ""},       {"", "", "\t", ""},
    {"", "[", " ", "]"},  {"", "(", ", ", ")"},    {"", "| ", " | ", " |"}, {"", "- ", " ", ""},
    {"g", ": ", " ", ""}, {"g", " = (", ",", ")"}, {"r", ",", ",", ""},     {"Row ", ": ", "", ""},
};

typedef enum {
    SPOIL_ONE,
    SPOIL_ALL,
    DROP_ONE,
    PREFIX,
    SUFFIX,
    RELABEL,
    ADD_ROW,
    ADD_PROSE,
    TAMPER_COUNT
} Tamper;

static void add_entries(Text *text, Random *random, const Style *style, const Symbol *row, int n,
                        Tamper tamper)
{
    int place = random_below(random, n);
    const char *slip = CHOOSE(random, "?", "l", "O", "x", "*", "0.5", "1l", "–", "+");
    for (int j = 0, written = 0; j < n; j++) {
        if (tamper == DROP_ONE && j == place)
            continue;
        text_add(text, written++ ? style->gap : "");
        if (tamper == SPOIL_ALL && *style->gap)
            text_add(text, row[j] ? "l" : "O");
        else if ((tamper == SPOIL_ONE || tamper == SPOIL_ALL) && j == place)
            text_add(text, slip);
        else
            text_printf(text, "%d", row[j]);
    }
}

static void add_row(Text *text, Random *random, const Style *style, const Matrix *matrix, int i,
                    Tamper tamper)
{
    text_add(text, tamper == PREFIX
                       ? CHOOSE(random, "and ", "then comes ", "? ", "(a) ", "2. ", "see: ")
                       : "");
    if (tamper == RELABEL || tamper == ADD_ROW)
        text_add(text, CHOOSE(random, "y", "received", "lambda", "c7", "sum"));
    else if (*style->label)
        text_printf(text, "%s%d", style->label, i + 1);
    if ((tamper == RELABEL || tamper == ADD_ROW) && !*style->label)
        text_add(text, CHOOSE(random, ": ", " = ", " "));
    text_add(text, style->open);
    add_entries(text, random, style, matrix_row(matrix, i), matrix->cols, tamper);
    text_printf(text, "%s%s\n", style->close,
                tamper == SUFFIX
                    ? CHOOSE(random, ".", " (3)", " and so on", " ← last", " ?", " see 2.1")
                    : "");
}

static Text tampered(Random *random, const Matrix *matrix, const Matrix *extra, RowsKind kind,
                     int q)
{
    const Style *style = &STYLES[random_below(random, COUNT_OF(STYLES))];
    Tamper tamper = (Tamper)random_below(random, TAMPER_COUNT);
    int place = random_below(random, matrix->rows + (tamper >= ADD_ROW));
    Text text = {0};
    if (q > 2)
        text_printf(&text, "q = %d\n", q);
    text_add(&text, kind == ROWS_CHECK ? CHOOSE(random, "H =\n", "Check matrix:\n")
                                       : CHOOSE(random, "", "G =\n"));
    for (int i = 0; i <= matrix->rows; i++) {
        if (i == place && tamper == ADD_ROW)
            add_row(&text, random, style, extra, 0, ADD_ROW);
        if (i == place && tamper == ADD_PROSE)
            text_add(&text,
                     CHOOSE(random, "Calculate the parity check matrix of\n",
                            "# from the server F3\n", "Compare the ternary case.\n",
                            "We saw a check matrix earlier\n", "Page 12\n",
                            "# taken from a code over GF(5)\n", "Find the generator matrix.\n"));
        if (i < matrix->rows)
            add_row(&text, random, style, matrix, i,
                    i == place && tamper < ADD_ROW ? tamper : TAMPER_COUNT);
    }
    return text;
}

TEST(a_line_that_is_tampered_with_never_gives_another_code_in_silence)
{
    Random random = {24};
    int sure = 0;
    for (int trial = 0; trial < 20000; trial++) {
        int q = PICK(&random, 2, 2, 3, 4, 7), n = random_between(&random, 5, 12);
        RowsKind kind = trial % 2 ? ROWS_CHECK : ROWS_GENERATOR;
        Field *field = field_new(q, 0, NULL);
        Matrix matrix = matrix_random(field, random_between(&random, 2, 5), n, &random),
               extra = matrix_random(field, 1, n, &random);
        Text text = tampered(&random, &matrix, &extra, kind, q);
        Reading reading;
        if (matrix_read_text(&reading, text.bytes, &(ReadOptions){2, .most_rows = MAX_ROWS},
                             NULL) &&
            !*reading.doubt.message) {
            sure++;
            if (reading.q != q || reading.kind != kind ||
                !matrix_equal(&reading.written.values, &matrix))
                fail_msg("%s", text.bytes);
        }
        written_clear(&reading.written);
        text_clear(&text);
        matrix_clear(&matrix);
        matrix_clear(&extra);
        free(field);
    }
    assert_true(sure > 1000); /* harmless dress must still load */
}
