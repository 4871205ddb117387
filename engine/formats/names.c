#include "engine/formats/names.h"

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
    case '\t':
        end = skip_blanks(at);
        break;
    case '&':
        end += is_letter(*at);
        break;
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

bool line_holds(const char *at, int reach, const char *pattern)
{
    for (int i = 0; i <= reach && at[i] && at[i] != '\n'; i++)
        if (match(at + i, pattern))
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
    return is_one_of(*at, "'.^ \t") ? match(at, ".?'~|.T~| ^{t}| ^t~") : NULL;
}

const char *name_scan(const char *at, char name[MATRIX_NAME_BYTES])
{
    const char *end = match(at, "@|");
    if (end > at && end[-1] == '_' && *end == '{')
        end = skip_group(end);
    memset(name, 0, MATRIX_NAME_BYTES);
    for (int length = 0; at < end && length < MATRIX_NAME_BYTES - 1; at++)
        if (is_name_char(*at))
            name[length++] = *at;
    return end;
}

RowsKind name_kind(const char *name)
{
    if (!*name || line_holds(name, MATRIX_NAME_BYTES, "poly|checksum"))
        return ROWS_UNSTATED;
    if (line_holds(name, MATRIX_NAME_BYTES, "check|parmat|pcm|kontrollmatrix"))
        return ROWS_CHECK;
    if (line_holds(name, MATRIX_NAME_BYTES, "generat|gen_?mat|basis") || match(name, "gens?%?$"))
        return ROWS_GENERATOR;
    if (line_holds(name, MATRIX_NAME_BYTES, "codebook|words"))
        return ROWS_WORDS;
    for (const char *at = name; *at; at++) { /* G, H1, Hx, Gsys, my_H, matG */
        bool capital = is_one_of(*at, "GH");
        if (is_one_of(*at, "GHgh") && (at == name || at[-1] == '_' || (capital && at[-1] >= 'a')) &&
            (!is_letter(at[1]) ||
             (capital &&
              word_among(at + 1, "x z X Z s p t T sys std ext mat matrix Mat Matrix Sys trans"))))
            return is_one_of(*at, "Gg") ? ROWS_GENERATOR : ROWS_CHECK;
    }
    return ROWS_UNSTATED;
}

bool name_hints_check(const char *name)
{
    return *name == 'H' && !match(name, "ham|had|hex|her");
}

const char *label_scan(const char *at, Label *label)
{
    Label found = {.at = at};
    at = name_scan(at, found.name);
    at = match(at, ".?<@>|"); /* F.<a> and F<a> */
    while (is_one_of(*at, "[(") && skip_group(at) != at) {
        found.partial |= *at == '[' || skip_letters(at + 1) + 1 != skip_group(at);
        at = skip_group(at);
    }
    at = match(skip_any(at, "]}\"'"), "**|");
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

bool is_numbered(const Label *label)
{
    return label->at &&
           (!is_letter(*label->name) || is_digit(label->name[strlen(label->name) - 1]));
}

bool labels_agree(const Label *a, const Label *b)
{
    if (!a->at || !b->at || a->colon != b->colon || a->signless != b->signless ||
        is_numbered(a) != is_numbered(b))
        return false;
    return is_numbered(a) ? SAME(a->name, b->name, skip_letters(a->name) - a->name) &&
                                is_letter(*a->name) == is_letter(*b->name)
                          : (a->colon || a->signless) && !name_kind(a->name) && !name_kind(b->name);
}
