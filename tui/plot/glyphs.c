#include "tui/plot/glyphs.h"

#include <wchar.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

static const struct {
    uint32_t codepoint;
    const char *ascii;
} STAND_INS[] = {
    {U'λ', "lambda"}, {U'Λ', "Lambda"}, {U'ρ', "rho"},   {U'δ', "delta"}, {U'Δ', "Delta"},
    {U'Ψ', "Psi"},    {U'α', "alpha"},  {U'σ', "sigma"}, {U'Σ', "sum"},   {U'Π', "prod"},
    {U'ε', "eps"},    {U'γ', "gamma"},  {U'β', "beta"},  {U'ω', "w"},     {U'′', "'"},
    {U'≤', "<="},     {U'≥', ">="},     {U'≈', "~"},     {U'≠', "!="},    {U'≡', "=="},
    {U'×', "x"},      {U'·', "."},      {U'…', "..."},   {U'−', "-"},     {U'–', "-"},
    {U'±', "+-"},     {U'⌊', "floor("}, {U'⌋', ")"},     {U'⌈', "ceil("}, {U'⌉', ")"},
    {U'√', "sqrt"},   {U'∞', "inf"},    {U'←', "<-"},    {U'→', "->"},    {U'↑', "^"},
    {U'↓', "v"},      {U'⊥', "+"},      {U'⊕', "+"},     {U'²', "^2"},    {U'ø', "o"},
    {U'ö', "o"},      {U'•', "*"},      {U'›', ">"},     {U'‹', "<"},     {U'─', "-"},
    {U'━', "="},      {U'│', "|"},      {U'┃', "|"},     {U'┊', ":"},     {U'╌', "-"},
    {U'●', "*"},      {U'○', "o"},      {U'■', "#"},     {U'□', "="},     {U'▲', "^"},
    {U'△', "A"},      {U'▼', "v"},      {U'▽', "V"},     {U'◆', "@"},     {U'◇', "%"},
    {U'◉', "&"},      {U'★', "$"},      {U'█', "#"},     {U'▓', "%"},     {U'▒', "+"},
    {U'░', ":"},      {U'▀', "\""},     {U'▁', "_"},     {U'▂', "_"},     {U'▃', "."},
    {U'▄', "o"},      {U'▅', "o"},      {U'▆', "#"},     {U'▇', "#"},     {U'✓', "ok"},
    {U'✗', "X"},      {U'ℓ', "l"},
};

static const char *stand_in(uint32_t codepoint)
{
    for (int i = 0; i < COUNT_OF(STAND_INS); i++)
        if (STAND_INS[i].codepoint == codepoint)
            return STAND_INS[i].ascii;
    if (codepoint >= 0x2500 && codepoint < 0x2580)
        return "+";
    return codepoint >= 0x2800 && codepoint < 0x2900 ? "." : "?";
}

uint32_t glyph_in_ascii(uint32_t codepoint)
{
    return codepoint < 0x80 ? codepoint : (uint32_t)*stand_in(codepoint);
}

static bool is_control(uint32_t c)
{
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
           (c >= 0x2066 && c <= 0x2069) || c == 0x200E || c == 0x200F;
}

void text_add_printable(Text *text, const char *source, bool ascii, bool keep_newlines)
{
    text_add(text, "");
    for (char before = ' '; *source; before = source[-1]) {
        uint32_t c = utf8_next(&source);
        if (c == '\t')
            text_add_char(text, ' ');
        else if (is_control(c) && !(c == '\n' && keep_newlines))
            text_printf(text, c < 0x100 ? "\\x%02x" : "\\u%04x", c);
        else if (ascii && c == U'λ' && before == '_')
            text_add_char(text, 'L');
        else if (ascii && c >= 0x80)
            text_add(text, stand_in(c));
        else
            text_add_codepoint(text, c);
    }
}

void text_raise_exponents(Text *text, bool keep_width)
{
    static const uint32_t raised[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹";
    if (!strchr(text_string(text), '^'))
        return;
    Text out = {0};
    for (const char *word = text->bytes, *end = NULL; *word; word = end) {
        end = word + 1 + (*word == ' ' ? 0 : strcspn(word + 1, " "));
        for (const char *at = word + 1; keep_width && at < end; at++)
            text_add(&out, *at == '^' && is_digit(at[1]) ? " " : "");
        bool raising = false;
        for (const char *at = word; at < end; at++) {
            bool starts = *at == '^' && at > word && is_digit(at[1]);
            raising = starts || (raising && is_digit(*at));
            if (!raising)
                text_add_char(&out, *at);
            else if (!starts)
                text_add_codepoint(&out, raised[*at - '0']);
        }
    }
    text_clear(text);
    *text = out;
}

int glyph_width(uint32_t codepoint)
{
    int width = codepoint < 0x300 ? 1 : wcwidth((wchar_t)codepoint);
    return width < 0 ? 1 : width;
}

int display_width(const char *source, bool ascii)
{
    Text printable = {0};
    text_add_printable(&printable, source, ascii, false);
    int width = 0;
    for (const char *at = printable.bytes; *at;)
        width += glyph_width(utf8_next(&at));
    text_clear(&printable);
    return width;
}
