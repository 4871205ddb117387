#include "tui/widgets/step_picture.h"

#include "engine/base/alloc.h"

enum { COLUMN_GAP = 2, BAR_CELLS = 8, STRIKE_CELLS = 2 };

typedef struct {
    Canvas *canvas;
    const Step *step;
    WordLayout words;
    Space other_space; /* for the words of a decoder that works in another code */
    bool own_ruler;
    bool wraps; /* a table that is too wide goes on below, rather than being cut */
    int x, y, width;
    int lit_y; /* of the first line with something lit; cells come before words */
    bool lit_cell;
} Painter;

static Style style_of(Tone tone)
{
    static const Style styles[] = {
        [TONE_PLAIN] = STYLE_PLAIN,
        [TONE_FAINT] = STYLE_FAINT,
        [TONE_LIT] = STYLE_BOLD | STYLE_REVERSE,
        [TONE_GOOD] = STYLE_GOOD,
        [TONE_BAD] = STYLE_BAD,
        [TONE_STRUCK] = COLOUR_SERIES + 1,
        [TONE_BLANK] = STYLE_FAINT,
    };
    return styles[tone];
}

static Style note_style(const PictureLine *line)
{
    return style_of(line->note_tone) & ~(Style)STYLE_REVERSE;
}

static int words_width(const WordLayout *words)
{
    return word_offset(words, words->first + words->count - 1) + words->cell;
}

static void fit_words(Painter *painter)
{
    WordLayout given = painter->words;
    int note = 0, lit = -1, length = space_length(given.space);
    bool lit_in_sight = false;
    for (size_t l = 0; l < painter->step->line_count; l++) {
        const PictureLine *line = &painter->step->lines[l];
        if (line->kind != LINE_WORD)
            continue;
        length = (int)line->count;
        int width = canvas_width_of(painter->canvas, text_string(&line->note));
        note = MAX(note, width ? width + COLUMN_GAP : 0);
        for (int i = 0; i < (int)line->count; i++) {
            if (line->tones[i] != TONE_LIT)
                continue;
            lit = lit < 0 ? i : lit;
            lit_in_sight |= i >= given.first && i < given.first + given.count;
        }
    }
    int room = painter->width - WORD_LABEL_WIDTH - note;
    if (length != space_length(given.space)) {
        painter->other_space = space_hamming(length);
        given.space = &painter->other_space;
        given.first = 0;
    } else if (words_width(&given) <= room && (lit < 0 || lit_in_sight)) {
        return;
    }
    painter->own_ruler = true;
    painter->words =
        word_layout(given.space, given.field, given.as_powers, MAX(room, 8),
                    lit < 0 ? given.first : MAX(lit - 2, 0), lit < 0 ? given.first : lit);
}

static void paint_word(Painter *painter, const PictureLine *line)
{
    Canvas *canvas = painter->canvas;
    const WordLayout *words = &painter->words;
    int x = painter->x + WORD_LABEL_WIDTH;
    if (painter->own_ruler)
        draw_ruler(canvas, x, painter->y++, words, -1);
    painter->own_ruler = false;
    int y = painter->y++;
    canvas_text(canvas, painter->x, y, STYLE_PLAIN, line->label);
    if (canvas_cell(canvas, x, y))
        draw_word(canvas, x, y, words, line->word, -1, NULL);
    for (int i = words->first; i < words->first + words->count; i++) {
        Tone tone = line->tones[i];
        Rect place = {x + word_offset(words, i), y, words->cell, 1};
        if (tone == TONE_LIT && painter->lit_y < 0)
            painter->lit_y = y;
        if (tone == TONE_STRUCK || tone == TONE_BLANK) {
            canvas_fill(canvas, place, ' ', STYLE_PLAIN);
            canvas_put(canvas, place.x + place.width - 1, y, tone == TONE_STRUCK ? U'×' : U'·',
                       style_of(tone));
        }
        for (int c = 0; tone != TONE_PLAIN && c < place.width; c++) {
            Cell *cell = canvas_cell(canvas, place.x + c, y);
            if (cell)
                cell->style = style_of(tone) |
                              (tone == TONE_LIT   ? block_style(space_block_of(words->space, i))
                               : tone == TONE_BAD ? STYLE_UNDERLINE
                                                  : 0);
        }
    }
    canvas_text(canvas, x + words_width(words) + COLUMN_GAP, y, note_style(line),
                text_string(&line->note));
}

static int cell_width(const Canvas *canvas, const PictureCell *cell)
{
    return canvas_width_of(canvas, cell->text) + (cell->full_bar ? BAR_CELLS + 1 : 0) +
           (cell->tone == TONE_STRUCK ? 2 * STRIKE_CELLS : 0);
}

static void paint_cell(Canvas *canvas, int x, int y, const PictureCell *cell)
{
    Style style = style_of(cell->tone);
    if (cell->full_bar) {
        int filled = (cell->bar * BAR_CELLS + cell->full_bar - 1) / cell->full_bar;
        for (int i = 0; i < BAR_CELLS; i++)
            canvas_put(canvas, x++, y, i < filled ? U'█' : U'░',
                       i >= filled || cell->tone == TONE_FAINT ? STYLE_FAINT
                       : cell->tone == TONE_LIT                ? STYLE_GOOD | STYLE_BOLD
                                                               : STYLE_DATA);
        canvas_text(canvas, x + 1, y, style & ~(Style)STYLE_REVERSE, cell->text);
    } else if (cell->tone == TONE_STRUCK) {
        canvas_printf(canvas, x, y, style, "×─%s─×", cell->text);
    } else {
        canvas_text(canvas, x, y, style, cell->text);
    }
}

/* Rows that share their columns. */
typedef struct {
    const PictureLine *rows;
    int row_count, columns, lit_column;
    int *widths;
} Table;

static Table measure_table(const Canvas *canvas, const PictureLine *rows, int row_count)
{
    Table table = {rows, row_count, .lit_column = -1};
    for (int r = 0; r < row_count; r++)
        table.columns = MAX(table.columns, (int)rows[r].count);
    table.widths = NEW(int, table.columns + 1);
    for (int r = 0; r < row_count; r++) {
        for (int c = 0; c < (int)rows[r].count; c++) {
            int width = cell_width(canvas, &rows[r].cells[c]) + COLUMN_GAP;
            table.widths[c] = MAX(table.widths[c], width);
            if (table.lit_column < 0 && rows[r].cells[c].tone == TONE_LIT)
                table.lit_column = c;
        }
    }
    return table;
}

/* The end of the columns that fit, from `first` on. */
static int columns_that_fit(const Table *table, int first, int room)
{
    int end = first;
    while (end < table->columns && ((room -= table->widths[end]) >= 0 || end == first))
        end++;
    return end;
}

static void paint_columns(Painter *painter, const Table *table, int first, int end)
{
    for (const PictureLine *row = table->rows; row < table->rows + table->row_count; row++) {
        int x = painter->x + WORD_LABEL_WIDTH, y = painter->y++;
        canvas_text(painter->canvas, painter->x, y, STYLE_PLAIN, row->label);
        if (first > 0)
            canvas_put(painter->canvas, x - 1, y, U'‹', STYLE_FAINT);
        for (int c = first; c < MIN(end, (int)row->count); x += table->widths[c++]) {
            paint_cell(painter->canvas, x, y, &row->cells[c]);
            if (row->cells[c].tone == TONE_LIT && !painter->lit_cell) {
                painter->lit_y = y;
                painter->lit_cell = true;
            }
        }
        if (end < (int)row->count)
            canvas_put(painter->canvas, x - 1, y, U'›', STYLE_FAINT);
        else
            canvas_text(painter->canvas, x, y, note_style(row), text_string(&row->note));
    }
}

static void paint_table(Painter *painter, const PictureLine *rows, int row_count)
{
    Table table = measure_table(painter->canvas, rows, row_count);
    int room = painter->width - WORD_LABEL_WIDTH, first = 0;
    while (!painter->wraps && columns_that_fit(&table, first, room) <= table.lit_column)
        first++;
    do {
        int end = columns_that_fit(&table, first, room);
        paint_columns(painter, &table, first, end);
        first = end;
    } while (painter->wraps && first < table.columns);
    free(table.widths);
}

static void paint_formula(Painter *painter, const PictureLine *line)
{
    enum { ANY_HEIGHT = 1000 };
    canvas_text(painter->canvas, painter->x, painter->y, STYLE_PLAIN, line->label);
    int lines = canvas_wrapped(painter->canvas,
                               (Rect){painter->x + WORD_LABEL_WIDTH, painter->y,
                                      MAX(painter->width - WORD_LABEL_WIDTH, 1), ANY_HEIGHT},
                               note_style(line), text_string(&line->note));
    if (line->note_tone == TONE_LIT && painter->lit_y < 0)
        painter->lit_y = painter->y;
    painter->y += MAX(lines, 1);
}

static void paint(Painter *painter)
{
    const PictureLine *line = painter->step->lines, *end = line + painter->step->line_count;
    painter->lit_y = -1;
    fit_words(painter);
    for (int count = 1; line < end; line += count, count = 1) {
        while (line->kind == LINE_ROW && line + count < end && line[count].kind == LINE_ROW)
            count++;
        if (line->kind == LINE_ROW)
            paint_table(painter, line, count);
        else
            (line->kind == LINE_WORD ? paint_word : paint_formula)(painter, line);
    }
}

/* Paints from line 0 onto no canvas. */
static Painter measure(const Canvas *canvas, int width, const Step *step, const WordLayout *words,
                       bool wraps)
{
    Canvas nowhere = {.ascii = canvas->ascii, .raises = canvas->raises};
    Painter painter = {&nowhere, step, *words, .wraps = wraps, .width = width};
    paint(&painter);
    painter.canvas = NULL;
    return painter;
}

int step_picture_height(const Canvas *canvas, int width, const Step *step, const WordLayout *words)
{
    return measure(canvas, width, step, words, true).y;
}

int draw_step_picture(Canvas *canvas, Rect rect, const Step *step, const WordLayout *words)
{
    if (rect.height <= 0)
        return 0;
    Painter size = measure(canvas, rect.width, step, words, false);
    if (size.y + 1 < rect.height)
        size = measure(canvas, rect.width, step, words, true);
    int hidden = MAX(size.y - rect.height, 0), most = MIN(hidden, MAX(size.lit_y, 0)),
        above = CLAMP(size.lit_y + 2 - rect.height, 0, most);
    Rect old = canvas_clip(canvas, rect);
    paint(&(Painter){canvas, step, *words, .wraps = size.wraps, .x = rect.x, .y = rect.y - above,
                     .width = rect.width});
    if (above > 0)
        canvas_put(canvas, rect.x + WORD_LABEL_WIDTH - 1, rect.y, U'↑', STYLE_FAINT);
    if (above < hidden)
        canvas_put(canvas, rect.x + WORD_LABEL_WIDTH - 1, rect.y + rect.height - 1, U'↓',
                   STYLE_FAINT);
    canvas->clip = old;
    return size.y - hidden;
}
