/* LaTeX's matrix, array and tabular environments. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/encoding.h"
#include "engine/formats/sheet.h"

static const char *skip_group(const char *at, char open, char close)
{
    for (int depth = 0; *at && (depth > 0 || *at == open); at++) {
        depth += (*at == open) - (*at == close);
        if (depth == 0)
            return at + 1;
    }
    return at;
}

const char *latex_start(const char *line)
{
    for (const char *at = line; *at && *at != '\n' && *at != '%'; at++) {
        if (*at != '\\' || !starts_with(at, "\\begin{"))
            continue;
        const char *name = at + 7, *end = name;
        while (is_letter(*end))
            end++;
        bool has_columns = starts_with(name, "array") || starts_with(name, "tabular");
        if (!has_columns && (end - name < 6 || !starts_with(end - 6, "matrix")))
            continue;
        const char *body = skip_group(skip_any(end, "*}"), '[', ']');
        return has_columns ? skip_group(body, '{', '}') : body;
    }
    return NULL;
}

/* The end of spacing or a rule at `at`, or NULL. */
static const char *skip_decoration(const char *at)
{
    static const char *const ignored[] = {
        "\\hline",      "\\hdashline", "\\toprule", "\\midrule", "\\bottomrule", "\\vline",
        "\\phantom{-}", "\\,",         "\\;",       "\\!",       "\\ "};
    if (is_one_of(*at, " \t\n$~|"))
        return at + 1;
    if (*at == '%')
        return line_end(at);
    for (int i = 0; *at == '\\' && i < COUNT_OF(ignored); i++)
        if (starts_with(at, ignored[i]))
            return at + strlen(ignored[i]);
    return NULL;
}

bool sheet_read_latex(Sheet *sheet)
{
    sheet->form = "LaTeX";
    const char *at = sheet->body;
    bool filled = false; /* the current cell */
    while (!starts_with(at, "\\end")) {
        const char *after = skip_decoration(at);
        if (!*at)
            return fail_at(sheet->error, sheet->text, sheet->body, "this \\begin has no \\end");
        if (after) {
            at = after;
        } else if (starts_with(at, "\\\\")) {
            at = skip_group(at + 2, '[', ']');
            filled = false;
            if (!sheet_end_row(sheet))
                return false;
        } else if (*at == '&') {
            if (!filled)
                return fail_at(sheet->error, sheet->text, at, "a cell is empty; write 0 for zero");
            filled = false;
            at++;
        } else if (filled) {
            return fail_at(sheet->error, sheet->text, at,
                           "`%.*s` follows another entry in its cell", quoted_length(at), at);
        } else if (!(filled = sheet_add_entry(sheet, &at))) {
            return false;
        }
    }
    sheet->trailer = at;
    return sheet_end_row(sheet);
}
