/* The pen for SVG. */
#include "engine/base/alloc.h"
#include "tui/plot/glyphs.h"
#include "tui/plot/pen.h"

static void begin(Text *out, double width, double height)
{
    text_printf(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                "viewBox=\"0 0 %.0f %.0f\" font-family=\"Helvetica, Arial, sans-serif\">\n",
                width, height, width, height);
    text_printf(out, "<rect width=\"%.0f\" height=\"%.0f\" fill=\"white\"/>\n", width, height);
}

static void add_ink(Text *out, Ink ink)
{
    if (ink.width > 0)
        text_printf(
            out,
            " fill=\"none\" stroke=\"#%06X\" stroke-width=\"%g\" stroke-linejoin=\"round\"%s/>\n",
            ink.rgb, ink.width, ink.dashed ? " stroke-dasharray=\"6 4\"" : "");
    else
        text_printf(out, " fill=\"#%06X\"/>\n", ink.rgb);
}

static void path(Text *out, const Spot *spots, int count, Ink ink)
{
    text_add(out, "<path d=\"");
    for (int i = 0; i < count; i++)
        text_printf(out, "%c%.1f %.1f", i ? 'L' : 'M', spots[i].x, spots[i].y);
    text_add_char(out, '"');
    add_ink(out, ink);
}

static void disc(Text *out, Spot centre, double radius, Ink ink)
{
    text_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%g\"", centre.x, centre.y, radius);
    add_ink(out, ink);
}

static void add_escaped(Text *out, const char *at, const char *end)
{
    while (at < end) {
        uint32_t c = utf8_next(&at);
        if (c == '<' || c == '>' || c == '&' || c == '"')
            text_printf(out, "&#%u;", c);
        else
            text_add_codepoint(out, c >= 0xFFFE && c <= 0xFFFF ? CODEPOINT_INVALID : c);
    }
}

static void label(Text *out, Spot middle, Lettering lettering, const char *text)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    Text printable = {0};
    text_add_printable(&printable, text, false, false);
    text_printf(out,
                "<text transform=\"translate(%.1f %.1f)%s\" y=\"%.1f\" font-size=\"%d\" "
                "text-anchor=\"%s\" fill=\"#%06X\" xml:space=\"preserve\">",
                middle.x, middle.y, lettering.upward ? " rotate(-90)" : "", 0.35 * lettering.size,
                lettering.size, anchors[lettering.anchor], lettering.rgb);
    for (const char *at = printable.bytes, *next = at; *at; at = next) {
        int lowered = subscript_length(printable.bytes, at),
            raised = exponent_length(printable.bytes, at), bracket = raised && at[1] == '(';
        if (lowered || raised) {
            next += lowered + raised;
            text_printf(out, "<tspan baseline-shift=\"%s\" font-size=\"72%%\">",
                        raised ? "super" : "sub");
            add_escaped(out, at + (*at == '_' || raised) + bracket, next - bracket);
            text_add(out, "</tspan>");
        } else {
            utf8_next(&next);
            add_escaped(out, at, next);
        }
    }
    if (lettering.exponent)
        text_printf(out, "<tspan dy=\"-5\" font-size=\"72%%\">%s%s</tspan>",
                    *lettering.exponent == '-' ? "−" : "",
                    lettering.exponent + (*lettering.exponent == '-'));
    text_add(out, "</text>\n");
    text_clear(&printable);
}

static void end(Text *out)
{
    text_add(out, "</svg>\n");
}

void charts_write_svg(Text *out, const Chart *const *charts, int count)
{
    picture_write(out, &(Pen){begin, path, disc, label, end}, charts, count);
}
