#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/encoding.h"
#include "engine/formats/hints.h"
#include "engine/formats/sparse.h"

typedef struct {
    const char *text, *at;
    Error *error;
} Cursor;

static const char *skip_empty_lines(const char *at)
{
    at = skip_any(at, " \t\n");
    while (is_one_of(*at, "#%"))
        at = skip_any(line_end(at), " \t\n");
    return at;
}

/* The numbers on the next line, or -1 if it holds anything else. */
static int count_numbers(const char **cursor)
{
    const char *at = skip_empty_lines(*cursor);
    int count = 0;
    for (; is_digit(*at); at = skip_blanks(at), count++)
        scan_number(&at);
    *cursor = line_end(at);
    return *cursor == at ? count : -1;
}

/* Two lines of two numbers may also start a matrix of two columns, or a size line above one. */
bool looks_like_alist(const char *body)
{
    const char *at = skip_empty_lines(body), *header = at;
    int columns = scan_number(&header);
    header = skip_blanks(header);
    int rows = scan_number(&header);
    for (int line = 0; line < 2; line++)
        if (count_numbers(&at) != 2)
            return false;
    int third = count_numbers(&at), fourth = count_numbers(&at);
    if (columns > MAX_LENGTH || rows > MAX_ROWS)
        return true;
    if (third == columns && fourth == rows && (third != 2 || fourth != 2))
        return true;
    if (third > 2)
        return true;
    int lines = 0, narrow = 0;
    for (int count = count_numbers(&at); count > 0 && lines < 5;
         count = count_numbers(&at), lines++)
        narrow += count == 1;
    return columns == 2 && rows == 2 && lines > 0 && narrow > 0;
}

bool check_claimed_size(long rows, long columns, const ReadOptions *options, const char *text,
                        const char *at, Error *error)
{
    if (columns > MAX_LENGTH)
        return fail_at(error, text, at, "%ld%s columns are past the limit of %d", columns,
                       columns == NUMBER_HUGE ? " or more" : "", MAX_LENGTH);
    long most_rows = MIN(options->most_rows, MAX_FILE_BYTES / MAX(columns, 1));
    if (rows > most_rows)
        return fail_at(error, text, at, "%ld%s rows are past the limit of %ld", rows,
                       rows == NUMBER_HUGE ? " or more" : "", most_rows);
    return columns > 0 || fail_at(error, text, at, "the matrix has no columns");
}

static bool read_number(Cursor *cursor, const char *what, int least, int most, int *number)
{
    const char *start = cursor->at = skip_empty_lines(cursor->at);
    if (!is_digit(*start))
        return fail_at(cursor->error, cursor->text, start, "the alist has no %s where one is due",
                       what);
    *number = scan_number(&cursor->at);
    if (*number < least || *number > most)
        return fail_at(cursor->error, cursor->text, start, "%s %d is outside %d to %d", what,
                       *number, least, most);
    return true;
}

/* Reads one list of indices for each row of `incidence`; zeros are padding. */
static bool read_lists(Cursor *cursor, const int *weights, Matrix *incidence)
{
    for (int i = 0; i < incidence->rows; i++) {
        for (int taken = 0, index = 0; taken<weights[i]; taken += index> 0) {
            if (!read_number(cursor, "index", 0, incidence->cols, &index))
                return false;
            if (index && matrix_row(incidence, i)[index - 1]++)
                return fail_at(cursor->error, cursor->text, cursor->at,
                               "index %d comes twice in one list", index);
        }
    }
    return true;
}

static bool read_body(Cursor *cursor, Matrix *by_column, Matrix *by_row)
{
    int columns = by_row->cols, rows = by_row->rows, unused = 0;
    int *weights = NEW(int, columns + rows);
    bool ok = read_number(cursor, "column weight", 0, rows, &unused) &&
              read_number(cursor, "row weight", 0, columns, &unused);
    for (int i = 0; ok && i < columns + rows; i++)
        ok = read_number(cursor, i < columns ? "column weight" : "row weight", 0,
                         i < columns ? rows : columns, &weights[i]);
    ok = ok && read_lists(cursor, weights, by_column) &&
         read_lists(cursor, weights + columns, by_row);
    free(weights);
    const char *rest = skip_empty_lines(skip_any(cursor->at, "0 \t\n"));
    if (ok && *rest)
        return fail_at(cursor->error, cursor->text, rest,
                       "more follows the last list (only binary alists are read)");
    for (int i = 0; ok && i < rows; i++)
        for (int j = 0; j < columns; j++)
            if (matrix_row(by_row, i)[j] != matrix_row(by_column, j)[i])
                return FAIL(cursor->error, "the alist's lists for row %d and column %d disagree",
                            i + 1, j + 1);
    return ok;
}

bool alist_read(Reading *reading, const char *text, const char *body, const ReadOptions *options,
                Error *error)
{
    Cursor cursor = {text, body, error};
    int columns = 0, rows = 0;
    if (!read_number(&cursor, "length", 0, NUMBER_HUGE, &columns) ||
        !read_number(&cursor, "row count", 0, NUMBER_HUGE, &rows) ||
        !check_claimed_size(rows, columns, options, text, body, error))
        return false;
    Matrix by_column = matrix_zero(columns, rows), by_row = matrix_zero(rows, columns);
    bool ok = read_body(&cursor, &by_column, &by_row);
    matrix_clear(&by_column);
    if (!ok) {
        matrix_clear(&by_row);
        return false;
    }
    *reading = (Reading){.written.values = by_row,
                         .q = options->q,
                         .modulus = options->modulus,
                         .implies_role = true,
                         .role = ROLE_CHECK,
                         .form = "alist"};
    return true;
}
