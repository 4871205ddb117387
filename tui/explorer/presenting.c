#include "tui/explorer/presenting.h"

#include "engine/base/alloc.h"
#include "tui/panels/figures.h"
#include "tui/widgets/large_digits.h"
#include "tui/workspace/query_weights.h"

enum { FULL_VIEW_ROWS = 15, TALL_BODY = 34, WIDE_BAND = 120, HEADLINE_FIGURES = 4 };

static void draw_headline_figure(Explorer *explorer, Rect cell, const char *name,
                                 const char *relation, int value, Style style)
{
    Text number = {0};
    text_printf(&number, value < 0 ? "?" : "%d", value);
    int x = canvas_printf(explorer->context.canvas, cell.x + 2, cell.y + cell.height / 2,
                          STYLE_BOLD, "%s %s ", name, relation);
    draw_large_digits(explorer->context.canvas, x, cell.y, cell.height,
                      cell.height > LARGE_ROWS && cell.width >= WIDE_BAND ? 2 : 1,
                      style == STYLE_CHANGED ? style | STYLE_REVERSE : STYLE_PLAIN, number.bytes);
    text_clear(&number);
}

void draw_large_figures(Explorer *explorer, Rect *body)
{
    Query query = context_query(&explorer->context);
    const Codebook *book = ask_code(&query);
    int rows =
        body->height >= TALL_BODY || explorer->context.canvas->ascii ? FULL_LARGE_ROWS : LARGE_ROWS;
    if (body->height - rows < FULL_VIEW_ROWS)
        return;
    Rect band = rect_take_top(body, rows);
    int width = band.width / HEADLINE_FIGURES;
    draw_headline_figure(explorer, (Rect){band.x, band.y, band.width, band.height}, "n", "=",
                         space_length(&query.state->space), STYLE_PLAIN);
    band.x += width;
    if (book && book->kind == CODE_LINEAR)
        draw_headline_figure(explorer, band, "k", "=", book->code.k,
                             change_style(&explorer->context, FIGURE_COUNT, book->code.k));
    else if (book && book->kind == CODE_LISTED)
        draw_headline_figure(explorer, band, "M", "=", book->words.rows, STYLE_PLAIN);

    ShownFigure figures[2];
    int count = book ? headline_figures(&explorer->context, book, figures) : 0;
    for (const ShownFigure *figure = figures; figure < figures + count; figure++) {
        band.x += width;
        draw_headline_figure(explorer, band, figure->symbol,
                             figure->lower == figure->upper || figure->concealed ? "=" : "≥",
                             figure->concealed ? -1 : figure->lower, figure->style);
    }
}

static void add_key_name(Text *text, Key key)
{
    static const char *const special[] = {"↑",      "↓",         "←",      "→",
                                          "Home",   "End",       "PgUp",   "PgDn",
                                          "Delete", "Shift-Tab", "Ctrl-←", "Ctrl-→"};
    const char *name = key >= K_UP && key <= K_WORD_RIGHT ? special[key - K_UP]
                       : key == K_TAB                     ? "Tab"
                       : key == K_ENTER                   ? "Enter"
                       : key == K_ESCAPE                  ? "Esc"
                       : key == K_BACKSPACE               ? "Bksp"
                       : key == ' '                       ? "Space"
                                                          : NULL;
    if (name)
        text_add(text, name);
    else if (key < ' ')
        text_printf(text, "Ctrl-%c", (char)(key + '@'));
    else
        text_add_codepoint(text, key);
}

void draw_key_echo(Explorer *explorer, Rect line)
{
    Canvas *canvas = explorer->context.canvas;
    int x = line.x + line.width;
    for (int i = 0; i < ECHOED_KEYS && explorer->echo[i]; i++) {
        Text name = {0};
        add_key_name(&name, explorer->echo[i]);
        x -= canvas_width_of(canvas, name.bytes) + 2;
        if (x >= line.x)
            canvas_printf(canvas, x, line.y, i == 0 ? STYLE_KEY | STYLE_REVERSE : STYLE_KEY, " %s ",
                          name.bytes);
        text_clear(&name);
    }
}

void raise_contrast(Canvas *canvas)
{
    for (Cell *cell = canvas->cells; cell < canvas->cells + canvas->width * canvas->height; cell++)
        cell->style = (cell->style & STYLE_COLOUR) == COLOUR_FAINT
                          ? cell->style & ~(Style)STYLE_COLOUR
                      : cell->glyph == ' ' ? cell->style
                                           : cell->style | STYLE_BOLD;
}
