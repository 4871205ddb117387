#include "engine/formats/write.h"

#include "engine/base/alloc.h"
#include "engine/formats/entry.h"

typedef struct {
    Text *out;
    const Field *field;
    const Matrix *matrix;
    MatrixRole role;
    bool as_powers;
    char letter; /* G or H */
} Writer;

typedef void (*SymbolWriter)(const Writer *writer, Symbol symbol);

struct MatrixForm {
    const char *name;
    const char *comment; /* how a comment starts; NULL if the form has none */
    void (*write)(const Writer *writer);
    bool comment_last; /* other programs expect the form to start on line 1 */
};

static bool is_conway(const Field *field)
{
    return field->modulus == field_conway_modulus(field->q);
}

static void write_description(const Writer *writer)
{
    text_printf(writer->out, "%s matrix over GF(%d)", role_name(writer->role), writer->field->q);
    if (writer->field->modulus) {
        text_add(writer->out, " with modulus ");
        text_add_polynomial(writer->out, writer->field->p, writer->field->modulus, "x");
    }
}

static void write_rows(const Writer *writer, SymbolWriter write_symbol, const char *open,
                       const char *gap, const char *close, const char *between)
{
    for (int i = 0; i < writer->matrix->rows; i++) {
        text_printf(writer->out, "%s%s", i ? between : "", open);
        for (int j = 0; j < writer->matrix->cols; j++) {
            text_add(writer->out, j ? gap : "");
            write_symbol(writer, matrix_row(writer->matrix, i)[j]);
        }
        text_add(writer->out, close);
    }
}

static void write_integer(const Writer *writer, Symbol symbol)
{
    text_add_symbol(writer->out, writer->field, symbol, false);
}

static void write_as_shown(const Writer *writer, Symbol symbol)
{
    text_add_symbol(writer->out, writer->field, symbol, writer->as_powers);
}

static int conway_log(const Field *field, Symbol symbol)
{
    int exponent = 0;
    for (Symbol power = 1; power != symbol; power = field->mul[power][field->conway_root])
        exponent++;
    return exponent;
}

static void write_gap_element(const Writer *writer, Symbol symbol)
{
    if (symbol)
        text_printf(writer->out, "Z(%d)^%d", writer->field->q, conway_log(writer->field, symbol));
    else
        text_printf(writer->out, "0*Z(%d)", writer->field->q);
}

static void write_polynomial(const Writer *writer, Symbol symbol)
{
    text_add_polynomial(writer->out, writer->field->p, symbol, "a");
}

static void write_displayed(const Writer *writer, Symbol symbol)
{
    const Field *field = writer->field;
    if (symbol == 0)
        text_add(writer->out, ".");
    else if (field->degree == 1 || symbol == 1 || !is_conway(field))
        write_integer(writer, symbol);
    else
        text_printf(writer->out, "z^%d", field->log[symbol]);
}

static void write_tex_element(const Writer *writer, Symbol symbol)
{
    const Field *field = writer->field;
    const char *name = *generator_name(field) == 'a' ? "\\alpha" : "g";
    if (!writer->as_powers || symbol <= 1)
        write_integer(writer, symbol);
    else if (field->log[symbol] == 1)
        text_add(writer->out, name);
    else
        text_printf(writer->out, "%s^{%d}", name, field->log[symbol]);
}

static void write_plain(const Writer *writer)
{
    write_rows(writer, write_as_shown, "", " ", "\n", "");
}

static void write_csv(const Writer *writer)
{
    write_rows(writer, write_integer, "", ",", "\n", "");
}

static void write_sized(const Writer *writer)
{
    text_printf(writer->out, "%d %d %d\n", writer->matrix->rows, writer->matrix->cols,
                writer->field->q);
    write_rows(writer, write_integer, "", " ", "\n", "");
}

static void write_gap(const Writer *writer)
{
    text_printf(writer->out, "%c := [\n", writer->letter);
    write_rows(writer, write_gap_element, "  [ ", ", ", " ]", ",\n");
    text_add(writer->out, " ];\n");
}

static void write_display(const Writer *writer)
{
    if (writer->field->degree > 1 && is_conway(writer->field))
        text_printf(writer->out, "z = Z(%d)\n", writer->field->q);
    write_rows(writer, write_displayed, " ", " ", "\n", "");
}

static void write_sage(const Writer *writer)
{
    const Field *field = writer->field;
    text_printf(writer->out, "F%s = GF(%d", field->modulus ? ".<a>" : "", field->q);
    if (!is_conway(field)) {
        text_add(writer->out, ", modulus=");
        text_add_polynomial(writer->out, field->p, field->modulus, "x");
    }
    text_printf(writer->out, ")\n%c = matrix(F, [\n", writer->letter);
    write_rows(writer, write_polynomial, "    [", ", ", "]", ",\n");
    text_add(writer->out, "])\n");
}

static void write_magma(const Writer *writer)
{
    const Field *field = writer->field;
    if (is_conway(field)) {
        text_printf(writer->out, "F%s := GF(%d);\n", field->modulus ? "<a>" : "", field->q);
    } else {
        text_printf(
            writer->out,
            "P<x> := PolynomialRing(Integers(%d));\nF<a> := ext<PrimeField(GaloisField(%d)) | ",
            field->p, field->q);
        text_add_polynomial(writer->out, field->p, field->modulus, "x");
        text_add(writer->out, ">;\n");
    }
    text_printf(writer->out, "%c := Matrix(F, [\n", writer->letter);
    write_rows(writer, write_polynomial, "    [", ", ", "]", ",\n");
    text_add(writer->out, "]);\n");
}

/* MATLAB's gf() knows only characteristic 2, and only primitive moduli. */
static void write_matlab(const Writer *writer)
{
    const Field *field = writer->field;
    bool wrapped = field->p == 2 && field->degree > 1 && field->generator == 2;
    text_printf(writer->out, "%c = %s[", writer->letter, wrapped ? "gf(" : "");
    write_rows(writer, write_integer, "", " ", "", ";\n     ");
    if (wrapped)
        text_printf(writer->out, "], %d, %d);\n", field->degree, field->modulus);
    else
        text_add(writer->out, "];\n");
}

static void write_numpy(const Writer *writer)
{
    text_printf(writer->out, "import numpy as np\n%c = np.array([\n", writer->letter);
    write_rows(writer, write_integer, "    [", ", ", "]", ",\n");
    text_add(writer->out, "])\n");
}

static void write_json(const Writer *writer)
{
    text_add(writer->out, "{\"about\": \"");
    write_description(writer);
    text_printf(writer->out, "\",\n \"%s\": [\n", role_name(writer->role));
    write_rows(writer, write_integer, "  [", ", ", "]", ",\n");
    text_add(writer->out, "]}\n");
}

static void write_latex(const Writer *writer)
{
    text_printf(writer->out, "%c = \\left(\\begin{array}{*{%d}{c}}\n", writer->letter,
                writer->matrix->cols);
    write_rows(writer, write_tex_element, "  ", " & ", "", " \\\\\n");
    text_add(writer->out, "\n\\end{array}\\right)\n");
}

static int largest_row_weight(const Matrix *matrix)
{
    int largest = 0;
    for (int i = 0; i < matrix->rows; i++) {
        int weight = vector_weight(matrix_row(matrix, i), matrix->cols);
        largest = MAX(largest, weight);
    }
    return largest;
}

static void write_index_lists(Text *out, const Matrix *matrix)
{
    int width = largest_row_weight(matrix);
    for (int i = 0; i < matrix->rows; i++) {
        int written = 0;
        for (int j = 0; j < matrix->cols; j++)
            if (matrix_row(matrix, i)[j])
                text_printf(out, "%s%d", written++ ? " " : "", j + 1);
        while (written < MAX(width, 1))
            text_add(out, written++ ? " 0" : "0");
        text_add_char(out, '\n');
    }
}

static void write_alist(const Writer *writer)
{
    Matrix sides[2] = {matrix_transpose(writer->matrix), *writer->matrix};
    text_printf(writer->out, "%d %d\n%d %d\n", sides[0].rows, sides[1].rows,
                largest_row_weight(&sides[0]), largest_row_weight(&sides[1]));
    for (int s = 0; s < 2; s++)
        for (int i = 0; i < sides[s].rows; i++)
            text_printf(writer->out, "%d%c", vector_weight(matrix_row(&sides[s], i), sides[s].cols),
                        i + 1 < sides[s].rows ? ' ' : '\n');
    write_index_lists(writer->out, &sides[0]);
    write_index_lists(writer->out, &sides[1]);
    matrix_clear(&sides[0]);
}

static void write_market(const Writer *writer)
{
    const Matrix *matrix = writer->matrix;
    text_printf(writer->out,
                "%%%%MatrixMarket matrix coordinate integer general\n%% Field: GF(%d)\n%% ",
                writer->field->q);
    write_description(writer);
    text_printf(writer->out, "\n%d %d %d\n", matrix->rows, matrix->cols,
                vector_weight(matrix->entries, matrix->rows * matrix->cols));
    for (int i = 0; i < matrix->rows; i++) {
        for (int j = 0; j < matrix->cols; j++) {
            Symbol symbol = matrix_row(matrix, i)[j];
            if (symbol)
                text_printf(writer->out, "%d %d %d\n", i + 1, j + 1,
                            writer->field->degree > 1 ? writer->field->log[symbol] : symbol);
        }
    }
}

static const MatrixForm FORMS[] = {
    {"text", "#", write_plain},        {"csv", "#", write_csv},
    {"sized", "#", write_sized, true}, {"gap", "#", write_gap},
    {"display", "#", write_display},   {"sage", "#", write_sage},
    {"magma", "//", write_magma},      {"matlab", "%", write_matlab},
    {"numpy", "#", write_numpy},       {"json", NULL, write_json},
    {"latex", "%", write_latex},       {"alist", NULL, write_alist},
    {"mtx", NULL, write_market},
};

const char *matrix_form_name(int index)
{
    return index < COUNT_OF(FORMS) ? FORMS[index].name : NULL;
}

const MatrixForm *matrix_form_find(const char *name)
{
    for (int i = 0; i < COUNT_OF(FORMS); i++)
        if (strcmp(FORMS[i].name, name) == 0)
            return &FORMS[i];
    return NULL;
}

bool matrix_write(Text *out, const MatrixForm *form, const Field *field, const Matrix *matrix,
                  MatrixRole role, bool as_powers, Error *error)
{
    if (form->write == write_alist && (field->q != 2 || role != ROLE_CHECK))
        return FAIL(error, "an alist holds only the check matrix of a binary code");
    Matrix zero_row = matrix_zero(1, matrix->cols);
    Writer writer = {out,  field,     matrix->rows ? matrix : &zero_row,
                     role, as_powers, role == ROLE_GENERATOR ? 'G' : 'H'};
    if (form->comment_last)
        form->write(&writer);
    if (form->comment) {
        text_printf(out, "%s ", form->comment);
        write_description(&writer);
        text_add_char(out, '\n');
    }
    if (!form->comment_last)
        form->write(&writer);
    matrix_clear(&zero_row);
    return true;
}
