/* What Octave's `save -text` writes. The header of each variable says how its numbers lie. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/data.h"
#include "engine/formats/names.h"

typedef struct {
    char name[MATRIX_NAME_BYTES];
    const char *type;
    int rows, columns, dimensions, nonzeros, degree, modulus;
} Header;

static const char *next_variable(const char *line)
{
    while (*line && !(match(line, "# name:") && match(next_line(line), "# type:")))
        line = next_line(line);
    return line;
}

bool is_octave_text(const char *text)
{
    return *skip_any(text, " \n") == '#' && *next_variable(text);
}

/* Returns where the numbers start. */
static const char *read_header(const char *line, Header *header)
{
    *header = (Header){.rows = 1, .columns = 1};
    name_scan(match(line, "# name: "), header->name);
    header->type = match(line = next_line(line), "# type: global |# type: ");
    for (; *line == '#' && !match(line, "# name:"); line = next_line(line)) {
        match_numbers(line, "# rows: %", &header->rows);
        match_numbers(line, "# columns: %", &header->columns);
        match_numbers(line, "# ndims: %", &header->dimensions);
        match_numbers(line, "# nnz: %", &header->nonzeros);
        match_numbers(line, "# m: %", &header->degree);
        match_numbers(line, "# prim: %", &header->modulus);
    }
    int sizes[2] = {0};
    if (header->dimensions == 2 && match_numbers(line, " % %", sizes)) {
        header->rows = sizes[0];
        header->columns = sizes[1];
        line = next_line(line);
    }
    return line;
}

static bool read_number(const char **at, double *number)
{
    char *end = NULL;
    *number = strtod(*at, &end);
    bool found = end > *at;
    *at = end;
    return found;
}

static bool read_entries(Pool *pool, const Header *header, const char *at, Sheet sheet)
{
    bool sparse = match(header->type, "sparse"), diagonal = match(header->type, "diagonal"),
         by_columns = header->dimensions && !header->degree;
    long count = sparse     ? header->nonzeros
                 : diagonal ? MIN(sheet.rows, sheet.cols)
                            : (long)sheet_size(sheet);
    for (long i = 0; i < count; i++) {
        double value = 0,
               row = (double)(1 + (diagonal     ? i
                                   : by_columns ? i % sheet.rows
                                                : i / sheet.cols)),
               column = (double)(1 + (diagonal     ? i
                                      : by_columns ? i / sheet.rows
                                                   : i % sheet.cols));
        if ((sparse && !(read_number(&at, &row) && read_number(&at, &column))) ||
            !read_number(&at, &value) ||
            !(row >= 1 && row <= sheet.rows && column >= 1 && column <= sheet.cols))
            return false;
        sheet_row(pool, sheet, (int)row - 1)[(int)column - 1] = token_datum(value);
    }
    return !is_digit(*skip_any(at, " \t\n-"));
}

static bool add_variable(Document *document, const Header *header, const char *parent,
                         const char *at)
{
    double number = 0;
    if (match(header->type, "scalar$|@ scalar$|bool$") && read_number(&at, &number)) {
        data_note(document, "%s = %g\n", header->name, number);
        return true;
    }
    if (!match(header->type, "matrix|galois|@ matrix|sparse bool") || header->dimensions > 2 ||
        match(header->type, "complex|permutation")) {
        if (!match(header->type,
                   "string|sq_string|struct|scalar struct|cell|null|range|double_range"))
            doubt(document, NULL, "%.30s is not read: it is %s", header->name,
                  "no plain matrix of real numbers");
        return true;
    }
    if (!header->rows || !header->columns)
        return true;
    bool in_cell = !*header->name;
    Candidate *candidate = data_add(document, in_cell ? parent : "", header->name,
                                    (size_t)header->rows, (size_t)header->columns);
    if (!candidate)
        return false;
    if (header->degree)
        candidate->found.field =
            (Mention){candidate->start, .weight = SAID_BY_DECLARATION, 1 << MIN(header->degree, 20),
                      header->degree > 1 ? header->modulus : 0};
    return read_entries(&document->pool, header, at, candidate->found.sheet) ||
           FAIL(document->error, "the numbers of %s do not fit the size in its header, %d × %d",
                header->name, header->rows, header->columns);
}

bool octave_read(Document *document)
{
    const char *line = next_variable(document->text);
    char parent[MATRIX_NAME_BYTES] = "";
    data_begin(document, "Octave");
    for (; *line && document_continues(document); line = next_variable(line)) {
        Header header;
        line = read_header(line, &header);
        if (!add_variable(document, &header, parent, line))
            return false;
        if (*header.name)
            COPY(parent, header.name, MATRIX_NAME_BYTES);
    }
    return !document->failed;
}
