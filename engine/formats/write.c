#include "engine/formats/write.h"

#include "engine/algebra/entry.h"
#include "engine/base/alloc.h"

typedef struct {
    Text *out;
    const Field *field;
    const Matrix *matrix;
    MatrixRole role;
    bool as_powers;
} Writer;

/* The texts are templates for expand(). A form without `write_symbol` has no rows. */
struct MatrixForm {
    const char *name, *head;
    void (*write_symbol)(const Writer *writer, Symbol symbol);
    const char *open, *gap, *close, *between, *tail;
};

static bool is_conway(const Field *field)
{
    return field->modulus == field_conway_modulus(field->q);
}

/* MATLAB's gf() knows only characteristic 2, and only primitive moduli. */
static bool holds(const Writer *writer, char condition)
{
    const Field *field = writer->field;
    return condition == 'e'   ? field->degree > 1
           : condition == 'c' ? is_conway(field)
           : condition == 'o' ? !is_conway(field)
           : condition == 'z' ? field->degree > 1 && is_conway(field)
           : condition == 'g' ? field->p == 2 && field->degree > 1 && field->generator == 2
                              : field->q != 2 || writer->role != ROLE_GENERATOR;
}

/* `$` and a letter stand for a value. What lies between `?` with a condition and `!` is written
 * only if that holds. */
static void expand(const Writer *writer, const char *at)
{
    static const char letters[] = "qpemkn";
    const Field *field = writer->field;
    const int numbers[] = {field->q,
                           field->p,
                           field->degree,
                           field->modulus,
                           writer->matrix->rows,
                           writer->matrix->cols};
    for (; at && *at; at++) {
        if (*at == '?')
            at = holds(writer, at[1]) ? at + 1 : strchr(at, '!');
        else if (*at != '$')
            text_add_bytes(writer->out, at, *at != '!');
        else if (strchr(letters, *++at))
            text_printf(writer->out, "%d", numbers[strchr(letters, *at) - letters]);
        else if (*at == 'M')
            text_add_polynomial(writer->out, field->p, field->modulus, "x");
        else if (*at == 'F' || *at == 'D')
            expand(writer, *at == 'D' ? "$R matrix over $F" : "GF($q)?e with modulus $M!");
        else if (*at == 'L' || *at == 'R')
            text_add(writer->out, *at == 'R'                   ? role_name(writer->role)
                                  : writer->role == ROLE_CHECK ? "H"
                                                               : "G");
        else /* the names of the columns after the first */
            for (int j = 1; j < writer->matrix->cols; j++)
                text_printf(writer->out, ",%s%d", writer->role == ROLE_CHECK ? "H" : "G", j + 1);
    }
}

void words_write_title(Text *out, const Field *field, int alphabet, int length, bool as_csv)
{
    text_add(out, as_csv ? "words over " : "# list of words over ");
    if (alphabet == field->q)
        expand(&(Writer){out, field, &(Matrix){0}}, "$F");
    else
        text_printf(out, "an alphabet of %d", alphabet);
    for (int j = 1; as_csv && j < length; j++)
        text_printf(out, ",position %d", j + 1);
    text_add_char(out, '\n');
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

static int largest_row_weight(const Matrix *matrix)
{
    int largest = 0;
    for (int i = 0; i < matrix->rows; i++) {
        int weight = vector_weight(matrix_row(matrix, i), matrix->cols);
        largest = MAX(largest, weight);
    }
    return largest;
}

static void write_index_lists(Text *out, const Matrix *matrix, bool with_values)
{
    int width = largest_row_weight(matrix);
    for (int i = 0; i < matrix->rows; i++) {
        int written = 0;
        for (int j = 0; j < matrix->cols; j++) {
            Symbol symbol = matrix_row(matrix, i)[j];
            if (symbol)
                text_printf(out, "%s%d", written++ ? " " : "", j + 1);
            if (symbol && with_values)
                text_printf(out, " %d", symbol);
        }
        while (written < MAX(width, 1))
            text_printf(out, "%s0%s", written++ ? " " : "", with_values ? " 0" : "");
        text_add_char(out, '\n');
    }
}

static void write_alist(const Writer *writer)
{
    Matrix sides[2] = {matrix_transpose(writer->matrix), *writer->matrix};
    bool with_values = writer->field->q > 2;
    text_printf(writer->out, "%d %d", sides[0].rows, sides[1].rows);
    if (with_values)
        text_printf(writer->out, " %d", writer->field->q);
    text_printf(writer->out, "\n%d %d\n", largest_row_weight(&sides[0]),
                largest_row_weight(&sides[1]));
    for (int s = 0; s < 2; s++)
        for (int i = 0; i < sides[s].rows; i++)
            text_printf(writer->out, "%d%c", vector_weight(matrix_row(&sides[s], i), sides[s].cols),
                        i + 1 < sides[s].rows ? ' ' : '\n');
    write_index_lists(writer->out, &sides[0], with_values);
    write_index_lists(writer->out, &sides[1], with_values);
    matrix_clear(&sides[0]);
}

/* The values are logarithms to a root of PrimitiveP(x), which is Conway's polynomial if the modulus
 * is not primitive. */
static void write_market(const Writer *writer)
{
    const Matrix *matrix = writer->matrix;
    const Field *field = writer->field;
    bool primitive = field->generator == field->p;
    if (field->degree > 1)
        text_add_polynomial(writer->out, field->p,
                            primitive ? field->modulus : field_conway_modulus(field->q), "x");
    expand(writer, "\n% $D\n$k $n ");
    text_printf(writer->out, "%d\n", vector_weight(matrix->entries, matrix->rows * matrix->cols));
    for (int i = 0; i < matrix->rows; i++) {
        for (int j = 0; j < matrix->cols; j++) {
            Symbol symbol = matrix_row(matrix, i)[j];
            if (symbol)
                text_printf(writer->out, "%d %d %d\n", i + 1, j + 1,
                            field->degree == 1 ? symbol
                            : primitive        ? field->log[symbol]
                                               : conway_log(field, symbol));
        }
    }
}

/* CSV has no comments, so its first column's name carries what the numbers alone would lose. Other
 * programs expect a size line to be the first. */
static const MatrixForm FORMS[] = {
    {"text", "# $D\n", write_as_shown, "", " ", "\n", ""},
    {"csv", "?h$L1 over $F$C\n!", write_integer, "", ",", "\n", ""},
    {"sized", "$k $n $q\n", write_integer, "", " ", "\n", "", "# $D\n"},
    {"gap", "# $D\n$L := [\n", write_gap_element, "  [ ", ", ", " ]", ",\n", " ];\n"},
    {"display", "# $D\n?zz = Z($q)\n!", write_displayed, " ", " ", "\n", ""},
    {"sage", "# $D\nF?e.<a>! = GF($q?o, modulus=$M!)\n$L = matrix(F, [\n", write_polynomial,
     "    [", ", ", "]", ",\n", "])\n"},
    {"magma",
     "// $D\n?oP<x> := PolynomialRing(GF($p));\n!F?e<a>! := ?cGF($q)!?oext<GF($p) | $M>!;\n$L := "
     "Matrix(F, [\n",
     write_polynomial, "    [", ", ", "]", ",\n", "]);\n"},
    {"matlab", "% $D\n$L = ?ggf(![", write_integer, "", " ", "", ";\n     ", "]?g, $e, $m)!;\n"},
    {"numpy", "# $D\nimport numpy as np\n$L = np.array([\n", write_integer, "    [", ", ", "]",
     ",\n", "])\n"},
    {"json", "{\"about\": \"$D\",\n \"$R\": [\n", write_integer, "  [", ", ", "]", ",\n", "]}\n"},
    {"latex", "% $D\n$L = \\left(\\begin{array}{*{$n}{c}}\n", write_tex_element, "  ", " & ", "",
     " \\\\\n", "\n\\end{array}\\right)\n"},
    {"alist"},
    {"mtx", "%%MatrixMarket matrix coordinate integer general\n% Field: GF($q)?e PrimitiveP(x): !"},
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
    bool is_alist = form == matrix_form_find("alist");
    if (is_alist && (!is_conway(field) || role != ROLE_CHECK))
        return FAIL(error, "an alist holds only a check matrix, and cannot state a modulus");
    Matrix zero_row = matrix_zero(1, matrix->cols);
    Writer writer = {out, field, matrix->rows ? matrix : &zero_row, role, as_powers};
    expand(&writer, form->head);
    if (!form->write_symbol)
        (is_alist ? write_alist : write_market)(&writer);
    for (int i = 0; form->write_symbol && i < writer.matrix->rows; i++) {
        text_printf(out, "%s%s", i ? form->between : "", form->open);
        for (int j = 0; j < matrix->cols; j++) {
            text_add(out, j ? form->gap : "");
            form->write_symbol(&writer, matrix_row(writer.matrix, i)[j]);
        }
        text_add(out, form->close);
    }
    expand(&writer, form->tail);
    matrix_clear(&zero_row);
    return true;
}
