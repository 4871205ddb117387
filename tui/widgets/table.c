#include "tui/widgets/table.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "tui/widgets/large_digits.h"

enum { GAP = 2, LEAST_BAR = 6, LONGEST_BAR = 72 };

/* A column on the screen: one of the report's, or one item of the lists in it. */
typedef struct {
    int source, item, width;
    bool at_left;
} Column;

static void add_cell(Text *text, const Report *report, size_t row, const Column *column)
{
    const json_t *value = report_cell_at(report, row, column->source);
    text_truncate(text, 0);
    text_add_shown(text, column->item < 0 ? value : json_array_get(value, (size_t)column->item),
                   report->columns[column->source].look);
}

static Column measure(const Canvas *canvas, const Report *report, int source, int item)
{
    Column column = {source, item,
                     item < 0 ? canvas_width_of(canvas, report->columns[source].label) : 0,
                     report->columns[source].look == LOOK_WORD};
    Text text = {0};
    for (size_t row = 0; row < (item < 0 ? report_rows_held(report) : 1);
         row++) { /* words are all as wide */
        add_cell(&text, report, row, &column);
        int width = canvas_width_of(canvas, text.bytes);
        column.width = MAX(column.width, width);
        column.at_left |= value_is_prose(report_cell_at(report, row, source));
    }
    text_clear(&text);
    return column;
}

/* The caller frees the result. */
static Column *list_columns(const Canvas *canvas, const Report *report, int *count)
{
    Column *columns = NULL;
    size_t capacity = 0;
    RESERVE(columns, capacity, 1);
    for (int c = 0; c < report->column_count; c++) {
        const json_t *first = report_cell_at(report, 0, c);
        bool spread = report->columns[c].look == LOOK_WORD && json_is_array(first);
        for (int i = 0; report->columns[c].label && i < (spread ? (int)json_array_size(first) : 1);
             i++) {
            RESERVE(columns, capacity, *count + 1);
            columns[(*count)++] = measure(canvas, report, c, spread ? i : -1);
        }
    }
    return columns;
}

static void draw_coloured(Canvas *canvas, int x, int y, const char *word, bool as_marks, bool large)
{
    bool spaced = strchr(word, ' ') != NULL, in_number = false;
    for (int block = 0; *word; word++, x += large ? LARGE_PITCH : 1) {
        in_number = spaced && *word != ' ' && (in_number || *word != '0');
        bool zero = *word == '0' && !in_number;
        block += *word == '|';
        if (large && *word != '|')
            draw_large_digits(canvas, x, y - 1, LARGE_ROWS, 1,
                              zero ? STYLE_FAINT : block_style(block), (char[]){*word, 0});
        else
            canvas_put(canvas, x + large, y,
                       *word == '|' ? U'│'
                       : !as_marks  ? (uint32_t)*word
                       : zero       ? U'·'
                                    : U'■',
                       *word == '|' || zero ? STYLE_FAINT : block_style(block) | STYLE_BOLD);
    }
}

static void draw_bar(Canvas *canvas, Rect room, double share)
{
    int cells = (int)lround(CLAMP(share, 0, 1) * MIN(room.width, LONGEST_BAR));
    if (room.width < LEAST_BAR)
        return;
    canvas_fill(canvas, (Rect){room.x, room.y, MIN(room.width, LONGEST_BAR), 1}, U'▁', STYLE_FAINT);
    canvas_fill(canvas, (Rect){room.x, room.y, MAX(cells, share > 0), 1}, U'▆', STYLE_DATA);
}

static void draw_column(Canvas *canvas, Rect rect, const Report *report, const Column *column,
                        bool large)
{
    const Heading *heading = &report->columns[column->source];
    Text text = {0};
    for (size_t row = 0; row < report_rows_held(report); row++) {
        add_cell(&text, report, row, column);
        int x = rect.x +
                (column->at_left ? 0 : column->width - canvas_width_of(canvas, text.bytes)),
            y = rect.y + 1 + (large ? (int)row * LARGE_ROWS + 1 : (int)row);
        if (heading->look == LOOK_WORD || heading->look == LOOK_MARKS)
            draw_coloured(canvas, x, y, text.bytes, heading->look == LOOK_MARKS, large);
        else
            canvas_text(canvas, x, y,
                        starts_with(text.bytes, "✓") ? STYLE_GOOD | STYLE_BOLD : STYLE_PLAIN,
                        text.bytes);
        if (heading->look == LOOK_BAR)
            draw_bar(canvas,
                     (Rect){rect.x + column->width + 1, y, rect.width - column->width - 1, 1},
                     strtod(text.bytes, NULL) / report->bar_full);
    }
    text_clear(&text);
}

static void enlarge_words(const Report *report, Column *columns, int count)
{
    for (Column *column = columns; column < columns + count; column++) {
        const json_t *word = report_cell_at(report, 0, column->source);
        if (report->columns[column->source].look == LOOK_WORD)
            column->width = MAX(column->width, LARGE_PITCH * (int)json_string_length(word));
    }
}

bool table_can_be_large(const Canvas *canvas, const Report *report, int width)
{
    int count = 0, words = 0;
    Column *columns = list_columns(canvas, report, &count);
    enlarge_words(report, columns, count);
    for (int i = 0; i < count; i++) {
        words += report->columns[columns[i].source].look == LOOK_WORD;
        width -= columns[i].width + GAP;
    }
    free(columns);
    return words == 1 && width + GAP >= 0 && report_rows_held(report) > 0;
}

int draw_table(Canvas *canvas, Rect rect, const Report *report, int skipped, bool large)
{
    int count = 0, fixed = 0, left = rect.width + GAP, last_first = 0;
    Column *columns = list_columns(canvas, report, &count);
    if (large)
        enlarge_words(report, columns, count);
    for (; fixed < MIN(MAX(report->fixed_columns, 1), count - 1) &&
           columns[fixed].width + GAP < left - rect.width / 3;
         fixed++)
        left -= columns[fixed].width + GAP;
    for (last_first = count;
         last_first > fixed && (left -= columns[last_first - 1].width + GAP) >= 0;)
        last_first--;
    int most = MAX(MIN(last_first, count - 1) - fixed, 0), right = rect.x + rect.width;
    skipped = MIN(skipped, most);
    Rect old = canvas_clip(canvas, rect);
    for (int i = 0, x = rect.x; i < count; x += columns[i++].width + GAP) {
        i += i == fixed ? skipped : 0;
        const Column *column = &columns[i];
        bool leads = i == fixed + skipped;
        if (x + column->width > right && !leads && (!column->at_left || column->item >= 0)) {
            canvas_put(canvas, right - 1, rect.y, U'›', STYLE_KEY);
            break;
        }
        if (leads && skipped)
            canvas_put(canvas, x - 1, rect.y, U'‹', STYLE_KEY);
        const char *label = column->item <= 0 || leads ? report->columns[column->source].label : "";
        canvas_text(canvas,
                    x + (column->at_left ? 0 : column->width - canvas_width_of(canvas, label)),
                    rect.y, STYLE_BOLD, label);
        draw_column(canvas, (Rect){x, rect.y, right - x, rect.height}, report, column, large);
    }
    canvas->clip = old;
    free(columns);
    return most;
}
