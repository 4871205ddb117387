#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/plot/draw.h"
#include "tui/plot/glyphs.h"

enum { MAX_MARKERS = 70 };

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
        uint32_t c = utf8_next(&at);
        if (c == '_' && (starts_with(at, "λ") || (*at == 'H' && !is_letter(at[1])))) {
            text_add(out, utf8_next(&at) == 'H' ? "$_H$" : "$_\\lambda$");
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

static void add_option(Text *out, const char *name, const char *text)
{
    text_printf(out, "  %s={", name);
    text_add_tex(out, text);
    text_add(out, "},\n");
}

static void add_plot_options(Text *out, const Chart *chart, const Series *series)
{
    static const char *const marks[MARKER_COUNT] = {
        "*, mark size=1.3pt",         "square*, mark size=2.3pt",  "triangle*, mark size=2.8pt",
        "triangle*, mark size=2.8pt", "o, mark size=1.6pt",        "square, mark size=2.3pt",
        "triangle, mark size=2.8pt",  "triangle, mark size=2.8pt", "x, mark size=2.6pt",
        "+, mark size=2.6pt",         "diamond, mark size=3.4pt",  "diamond*, mark size=4pt"};
    text_printf(out, "\\addplot[whamlab%d", series->colour);
    if (series->drawing == DRAW_BARS) {
        double bar = fmax(0.3, 190 / (chart->x[chart->count - 1] - chart->x[0] + 2));
        text_printf(out, ", ybar, area legend, bar width=%.2fpt, draw=none, fill=whamlab%d]",
                    fmin(bar, 14), series->colour);
        return;
    }
    bool turned = series->marker == MARKER_DOWN || series->marker == MARKER_OPEN_DOWN,
         solid = series->marker == MARKER_DISC || series->marker == MARKER_DIAMOND;
    text_printf(out, ", mark=%s, mark options={solid%s%s}", marks[series->marker],
                turned ? ", rotate=180" : "", solid ? "" : ", fill opacity=0.35");
    if (series->drawing == DRAW_POINTS)
        text_add(out, ", only marks, error bars/.cd, y dir=both, y explicit");
    else
        text_printf(out, ", mark repeat=%d%s",
                    1 + chart->count / (series->drawing == DRAW_SMOOTH ? 10 : MAX_MARKERS),
                    series->dashed ? ", dashed" : "");
    text_add(out, "]");
}

static void add_series(Text *out, const Chart *chart, const Series *series)
{
    Text coordinates = {0};
    for (int i = 0; i < chart->count; i++) {
        const Point *point = &series->points[i];
        if (!point_is_shown(chart, point) && i > 0 && point_is_shown(chart, point - 1) &&
            series->drawing != DRAW_BARS)
            text_printf(&coordinates, "  (%.9g, nan)\n", chart->x[i]);
        if (!point_is_shown(chart, point))
            continue;
        text_printf(&coordinates, "  (%.9g, %.9Lg)", chart->x[i], point->y);
        if (point->high > 0)
            text_printf(&coordinates, " += (0, %.4Lg) -= (0, %.4Lg)", point->high - point->y,
                        point->y - point->low);
        text_add_char(&coordinates, '\n');
    }
    if (coordinates.length) { /* pgfplots drops an empty plot, but not its legend entry */
        add_plot_options(out, chart, series);
        text_printf(out, " coordinates {\n%s};\n", coordinates.bytes);
    }
    if (coordinates.length && chart->series_count > 1) {
        text_add(out, "\\addlegendentry{");
        text_add_tex(out, series->label);
        text_add(out, "}\n");
    }
    text_clear(&coordinates);
}

static void add_heat(Text *out, const Chart *chart)
{
    const HeatMap *heat = &chart->heat;
    long double largest = heat_largest(heat);
    Text outline = {0};
    for (int y = -1; y < heat->height; y++) {
        for (int x = -1; x < heat->width; x++) {
            double right = heat->first_x + x + 0.5, top = heat->first_y + y + 0.5;
            if (heat_outlined(heat, x, y) != heat_outlined(heat, x + 1, y))
                text_printf(&outline, "\n  (axis cs:%g,%g) -- (axis cs:%g,%g)", right, top - 1,
                            right, top);
            if (heat_outlined(heat, x, y) != heat_outlined(heat, x, y + 1))
                text_printf(&outline, "\n  (axis cs:%g,%g) -- (axis cs:%g,%g)", right - 1, top,
                            right, top);
            int level = x < 0 || y < 0
                            ? -1
                            : heat_level(chart, heat->cells[y * heat->width + x].y, largest);
            if (level < 0)
                continue;
            text_printf(out, "\\fill[whamlab%d] (axis cs:%g,%g) rectangle (axis cs:%g,%g)",
                        COLOUR_HEAT + level, right - 1, top - 1, right, top);
            if ((log10l(largest) + 2) * heat->width < 70 && heat->height < 26)
                text_printf(out, " node[midway, font=\\scriptsize, %s] {%.0Lf}",
                            level > 2 ? "white" : "black", heat->cells[y * heat->width + x].y);
            text_add(out, ";\n");
        }
    }
    text_printf(out,
                "\\addlegendimage{area legend, fill=whamlab%d, draw=none}\\addlegendentry{1}\n",
                COLOUR_HEAT);
    text_printf(out,
                "\\addlegendimage{area legend, fill=whamlab%d, draw=none}\\addlegendentry{%.6Lg ",
                COLOUR_COUNT - 1, largest);
    text_add_tex(out, heat->unit);
    text_add(out, "}\n");
    if (outline.length) {
        text_printf(out,
                    "\\draw[whamlab%d, ultra thick, line cap=rect]%s;\n\\addlegendimage{whamlab%d, "
                    "ultra thick}\\addlegendentry{",
                    COLOUR_RED, outline.bytes, COLOUR_RED);
        text_add_tex(out, heat->region);
        text_add(out, "}\n");
    }
    text_clear(&outline);
}

static void add_whole_ticks(Text *out, const char *name, const Axis *axis)
{
    Tick ticks[MAX_TICKS];
    if (axis->real || axis->high > 1e4L)
        return;
    text_printf(out, "  %s={", name);
    for (int i = 0, count = axis_ticks(axis, 11, ticks); i < count; i++)
        text_printf(out, "%s%s", i ? "," : "", ticks[i].label);
    text_add(out, "},\n");
}

void chart_write_tikz(Text *out, const Chart *chart)
{
    Axis x = chart_x_axis(chart), y = chart_y_axis(chart);
    text_add(
        out,
        "% Needs \\usepackage{pgfplots} and \\pgfplotsset{compat=1.16}.\n\\begin{tikzpicture}\n");
    for (Colour colour = 0; colour < (chart->heat.cells ? COLOUR_COUNT : COLOUR_HEAT); colour++)
        text_printf(out, "\\definecolor{whamlab%d}{HTML}{%06X}\n", colour, colour_rgb(colour));
    text_add(out, "\\begin{axis}[\n  width=11cm, height=8cm, unbounded coords=jump, title "
                  "style={font=\\small},\n"
                  "  legend pos=outer north east, legend cell align=left, legend style={draw=none, "
                  "font=\\small},\n");
    add_option(out, "title", chart->title);
    add_option(out, "xlabel", chart->x_label);
    add_option(out, "ylabel", chart->y_label);
    add_whole_ticks(out, "xtick", &x);
    add_whole_ticks(out, "ytick", &y);
    if (chart->heat.cells)
        text_printf(out,
                    "  xmin=%Lg, xmax=%Lg, ymin=%Lg, ymax=%Lg, axis on top, tick align=outside, "
                    "tick pos=left,\n",
                    x.low, x.high, y.low, y.high);
    else
        text_printf(out, "  grid=major, grid style={black!10}, enlarge x limits=0.04, %s%s,\n",
                    chart->log_x ? "xmode=log, " : "",
                    chart->log_y ? "ymode=log, log origin=infty" : "ymin=0");
    text_add(out, "]\n");
    if (chart->heat.cells)
        add_heat(out, chart);
    for (int s = 0; s < chart->series_count; s++)
        if (!chart->series[s].hidden)
            add_series(out, chart, &chart->series[s]);
    text_add(out, "\\end{axis}\n\\end{tikzpicture}\n");
}
