/* MacKay's alist. Over a larger field its first line ends in q, and a value follows each index. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/sparse.h"

/* The numbers on the next line, or -1 if it holds anything else. */
static int count_numbers(const char **cursor)
{
    const char *at = skip_to_data(*cursor);
    int count = 0;
    for (; is_digit(*at); at = skip_blanks(at), count++)
        scan_number(&at);
    *cursor = line_end(at);
    return *cursor == at ? count : -1;
}

/* Past the titles. */
static const char *find_body(const char *text)
{
    const char *at = skip_to_data(text);
    while (is_letter(*at) && !memchr(at, '[', (size_t)(line_end(at) - at)))
        at = skip_to_data(line_end(at));
    return at;
}

/* Two short lines of numbers may also start a matrix of two columns, or a size line above one. */
bool looks_like_alist(const Document *document)
{
    const char *at = find_body(document->text), *header = at;
    int columns = scan_number(&header);
    header = skip_blanks(header);
    int rows = scan_number(&header), first = count_numbers(&at);
    if (document->options->typed || first < 2 || first > 3 || count_numbers(&at) != 2)
        return false;
    int third = count_numbers(&at), fourth = count_numbers(&at);
    if (first == 3) {
        int lines = 3;
        while (count_numbers(&at) > 0)
            lines++;
        return third == columns && fourth == rows && lines > columns;
    }
    if (third == columns && fourth == rows && (third != 2 || fourth != 2))
        return true;
    if (third > 2 || ((columns > MAX_LENGTH || rows > MAX_ROWS) && rows != 2))
        return true;
    int lines = 0, narrow = 0;
    for (int count = count_numbers(&at); count > 0 && lines < 5;
         count = count_numbers(&at), lines++)
        narrow += count == 1;
    return columns == 2 && rows == 2 && lines > 0 && (narrow > 0 || lines == 4);
}

/* The lists of the columns fill the sheet, and those of the rows must agree. Zeros are padding. */
static bool read_list(Numbers *numbers, Sheet sheet, int list, int weight, int q)
{
    bool of_row = list >= sheet.cols;
    for (int index = 0, value = 1; weight > 0; weight -= index > 0) {
        if (!numbers_next(numbers, "index", 0, of_row ? sheet.cols : sheet.rows, &index) ||
            (index && q && !numbers_next(numbers, "value", 1, q - 1, &value)))
            return false;
        Token *token =
            !index ? NULL
                   : &sheet_row(&numbers->document->pool, sheet,
                                of_row ? list - sheet.cols : index - 1)[of_row ? index - 1 : list];
        if (token && *token != (of_row ? token_constant(value) : 0))
            return fail_at(numbers->document, numbers->at,
                           "index %d comes twice, or the lists of rows and columns disagree",
                           index);
        if (token)
            *token = of_row ? token_datum(value) : token_constant(value);
    }
    return true;
}

bool alist_read(Document *document)
{
    const char *body = find_body(document->text);
    Numbers numbers = {document, body};
    Found found = {.kind = ROWS_CHECK, .form = "alist", .computed = true};
    int columns = 0, rows = 0, q = 0, excess = 0;
    if (!numbers_next(&numbers, "length", 0, NUMBER_HUGE, &columns) ||
        !numbers_next(&numbers, "row count", 0, NUMBER_HUGE, &rows) ||
        (is_digit(*skip_blanks(numbers.at)) && !numbers_next(&numbers, "q", 2, MAX_Q, &q)) ||
        !sheet_of_claimed_size(document, body, rows, columns, &found.sheet))
        return false;
    int *weights = NEW(int, columns + rows + 2); /* after the two largest */
    bool ok = true;
    for (int i = 0; ok && i < columns + rows + 2; i++)
        ok = numbers_next(&numbers, "weight", 0, MAX(rows, columns), &weights[i]);
    for (int i = 0; ok && i < columns + rows; i++) {
        ok = read_list(&numbers, found.sheet, i, weights[i + 2], q);
        excess += i < columns ? weights[i + 2] : -weights[i + 2];
    }
    free(weights);
    const char *rest = skip_to_data(skip_any(numbers.at, "0 \t\n"));
    if (ok && (*rest || excess))
        return fail_at(document, rest,
                       *rest ? "more follows the alist's last list"
                             : "the lists of rows and columns disagree");
    if (q || !document->options->q_is_chosen)
        found.field = (Mention){body, .weight = SAID_BY_DECLARATION, MAX(q, 2)};
    return ok && document_add(document, &found, body, numbers.at + strlen(numbers.at));
}
