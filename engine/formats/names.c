#include "engine/formats/names.h"

#include <strings.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

enum { LONGEST_GROUP = 2 * MAX_LENGTH + 16 }; /* the column letters of a LaTeX array */

const char *skip_letters(const char *at)
{
    while (is_letter(*at))
        at++;
    return at;
}

const char *skip_digits(const char *at)
{
    while (is_digit(*at))
        at++;
    return at;
}

bool is_name_char(char c)
{
    return is_letter(c) || is_digit(c) || c == '_';
}

bool is_comment(const char *at)
{
    return *at == '#' || (*at == '%' && !is_one_of(at[1], "])")) || (at[0] == '/' && at[1] == '/');
}

const char *skip_group(const char *at)
{
    int depth = 0;
    for (int i = 0; i < LONGEST_GROUP && at[i] && at[i] != '\n' && depth <= MAX_NESTING; i++) {
        depth += is_one_of(at[i], "[({") - is_one_of(at[i], "])}");
        if (depth <= 0)
            return i ? at + i + 1 : at;
    }
    return at;
}

bool word_among(const char *at, const char *words)
{
    size_t length = (size_t)(skip_letters(at) - at);
    while (length && *words) {
        size_t size = (size_t)(skip_letters(words) - words);
        if (size == length && SAME(words, at, length))
            return true;
        words += size + (words[size] != '\0');
    }
    return false;
}

static const char *match_sign(const char *at, char sign, int **numbers)
{
    const char *end = at;
    int number = 0;
    switch (sign) {
    case ' ':
        return skip_blanks(at);
    case '$':
        return strchr("\n", *skip_blanks(at)) ? at : NULL;
    case '~':
        return is_name_char(*at) ? NULL : at;
    case '%':
        number = scan_number(&end);
        if (*numbers && end > at)
            *(*numbers)++ = number;
        break;
    case '@':
        while (is_name_char(*end))
            end++;
        break;
    default:
        end += *at == sign || (sign >= 'a' && sign <= 'z' && *at == sign - 'a' + 'A');
    }
    return end > at ? end : NULL;
}

const char *match_numbers(const char *start, const char *pattern, int *numbers)
{
    for (; pattern; pattern = strchr(pattern, '|') ? strchr(pattern, '|') + 1 : NULL) {
        const char *at = start;
        for (int *next = numbers; at && *pattern && *pattern != '|'; pattern++) {
            const char *end = match_sign(at, *pattern, &next);
            at = end || pattern[1] != '?' ? end : at;
            pattern += pattern[1] == '?';
        }
        if (at)
            return at;
    }
    return NULL;
}

const char *match(const char *at, const char *pattern)
{
    return match_numbers(at, pattern, NULL);
}

const char *after_phrase(const char *at, const char *phrase)
{
    if ((*at | 0x20) != (*phrase | 0x20))
        return NULL;
    size_t length = strlen(phrase);
    return strncasecmp(at, phrase, length) == 0 ? at + length : NULL;
}

bool phrase_follows(const char *at, int reach, const char *phrase)
{
    for (int i = 0; i <= reach && at[i] && at[i] != '\n'; i++)
        if (after_phrase(at + i, phrase))
            return true;
    return false;
}

const char *blank_before(const char *text, const char *at)
{
    while (at > text && is_one_of(at[-1], " \t"))
        at--;
    return at > text ? at - 1 : "\n";
}

const char *after_transpose(const char *at)
{
    static const char *const marks[] = {"'", ".'", ".T", "^T", "^t", "^{T}", "^{t}", "^%T"};
    at = *skip_blanks(at) == '^' ? skip_blanks(at) : at;
    for (int i = 0; i < COUNT_OF(marks); i++)
        if (*at == *marks[i] && starts_with(at, marks[i]) && !is_name_char(at[strlen(marks[i])]))
            return at + strlen(marks[i]);
    return NULL;
}

const char *name_scan(const char *at, char name[MATRIX_NAME_BYTES])
{
    const char *end = at;
    while (is_name_char(*end))
        end++;
    if (end > at && end[-1] == '_' && *end == '{')
        end = skip_group(end);
    memset(name, 0, MATRIX_NAME_BYTES);
    for (int length = 0; at < end && length < MATRIX_NAME_BYTES - 1; at++)
        if (is_name_char(*at))
            name[length++] = *at;
    return end;
}

/* G, H1, Hx, Gsys, my_H, matG. */
static RowsKind kind_by_letter(const char *name)
{
    for (const char *at = name; *at; at++) {
        bool capital = is_one_of(*at, "GH");
        bool starts = at == name || at[-1] == '_' || (capital && at[-1] >= 'a');
        bool ends = !is_letter(at[1]) ||
                    (capital && word_among(at + 1, "x z X Z s p t T sys std ext mat matrix Mat "
                                                   "Matrix Sys trans"));
        if (starts && ends && is_one_of(*at, "GHgh"))
            return is_one_of(*at, "Gg") ? ROWS_GENERATOR : ROWS_CHECK;
    }
    return ROWS_UNSTATED;
}

RowsKind name_kind(const char *name)
{
    static const struct {
        const char *part;
        RowsKind kind;
    } parts[] = {
        {"poly", ROWS_UNSTATED},     {"checksum", ROWS_UNSTATED}, {"check", ROWS_CHECK},
        {"parmat", ROWS_CHECK},      {"pcm", ROWS_CHECK},         {"kontrollmatrix", ROWS_CHECK},
        {"generat", ROWS_GENERATOR}, {"genmat", ROWS_GENERATOR},  {"gen_mat", ROWS_GENERATOR},
        {"basis", ROWS_GENERATOR},   {"codebook", ROWS_WORDS},    {"words", ROWS_WORDS}};
    for (int i = 0; name[0] && name[1] && name[2] && i < COUNT_OF(parts); i++)
        if (phrase_follows(name, MATRIX_NAME_BYTES, parts[i].part))
            return parts[i].kind;
    return word_among(name, "gen Gen gens") ? ROWS_GENERATOR : kind_by_letter(name);
}

bool name_hints_transpose(const char *name)
{
    return is_one_of(*name, "GH") &&
           word_among(skip_any(name + 1, "_"), "t T trans transpose transposed");
}

const char *label_scan(const char *at, Label *label)
{
    Label found = {.at = at};
    at = name_scan(at, found.name);
    if (starts_with(at, ".<") || *at == '<') /* F.<a> and F<a> */
        at = *skip_letters(at + 2) == '>' ? skip_letters(at + 2) + 1 : at;
    while (is_one_of(*at, "[(") && skip_group(at) != at) {
        found.partial |= *at == '[' || skip_letters(at + 1) + 1 != skip_group(at);
        at = skip_group(at);
    }
    at = skip_any(at, "]}\"'");
    at += starts_with(at, "**") ? 2 : 0;
    const char *end = after_transpose(at);
    found.transposed = end != NULL;
    at = skip_any(end ? end : at, " \t&");
    if (is_one_of(*at, "+-*^%|") && at[1] == '=') {
        found.partial = true;
        at++;
    }
    bool long_sign = starts_with(at, ":=") || starts_with(at, "<-");
    if (!long_sign && (!is_one_of(*at, "=:") || at[1] == *at))
        return NULL;
    found.colon = !long_sign && *at == ':';
    *label = found;
    return at + 1 + long_sign;
}

/* The kind that the word at `at` speaks of. Some words do so only beside the right neighbour. */
static RowsKind kind_of_word(const char *at, const char *end, const char *name, bool after_parity)
{
    const char *next = skip_any(end, " \t-");
    bool ends_title = !*next || is_one_of(*next, "\n:=\",;");
    if (end - at == 1 && is_one_of(*at, "gh"))
        return is_one_of(*next, "\n=)") ? name_kind(name) : ROWS_UNSTATED;
    if (word_among(at, "span spanned Span") ||
        (after_phrase(at, "generated") && after_phrase(next, "by the")))
        return ROWS_GENERATOR;
    if (after_phrase(at, "generated") || after_phrase(at, "generates") || word_among(at, "gen"))
        return ROWS_UNSTATED;
    if (after_phrase(at, "codeword") == end && ends_title)
        return ROWS_WORDS;
    bool plain = skip_letters(at) == end &&
                 word_among(at + 1, "heck hecks hecked hecking HECK enerator enerate enerating");
    if (plain && !after_phrase(next, "matri") && !ends_title &&
        !(after_parity && word_among(next, "equations H")))
        return ROWS_UNSTATED;
    return name_kind(name);
}

/* A list of words is announced by a title, not by a sentence that happens to mention some. */
static bool announces_words(const char *from, const char *at, const char *end, int rows)
{
    const char *number = blank_before(from, at);
    if (is_digit(*number)) {
        while (number > from && is_digit(number[-1]))
            number--;
        return scan_number(&number) == rows;
    }
    const char *next = skip_blanks(end);
    return !*next || is_one_of(*next, "\n:=,;\"(|") || word_among(next, "are over of");
}

typedef struct {
    KindHint hint;
    const char *line; /* of the hint */
    RowsKind asked;   /* in "find the generator matrix" */
} Hearing;

static void hear(Hearing *hearing, RowsKind kind, const char *line, const char *end)
{
    KindHint *hint = &hearing->hint;
    bool same_line = hint->kind && hearing->line == line;
    if (kind == ROWS_WORDS && same_line && hint->kind != kind)
        return;
    hint->unsure = same_line && hint->kind != ROWS_WORDS && (hint->unsure || hint->kind != kind);
    hint->kind = kind;
    hint->transposed = kind != ROWS_WORDS && after_transpose(end) && *end != '\'';
    hearing->line = line;
}

static Hearing listen_to(const char *from, const char *to, int rows)
{
    Hearing hearing = {0};
    const char *line = from, *previous = "";
    int asking = 0; /* words for which a request still holds */
    for (const char *at = from; at < to;) {
        if (!is_letter(*at)) {
            line = *at == '\n' ? at + 1 : line;
            asking = is_one_of(*at, "\n.:") ? 0 : asking;
            at++;
            continue;
        }
        char name[MATRIX_NAME_BYTES];
        const char *end = name_scan(at, name);
        RowsKind kind = kind_of_word(at, end, name, after_phrase(previous, "parity"));
        if (kind == ROWS_WORDS && !announces_words(from, at, end, rows))
            kind = ROWS_UNSTATED;
        if (kind && asking > 0)
            hearing.asked = kind == ROWS_WORDS ? hearing.asked : kind;
        else if (kind)
            hear(&hearing, kind, line, end);
        bool asks = word_among(at, "Find find Compute compute Determine determine What what Give");
        asking = asks ? 6 : word_among(at, "of for from with given") ? 0 : asking - 1;
        previous = at;
        at = end;
    }
    return hearing;
}

KindHint kind_before(const char *from, const char *to, int rows)
{
    Hearing hearing = listen_to(from, to, rows);
    return hearing.hint.kind ? hearing.hint : (KindHint){hearing.asked, .unsure = hearing.asked};
}

KindHint kind_after(const char *from, const char *to)
{
    const char *at = skip_any(from, " \t\n,;)]}\"");
    KindHint hint = listen_to(from, to, 0).hint;
    if (hint.kind == ROWS_WORDS)
        return (KindHint){0};
    /* Only a comment, or the end of the sentence that holds the matrix, surely speaks of it. */
    bool about_it = is_comment(at) || word_among(at, "is be as This");
    return (KindHint){hint.kind, .unsure = hint.kind && (hint.unsure || !about_it)};
}
