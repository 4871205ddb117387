#include "tui/manual/markdown.h"

#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/base/platform.h"

enum { MAX_COLUMNS = 12, MAX_LINES = 4000, COLUMN_GAP = 2 };

#define STYLE_CODE STYLE_DATA
#define STYLE_HEADING ((Style)STYLE_BOLD)

/* Text flows between `left` and `right`. */
typedef struct {
    Typeset *typeset;
    int left, right, x, y;
    int widest;
} Pen;

static void put_word(Pen *pen, const char *word, Style style, bool spaced, const char *target)
{
    Canvas *page = &pen->typeset->page;
    page->raises = pen->typeset->raises && style != STYLE_CODE;
    int width = canvas_width_of(page, word);
    pen->x += spaced && pen->x > pen->left;
    if (pen->x > pen->left && pen->x + width + spaced > pen->right) { /* leaves room for a stop */
        pen->x = pen->left;
        pen->y++;
    }
    if (target && page->height > 0) {
        Typeset *typeset = pen->typeset;
        RESERVE(typeset->links, typeset->link_capacity, typeset->link_count + 1);
        Link *link = &typeset->links[typeset->link_count++];
        link->place = (Rect){pen->x, pen->y, width, 1};
        snprintf(link->target, sizeof link->target, "%.*s", (int)strcspn(target, ")"), target);
    }
    canvas_text(page, pen->x, pen->y, style, word);
    page->raises = false;
    pen->x += width;
    pen->widest = MAX(pen->widest, pen->x - pen->left);
}

/* The "](" of a link that opens at `at`, or NULL. */
static const char *link_middle(const char *at, const char *end)
{
    const char *close = *at == '[' ? memchr(at, ']', (size_t)(end - at)) : NULL;
    return close && close[1] == '(' && memchr(close, ')', (size_t)(end - close)) ? close : NULL;
}

static void flow(Pen *pen, const char *at, const char *end, Style base)
{
    Text word = {0};
    bool code = false, bold = false, spaced = false;
    const char *middle = NULL, *target = NULL;
    for (;; at++) {
        const char *opens = at < end && !code && !middle ? link_middle(at, end) : NULL;
        bool stars = at < end && !code && starts_with(at, "**");
        if (at < end && !is_one_of(*at, " \n`") && !opens && !stars && at != middle) {
            at += *at == '\\' && at[1] == '|';
            text_add_char(&word, *at);
            continue;
        }
        if (word.length) {
            put_word(pen, word.bytes,
                     middle ? STYLE_UNDERLINE
                     : code ? STYLE_CODE
                            : base | (bold ? STYLE_BOLD : 0),
                     spaced, target);
            text_truncate(&word, 0);
            spaced = false;
            target = NULL;
        }
        if (at >= end)
            break;
        spaced |= is_one_of(*at, " \n");
        code ^= *at == '`';
        bold ^= stars;
        if (at == middle) {
            at = strchr(at, ')');
            middle = NULL;
        } else if (opens) {
            middle = opens;
            target = opens + 2;
        }
        at += stars;
    }
    text_clear(&word);
}

static void flow_block(Pen *pen, int indent, const char *at, const char *end, Style style)
{
    Pen inner = *pen;
    inner.left = inner.x = indent;
    flow(&inner, at, end, style);
    pen->y = inner.y + 1;
}

/* Sets the cells' starts; cell i ends just before starts[i + 1] - 1. */
static int split_row(const char *line, const char **starts)
{
    int count = 0;
    for (const char *at = line; *at && *at != '\n' && count <= MAX_COLUMNS; at++)
        if (*at == '|' && (at == line || at[-1] != '\\'))
            starts[count++] = at + 1;
    return count - 1;
}

static void fit_columns(const Pen *pen, const char *line, int *widths)
{
    Typeset nowhere = {.page.ascii = pen->typeset->page.ascii};
    const char *starts[MAX_COLUMNS + 1];
    int total = -COLUMN_GAP, count = split_row(line, starts);
    for (; *line == '|'; line = next_line(line)) {
        for (int c = 0, cells = starts_with(line, "|-") ? 0 : split_row(line, starts); c < cells;
             c++) {
            Pen probe = {.typeset = &nowhere, .right = 10000};
            flow(&probe, starts[c], starts[c + 1] - 1, STYLE_PLAIN);
            widths[c] = MAX(widths[c], probe.widest + 1);
        }
    }
    for (int c = 0; c < count; c++)
        total += widths[c] + COLUMN_GAP;
    for (; total > pen->right; total--) { /* the last column is prose, and keeps twice the share */
        int widest = 0;
        for (int c = 1; c < count; c++)
            if (widths[c] * (c + 1 == count ? 2 : 3) >= widths[widest] * 3)
                widest = c;
        widths[widest]--;
    }
}

static const char *draw_table(Pen *pen, const char *line)
{
    int widths[MAX_COLUMNS] = {0};
    fit_columns(pen, line, widths);
    for (Style style = STYLE_BOLD; *line == '|'; line = next_line(line), style = STYLE_PLAIN) {
        const char *starts[MAX_COLUMNS + 1];
        int top = pen->y, x = 0;
        for (int c = 0, count = starts_with(line, "|-") ? 0 : split_row(line, starts); c < count;
             x += widths[c++] + COLUMN_GAP) {
            Pen cell = {pen->typeset, x, x + widths[c], x, top, 0};
            flow(&cell, starts[c], starts[c + 1] - 1, style);
            pen->y = MAX(pen->y, cell.y + 1);
        }
    }
    return line;
}

static const char *draw_code(Pen *pen, const char *line)
{
    for (line = next_line(line); *line && !starts_with(line, "```"); line = next_line(line)) {
        Text code = {0};
        text_add_bytes(&code, line, (size_t)(line_end(line) - line));
        Canvas *page = &pen->typeset->page;
        int height = MAX(1, canvas_wrapped_height(page, pen->right - 2, code.bytes));
        canvas_wrapped(page, (Rect){2, pen->y, pen->right - 2, height}, STYLE_CODE, code.bytes);
        pen->y += height;
        text_clear(&code);
    }
    return next_line(line);
}

static bool starts_block(const char *line)
{
    return !*line || is_one_of(*line, "\n#|") || starts_with(line, "- ") ||
           starts_with(line, "```") || starts_with(line, "<!--");
}

static const char *draw_paragraph(Pen *pen, const char *line)
{
    const char *end = next_line(line);
    while (*line != '#' && !starts_block(end))
        end = next_line(end);
    bool item = starts_with(line, "- ");
    if (item)
        canvas_put(&pen->typeset->page, 0, pen->y, U'•', STYLE_FAINT);
    flow_block(pen, item ? 2 : 0, skip_any(line + item, "#"), end,
               *line == '#' ? STYLE_HEADING : STYLE_PLAIN);
    return end;
}

static int lay_out(Typeset *typeset, const char *line, int width)
{
    Pen pen = {.typeset = typeset, .right = width};
    for (bool blank = true; *line && pen.y < MAX_LINES;) {
        if (*line == '\n' || starts_with(line, "<!--")) {
            pen.y += *line == '\n' && !blank;
            blank |= *line == '\n';
            line = next_line(line);
            continue;
        }
        blank = false;
        line = starts_with(line, "```") ? draw_code(&pen, line)
               : *line == '|'           ? draw_table(&pen, line)
                                        : draw_paragraph(&pen, line);
    }
    return MIN(pen.y, MAX_LINES);
}

Typeset markdown_render(const char *markdown, int width, const Canvas *like)
{
    width = MAX(width, 8);
    Typeset typeset = {.page.ascii = like->ascii, .raises = like->raises};
    typeset.page =
        canvas_new(width, lay_out(&typeset, markdown, width), like->ascii, like->colourless);
    lay_out(&typeset, markdown, width);
    return typeset;
}

void typeset_clear(Typeset *typeset)
{
    canvas_clear(&typeset->page);
    free(typeset->links);
    *typeset = (Typeset){0};
}

void typeset_draw(const Typeset *typeset, Canvas *canvas, Rect rect, int first)
{
    for (int y = 0; y < rect.height; y++) {
        for (int x = 0; x < rect.width; x++) {
            const Cell *from = canvas_cell(&typeset->page, x, first + y);
            Cell *to = canvas_cell(canvas, rect.x + x, rect.y + y);
            if (from && to)
                *to = *from;
        }
    }
}

int typeset_find(const Typeset *typeset, const char *phrase)
{
    Text text = {0}, wanted = {0};
    canvas_to_text(&typeset->page, &text);
    text_add(&wanted, phrase);
    for (size_t i = 0; i < MAX(text.length, wanted.length); i++) {
        if (i < text.length && text.bytes[i] == '-')
            text.bytes[i] = ' ';
        if (i < wanted.length && wanted.bytes[i] == '-')
            wanted.bytes[i] = ' ';
    }
    int found = -1, y = 0;
    for (const char *line = text_string(&text); *line; line = next_line(line), y++) {
        const char *match = find_caseless(line, wanted.bytes);
        if (!match || match >= line_end(line))
            continue;
        found = found < 0 ? y : found;
        if (canvas_cell(&typeset->page, 0, y)->style == STYLE_HEADING) {
            found = y;
            break;
        }
    }
    text_clear(&text);
    text_clear(&wanted);
    return MAX(found, 0);
}
