#include "tui/widgets/words.h"

#include "engine/algebra/entry.h"
#include "engine/base/alloc.h"
#include "tui/widgets/large_digits.h"

enum { BLOCK_GAP = 2 };

int word_offset(const WordLayout *layout, int position)
{
    int boundaries =
        space_block_of(layout->space, position) - space_block_of(layout->space, layout->first);
    return (position - layout->first) * (layout->cell + layout->gap) +
           boundaries * (layout->gap ? BLOCK_GAP : 1);
}

WordLayout word_layout(const Space *space, const Field *field, bool as_powers, int width, int first,
                       int cursor)
{
    int n = space_length(space), digits = 1 + (field->q > 10) + (field->q > 100);
    as_powers &= field->q > 2;
    WordLayout layout = {field, space, as_powers, as_powers && field->q > 3 ? digits + 2 : digits,
                         1,     0,     n};
    if (layout.cell == 1 && word_offset(&layout, n - 1) >= width)
        layout.gap = 0;
    if (word_offset(&layout, n - 1) + layout.cell <= width)
        return layout;
    int reserved = MIN(space->blocks - 1, width / 4) * (layout.gap ? BLOCK_GAP : 1);
    layout.count = CLAMP((width - 1 - reserved) / (layout.cell + layout.gap), 1, n);
    layout.first = scroll_to(first, cursor, layout.count, n);
    return layout;
}

bool word_layout_enlarge(WordLayout *layout, int width)
{
    WordLayout large = *layout;
    int n = space_length(layout->space);
    large.cell = layout->cell * LARGE_PITCH - 1;
    large.gap = layout->cell > 1 ? LARGE_PITCH : 2;
    large.large = layout->count == n && !layout->as_powers;
    large.gap -= word_offset(&large, n - 1) + large.cell > width;
    if (large.large && word_offset(&large, n - 1) + large.cell <= width)
        *layout = large;
    return layout->large;
}

int word_rows(const WordLayout *layout)
{
    return layout->large ? LARGE_ROWS : 1;
}

static void draw_symbol(Canvas *canvas, Rect cell, const Text *symbol, Style style)
{
    int right = cell.x + cell.width;
    if (cell.height > 1)
        draw_large_digits(canvas, right + 1 - LARGE_PITCH * (int)symbol->length, cell.y,
                          cell.height, 1, style & STYLE_COLOUR, symbol->bytes);
    else if (symbol->length == 1)
        canvas_put(canvas, right - 1, cell.y, (uint32_t)*symbol->bytes, style);
    else
        canvas_text(canvas, right - canvas_width_of(canvas, symbol->bytes), cell.y, style,
                    symbol->bytes);
}

void draw_word(Canvas *canvas, int x, int y, const WordLayout *layout, const Symbol *word,
               int cursor, const Symbol *reference)
{
    Text symbol = {0};
    int end = layout->first + layout->count;
    for (int i = layout->first; i < end; i++) {
        int left = x + word_offset(layout, i), block = space_block_of(layout->space, i);
        if (i > layout->first && block != space_block_of(layout->space, i - 1))
            canvas_fill(canvas,
                        (Rect){left - 1 - (layout->large ? layout->gap / 2 + 1 : layout->gap), y, 1,
                               word_rows(layout)},
                        U'│', STYLE_FAINT);
        Style style = word[i] ? block_style(block) | STYLE_BOLD : STYLE_FAINT;
        if (reference && reference[i] != word[i])
            style = STYLE_BAD | STYLE_UNDERLINE;
        text_truncate(&symbol, 0);
        text_add_symbol(&symbol, layout->field, word[i], layout->as_powers);
        Rect cell = {left, y, layout->cell, word_rows(layout)};
        draw_symbol(canvas, cell, &symbol, style);
        for (int side = 0; i == cursor && layout->large && side < 2;
             side++) /* reversed, it would not read */
            canvas_fill(canvas, (Rect){side ? left + cell.width : left - 1, y, 1, cell.height},
                        U'┃', STYLE_BOLD);
        if (i == cursor && !layout->large)
            canvas_restyle(canvas, cell, STYLE_REVERSE);
    }
    if (layout->first > 0)
        canvas_put(canvas, x - 1, y, U'‹', STYLE_FAINT);
    if (end < space_length(layout->space))
        canvas_put(canvas, x + word_offset(layout, end - 1) + layout->cell, y, U'›', STYLE_FAINT);
    text_clear(&symbol);
}

void draw_ruler(Canvas *canvas, int x, int y, const WordLayout *layout, int cursor)
{
    int n = space_length(layout->space), digits = 1 + (n > 9) + (n > 99) + (n > 999);
    int every = layout->cell + layout->gap > digits ? 1 : 5;
    for (int i = layout->first; i < layout->first + layout->count; i++) {
        int own = 1 + (i >= 9) + (i >= 99) + (i >= 999);
        if ((i + 1) % every == 0 || i == 0)
            canvas_printf(canvas, x + word_offset(layout, i) + layout->cell - own - layout->large,
                          y, i == cursor ? STYLE_BOLD : STYLE_FAINT, "%d", i + 1);
    }
}

int add_word_line(Canvas *canvas, Rect *rect, const char *label, const WordLayout *layout,
                  const Symbol *word, int cursor, const Symbol *reference)
{
    int y = rect->height > 0 ? rect_take_top(rect, word_rows(layout)).y : -LARGE_ROWS;
    canvas_text(canvas, rect->x, y + layout->large, cursor >= 0 ? STYLE_BOLD : STYLE_PLAIN, label);
    if (word)
        draw_word(canvas, rect->x + WORD_LABEL_WIDTH, y, layout, word, cursor, reference);
    return y;
}
