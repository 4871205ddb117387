#include "engine/formats/scan.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

/* NULL if the character stays. */
static const char *ascii_form(uint32_t c)
{
    static const struct {
        uint32_t first, last;
        const char *form;
    } forms[] = {
        {'\v', '\f', " "},
        {0x1A, 0x1A, ""},
        {0x85, 0x85, "\n"},
        {0xA0, 0xA0, " "},
        {0xAD, 0xAD, ""},
        {0xB7, 0xB7, "."},
        {0xD7, 0xD7, " x "},
        {0x1D40, 0x1D40, "^T"},
        {0x2000, 0x200A, " "},
        {0x200B, 0x200F, ""},
        {0x2010, 0x2014, "-"},
        {0x2018, 0x201B, "'"},
        {0x201C, 0x201E, "\""},
        {0x2022, 0x2023, "- "},
        {0x2026, 0x2026, "..."},
        {0x2028, 0x2029, "\n"},
        {0x202F, 0x202F, " "},
        {0x2060, 0x2060, ""},
        {0x2124, 0x2124, "Z"},
        {0x2192, 0x2192, "->"},
        {0x21A6, 0x21A6, "->"},
        {0x2212, 0x2212, "-"},
        {0x2223, 0x2223, "|"},
        {0x2254, 0x2254, ":="},
        {0x22A4, 0x22A4, "T"},
        {0x22C5, 0x22C5, "."},
        {0x22EE, 0x22F1, "..."},
        {0x239B, 0x23A6, "|"},
        {0x24A8, 0x24A8, "\\matrix"},
        {0x24E2, 0x24E2, "\\matrix"},
        {0x2500, 0x2501, "-"},
        {0x2502, 0x2503, "|"},
        {0x250C, 0x254B, "+"},
        {0x25A0, 0x25A0, "\\matrix"},
        {0x25AA, 0x25AB, "- "},
        {0x25CF, 0x25CF, "- "},
        {0x25E6, 0x25E6, "- "},
        {0x27E8, 0x27E8, "span{"},
        {0x27E9, 0x27E9, "}"},
        {0x3000, 0x3000, " "},
        {0xF061, 0xF061, "α"},
        {0xF077, 0xF077, "ω"},
        {0xF0B7, 0xF0B7, "- "},
        {0xFEFF, 0xFEFF, ""},

    };
    for (int i = 0; i < COUNT_OF(forms) && c >= forms[i].first; i++)
        if (c <= forms[i].last)
            return forms[i].form;
    return NULL;
}

/* The plain letter or digit for a full-width one, or for one in a mathematical font. */
static uint32_t plain_form(uint32_t c)
{
    if (c >= 0x1D400 && c < 0x1D6A4)
        return (c - 0x1D400) % 26 + ((c - 0x1D400) % 52 < 26 ? 'A' : 'a');
    if (c >= 0x1D6A8 && c < 0x1D7CA && (c - 0x1D6A8) % 58 >= 26)
        return U'α' + (c - 0x1D6A8) % 58 - 26;
    return c >= 0x1D7CE && c <= 0x1D7FF ? '0' + (c - 0x1D7CE) % 10
           : c >= 0xFF01 && c <= 0xFF5E ? c - 0xFF01 + '!'
                                        : c;
}

static void add_in_ascii(Text *text, const char *source)
{
    char level = 0; /* ^ or _ within a run of raised or lowered digits */
    text_add(text, "");
    while (*source) {
        size_t ascii = 0;
        while ((source[ascii] >= ' ' && source[ascii] <= '~') || is_one_of(source[ascii], "\n\t"))
            ascii++;
        if (ascii) {
            text_add_bytes(text, source, ascii);
            source += ascii;
            level = 0;
            continue;
        }
        uint32_t c = utf8_next(&source);
        static const uint32_t small[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉";
        int digit = 0;
        while (small[digit] && small[digit] != c)
            digit++;
        char mark = "^_"[digit / 10];
        if (mark && mark != level)
            text_add_char(text, mark);
        if (mark)
            text_add_char(text, (char)('0' + digit % 10));
        else if (ascii_form(c))
            text_add(text, ascii_form(c));
        else
            text_add_codepoint(text, plain_form(c));
        level = mark;
    }
}

/* GAP breaks long lines with a backslash. The newline moves to the end of the joined line, so
 * that the lines after it keep their numbers. */
static void join_broken_lines(char *text)
{
    size_t kept = 0, held = 0;
    bool slashed = false; /* a line like / 1 0 1 \ is the top of a drawn bracket */
    for (size_t i = 0; text[i]; i++) {
        slashed = text[i] == '/' || (slashed && text[i] != '\n');
        if (text[i] == '\\' && slashed && text[i + 1] == '\n' && text[kept - 1] == ' ')
            text[i] = '|';
        if (text[i] == '\\' && text[i + 1] == '\n' && kept > 0 && text[kept - 1] != '\\') {
            held++;
            i++;
            continue;
        }
        for (; text[i] == '\n' && held > 0; held--)
            text[kept++] = '\n';
        text[kept++] = text[i];
    }
    text[kept] = '\0';
}

/* A continuation prompt counts only below a first one: elsewhere `...` hides entries. */
static void blank_prompts(char *text)
{
    bool in_statement = false;
    for (char *line = text; *line; line += next_line(line) - line) {
        const char *start = skip_blanks(line),
                   *end = is_digit(*start) ? NULL
                                           : match(start, ">>?>?|sage:|gap>|julia>|magma>|octave:?%"
                                                          "?>|In [%]:=?|Out[%]:|Out[%]=|i% :");
        if (!end && in_statement &&
            (match(start, "....?:") || starts_with(start, "... ") || starts_with(start, "+ ")))
            end = start + strcspn(start, " \n");
        in_statement = end != NULL;
        if (end)
            memset(line, ' ', (size_t)(end - line));
    }
}

/* Markdown's **bold**, but not Python's 2**3. */
static void blank_bold(char *text)
{
    for (char *open = text; (open = strstr(open, "**")); open += 2) {
        char *close = open > text && !is_one_of(open[-1], " \t\n|(")
                          ? NULL
                          : open + 2 + strcspn(open + 2, "*\n");
        if (close && open[2] != ' ' && starts_with(close, "**") && close > open + 2) {
            memset(open, ' ', 2);
            memset(close, ' ', 2);
        }
    }
}

char *undress(const char *source)
{
    Text text = {0};
    add_in_ascii(&text, source);
    blank_prompts(text.bytes);
    blank_bold(text.bytes);
    if (!strpbrk(text.bytes, "\\$"))
        return text_take(&text);
    join_broken_lines(text.bytes);
    Text bare = {0};
    undress_latex(&bare, text.bytes);
    text_clear(&text);
    return text_take(&bare);
}
