#include "tui/plot/canvas.h"

#include "engine/base/alloc.h"
#include "tui/plot/glyphs.h"

Canvas canvas_new(int width, int height, bool ascii, bool colourless)
{
    Canvas canvas = {width, height,    NEW(Cell, width * height), {0, 0, width, height},
                     ascii, colourless};
    for (int i = 0; i < width * height; i++)
        canvas.cells[i].glyph = ' ';
    return canvas;
}

void canvas_clear(Canvas *canvas)
{
    free(canvas->cells);
    *canvas = (Canvas){0};
}

Rect canvas_clip(Canvas *canvas, Rect rect)
{
    Rect old = canvas->clip;
    int left = MAX(rect.x, old.x), right = MIN(rect.x + rect.width, old.x + old.width);
    int top = MAX(rect.y, old.y), bottom = MIN(rect.y + rect.height, old.y + old.height);
    canvas->clip = (Rect){left, top, MAX(0, right - left), MAX(0, bottom - top)};
    return old;
}

Cell *canvas_cell(const Canvas *canvas, int x, int y)
{
    return rect_contains(canvas->clip, x, y) ? &canvas->cells[y * canvas->width + x] : NULL;
}

void canvas_put(Canvas *canvas, int x, int y, uint32_t glyph, Style style)
{
    Cell *cell = canvas_cell(canvas, x, y);
    if (!cell)
        return;
    if (cell->glyph == 0 && x > 0) /* half of a wide character cannot stay */
        cell[-1].glyph = ' ';
    if (x + 1 < canvas->width && cell[1].glyph == 0)
        cell[1].glyph = ' ';
    *cell = (Cell){canvas->ascii ? glyph_in_ascii(glyph) : glyph, style};
}

void canvas_fill(Canvas *canvas, Rect rect, uint32_t glyph, Style style)
{
    for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++)
            canvas_put(canvas, x, y, glyph, style);
}

void canvas_restyle(Canvas *canvas, Rect rect, Style added)
{
    for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = rect.x; x < rect.x + rect.width; x++)
            if (rect_contains(canvas->clip, x, y))
                canvas_cell(canvas, x, y)->style |= added;
}

bool canvas_is_blank(const Canvas *canvas, Rect rect)
{
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++) {
            const Cell *cell = canvas_cell(canvas, x, y);
            if (!cell || cell->glyph != ' ')
                return false;
        }
    }
    return true;
}

/* The caller clears it. */
static Text printable_on(const Canvas *canvas, const char *text, bool keep_newlines)
{
    Text printable = {0};
    text_add_printable(&printable, text, canvas->ascii, keep_newlines);
    if (canvas->raises)
        text_raise_exponents(&printable, false);
    return printable;
}

/* Draws printable text up to `end`. */
static int draw_run(Canvas *canvas, int x, int y, Style style, const char *at, const char *end)
{
    int right = canvas->clip.x + canvas->clip.width;
    while (at < end) {
        uint32_t glyph = utf8_next(&at);
        int width = glyph_width(glyph);
        if (x + width > right) {
            if (glyph != ' ' || at < end)
                canvas_put(canvas, right - 1, y, canvas->ascii ? '>' : U'…', style);
            return MAX(x, right);
        }
        if (width > 0)
            canvas_put(canvas, x, y, glyph, style);
        if (width == 2 && canvas_cell(canvas, x, y)) {
            canvas_put(canvas, x + 1, y, ' ', style);
            canvas_cell(canvas, x + 1, y)->glyph = 0;
        }
        x += width;
    }
    return x;
}

int canvas_text(Canvas *canvas, int x, int y, Style style, const char *text)
{
    Text printable = printable_on(canvas, text, false);
    x = draw_run(canvas, x, y, style, printable.bytes, printable.bytes + printable.length);
    text_clear(&printable);
    return x;
}

int canvas_printf(Canvas *canvas, int x, int y, Style style, const char *format, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&text, format, arguments);
    va_end(arguments);
    x = canvas_text(canvas, x, y, style, text.bytes);
    text_clear(&text);
    return x;
}

int canvas_width_of(const Canvas *canvas, const char *text)
{
    if (!canvas->raises || !strchr(text, '^'))
        return display_width(text, canvas->ascii);
    Text printable = printable_on(canvas, text, false);
    int width = display_width(printable.bytes, false);
    text_clear(&printable);
    return width;
}

static const char *find_break(const char *at, int width)
{
    const char *start = at, *space = NULL;
    for (int used = 0; *at && *at != '\n';) {
        const char *before = at;
        if (*at == ' ' && at > start && at[-1] != ' ')
            space = at;
        used += glyph_width(utf8_next(&at));
        if (used > width && before > start)
            return space ? space : before;
    }
    return at;
}

int canvas_wrapped(Canvas *canvas, Rect rect, Style style, const char *text)
{
    Text printable = printable_on(canvas, text, true);
    Rect old = canvas_clip(canvas, rect);
    int lines = 0;
    for (const char *at = printable.bytes; *at; lines++) {
        const char *end = find_break(at, rect.width);
        if (lines < rect.height)
            draw_run(canvas, rect.x, rect.y + lines, style, at, end);
        at = end + (*end == ' ' || *end == '\n');
    }
    if (lines > rect.height)
        canvas_put(canvas, rect.x + rect.width - 1, rect.y + rect.height - 1,
                   canvas->ascii ? '>' : U'…', style);
    canvas->clip = old;
    text_clear(&printable);
    return lines;
}

int canvas_wrapped_height(const Canvas *canvas, int width, const char *text)
{
    Canvas nowhere = {.ascii = canvas->ascii, .raises = canvas->raises};
    return canvas_wrapped(&nowhere, (Rect){0, 0, width, 0}, STYLE_PLAIN, text);
}

Rect canvas_panel(Canvas *canvas, Rect rect, const char *title)
{
    int right = rect.x + rect.width - 1, bottom = rect.y + rect.height - 1;
    if (rect.width < 4 || rect.height < 2)
        return (Rect){rect.x, rect.y, 0, 0};
    canvas_fill(canvas, rect, U'─', STYLE_FAINT);
    canvas_fill(canvas, (Rect){rect.x, rect.y + 1, rect.width, rect.height - 2}, U'│', STYLE_FAINT);
    canvas_fill(canvas, (Rect){rect.x + 1, rect.y + 1, rect.width - 2, rect.height - 2}, ' ',
                STYLE_PLAIN);
    canvas_put(canvas, rect.x, rect.y, U'┌', STYLE_FAINT);
    canvas_put(canvas, right, rect.y, U'┐', STYLE_FAINT);
    canvas_put(canvas, rect.x, bottom, U'└', STYLE_FAINT);
    canvas_put(canvas, right, bottom, U'┘', STYLE_FAINT);
    Rect old = canvas_clip(canvas, (Rect){rect.x + 1, rect.y, rect.width - 2, 1});
    if (*title)
        canvas_printf(canvas, rect.x + 1, rect.y, STYLE_BOLD, " %s ", title);
    canvas->clip = old;
    return (Rect){rect.x + 2, rect.y + 1, rect.width - 4, rect.height - 2};
}

void canvas_to_text(const Canvas *canvas, Text *text)
{
    for (int y = 0; y < canvas->height; y++) {
        const Cell *row = &canvas->cells[y * canvas->width];
        int used = canvas->width;
        while (used > 0 && row[used - 1].glyph == ' ')
            used--;
        for (int x = 0; x < used; x++)
            if (row[x].glyph)
                text_add_codepoint(text, row[x].glyph);
        text_add_char(text, '\n');
    }
}

Style block_style(int block)
{
    return (Style)(COLOUR_BLOCK + block % BLOCK_COLOURS);
}

Style series_style(int number)
{
    return (Style)(COLOUR_SERIES + number % SERIES_COLOURS);
}

Rect rect_take_top(Rect *rect, int height)
{
    Rect piece = {rect->x, rect->y, rect->width, CLAMP(height, 0, rect->height)};
    rect->y += piece.height;
    rect->height -= piece.height;
    return piece;
}

Rect rect_take_bottom(Rect *rect, int height)
{
    height = CLAMP(height, 0, rect->height);
    rect->height -= height;
    return (Rect){rect->x, rect->y + rect->height, rect->width, height};
}

Rect rect_take_left(Rect *rect, int width)
{
    Rect piece = {rect->x, rect->y, CLAMP(width, 0, rect->width), rect->height};
    rect->x += piece.width;
    rect->width -= piece.width;
    return piece;
}

bool rect_contains(Rect rect, int x, int y)
{
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

int scroll_to(int first, int cursor, int visible, int total)
{
    first = CLAMP(first, cursor - visible + 1, cursor);
    return CLAMP(first, 0, total - visible);
}

uint8_t braille_dot(int across, int down)
{
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    return bits[down][across];
}

void canvas_dot(Canvas *canvas, int dot_x, int dot_y, Style style)
{
    const Cell *cell = dot_x < 0 || dot_y < 0 ? NULL : canvas_cell(canvas, dot_x / 2, dot_y / 4);
    if (cell)
        canvas_put(canvas, dot_x / 2, dot_y / 4,
                   ((cell->glyph & ~0xFFU) == BRAILLE ? cell->glyph : BRAILLE) |
                       braille_dot(dot_x % 2, dot_y % 4),
                   style);
}

void canvas_line(Canvas *canvas, int x, int y, int to_x, int to_y, Style style)
{
    int across = 2 * (to_x - x), down = 4 * (to_y - y) + 3, steps = MAX(abs(across), down);
    for (int i = 0; down > 0 && i <= steps; i++)
        canvas_dot(canvas, (2 * x * steps + across * i + steps / 2) / steps,
                   4 * y + (down * i + steps / 2) / steps, style);
}
