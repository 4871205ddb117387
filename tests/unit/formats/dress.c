/* Random matrices in random dress must read as themselves, and with a row spoilt must not read in
 * silence. */
#include "engine/formats/read.h"
#include "tests/unit/formats/choose.h"

typedef struct {
    const char *open, *row_open, *gap, *row_close, *between, *close;
    bool takes_middle_label;
} Brackets;

static const Brackets BRACKETS[] = {
    {"", "", " ", "", "\n", "", true},
    {"", "| ", " ", " |", "\n", "", true},
    {"", "[", " ", "]", "\n", "", true},
    {"", "(", ", ", ")", "\n", "", true},
    {"", "⎢", "  ", "⎥", "\n", "", true},
    {"", "", "", "", "\n", "", true},
    {"\n", "", "\t", "", "\n", ""},
    {"[", "", " ", "", "; ", "];"},
    {"[", "", ", ", "", "\n", "]"},
    {"[", "[", ",", "]", ",\n", "]"},
    {"[", "'", "", "'", ", ", "]"},
    {"{", "{", ", ", "}", ", ", "};"},
    {"np.array([", "[", ", ", "]", ",\n", "], dtype=int)"},
    {"rbind(", "c(", ",", ")", ", ", ")"},
    {"\\begin{bmatrix}", "", "&", "", "\\\\", "\\end{bmatrix}"},
    {"\\left(\\begin{array}{cc|c}\n", "", " & ", "", " \\\\\n", "\n\\end{array}\\right)"},
    {"\\pmatrix{", "", "&", "", "\\cr ", "}"},
};

static void add_field(Text *text, Random *random, int q)
{
    const char *before = CHOOSE(random, "Over GF(", "q = ", "We work in F_", "# field: GF(",
                                "R = Zmod(", "Let $C$ be a code over $\\mathbb{Z}_{");
    text_printf(text, "%s%d%s\n", before, q,
                strchr(before, '(')   ? ")"
                : strchr(before, '{') ? "}$."
                                      : "");
}

static void add_prose(Text *text, Random *random)
{
    text_add(text, CHOOSE(random, "", "", "Exercise 12 (4 points)\n", "% saved on 2024-05-01\n",
                          "See section 3.2 of [7], and Table 1.\n", "import numpy as np\n", "\n"));
}

/* `spoilt` is a row that gets a slip, or -1. */
static void add_matrix(Text *text, Random *random, const Matrix *matrix, const char *label,
                       int spoilt)
{
    const Brackets *brackets = &BRACKETS[random_below(random, COUNT_OF(BRACKETS))];
    int labelled = brackets->takes_middle_label ? PICK(random, 0, matrix->rows / 2) : 0;
    text_add(text, labelled ? "" : CHOOSE(random, "", "", ">>> ", "sage: ", ">> ", "Let "));
    for (int i = 0; i < matrix->rows; i++) {
        text_printf(text, "%s%s%s%s", i ? brackets->between : "", i == labelled ? label : "",
                    i ? "" : brackets->open, brackets->row_open);
        int slip = i == spoilt ? random_between(random, 1, matrix->cols - 1) : -1;
        for (int j = 0; j < matrix->cols; j++) {
            if (j == slip)
                text_printf(text, "%s%s", brackets->gap, CHOOSE(random, "?", "l", "0.5"));
            else
                text_printf(text, "%s%d", j ? brackets->gap : "", matrix_row(matrix, i)[j]);
        }
        text_add(text, brackets->row_close);
    }
    text_printf(text, "%s\n", brackets->close);
}

static Text dress(Random *random, const Matrix *matrix, int q, RowsKind kind, int spoilt)
{
    Text text = {0}, label = {0};
    text_printf(
        &label, "%s %s ",
        kind == ROWS_CHECK
            ? CHOOSE(random, "H", "\\mathbf{H}", "H_1", "parmat", "{\\bf H}", "check_matrix")
            : CHOOSE(random, "G", "\\mathbf{G}", "G_{2}", "genmat", "\\boldsymbol G", "my_G"),
        CHOOSE(random, "=", "=", ":=", "<-"));
    add_prose(&text, random);
    if (q > 2)
        add_field(&text, random, q);
    add_prose(&text, random);
    add_matrix(&text, random, matrix, label.bytes, spoilt);
    add_prose(&text, random);
    text_clear(&label);
    return text;
}

static void try_dresses(uint64_t seed, bool spoil)
{
    Random random = {seed};
    for (int trial = 0; trial < 3000; trial++) {
        int q = PICK(&random, 2, 2, 3, 5, 7), rows = random_between(&random, 1, 5);
        RowsKind kind = trial % 2 ? ROWS_CHECK : ROWS_GENERATOR;
        Field *field = field_new(q, 0, NULL);
        Matrix matrix = matrix_random(field, rows, random_between(&random, 5, 12), &random);
        Text text = dress(&random, &matrix, q, kind, spoil ? random_below(&random, rows) : -1);
        Reading reading;
        Error error = {""};
        bool read = matrix_read_text(&reading, text.bytes, &(ReadOptions){2, .most_rows = MAX_ROWS},
                                     &error);
        bool right = read && reading.q == q && reading.kind == kind &&
                     matrix_equal(&reading.written.values, &matrix);
        if (spoil ? read && !*reading.doubt.message : !right)
            fail_msg("%s%s%s", text.bytes, error.message, reading.doubt.message);
        written_clear(&reading.written);
        text_clear(&text);
        matrix_clear(&matrix);
        free(field);
    }
}

TEST(a_matrix_in_any_dress_reads_as_itself)
{
    try_dresses(14, false);
}

TEST(a_spoilt_row_is_never_passed_over)
{
    try_dresses(15, true);
}
