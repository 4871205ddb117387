#include "tui/widgets/menu.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/base/platform.h"

enum { DETAIL_LINES = 3, WIDEST_LABEL = 26, NO_MATCH = 1000 };

static void item_clear(MenuItem *item)
{
    text_clear(&item->label);
    text_clear(&item->detail);
    text_clear(&item->command);
    text_clear(&item->alternative);
}

void menu_empty(Menu *menu)
{
    while (menu->count > 0)
        item_clear(&menu->items[--menu->count]);
}

void menu_close(Menu *menu)
{
    menu_empty(menu);
    free(menu->items);
    text_clear(&menu->filter);
    *menu = (Menu){0};
}

MenuItem *menu_add(Menu *menu)
{
    RESERVE(menu->items, menu->capacity, menu->count + 1);
    menu->items[menu->count] = (MenuItem){0};
    return &menu->items[menu->count++];
}

/* Lower is better: the whole label, its start, the start of a word in it, anywhere else. */
static int rank_for(const MenuItem *item, const char *word)
{
    const char *label = text_string(&item->label), *at = find_caseless(label, word);
    if (at && item->favoured && (at == label || !is_letter(at[-1])))
        return at != label && is_letter(at[strlen(word)]);
    if (at)
        return at == label ? label[strlen(word)] != '\0' : is_letter(at[-1]) ? 4 : 2;
    if (item->group && find_caseless(item->group, word) == item->group)
        return item->group[strlen(word)] ? 3 : 0;
    return find_caseless(text_string(&item->detail), word) ||
                   find_caseless(text_string(&item->command), word)
               ? 5
               : NO_MATCH;
}

static int compare_ranks(const void *a, const void *b)
{
    return ((const MenuItem *)a)->rank - ((const MenuItem *)b)->rank;
}

void menu_apply_filter(Menu *menu)
{
    size_t kept = 0;
    Text word = {0};
    for (size_t i = 0; i < menu->count; i++) {
        int rank = 0;
        for (const char *at = skip_blanks(text_string(&menu->filter)); *at;
             at = skip_blanks(at + word.length)) {
            text_truncate(&word, 0);
            text_add_bytes(&word, at, strcspn(at, " \t"));
            rank += rank_for(&menu->items[i], word.bytes);
        }
        menu->items[i].rank = rank * (int)menu->count + (int)i;
        if (rank >= NO_MATCH)
            item_clear(&menu->items[i]);
        else
            menu->items[kept++] = menu->items[i];
    }
    menu->count = kept;
    if (kept)
        qsort(menu->items, kept, sizeof *menu->items, compare_ranks);
    text_clear(&word);
}

const MenuItem *menu_chosen(const Menu *menu)
{
    return menu->count ? &menu->items[menu->cursor.row] : NULL;
}

/* Unfiltered, groups have headings; filtered, each item names its own. */
static bool has_heading(const Menu *menu, int i)
{
    const char *group = menu->items[i].group;
    return group && !menu->filter.length &&
           (i == 0 || !menu->items[i - 1].group || strcmp(menu->items[i - 1].group, group) != 0);
}

static int line_of(const Menu *menu, int index)
{
    int line = index;
    for (int i = 0; i <= index && i < (int)menu->count; i++)
        line += has_heading(menu, i);
    return line;
}

static void draw_items(Menu *menu, Canvas *canvas, Rect rect, int label_width)
{
    GridCursor *cursor = &menu->cursor;
    int count = (int)menu->count, line = line_of(menu, cursor->row), lines = line_of(menu, count);
    cursor->page = MAX(rect.height, 1);
    cursor->first_row = scroll_to(MIN(cursor->first_row, line - 1), line, cursor->page, lines);
    Rect old = canvas_clip(canvas, rect);
    for (int i = 0, y = rect.y - cursor->first_row; i < count && y < rect.y + rect.height;
         i++, y++) {
        const MenuItem *item = &menu->items[i];
        if (has_heading(menu, i))
            canvas_text(canvas, rect.x, y++, STYLE_FAINT | STYLE_UNDERLINE, item->group);
        if (y < rect.y)
            continue;
        int x = rect.x + (item->group ? 2 : 0),
            end = canvas_text(canvas, x, y,
                              item->style | STYLE_BOLD | (i == cursor->row ? STYLE_REVERSE : 0),
                              text_string(&item->label));
        x = MAX(end, x + label_width) + 2;
        if (item->group && menu->filter.length)
            x = canvas_printf(canvas, x, y, STYLE_FAINT, "%s  ", item->group);
        canvas_text(canvas, x, y, STYLE_PLAIN, text_string(&item->detail));
    }
    canvas->clip = old;
}

void menu_draw(Menu *menu, Canvas *canvas, Rect area)
{
    int label_width = 0, count = (int)menu->count;
    for (int i = 0; i < count; i++) {
        int width = canvas_width_of(canvas, text_string(&menu->items[i].label));
        label_width = MAX(label_width, width);
    }
    Rect frame = menu->filters ? area : rect_take_top(&area, count + 2);
    if (!menu->filters) /* in the corner, so that the chart stays in sight */
        rect_take_left(&frame, frame.width - label_width - 6);
    Rect rect = canvas_panel(canvas, frame, menu->title), old = canvas_clip(canvas, rect);
    if (menu->filters) {
        int y = rect_take_top(&rect, 1).y, x = canvas_text(canvas, rect.x, y, STYLE_KEY, "› ");
        x = canvas_text(canvas, canvas_text(canvas, x, y, STYLE_BOLD, text_string(&menu->filter)),
                        y, STYLE_REVERSE, " ");
        canvas_text(canvas, x + 1, y, STYLE_FAINT,
                    !count                ? "nothing has these words"
                    : menu->filter.length ? ""
                                          : "type to find");
    }
    Rect foot = rect_take_bottom(
        &rect, menu->filters && count && rect.height > 2 * DETAIL_LINES ? DETAIL_LINES : 0);
    draw_items(menu, canvas, rect, MIN(label_width, WIDEST_LABEL));
    if (foot.height > 0) {
        Rect rule = rect_take_top(&foot, 1);
        canvas_fill(canvas, rule, U'─', STYLE_FAINT);
        canvas_printf(canvas, rule.x, rule.y, STYLE_FAINT, "%d of %d ", menu->cursor.row + 1,
                      count);
        canvas_wrapped(canvas, foot, STYLE_PLAIN, text_string(&menu_chosen(menu)->detail));
    }
    canvas->clip = old;
}
