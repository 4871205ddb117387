#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/scan.h"

#define FONTS                                                                                      \
    "mathbf boldsymbol bm pmb mathrm mathit mathsf mathtt mathcal textbf textrm textit texttt "    \
    "text mbox operatorname underline bf rm it sf tt cal displaystyle"
#define SPACING                                                                                    \
    "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr quad qquad hline "        \
    "hdashline vline toprule midrule bottomrule nonumber centering item small footnotesize"
#define WITH_IDLE_ARGUMENT                                                                         \
    "hspace vspace phantom hphantom color textcolor cellcolor label tag cline"

typedef struct {
    Text *out;
    const char *at;
    int depth;        /* of braces */
    uint64_t dropped; /* a bit for each depth whose braces only hold a font */
    bool in_table;    /* a tabular with a header, which becomes plain rows */
    bool in_equation; /* of Word, as \matrix(1&0@0&1) */
} Stripper;

static void open_brace(Stripper *stripper, bool dropped)
{
    uint64_t bit = UINT64_C(1) << (stripper->depth++ % 64);
    stripper->dropped = dropped ? stripper->dropped | bit : stripper->dropped & ~bit;
    text_add(stripper->out, dropped ? "" : "{");
    stripper->at++;
}

static void close_brace(Stripper *stripper)
{
    bool dropped = stripper->depth > 0 && stripper->dropped >> (--stripper->depth % 64) & 1;
    text_add(stripper->out, dropped ? "" : "}");
    stripper->at++;
}

static bool command_among(const char *at, const char *names)
{
    return *at == '\\' && word_among(at + 1, names);
}

static bool starts_with_heading(const char *cell)
{
    cell = skip_any(cell, " \t\n$");
    while (command_among(cell, SPACING " " FONTS))
        cell = skip_any(skip_letters(cell + 1), " \t\n${");
    return *cell == '&' || (is_letter(*cell) && is_one_of(cell[1], "_(")) ||
           skip_letters(cell) > cell + 1;
}

/* Only the environments of matrices stay. */
static void strip_environment(Stripper *stripper, const char *group)
{
    const char *end = skip_group(group), *name_end = skip_letters(group + 1);
    bool table = starts_with(group, "{tabular"), was_in_table = stripper->in_table;
    if (table) {
        const char *body = skip_group(*end == '[' ? skip_group(end) : end);
        stripper->in_table = stripper->at[1] == 'b' && starts_with_heading(body);
        end = stripper->in_table ? body : end;
    }
    bool kept = table ? !was_in_table && !stripper->in_table
                      : starts_with(group, "{array") ||
                            (name_end - group > 6 && starts_with(name_end - 6, "matrix"));
    if (kept)
        text_add_bytes(stripper->out, stripper->at, (size_t)(end - stripper->at));
    stripper->at = end;
}

/* What a command or a sign becomes. The first that fits counts. */
static const char *const REPLACEMENTS[][2] = {
    {"\\mid|\\vert", "|"},
    {"\\times", " x "},
    {"\\top|\\intercal", "T"},
    {"\\to|\\mapsto|\\rightarrow|\\longrightarrow|\\longmapsto", "->"},
    {"\\cr|\\tabularnewline", "\\\\"},
    {"\\coloneqq|\\triangleq|\\equiv", "="},
    {"\\cdot", "*"},
    {"\\p?b?mod", " mod "},
    {"\\lbrack", "["},
    {"\\rbrack", "]"},
    {"\\langle", "span{"},
    {"\\lbrace|\\{", "{"},
    {"\\rangle|\\rbrace|\\}", "}"},
    {"\\,|\\;|\\:|\\!|\\[|\\]|\\(|\\)", " "},
};

static void strip_command(Stripper *stripper)
{
    const char *at = stripper->at, *name = at + 1, *end = MAX(skip_letters(name), name + 1),
               *next = skip_blanks(end);
    bool replaced = false;
    int i = 0;
    while (i < COUNT_OF(REPLACEMENTS) && !(replaced = match(at, REPLACEMENTS[i][0]) == end))
        i++;
    stripper->at = end;
    if (word_among(name, "begin end") && *next == '{') {
        stripper->at = at;
        strip_environment(stripper, next);
    } else if (match(name, "matrix%?(")) {
        stripper->in_equation = true;
        stripper->at = skip_digits(end);
    } else if (word_among(name, FONTS) || (word_among(name, WITH_IDLE_ARGUMENT) && *next == '{')) {
        stripper->at = word_among(name, FONTS) ? next : skip_group(next);
        if (*stripper->at == '{')
            open_brace(stripper, true);
    } else if (word_among(name, SPACING) || *name == ' ') {
        text_add_char(stripper->out, ' ');
        stripper->at = end + (*end == '.' && *name != ' ');
    } else if (*name == '\\' && stripper->in_table) {
        text_add(stripper->out, *next == '\n' ? "" : "\n");
    } else if (replaced || *name == '|') {
        text_add(stripper->out, replaced ? REPLACEMENTS[i][1] : "|");
    } else {
        text_add_bytes(stripper->out, at, (size_t)(end - at));
    }
}

void undress_latex(Text *text, const char *source)
{
    Stripper stripper = {text, source};
    text_add(text, "");
    for (const char *at = source; *at; at = stripper.at) {
        if (*at == '\\' && at[1]) {
            strip_command(&stripper);
        } else if (*at == '{') {
            open_brace(&stripper, command_among(skip_blanks(at + 1), FONTS) &&
                                      (at == source || !is_letter(at[-1])));
        } else if (*at == '}') {
            close_brace(&stripper);
        } else {
            bool idle = *at == '~' || (*at == '$' && !starts_with(at, "$.1"));
            text_add_bytes(text, idle ? " " : *at == '@' && stripper.in_equation ? ";" : at, 1);
            stripper.at += starts_with(at, "&amp;") ? strlen("&amp;") : 1;
        }
    }
}
