/* Text for LaTeX, and the pen for TikZ. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/plot/glyphs.h"
#include "tui/plot/pen.h"

static const char *tex_form(uint32_t c)
{
    static const struct {
        uint32_t codepoint;
        const char *tex;
    } forms[] = {
        {'\\', "\\textbackslash{}"},
        {'^', "\\textasciicircum{}"},
        {'~', "\\textasciitilde{}"},
        {'<', "$<$"},
        {'>', "$>$"},
        {'|', "$|$"},
        {'[', "{[}"},
        {']', "{]}"},
        {U'λ', "$\\lambda$"},
        {U'ρ', "$\\rho$"},
        {U'δ', "$\\delta$"},
        {U'Δ', "$\\Delta$"},
        {U'Ψ', "$\\Psi$"},
        {U'≤', "$\\le$"},
        {U'≥', "$\\ge$"},
        {U'≈', "$\\approx$"},
        {U'×', "$\\times$"},
        {U'·', "$\\cdot$"},
        {U'⊥', "$^\\perp$"},
        {U'ø', "\\o{}"},
        {U'α', "$\\alpha$"},
        {U'−', "$-$"},
        {U'⌊', "$\\lfloor$"},
        {U'⌋', "$\\rfloor$"},
        {U'→', "$\\to$"},
        {U'ε', "$\\varepsilon$"},
    };
    for (int i = 0; i < COUNT_OF(forms); i++)
        if (forms[i].codepoint == c)
            return forms[i].tex;
    return NULL;
}

void text_add_tex(Text *out, const char *text)
{
    Text printable = {0};
    text_add_printable(&printable, text, false, false);
    for (const char *at = printable.bytes; *at;) {
        const char *start = at;
        int lowered = subscript_length(printable.bytes, at),
            raised = exponent_length(printable.bytes, at);
        uint32_t c = utf8_next(&at);
        if (lowered) {
            at = start + lowered;
            if (starts_with(start, "_λ"))
                text_add(out, "$_\\lambda$");
            else
                text_printf(out, "$_{%.*s}$", lowered - (c == '_'), start + (c == '_'));
        } else if (raised) {
            int bracket = start[1] == '(';
            Text exponent = {0};
            text_add_bytes(&exponent, start + 1 + bracket, (size_t)(raised - 1 - 2 * bracket));
            text_add(out, "\\textsuperscript{");
            text_add_tex(out, text_string(&exponent));
            text_add_char(out, '}');
            text_clear(&exponent);
            at = start + raised;
        } else if (tex_form(c)) {
            text_add(out, tex_form(c));
        } else if (c < 0x80) {
            text_printf(out, "%s%c", is_one_of((char)c, "#$%&_{}") ? "\\" : "", (char)c);
        } else {
            Text one = {0}, ascii = {0};
            text_add_bytes(&one, start, (size_t)(at - start));
            text_add_printable(&ascii, one.bytes, true, false);
            text_add_tex(out, ascii.bytes);
            text_clear(&one);
            text_clear(&ascii);
        }
    }
    text_clear(&printable);
}

#define POINTS_PER_PIXEL 0.55

static void begin(Text *out, double width, double height)
{
    text_printf(out,
                "%% Needs \\usepackage{tikz}.\n\\begin{tikzpicture}[x=%gpt, y=-%gpt, line "
                "join=round, inner sep=0]\n\\path (0,0) (%.0f,%.0f);\n",
                POINTS_PER_PIXEL, POINTS_PER_PIXEL, width, height);
}

static void add_colour(Text *out, unsigned rgb)
{
    text_printf(out, "color={rgb,255:red,%u;green,%u;blue,%u}", rgb >> 16, rgb >> 8 & 0xFF,
                rgb & 0xFF);
}

static void start_shape(Text *out, Ink ink)
{
    text_add(out, ink.width > 0 ? "\\draw[" : "\\fill[");
    add_colour(out, ink.rgb);
    if (ink.width > 0)
        text_printf(out, ", line width=%.2fpt%s", ink.width * POINTS_PER_PIXEL,
                    ink.dashed ? ", dashed" : "");
    text_add(out, "]");
}

static void path(Text *out, const Spot *spots, int count, Ink ink)
{
    start_shape(out, ink);
    for (int i = 0; i < count; i++)
        text_printf(out, "%s(%.1f,%.1f)",
                    !i      ? " "
                    : i % 6 ? " -- "
                            : "\n  -- ",
                    spots[i].x, spots[i].y);
    text_add(out, ";\n");
}

static void disc(Text *out, Spot centre, double radius, Ink ink)
{
    start_shape(out, ink);
    text_printf(out, " (%.1f,%.1f) circle (%.2fpt);\n", centre.x, centre.y,
                radius * POINTS_PER_PIXEL);
}

static void label(Text *out, Spot middle, Lettering lettering, const char *text)
{
    static const char *const anchors[] = {"mid west", "mid", "mid east"};
    text_add(out, "\\node[");
    add_colour(out, lettering.rgb);
    text_printf(out, ", anchor=%s, font=%s%s] at (%.1f,%.1f) {", anchors[lettering.anchor],
                lettering.size > 13   ? "\\footnotesize"
                : lettering.size > 11 ? "\\scriptsize"
                                      : "\\tiny",
                lettering.upward ? ", rotate=90" : "", middle.x, middle.y);
    text_add_tex(out, text);
    if (lettering.exponent)
        text_printf(out, "$^{%s}$", lettering.exponent);
    text_add(out, "};\n");
}

static void end(Text *out)
{
    text_add(out, "\\end{tikzpicture}\n");
}

void charts_write_tikz(Text *out, const Chart *const *charts, int count)
{
    picture_write(out, &(Pen){begin, path, disc, label, end}, charts, count);
}
